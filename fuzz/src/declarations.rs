//! The C API as the header declares it. Some results are cut short, as in an older caller.

use std::ffi::{c_char, c_int, c_void};

use decimated_homotopy::Complex64;

pub const DH_ERROR_INTERNAL: i32 = 12;
pub const DH_ERROR_CANCELLED: i32 = 13;
pub const DH_NOISE_OUTLIERS: u32 = 1;
pub const DH_NOISE_COUNTS: u32 = 2;
pub const DH_PATH_REGULAR: u32 = 0;
pub const DH_PATH_SINGULAR: u32 = 1;
pub const DH_PATH_MERGED: u32 = 4;
pub const DH_WARNING_PATHS_FAILED: u32 = 8;
pub const DH_WARNING_NOT_ISOLATED: u32 = 16;

#[derive(Default)]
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
    pub progress: Option<unsafe extern "C" fn(f64, *mut c_void) -> c_int>,
    pub progress_context: *mut c_void,
    pub max_multiplicity: u32,
    pub decays_only: u32,
    pub weights: *const f64,
    pub omit_nan: u32,
    pub noise: u32,
    pub n_channels: usize,
    pub tolerance: f64,
    pub false_alarm: f64,
    pub n_probes: usize,
    pub probe_nodes: *const Complex64,
    pub max_nodes: u32,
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
    pub warnings: u32,
    pub decimation: usize,
    pub paths_tracked: usize,
    pub paths_failed: usize,
    pub n_rival_nodes: usize,
    pub rival_multiplicities: *const u32,
    pub rival_nodes: *const Complex64,
    pub rival_residual_rms: f64,
    pub node_warnings: *const u32,
    pub amplitude_std: *const f64,
    pub phase_std: *const f64,
    pub advice: *const c_char,
    pub n_outliers: usize,
    pub outliers: *const usize,
    pub n_channels: usize,
    pub impurity: *const f64,
    pub resolution: *const f64,
    pub n_probes: usize,
    pub detection_limits: *const f64,
}

#[repr(C)]
pub struct Batch {
    pub n_records: usize,
    pub solutions: *const *const Solution,
    pub statuses: *const i32,
}

#[repr(C)]
pub struct Conditioning {
    pub n_parameters: usize,
    pub full: *const f64,
    pub decimated: *const f64,
}

#[repr(C)]
pub struct HankelSolutions {
    pub n_paths: usize,
    pub points: *const Complex64,
    pub sensitivities: *const f64,
    pub ends: *const u32,
    pub decimation: usize,
}

#[repr(C)]
pub struct Tableau {
    pub n_rows: usize,
    pub coefficients: *const Complex64,
    pub exponents: *const u32,
}

#[repr(C)]
pub struct Roots {
    pub n_variables: usize,
    pub variables: Texts,
    pub n_roots: usize,
    pub points: *const Complex64,
    pub multiplicities: *const u32,
    pub times: *const f64,
    pub errors: *const f64,
    pub inverse_conditions: *const f64,
    pub residuals: *const f64,
    pub warnings: u32,
    pub paths_tracked: usize,
    pub paths_diverged: usize,
    pub paths_failed: usize,
    pub paths_not_isolated: usize,
    pub equations: Texts,
}

pub type Texts = *const *const c_char;
pub type Solve<T> = unsafe extern "C" fn(*const T, usize, *const u32, usize, &Options, &mut *mut Solution) -> i32;
pub type SolveBatch<T> =
    unsafe extern "C" fn(*const T, usize, usize, *const u32, usize, &Options, &mut *mut Batch) -> i32;

unsafe extern "C" {
    pub fn dh_version() -> *const c_char;
    pub fn dh_last_error() -> *const c_char;
    pub fn dh_free(object: *mut c_void);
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
    pub fn dh_synthesize(
        nodes: *const Complex64,
        multiplicities: *const u32,
        n_nodes: usize,
        coefficients: *const Complex64,
        n_samples: usize,
        samples: *mut Complex64,
    ) -> i32;
    pub fn dh_condition_numbers(
        nodes: *const Complex64,
        multiplicities: *const u32,
        n_nodes: usize,
        coefficients: *const Complex64,
        n_samples: usize,
        decimation: usize,
        out: *mut *mut Conditioning,
    ) -> i32;
    pub fn dh_separations(nodes: *const Complex64, n_nodes: usize, angles: *mut f64) -> i32;
    pub fn dh_hankel_solve(
        x: *const Complex64,
        n: usize,
        d: *const u32,
        s: usize,
        p: usize,
        out: &mut *mut HankelSolutions,
    ) -> i32;
    pub fn dh_hankel_tableau(
        x: *const Complex64,
        n: usize,
        d: *const u32,
        s: usize,
        p: usize,
        out: &mut *mut Tableau,
    ) -> i32;
    pub fn dh_system_solve(
        equations: Texts,
        n: usize,
        variables: Texts,
        options: &Options,
        out: &mut *mut Roots,
    ) -> i32;
    pub fn dh_system_track(
        target: Texts,
        start: Texts,
        n: usize,
        variables: Texts,
        points: *const Complex64,
        n_points: usize,
        options: &Options,
        out: &mut *mut Roots,
    ) -> i32;
    pub fn dh_system_refine(
        equations: Texts,
        n: usize,
        variables: Texts,
        points: *const Complex64,
        n_points: usize,
        max_steps: usize,
        error: f64,
        residual: f64,
        singular: f64,
        options: &Options,
        out: &mut *mut Roots,
    ) -> i32;
    pub fn dh_system_mixed_volume(
        equations: Texts,
        n: usize,
        variables: Texts,
        stable: u32,
        options: &Options,
        volume: &mut u64,
    ) -> i32;
    pub fn dh_system_random_start(
        equations: Texts,
        n: usize,
        variables: Texts,
        stable: u32,
        options: &Options,
        out: &mut *mut Roots,
    ) -> i32;
}
