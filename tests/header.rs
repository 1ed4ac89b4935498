//! The committed C header is what cbindgen makes of `src/ffi`.

use std::{env, fs};

const HEADER: &str = "include/decimated_homotopy.h";

#[test]
fn the_committed_header_is_current() {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let mut bytes = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate()
        .unwrap()
        .write(&mut bytes);
    let generated = String::from_utf8(bytes)
        .unwrap()
        .replace("@VERSION@", env!("CARGO_PKG_VERSION"));
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(HEADER, &generated).unwrap();
    }
    let committed = fs::read_to_string(HEADER).unwrap();
    assert!(
        committed.lines().eq(generated.lines()),
        "{HEADER} is stale: run `make header`"
    );
}
