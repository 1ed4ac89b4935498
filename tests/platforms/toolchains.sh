#!/usr/bin/env bash
# The library compiles without a warning for the systems that cannot be run here, and with the oldest Rust allowed.
# shellcheck source=tests/platforms/cross.sh
source "$(dirname "$0")/cross.sh"

TARGETS=(aarch64-apple-darwin x86_64-apple-darwin x86_64-pc-windows-msvc)

test_macos_and_visual_studio() {
    # conda-forge has no standard library of the oldest Rust for Apple silicon.
    use_rust 1.94 "${TARGETS[@]/#/rust-std-}"
    cargo_here check --release --lib "${TARGETS[@]/#/--target=}"
}

test_the_oldest_rust() {
    use_oldest_rust
    rustc --version | grep -F "rustc $(manifest_value rust-version)."
    cargo_here check --release --lib
}

attempt_all
