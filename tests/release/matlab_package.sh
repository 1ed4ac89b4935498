#!/usr/bin/env bash
# The archive of `make matlab-package`, built in Octave, for a user who has no checkout, no Rust and no compiler.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

mirror_checkout "$SCRATCH/checkout"
touch "$SCRATCH/checkout/matlab/private/dh_gateway.mexw64"
make --silent -C "$SCRATCH/checkout" matlab-package MATLAB= || exit
mv "$SCRATCH"/checkout/dist/*.zip "$SCRATCH/archive.zip" && rm -r "$SCRATCH/checkout" || exit

test_the_smoke_test_passes() {
    as_user "$PWD" "setenv('TMPDIR', pwd()); addpath('$ROOT/tests/release'); smoke_test('$SCRATCH/archive.zip')"
}

test_it_holds_what_a_user_needs_and_nothing_to_build() {
    unzip -q "$SCRATCH/archive.zip"
    cd "decimated-homotopy-$(manifest_value version)"
    diff <(cd "$ROOT/matlab" && find . -name '*.m' ! -name dh_build.m | sort) \
        <(find . -name '*.m' ! -path './docs/*' | sort)
    ls LICENSE docs/matlab.md resources/functionSignatures.json
    grep '^rustfft v.*: MIT' docs/linked-crates.txt
    [ -z "$(find . -name '*.c' -o -name '*.mexw64')" ]
}

test_another_host_is_told_what_is_missing() {
    unzip -q "$SCRATCH/archive.zip"
    find . -name '*.mex' -delete
    fails as_user "$PWD" "addpath(glob('decimated-*'){1}); dh_solve(1:9)" 2>said
    grep -F 'archive for this program and system' said
}

attempt_all
