//! The calls on a polynomial system refuse a small one or give well-formed roots. A solve that warns of nothing has
//! every clear root that Newton's method finds and no more than the mixed volume, which a random system attains.
#![no_main]

use std::array;
use std::ffi::{CString, c_char};
use std::{ptr, slice};

use decimated_homotopy::Complex64;
use decimated_homotopy_fuzz::declarations::{
    DH_WARNING_NOT_ISOLATED, DH_WARNING_PATHS_FAILED, Options, Roots, dh_free, dh_system_mixed_volume,
    dh_system_random_start, dh_system_refine, dh_system_solve, dh_system_track,
};
use decimated_homotopy_fuzz::inputs::{Number, Point};
use decimated_homotopy_fuzz::{cancelling, succeeded, text};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

const NAMES: [&str; 3] = ["x", "y", "z"];
/// The highest power of a variable, by the number of equations: some tens of paths at most.
const MOST_POWER: [u8; 3] = [12, 3, 1];
const MOST_TERMS: usize = 6;
const MOST_POINTS: usize = 4;
/// A call that goes on longer is cancelled.
const MOST_REPORTS: usize = 500;

#[derive(Arbitrary, Debug)]
enum Coefficient {
    /// These make the multiple roots and the curves of roots.
    Whole(i8),
    Any(Point),
}

/// Each term's coefficient, and the power of each variable.
type Polynomial = Vec<(Coefficient, [u8; 3])>;

#[derive(Arbitrary, Debug)]
struct Request {
    n_equations: u8,
    named: bool,
    stable: bool,
    /// Whether the powers of the first variable begin at -1.
    negative: bool,
    target: [Polynomial; 3],
    points: Vec<[Point; 3]>,
    max_steps: u8,
    tolerances: [Number; 3],
    threads: u8,
    cancel_at: Option<u8>,
    /// Without one, the paths start from roots of unity.
    start: Option<[Polynomial; 3]>,
    /// Appended to the first equation, and to the first name.
    litter: Option<(CString, CString)>,
}

fn write(polynomial: &Polynomial, count: usize, negative: bool) -> String {
    let term = |(coefficient, powers): &(Coefficient, [u8; 3])| {
        let value = match *coefficient {
            Coefficient::Whole(whole) => f64::from(whole % 5).into(),
            Coefficient::Any(point) => point.value(),
        };
        let power = |j: usize| i16::from(powers[j] % (MOST_POWER[count - 1] + 1)) - i16::from(negative && j == 0);
        let factor = |j: usize| format!("*{}^{}", NAMES[j], power(j));
        format!(
            "({:e} + {:e}*i){}",
            value.re,
            value.im,
            (0..count).map(factor).collect::<String>()
        )
    };
    polynomial
        .iter()
        .take(MOST_TERMS)
        .map(term)
        .collect::<Vec<_>>()
        .join(" + ")
}

struct Texts {
    _strings: Vec<CString>,
    pointers: Vec<*const c_char>,
}

impl Texts {
    fn new(texts: [impl Into<Vec<u8>>; 3], litter: Option<&CString>) -> Self {
        let mut bytes = texts.map(Into::into);
        bytes[0].extend(litter.map_or(&[][..], |litter| litter.as_bytes()).iter().take(3));
        let strings: Vec<_> = bytes.into_iter().map(|bytes| CString::new(bytes).unwrap()).collect();
        Self {
            pointers: strings.iter().map(|string| string.as_ptr()).collect(),
            _strings: strings,
        }
    }
}

#[derive(Debug)]
struct Root {
    point: Vec<Complex64>,
    multiplicity: u32,
    /// Well conditioned, of moderate size, and converged.
    is_clear: bool,
}

/// Makes one call, checks what holds for all, and returns the roots and the warnings.
fn roots_from(request: &Request, call: impl Fn(&Options, &mut *mut Roots) -> i32) -> Option<(Vec<Root>, u32)> {
    let mut reports_left = request.cancel_at.map_or(MOST_REPORTS, |count| usize::from(count) + 1);
    let options = Options {
        threads: request.threads.into(),
        ..cancelling(&raw mut reports_left)
    };
    let mut out = ptr::dangling_mut();
    assert_eq!(succeeded(call(&options, &mut out)), !out.is_null());
    // SAFETY: the header gives the length of each array.
    unsafe {
        let found = out.as_ref()?;
        assert!(
            slice::from_raw_parts(found.variables, found.n_variables)
                .iter()
                .all(|&name| !text(name).is_empty())
        );
        if !found.equations.is_null() {
            assert!(
                slice::from_raw_parts(found.equations, found.n_variables)
                    .iter()
                    .all(|&each| !text(each).is_empty())
            );
        }
        assert_eq!(found.warnings & DH_WARNING_PATHS_FAILED != 0, found.paths_failed > 0);
        assert_eq!(
            found.warnings & DH_WARNING_NOT_ISOLATED != 0,
            found.paths_not_isolated > 0
        );
        assert!(found.paths_diverged + found.paths_failed + found.paths_not_isolated <= found.paths_tracked);
        let read = |index: usize| {
            let point = slice::from_raw_parts(found.points.add(index * found.n_variables), found.n_variables).to_vec();
            let multiplicity = *found.multiplicities.add(index);
            let [time, error, inverse_condition, residual] =
                [found.times, found.errors, found.inverse_conditions, found.residuals].map(|column| *column.add(index));
            assert!(
                multiplicity == 0 || time == 1.0 && point.iter().all(|x| x.is_finite()),
                "{point:?} at {time}"
            );
            assert!(!point.iter().any(|x| x.is_nan()), "{point:?} ends a path");
            assert!((0.0..=1.0).contains(&time) && (0.0..=1.0).contains(&inverse_condition));
            assert!(error >= 0.0 && residual >= 0.0);
            let is_moderate = point.iter().all(|x| (1e-3..1e3).contains(&x.norm()));
            Root {
                point,
                multiplicity,
                is_clear: is_moderate && inverse_condition > 1e-3 && error < 1e-13,
            }
        };
        let result = ((0..found.n_roots).map(read).collect(), found.warnings);
        dh_free(out.cast());
        Some(result)
    }
}

fuzz_target!(|request: Request| {
    let count = usize::from(request.n_equations) % NAMES.len() + 1;
    let litter = request.litter.as_ref();
    let target = Texts::new(
        request
            .target
            .each_ref()
            .map(|terms| write(terms, count, request.negative)),
        litter.map(|both| &both.0),
    );
    let names = Texts::new(NAMES, litter.map(|both| &both.1));
    let (target, names) = (
        target.pointers.as_ptr(),
        if request.named {
            names.pointers.as_ptr()
        } else {
            ptr::null()
        },
    );
    let given = request.points.iter().take(MOST_POINTS);
    let points: Vec<_> = given.flat_map(|point| &point[..count]).map(|x| x.value()).collect();
    let (start, starts) = match &request.start {
        Some(start) => (
            start.each_ref().map(|terms| write(terms, count, request.negative)),
            points.clone(),
        ),
        None => {
            let signs = points.iter().map(|x| 1_f64.copysign(x.im).into()).collect();
            (array::from_fn(|j| format!("{}^2 - 1", NAMES[j])), signs)
        }
    };
    let (start, n_points, steps) = (Texts::new(start, None), points.len() / count, request.max_steps.into());
    let [error, residual, singular] = request.tolerances.map(Number::value);

    // SAFETY, for all four: each array has the length that the header asks for.
    let solved = roots_from(&request, |options, out| unsafe {
        dh_system_solve(target, count, names, options, out)
    });
    let tracked = roots_from(&request, |options, out| unsafe {
        dh_system_track(
            target,
            start.pointers.as_ptr(),
            count,
            names,
            starts.as_ptr(),
            n_points,
            options,
            out,
        )
    });
    let refined = roots_from(&request, |options, out| unsafe {
        let points = points.as_ptr();
        dh_system_refine(
            target, count, names, points, n_points, steps, error, residual, singular, options, out,
        )
    });
    let random = roots_from(&request, |options, out| unsafe {
        dh_system_random_start(target, count, names, request.stable.into(), options, out)
    });

    assert!(tracked.iter().chain(&refined).all(|(ends, _)| ends.len() == n_points));
    assert!(
        solved
            .iter()
            .flat_map(|(roots, _)| roots)
            .all(|root| root.multiplicity > 0)
    );
    let volume = |stable: bool| {
        let mut volume = u64::MAX;
        let options = Options {
            struct_size: size_of::<Options>(),
            ..Options::default()
        };
        // SAFETY: as above.
        let status = unsafe { dh_system_mixed_volume(target, count, names, stable.into(), &options, &mut volume) };
        assert!(succeeded(status) || volume == 0);
        volume
    };
    assert!(volume(false) <= volume(true));
    if let Some((all, 0)) = &solved {
        assert!(
            all.iter().filter(|root| root.is_clear).count() as u64 <= volume(true),
            "{all:?} are too many"
        );
    }
    if let Some((all, 0)) = &random {
        assert_eq!(
            all.iter().map(|root| u64::from(root.multiplicity)).sum::<u64>(),
            volume(request.stable)
        );
    }
    if let (Some((all, 0)), Some((refined, _))) = (solved, refined) {
        for root in refined.iter().filter(|root| root.is_clear) {
            let is_same = |other: &Root| other.point.iter().zip(&root.point).all(|(a, b)| (a - b).norm() < 1e-4);
            assert!(all.iter().any(is_same), "{root:?} is missing from {all:?}");
        }
    }
});
