//! The calls that take a model: `dh_synthesize` and `dh_condition_numbers`.

use num_complex::Complex64;

use super::arrays::{borrow_complex, borrow_multiplicities, borrow_zeroed, dh_complex};
use super::guard::guard;
use super::handout::{Viewed, hand_out};
use super::status::{Failure, dh_status};
use crate::model::{Multiplicities, Parameters, add_samples};
use crate::{Conditioning, condition_numbers};

/// How far each parameter can move, to first order, when no sample is off by more than 1.
///
/// The parameters are in the paper's order: the coefficients of the first node, lowest power first,
/// then that node, then the same for the next. Only the library allocates this struct.
#[repr(C)]
pub struct dh_conditioning {
    /// R, the length of both arrays.
    pub n_parameters: usize,
    /// For the least-squares fit to all samples.
    pub full: *const f64,
    /// For the exact fit to the samples 0, p, .., (R-1)p. Infinite if these do not determine it.
    pub decimated: *const f64,
    /// The step p.
    pub decimation: usize,
}

impl Viewed for Conditioning {
    type View = dh_conditioning;

    fn view(&self) -> dh_conditioning {
        dh_conditioning {
            n_parameters: self.full.len(),
            full: self.full.as_ptr(),
            decimated: self.decimated.as_ptr(),
            decimation: self.decimation,
        }
    }
}

/// Nodes, multiplicities and coefficients.
type Model<'a> = (&'a [Complex64], &'a [u32], &'a [Complex64]);

/// # Safety
///
/// The arrays are as the header describes for `dh_synthesize`.
unsafe fn borrow_model<'a>(
    nodes: *const dh_complex,
    multiplicities: *const u32,
    n_nodes: usize,
    coefficients: *const dh_complex,
) -> Result<Model<'a>, Failure> {
    // SAFETY: promised by the caller.
    unsafe {
        let multiplicities = borrow_multiplicities(multiplicities, n_nodes)?;
        let order = Multiplicities::new(multiplicities)?.order();
        Ok((
            borrow_complex(nodes, n_nodes, "nodes")?,
            multiplicities,
            borrow_complex(coefficients, order, "coefficients")?,
        ))
    }
}

/// Writes the samples m[0] .. m[n_samples - 1] of a model. Nodes may lie off the unit circle.
///
/// nodes, multiplicities  n_nodes values each
/// coefficients           as many as the multiplicities sum to, ordered as in dh_solution
/// samples                room for n_samples values, apart from the inputs; unspecified after an error
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_synthesize(
    nodes: *const dh_complex,
    multiplicities: *const u32,
    n_nodes: usize,
    coefficients: *const dh_complex,
    n_samples: usize,
    samples: *mut dh_complex,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    guard(|| unsafe {
        let (nodes, multiplicities, coefficients) = borrow_model(nodes, multiplicities, n_nodes, coefficients)?;
        let parameters = Parameters::new(nodes, multiplicities, coefficients)?;
        Ok(add_samples(&parameters, borrow_zeroed(samples, n_samples, "samples")?)?)
    })
}

/// The full and decimated condition numbers of a model, to six digits or better.
///
/// The model is given as for dh_synthesize(). Its nodes must be distinct and nonzero, and no leading
/// coefficient zero.
///
/// n_samples   at least R
/// decimation  the step p; 0 means floor(n_samples / R)
/// out         receives the result, to be freed with dh_free(), or NULL on an error
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_condition_numbers(
    nodes: *const dh_complex,
    multiplicities: *const u32,
    n_nodes: usize,
    coefficients: *const dh_complex,
    n_samples: usize,
    decimation: usize,
    out: *mut *mut dh_conditioning,
) -> dh_status {
    let decimation = (decimation != 0).then_some(decimation);
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let (nodes, multiplicities, coefficients) = borrow_model(nodes, multiplicities, n_nodes, coefficients)?;
            Ok(condition_numbers(
                nodes,
                multiplicities,
                coefficients,
                n_samples,
                decimation,
            )?)
        })
    }
}
