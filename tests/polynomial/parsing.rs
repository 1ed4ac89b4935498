//! What the parser accepts, and what it makes of it.

use decimated_homotopy::{Complex64, Options, Refinement, System};
use proptest::prelude::*;

use crate::seeded;

#[test]
fn spellings_of_one_polynomial_are_equal() {
    let cases = [
        ("x**2 - 1", "x^2 - 1"),
        ("(x + 1)*(x - 1);", "x^2 - 1"),
        ("\t x ^ (2)\r\n -\u{a0}1 ", "x^2 - 1"),
        ("2i*x + 3I + I*i", "2*i*x + 3*i - 1"),
        ("1.0E-3*x + .5 + 2. + 1e+2i", "0.001*x + 2.5 + 100*i"),
        ("x/4 + 1/2/2 + x^2/i", "0.25*x + 0.25 - i*x^2"),
        ("-x^2 + -2^2 - -x", "x - 4 - x*x"),
        ("x^0 + 2^-2*x + 9^(1/2) + (2i)^2", "0.25*x"),
        ("1\n2.\r\n5e\n-1*x*\n*2", "1.25*x^2"),
        ("x^-2*x^3 + (2*x)^-1 + 3/x**(-2)", "x + 0.5/x + 3*x^2"),
        ("ab\nc[1,\n2]", "abc[1,2]"),
        ("x + 0.1*x^2 + 0.2*x^2 - 0.3*x^2", "x"),
    ];
    for (text, plain) in cases {
        assert_eq!(
            System::parse(&[text]).unwrap(),
            System::parse(&[plain]).unwrap(),
            "{text}"
        );
    }
}

#[test]
fn variables_come_as_they_appear_or_as_given() {
    let equations = ["e + in_1 - 1", "I2 - e", "in_1 - 2"];
    assert_eq!(System::parse(&equations).unwrap().variables(), ["e", "in_1", "I2"]);
    let found = System::parse_in(&equations, &["in_1", "I2", "e"])
        .unwrap()
        .solve(&Options::new())
        .unwrap();
    crate::root_at(&found, &[2.0, -1.0, -1.0], 1e-15);
}

const X: Complex64 = Complex64::new(0.6, -0.7);
const Y: Complex64 = Complex64::new(-0.3, 1.1);

/// An expression as text, with its value at `(X, Y)` and a bound on the sizes of its terms.
fn expression() -> impl Strategy<Value = (String, Complex64, f64)> {
    let atom = |text: String, value: Complex64| (text, value, value.norm());
    let leaf = prop_oneof![
        Just(atom("x".into(), X)),
        Just(atom("y".into(), Y)),
        (0.01..3.0_f64).prop_map(move |value| atom(format!("{value:E}"), value.into())),
        (0.01..3.0_f64).prop_map(move |value| atom(format!("{value}i"), Complex64::I * value)),
    ];
    leaf.prop_recursive(4, 24, 3, |inner| {
        (inner.clone(), inner.clone(), inner, 0..5, 0..3_i32).prop_map(|(a, b, c, form, power)| match form {
            0 => (format!("({} + {}*{})", a.0, b.0, c.0), a.1 + b.1 * c.1, a.2 + b.2 * c.2),
            1 => (format!("({}-{} - {})", a.0, b.0, c.0), a.1 - b.1 - c.1, a.2 + b.2 + c.2),
            2 => (format!("(-{}^{power})", a.0), -a.1.powi(power), a.2.powi(power)),
            3 => (
                format!("({} * {}**{power})", a.0, b.0),
                a.1 * b.1.powi(power),
                a.2 * b.2.powi(power),
            ),
            _ => (format!("({}/3*-{})", a.0, b.0), a.1 / 3.0 * -b.1, a.2 * b.2),
        })
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    /// With `z` at the expression's own value, the residual is the error of the expansion.
    #[test]
    fn an_expansion_has_the_value_of_its_expression((text, value, size) in expression()) {
        let equations = [format!("{text} - z"), "x - 0.6 + 0.7i".into(), "y + 0.3 - 1.1i".into()];
        let mut until = Refinement::default();
        until.max_steps = 0;
        let at = System::parse_in(&equations, &["x", "y", "z"])?.refine(&[[X, Y, value]], &until, &Options::new())?;
        prop_assert!(at.roots[0].residual <= 1e-13 * size);
    }

    #[test]
    fn a_stray_character_is_reported_where_it_is(
        (text, ..) in expression(),
        place in any::<prop::sample::Index>(),
        stray in "[#=,é€\\[]",
    ) {
        let gaps: Vec<usize> = text.match_indices(['(', ')', ' ']).map(|(at, _)| at).chain([text.len()]).collect();
        let (before, after) = text.split_at(*place.get(&gaps));
        let message = System::parse(&["x".into(), format!("{before}{stray}{after}")]).unwrap_err().to_string();
        prop_assert!(message.starts_with(&format!("equation 2, character {}: ", before.len() + 1)), "{}", message);
    }

    #[test]
    fn any_text_is_read_or_refused_with_a_position_inside_it(text in "[-+*/^().;0-9eEiIx é]{0,24}") {
        if let Err(error) = System::parse_in(&[&text], &["x"]) {
            let message = error.to_string();
            let position = message.strip_prefix("equation 1, character ").and_then(|rest| rest.split(':').next());
            match position {
                Some(position) => prop_assert!((1..=text.chars().count() + 1).contains(&position.parse()?)),
                None => prop_assert!(message.contains("identically zero"), "{}", message),
            }
        }
    }
}
