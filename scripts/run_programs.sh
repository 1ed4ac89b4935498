#!/usr/bin/env bash
# Builds and runs each C or C++ source file named. A program passes by exiting with 0.
set -uo pipefail

# For the programs that load the shared library at run time.
export DH_LIBRARY_FOLDER=${CARGO_TARGET_DIR:-target}/release

passed=0 failed=0
for source in "$@"; do
    program=build/${source%.*}
    if output=$(make --silent "$program" 2>&1 && "$program" 2>&1); then
        echo "ok      $source"
        passed=$((passed + 1))
    else
        printf 'FAILED  %s\n%s\n' "$source" "$output"
        failed=$((failed + 1))
    fi
done
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
