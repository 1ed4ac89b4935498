# shellcheck shell=bash
# What the test scripts share. Source it, call `attempt` for each test, and end with `summarize`.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
passed=0 failed=0

# attempt NAME COMMAND...: the command stops at its first failure, and only then is its output shown.
attempt() {
    local name=$1 status
    shift
    # Not in the condition of an `if`, where bash would ignore `set -e`.
    (
        set -euo pipefail
        "$@"
    ) >"$SCRATCH/output" 2>&1 </dev/null
    status=$?
    if [ $status = 0 ]; then
        echo "ok      $name"
        passed=$((passed + 1))
    else
        echo "FAILED  $name (status $status)"
        tail -n 60 "$SCRATCH/output"
        failed=$((failed + 1))
    fi
}

# Attempts each function named test_*, traced, in an empty folder outside the checkout.
attempt_all() {
    local name
    for name in $(compgen -A function test_); do
        attempt "${name#test_}" traced_in "$(mktemp -d "$SCRATCH/XXXXXX")" "$name"
    done
    summarize
}

traced_in() {
    cd "$1" || return
    shift
    set -x
    "$@"
}

summarize() {
    echo "$passed passed, $failed failed"
    [ $failed = 0 ] && [ $passed -gt 0 ]
}

# `! command` does not trip `set -e`; this does.
fails() { if "$@"; then return 1; fi; }

make_here() { make --silent --no-print-directory -C "$ROOT" "$@"; }

run_octave() { octave-cli --quiet --norc --no-history "$@"; }

# as_user HOME CODE: in Octave, with nothing of this environment. Rust is not on the PATH.
as_user() {
    local octave
    octave=$(command -v octave-cli)
    env -i HOME="$1" PATH="${octave%/*}:/usr/bin:/bin" "$octave" --quiet --norc --no-history --eval "$2"
}

manifest_value() { sed -n "s/^$1 = \"\(.*\)\"/\1/p;T;q" "$ROOT/Cargo.toml"; }

# mirror_checkout FOLDER: a checkout that shares the library with this one, but nothing else that is built.
mirror_checkout() {
    local - entry
    set +x
    mkdir -p "$1" "$ROOT/target"
    for entry in "$ROOT"/*; do
        case ${entry##*/} in
        build | dist) ;;
        docs | matlab | packaging | tests) cp -Rp "$entry" "$1" ;;
        *) ln -s "$entry" "$1" ;;
        esac
    done
    find "$1/matlab" -name '*.mex*' -delete
}
