//! Statuses. A number, once given, keeps its meaning for good.

use crate::{Error, ErrorKind};

/// DH_OK, or the DH_ERROR_* that says why a request was refused. dh_last_error() has it in words.
pub type dh_status = i32;

/// The call succeeded. A solution may still carry warnings.
pub const DH_OK: dh_status = 0;
/// A pointer that must not be NULL is.
pub const DH_ERROR_NULL_POINTER: dh_status = 1;
/// A sample, node or coefficient is NaN or infinite, or a result would be.
pub const DH_ERROR_NOT_FINITE: dh_status = 2;
/// The record is too short for the multiplicities or the decimation.
pub const DH_ERROR_TOO_FEW_SAMPLES: dh_status = 3;
/// A multiplicity is zero, or there are none where some are needed.
pub const DH_ERROR_INVALID_MULTIPLICITY: dh_status = 4;
/// An argument lies outside its range, or an array is misaligned.
pub const DH_ERROR_INVALID_ARGUMENT: dh_status = 5;
/// An option has an unknown or meaningless value, or dh_options was not initialised.
pub const DH_ERROR_INVALID_OPTION: dh_status = 6;
/// The chosen algorithm, or this version of the library, cannot honour an option.
pub const DH_ERROR_UNSUPPORTED_OPTION: dh_status = 7;
/// The request is past one of the documented limits.
pub const DH_ERROR_LIMIT_EXCEEDED: dh_status = 8;
/// The input determines no answer: an all-zero record, or a singular Jacobian.
pub const DH_ERROR_DEGENERATE: dh_status = 9;
/// Pruning rejected every solution of the Hankel system.
pub const DH_ERROR_NO_CANDIDATE: dh_status = 10;
/// A large allocation failed.
pub const DH_ERROR_OUT_OF_MEMORY: dh_status = 11;
/// A bug in the library, caught before it reached the caller. Later calls are not affected.
pub const DH_ERROR_INTERNAL: dh_status = 12;
/// The progress callback asked to stop.
pub const DH_ERROR_CANCELLED: dh_status = 13;

/// A refusal by the library, or one that only a C caller can provoke.
pub(super) struct Failure {
    pub(super) status: dh_status,
    pub(super) message: String,
}

impl Failure {
    pub(super) fn null(name: &str) -> Self {
        Self {
            status: DH_ERROR_NULL_POINTER,
            message: format!("`{name}` is NULL: a valid pointer is needed"),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::NotFinite => DH_ERROR_NOT_FINITE,
            ErrorKind::TooFewSamples => DH_ERROR_TOO_FEW_SAMPLES,
            ErrorKind::InvalidMultiplicity => DH_ERROR_INVALID_MULTIPLICITY,
            ErrorKind::InvalidArgument => DH_ERROR_INVALID_ARGUMENT,
            ErrorKind::InvalidOption => DH_ERROR_INVALID_OPTION,
            ErrorKind::UnsupportedOption => DH_ERROR_UNSUPPORTED_OPTION,
            ErrorKind::LimitExceeded => DH_ERROR_LIMIT_EXCEEDED,
            ErrorKind::Degenerate => DH_ERROR_DEGENERATE,
            ErrorKind::NoCandidate => DH_ERROR_NO_CANDIDATE,
            ErrorKind::OutOfMemory => DH_ERROR_OUT_OF_MEMORY,
            ErrorKind::Cancelled => DH_ERROR_CANCELLED,
        };
        Self {
            status,
            message: error.to_string(),
        }
    }
}

/// Returns a [`Failure`] with this status and a formatted message.
macro_rules! fail {
    ($status:ident, $($message:tt)+) => {
        return Err($crate::ffi::status::Failure {
            status: $crate::ffi::status::$status,
            message: format!($($message)+),
        })
    };
}
pub(super) use fail;
