#!/usr/bin/env bash
# Runs the suites named, or by default the quick ones. `platforms` and `all` name several.
# A suite whose packages cannot be had is skipped; in CI that fails.
set -uo pipefail
cd "$(dirname "$0")/.." || exit

QUICK=(rust c cpp openssl octave)
# These test a release more than a change, and need Linux.
THOROUGH=(docs abi install crate octave_package matlab_package valgrind small_stack hosts octave_hosts)
# These need x86-64 Linux, and take toolchains from conda-forge.
PLATFORMS=(octave_10 windows aarch64 no_avx toolchains workflow)

# What Octave needs to draw without a display.
PLOTTING=(gnuplot-nox ghostscript fonts-freefont-otf)

packages() {
    case $1 in
    cpp) echo g++ ;;
    openssl) echo g++ libssl-dev ;;
    octave) echo octave octave-dev "${PLOTTING[@]}" ;;
    octave_package) echo octave octave-dev ;;
    matlab_package) echo octave octave-dev zip unzip "${PLOTTING[@]}" ;;
    docs) echo g++ octave octave-dev octave-parallel "${PLOTTING[@]}" ;;
    abi) echo abigail-tools g++ ;;
    install) echo g++ cmake pkg-config ;;
    crate) echo git ;;
    valgrind) echo valgrind ;;
    octave_hosts) echo octave octave-dev octave-parallel ;;
    octave_10) echo g++ "${PLOTTING[@]}" ;;
    windows) echo gcc-mingw-w64-x86-64 g++-mingw-w64-x86-64 wine wine64 cmake octave octave-dev ;;
    aarch64) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user ;;
    no_avx) echo qemu-user ;;
    workflow) echo shellcheck ;;
    esac
}

octave_tests() {
    make --silent octave && octave-cli --quiet --norc --no-history --path tests/octave --eval "run_tests $*"
}

# Cargo counts each test program apart; this adds the sum.
test_rust() {
    cargo test --no-fail-fast | awk '
        { print; fflush() }
        /^test result:/ { passed += $4; failed += $6 }
        END { print passed + 0 " passed, " failed + 0 " failed" }'
}

test_c() { scripts/run_programs.sh c_examples/*.c tests/c/*.c; }
test_cpp() { scripts/run_programs.sh c_examples/*.cpp; }
test_openssl() { scripts/run_programs.sh tests/c/openssl/*; }
test_octave() { octave_tests; }
test_docs() { scripts/run_examples.sh README.md docs/*.md; }
test_abi() { tests/release/abi.sh; }
test_install() { tests/release/install.sh; }
test_crate() { tests/release/crate.sh; }
test_octave_package() { tests/release/octave_package.sh; }
test_matlab_package() { tests/release/matlab_package.sh; }
test_hosts() { scripts/run_programs.sh tests/c/hosts/*.c; }
test_small_stack() { RUNNER='prlimit --stack=262144' scripts/run_programs.sh c_examples/*.c tests/c/*.c; }
test_octave_hosts() { octave_tests hosts; }
test_octave_10() { tests/platforms/octave_10.sh; }
test_windows() { tests/platforms/windows.sh; }
test_aarch64() { tests/platforms/aarch64.sh; }
test_no_avx() { RUNNER='qemu-x86_64 -cpu Nehalem' test_c; }
test_toolchains() { tests/platforms/toolchains.sh; }
test_workflow() { tests/platforms/workflow.sh; }

# Valgrind's processor has no AVX-512, so the library runs its AVX2 kernels here.
test_valgrind() {
    RUNNER='valgrind --quiet --error-exitcode=99 --fair-sched=try --leak-check=full --show-leak-kinds=all
        --errors-for-leak-kinds=all' scripts/run_programs.sh c_examples/*.c tests/c/*.c
}

ALL=("${QUICK[@]}" "${THOROUGH[@]}" "${PLATFORMS[@]}")
suites=()
for name in "${@:-${QUICK[@]}}"; do
    case $name in
    all) suites+=("${ALL[@]}") ;;
    platforms) suites+=("${PLATFORMS[@]}") ;;
    *) suites+=("$name") ;;
    esac
done

failed='' skipped=''
for name in "${suites[@]}"; do
    echo "== $name tests"
    SECONDS=0
    # shellcheck disable=SC2046
    if ! declare -F "test_$name" >/dev/null; then
        failed+=" $name (no such suite: choose from ${ALL[*]} platforms all)"
    elif ! scripts/need.sh $(packages "$name"); then
        skipped+=" $name"
    elif ! "test_$name"; then
        failed+=" $name"
    fi
    echo "($SECONDS s)"
done

[ -z "$skipped" ] || echo "Tests skipped for want of packages:$skipped"
[ -z "${CI:-}" ] || failed+=$skipped
if [ -n "$failed" ]; then
    echo "Suites failed:$failed"
    exit 1
fi
