//! Bad systems and requests get their own kind of error, and a message that names the cause.

use std::fmt::Debug;
use std::thread;

use decimated_homotopy::ErrorKind::{self, Degenerate, InvalidArgument, LimitExceeded, NotFinite, UnsupportedOption};
use decimated_homotopy::{Complex64, Options, Refinement, Result, System};

use crate::families::cyclic;

#[track_caller]
fn refused(result: Result<impl Debug>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}

#[test]
fn a_malformed_polynomial_is_refused_with_its_position() {
    let cases = [
        ("", "character 1: expected a number, a variable or `(`, found the end"),
        (
            "x + * 2",
            "character 5: expected a number, a variable or `(`, found `*`",
        ),
        ("2x", "character 2: expected an operator, found `x`"),
        ("(x + 1", "character 7: expected an operator or `)`, found the end"),
        ("x + 1)", "character 6: expected an operator, found `)`"),
        ("x = 1", "character 3: expected an operator, found `=`"),
        ("sin(x)", "character 4: expected an operator, found `(`"),
        ("x; y", "character 4: expected nothing after `;`"),
        (
            "\u{a0}x \u{2212} 1",
            "character 4: expected an operator, found the character U+2212",
        ),
        ("(x + 1)^-1", "character 8: a polynomial cannot divide by a sum"),
        ("x[1", "character 2: expected an operator, found `[`"),
        ("x +\r\n 1\n2 3", "character 11: expected an operator, found `3`"),
        ("x^1.5", "character 2: the exponent 1.5 must be whole"),
        ("2^x", "character 2: an exponent must be a real number"),
        ("x^2^3", "character 4: a power of a power needs parentheses"),
        ("1/(x - 1)", "character 2: a polynomial cannot divide by a sum"),
        ("x/(1 - 1)", "character 2: this divides by zero"),
    ];
    for (text, words) in cases {
        refused(
            System::parse(&["y", text]),
            InvalidArgument,
            &format!("equation 2, {words}"),
        );
    }
    for text in [
        "1e999*x",
        "1e-999*x + 1",
        "1e200*1e200*x",
        "(1e-200*x)^2 + x",
        "x + 0^-1",
        "1e308 + 1e308 + x",
    ] {
        refused(System::parse(&[text]), NotFinite, "outside the range of a double");
    }
}

#[test]
fn a_system_must_be_square_with_no_zero_equation() {
    refused(System::parse(&[""; 0]), InvalidArgument, "no equations");
    refused(
        System::parse(&["x + pi"]),
        InvalidArgument,
        "1 equation and 2 variables (x, pi)",
    );
    refused(
        System::parse(&["x", "x^2"]),
        InvalidArgument,
        "2 equations and 1 variable (x)",
    );
    refused(
        System::parse(&["x + y", "x*y - y*x"]),
        Degenerate,
        "equation 2 is identically zero",
    );
    refused(
        System::parse_in(&["x + y"], &["x"]),
        InvalidArgument,
        "character 5: `y` is not among the variables x",
    );
    refused(
        System::parse_in(&["x", "x"], &["x", "x"]),
        InvalidArgument,
        "named twice",
    );
    for name in ["i", "", "2x", "x y"] {
        refused(System::parse_in(&["1"], &[name]), InvalidArgument, "no valid name");
    }
}

#[test]
fn sizes_past_a_limit_are_refused() {
    let sum = |count: usize| (0..count).map(|j| format!("x{j}")).collect::<Vec<_>>().join(" + ");
    refused(
        System::parse(&["x^1001"]),
        LimitExceeded,
        "character 2: the degree is past the limit of 1000",
    );
    refused(System::parse(&["x^1e30"]), LimitExceeded, "degree");
    refused(
        System::parse(&["x^600*x^600"]),
        LimitExceeded,
        "character 6: the degree",
    );
    refused(System::parse(&[format!("({})^30", sum(12))]), LimitExceeded, "terms");
    refused(
        System::parse(&["(x + 1)^999 * (x + 1) + (x - 1)^999 - (x + i)^999"]),
        LimitExceeded,
        "expanding",
    );
    refused(System::parse(&[sum(65)]), LimitExceeded, "variables");
    refused(System::parse(&["x"; 65]), LimitExceeded, "65 equations");
    refused(System::parse(&["x".repeat(64)]), LimitExceeded, "name");
    refused(System::parse(&["x^-1001"]), LimitExceeded, "degree");
    let each =
        |count: usize, power: i32| System::parse(&Vec::from_iter((0..count).map(|j| format!("x{j}^{power} - 2"))));
    refused(
        each(33, -1).unwrap().solve(&Options::new()),
        LimitExceeded,
        "negative powers counts twice",
    );
    refused(
        each(5, 1000).unwrap().mixed_volume(false, &Options::new()),
        LimitExceeded,
        "limit of 1e12",
    );
    refused(
        each(2, 1000).unwrap().random_start(false, &Options::new()),
        LimitExceeded,
        "limit is 500000",
    );
    for system in [each(2, 1000), each(64, 1000), System::parse(&cyclic(32))] {
        refused(system.unwrap().solve(&Options::new()), LimitExceeded, "limit is 500000");
    }
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let nested = |depth: usize| System::parse(&["(-".repeat(depth) + "x" + &")".repeat(depth)]);
    let check = move || {
        assert_eq!(nested(64), System::parse(&["x"]));
        refused(nested(100_000), LimitExceeded, "character 129: parentheses nest");
        assert_eq!(System::parse(&["-".repeat(100_000) + "x"]), System::parse(&["x"]));
    };
    thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn bad_points_and_options_are_refused() {
    let (system, options, one) = (System::parse(&["x^2*(x - 1)"]).unwrap(), Options::new(), Complex64::ONE);
    refused(system.solve(&Options::new().damped(true)), UnsupportedOption, "threads");
    refused(
        system.track(&system, &[[one], [one * 5.0]], &options),
        InvalidArgument,
        "index 1 is no simple root",
    );
    refused(
        system.track(&system, &[[one * 0.0]], &options),
        InvalidArgument,
        "index 0 is no simple root",
    );
    refused(
        system.track(&system, &[[one, one]], &options),
        InvalidArgument,
        "has 2 coordinates",
    );
    refused(
        system.track(&System::parse(&["y"]).unwrap(), &[[one]], &options),
        InvalidArgument,
        "variables y",
    );
    let mut until = Refinement::default();
    refused(
        system.refine(&[[one * f64::NAN]], &until, &options),
        NotFinite,
        "index 0",
    );
    until.max_steps = usize::MAX;
    refused(system.refine(&[[one]], &until, &options), LimitExceeded, "Newton steps");
    until.residual = -1.0;
    refused(system.refine(&[[one]], &until, &options), InvalidArgument, "residual");
    refused(
        System::parse(&["1e-300*x - 1e300"]).unwrap().solve(&options),
        NotFinite,
        "too large",
    );
}
