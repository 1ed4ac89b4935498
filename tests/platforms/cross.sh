# shellcheck shell=bash
# What the tests of other platforms share: their toolchains, and the C programs that they run.
# shellcheck source=scripts/tally.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/tally.sh"

export CARGO_TARGET_DIR=$ROOT/target/platforms
# The same code, compiled sooner.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off
export RUSTFLAGS='-D warnings'

# use_rust VERSION COMPONENT...: puts that toolchain first on the PATH, and its folder in TOOLCHAIN.
use_rust() {
    local version=$1 packages=(rust "${@:2}")
    TOOLCHAIN=$("$ROOT/scripts/conda.sh" "rust-$version" "${packages[@]/%/=$version}") || return
    PATH=$TOOLCHAIN/bin:$PATH
}

# The libraries that run under emulation come from the oldest Rust that Cargo.toml allows.
use_oldest_rust() {
    use_rust "$(manifest_value rust-version)" rust-src rust-std-aarch64-unknown-linux-gnu
}

cargo_here() { (cd "$ROOT" && cargo "$@" --locked); }

# attempt_programs SOURCE...: calls the script's own build_and_run on each.
attempt_programs() {
    local source
    for source in "$@"; do
        attempt "${source#"$ROOT"/}" traced_in "$(mktemp -d "$SCRATCH/XXXXXX")" build_and_run "$source"
    done
}

# shellcheck disable=SC2034
PROGRAMS=("$ROOT"/c_examples/*.c "$ROOT"/tests/c/*.c)
# shellcheck disable=SC2034
STRICT=(-std=c99 -O2 -Wall -Wextra -Wpedantic -Werror -I"$ROOT/include")
