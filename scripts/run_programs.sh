#!/usr/bin/env bash
# Builds and runs each C or C++ source file named, under the command in RUNNER if set. Exiting with 0 is passing.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/tally.sh"

# For the programs that load the shared library at run time.
export DH_LIBRARY_FOLDER=${CARGO_TARGET_DIR:-target}/release

# Ends a program that runs away. The slowest needs a tenth of this.
MOST_CPU_SECONDS=300

build_and_run() {
    make_here "$1"
    # shellcheck disable=SC2086
    (ulimit -t $MOST_CPU_SECONDS && ${RUNNER:-} "$1")
}

for source in "$@"; do
    attempt "$source" build_and_run "build/${source%.*}"
done
summarize
