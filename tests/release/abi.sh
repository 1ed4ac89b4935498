#!/usr/bin/env bash
# Programs built against any release run with this version; and the comparison that says so sees what it should.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

ABI=$ROOT/scripts/abi.sh
RELEASES=("$ROOT"/tests/release/baselines/*)
make_here library || exit
LD_LIBRARY_PATH=$(cd "$ROOT" && realpath "${CARGO_TARGET_DIR:-target}/release")
export LD_LIBRARY_PATH
LINK=(-Wall -Wextra -Werror -L"$LD_LIBRARY_PATH" -ldecimated_homotopy -lm -o program)

# What the tests of the comparison itself edit.
BASELINE=$SCRATCH/baseline.h
"$ABI" declarations "${RELEASES[0]}/decimated_homotopy.h" >"$BASELINE"

# run_examples RELEASE: each is built on the header beside it.
run_examples() {
    for source in "$1"/*.c "$1"/*.cpp; do
        case $source in
        *.c) "${CC:-cc}" -std=c99 -I"$1" "$source" "${LINK[@]}" ;;
        *) "${CXX:-c++}" -std=c++17 -I"$1" "$source" "${LINK[@]}" ;;
        esac
        ./program
    done
}

test_a_new_baseline_joins_the_older_ones_and_replaces_none() {
    mirror_checkout checkout
    make -C checkout --old-file=header abi-baseline VERSION=99.0.0
    cmp checkout/tests/release/baselines/99.0.0/decimated_homotopy.h "$ROOT/include/decimated_homotopy.h"
    fails make -C checkout --old-file=header abi-baseline VERSION="${RELEASES[0]##*/}"
    diff -r --exclude 99.0.0 checkout/tests/release/baselines "$ROOT/tests/release/baselines"
}

test_a_program_built_with_shorter_options_runs() {
    for fields in 4 999; do
        "$ABI" shorten "$BASELINE" dh_options $fields >decimated_homotopy.h
        "${CC:-cc}" -std=c99 -I. "$ROOT/tests/release/older_caller.c" "${LINK[@]}"
        ./program >size_$fields
    done
    [ "$(cat size_4)" -lt "$(cat size_999)" ]
}

# verdict SED_SCRIPT: what the comparison says of the baseline after this edit.
verdict() {
    sed "$1" "$BASELINE" >edited.h
    if cmp -s "$BASELINE" edited.h || ! "${CC:-cc}" -fsyntax-only edited.h; then
        echo 'bad edit'
    elif "$ABI" compare "$BASELINE" edited.h >&2; then
        echo compatible
    else
        echo broken
    fi
}

append_to() { printf 's/^} %s;/    double newer;\\n&/' "$1"; }

test_additions_pass() {
    [ "$(verdict "$(append_to dh_options); $(append_to dh_solution); $(append_to dh_conditioning)")" = compatible ]
    [ "$(verdict 's/^void dh_free/void dh_newer(int);\n&/')" = compatible ]
    [ "$(verdict 's/^#define DH_OK 0/&\n#define DH_NEWER 99/')" = compatible ]
    [ "$(verdict 's/^#define DH_VERSION .*/#define DH_VERSION "99.0.0"/')" = compatible ]
}

test_changed_layouts_fail() {
    [ "$(verdict 's/^    double noise_bound;/    double newer;\n&/')" = broken ]
    [ "$(verdict '/^    double noise_bound;/d')" = broken ]
    [ "$(verdict 's/ residual_rms;/ other;/; s/ residual_max;/ residual_rms;/; s/ other;/ residual_max;/')" = broken ]
    [ "$(verdict "s/double noise_bound;/int64_t noise_bound;/; $(append_to dh_options)")" = broken ]
    [ "$(verdict 's/const double \*angles;/const float *angles;/')" = broken ]
    [ "$(verdict "$(append_to dh_complex)")" = broken ]
}

test_changed_functions_and_constants_fail() {
    [ "$(verdict '/^void dh_free/d')" = broken ]
    [ "$(verdict 's/size_t n_samples,/uint32_t n_samples,/')" = broken ]
    [ "$(verdict 's/^#define DH_WARNING_MISFIT .*/#define DH_WARNING_MISFIT 64/')" = broken ]
    [ "$(verdict '/^#define DH_ERROR_INTERNAL/d')" = broken ]
}

for release in "${RELEASES[@]}"; do
    attempt "the header keeps all of ${release##*/}" \
        "$ABI" compare "$release/decimated_homotopy.h" "$ROOT/include/decimated_homotopy.h"
    attempt "the examples of ${release##*/} run" traced_in "$SCRATCH" run_examples "$release"
done
attempt_all
