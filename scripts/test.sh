#!/usr/bin/env bash
# Runs every test suite, or those named. A suite whose packages cannot be had is skipped; in CI that fails.
set -uo pipefail
cd "$(dirname "$0")/.." || exit

test_rust() { cargo test --no-fail-fast; }

test_c() { scripts/run_programs.sh c_examples/*.c tests/c/*.c; }

test_cpp() { scripts/run_programs.sh c_examples/*.cpp; }

test_openssl() { scripts/run_programs.sh tests/c/openssl/*; }

test_octave() {
    make --silent octave && octave-cli --quiet --norc --no-history --path tests/octave --eval run_tests
}

chosen=" $* " failed='' skipped=''

# suite NAME PACKAGE...
suite() {
    local name=$1
    shift
    [[ $chosen == '  ' || $chosen == *" $name "* ]] || return 0
    echo "== $name tests"
    if ! scripts/need.sh "$@"; then
        skipped+=" $name"
    elif ! "test_$name"; then
        failed+=" $name"
    fi
}

for name in "$@"; do
    declare -F "test_$name" >/dev/null || failed+=" $name (no such suite)"
done
suite rust
suite c
suite cpp g++
suite openssl g++ libssl-dev
suite octave octave octave-dev

[ -z "$skipped" ] || echo "Tests skipped for want of packages:$skipped"
[ -z "${CI:-}" ] || failed+=$skipped
if [ -n "$failed" ]; then
    echo "Suites failed:$failed"
    exit 1
fi
