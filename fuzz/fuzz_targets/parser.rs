//! Any text is read or refused, never with a panic. Each line is an equation.
#![no_main]

use decimated_homotopy::System;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let equations: Vec<&str> = text.lines().collect();
    match System::parse(&equations) {
        Ok(system) => assert_eq!(System::parse_in(&equations, system.variables()).as_ref(), Ok(&system)),
        Err(error) => {
            let message = error.to_string();
            let Some((equation, rest)) = message.split_once(", character ") else { return };
            let equation: usize = equation.trim_start_matches("equation ").parse().unwrap();
            let character: usize = rest.split(':').next().unwrap().parse().unwrap();
            assert!((1..=equations[equation - 1].chars().count() + 1).contains(&character), "{message}");
        }
    }
});
