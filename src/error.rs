//! Requests that cannot be answered. A poor outcome is not an error: see [`crate::Warnings`].

/// The result of every fallible call in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request was refused. Each kind has its own status in the C API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A sample, node or coefficient is NaN or infinite, or a result would be.
    NotFinite,
    /// The record is too short for the multiplicities or the decimation.
    TooFewSamples,
    /// A multiplicity is zero, or there are none where some are needed.
    InvalidMultiplicity,
    /// An argument has the wrong length or lies outside its range.
    InvalidArgument,
    /// An option has an unknown or meaningless value.
    InvalidOption,
    /// The chosen algorithm cannot honour an option.
    UnsupportedOption,
    /// The request is past one of the documented limits.
    LimitExceeded,
    /// The input determines no answer: an all-zero record, or a singular Jacobian.
    Degenerate,
    /// Pruning rejected every solution of the Hankel system.
    NoCandidate,
    /// A large allocation failed.
    OutOfMemory,
    /// The progress callback asked to stop.
    Cancelled,
}

/// A refused request: its kind, and a message that says what was wrong and what would be right.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// Returns an [`Error`] of the named kind with a formatted message.
macro_rules! refuse {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)+)))
    };
}
pub(crate) use refuse;

/// `vec![value; len]` for buffers that grow with the input, where failure must not abort the host.
pub(crate) fn try_filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    try_make_room(&mut buffer, len)?;
    buffer.resize(len, value);
    Ok(buffer)
}

/// The same for zeros, which the compiler then writes in bulk.
#[inline(always)]
pub(crate) fn try_zeroed<T: bytemuck::Zeroable>(len: usize) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    try_make_room(&mut buffer, len)?;
    buffer.resize_with(len, T::zeroed);
    Ok(buffer)
}

/// `items.collect()`, for the same buffers.
pub(crate) fn try_collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    try_make_room(&mut buffer, items.len())?;
    buffer.extend(items);
    Ok(buffer)
}

/// `buffer.reserve(more)`, for the same buffers.
pub(crate) fn try_make_room<T>(buffer: &mut Vec<T>, more: usize) -> Result<()> {
    if buffer.try_reserve(more).is_err() {
        let bytes = buffer.len().saturating_add(more).saturating_mul(size_of::<T>());
        refuse!(OutOfMemory, "could not allocate {bytes} bytes");
    }
    Ok(())
}
