//! The solves as the header declares them. Results are cut short, as in an older caller.

use std::ffi::{c_int, c_void};

use decimated_homotopy::Complex64;

#[repr(C)]
pub struct Options {
    pub struct_size: usize,
    pub algorithm: u32,
    pub pruning: u32,
    pub decimation: usize,
    pub initial_nodes: *const Complex64,
    pub initial_radius: f64,
    pub noise_bound: f64,
    pub damped: u32,
    pub threads: u32,
    pub band_low: f64,
    pub band_high: f64,
    pub n_known_nodes: usize,
    pub known_nodes: *const Complex64,
    pub known_multiplicities: *const u32,
    pub progress: unsafe extern "C" fn(f64, *mut c_void) -> c_int,
    pub progress_context: *mut c_void,
}

#[repr(C)]
pub struct Solution {
    pub n_nodes: usize,
    pub multiplicities: *const u32,
    pub nodes: *const Complex64,
    pub angles: *const f64,
    pub angle_std: *const f64,
    pub decays: *const f64,
    pub decay_std: *const f64,
    pub n_coefficients: usize,
    pub coefficients: *const Complex64,
    pub residual_rms: f64,
    pub residual_max: f64,
}

#[repr(C)]
pub struct Batch {
    pub n_records: usize,
    pub solutions: *const *const Solution,
    pub statuses: *const i32,
}

pub type Solve<T> = unsafe extern "C" fn(*const T, usize, *const u32, usize, &Options, &mut *mut Solution) -> i32;
pub type SolveBatch<T> =
    unsafe extern "C" fn(*const T, usize, usize, *const u32, usize, &Options, &mut *mut Batch) -> i32;

unsafe extern "C" {
    pub fn dh_solve(
        x: *const Complex64,
        n: usize,
        d: *const u32,
        s: usize,
        options: &Options,
        out: &mut *mut Solution,
    ) -> i32;
    pub fn dh_solve_real(
        x: *const f64,
        n: usize,
        d: *const u32,
        s: usize,
        options: &Options,
        out: &mut *mut Solution,
    ) -> i32;
    pub fn dh_solve_batch(
        x: *const Complex64,
        n: usize,
        n_records: usize,
        d: *const u32,
        s: usize,
        options: &Options,
        out: &mut *mut Batch,
    ) -> i32;
    pub fn dh_solve_real_batch(
        x: *const f64,
        n: usize,
        n_records: usize,
        d: *const u32,
        s: usize,
        options: &Options,
        out: &mut *mut Batch,
    ) -> i32;
}
