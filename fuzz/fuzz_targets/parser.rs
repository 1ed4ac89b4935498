//! Any text is read or refused, never with a panic. Each line is an equation. What is read prints and reads back.
#![no_main]

use decimated_homotopy::{ErrorKind, System};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let equations: Vec<&str> = text.lines().collect();
    match System::parse(&equations) {
        Ok(system) => {
            assert_eq!(System::parse_in(&equations, system.variables()).as_ref(), Ok(&system));
            // Expanded, a system may take more work to read than the limit allows.
            match System::parse_in(&system.equations(), system.variables()) {
                Ok(again) => assert_eq!(again, system),
                Err(error) => assert_eq!(error.kind(), ErrorKind::LimitExceeded, "{error}"),
            }
        }
        Err(error) => {
            let message = error.to_string();
            let Some((equation, rest)) = message.split_once(", character ") else {
                return;
            };
            let equation: usize = equation.trim_start_matches("equation ").parse().unwrap();
            let character: usize = rest.split(':').next().unwrap().parse().unwrap();
            assert!(
                (1..=equations[equation - 1].chars().count() + 1).contains(&character),
                "{message}"
            );
        }
    }
});
