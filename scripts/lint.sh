#!/usr/bin/env bash
# Runs the linters of every language here, and installs those that are missing.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/need.sh g++ octave-dev shellcheck
PATH=$PATH:$PWD/build/miss_hit/bin
if ! mh_lint --version >/dev/null 2>&1; then
    python3 -m ensurepip --version >/dev/null 2>&1 || scripts/need.sh python3-venv
    python3 -m venv build/miss_hit
    build/miss_hit/bin/pip install --quiet miss_hit==0.9.44
    PATH=$PWD/build/miss_hit/bin:$PATH
fi
read -ra mex_includes <<<"$(mkoctfile -p INCFLAGS | sed 's/-I/-isystem /g')"

shopt -s nullglob globstar

# One linter's findings do not hide the next one's.
status=0
trap 'status=1' ERR
set +e -x
for manifest in Cargo.toml fuzz/Cargo.toml; do
    cargo fmt --manifest-path "$manifest" --check
    cargo clippy --manifest-path "$manifest" --target-dir "${CARGO_TARGET_DIR:-target}" --all-targets -- -D warnings
done
rustfmt --check --edition 2024 tests/release/*.rs
RUSTDOCFLAGS='-D warnings' cargo doc --no-deps
for interleaved in 0 1; do
    "${CC:-cc}" -std=c99 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -Iinclude "${mex_includes[@]}" \
        -DMX_HAS_INTERLEAVED_COMPLEX=$interleaved matlab/gateway/*.c
done
mh_style --brief {matlab,packaging,tests,benches,docs}/**/*.m
mh_lint --brief {matlab,packaging,tests,benches,docs}/**/*.m
shellcheck {scripts,tests,benches}/**/*.sh .ci/run
exit $status
