#!/usr/bin/env bash
# The crate as another crate's dependency.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

# One folder for both tests, so that the crate's own dependencies are compiled once.
CARGO_TARGET_DIR=$(cd "$ROOT" && realpath -m "${CARGO_TARGET_DIR:-target}/dependent")
export CARGO_TARGET_DIR

# run_dependent SOURCE: builds and runs dependent.rs, with the crate taken from this source.
run_dependent() {
    mkdir -p user/src
    cp "$ROOT/tests/release/dependent.rs" user/src/main.rs
    cp "$ROOT/Cargo.lock" user
    cat >user/Cargo.toml <<END
[package]
name = "dependent"
edition = "2024"

[dependencies]
decimated-homotopy = { $1 }

[profile.dev]
debug = false
incremental = false
END
    cd user || return
    cargo run --quiet
    cargo clean --quiet --package decimated-homotopy --package dependent
}

test_from_cargo_package() {
    rm -f "$CARGO_TARGET_DIR"/package/*.crate
    cargo package --quiet --allow-dirty --no-verify --manifest-path "$ROOT/Cargo.toml"
    mkdir unpacked
    tar -xzf "$CARGO_TARGET_DIR"/package/*.crate -C unpacked --strip-components 1
    ls unpacked/LICENSE unpacked/README.md unpacked/include/decimated_homotopy.h
    run_dependent 'path = "../unpacked"'
}

# The repository is a fresh one of the files as they stand, committed or not.
test_from_a_git_url() {
    git init --quiet repository
    git -C repository --work-tree "$ROOT" add --all
    git -C repository -c user.name=test -c user.email=test -c commit.gpgsign=false commit --quiet --message snapshot
    run_dependent "git = \"file://$PWD/repository\""
}

attempt_all
