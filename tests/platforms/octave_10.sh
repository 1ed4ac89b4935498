#!/usr/bin/env bash
# The Octave tests in Octave 10, with its own layout of complex arrays and with MATLAB's.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

OCTAVE_HOME=$("$ROOT/scripts/conda.sh" octave-10 octave=10) || exit
mkdir "$SCRATCH/bin"
ln -s "$OCTAVE_HOME/bin/octave-cli" "$SCRATCH/bin"
# It was built with compilers that do not come with it.
export OCTAVE_HOME PATH=$SCRATCH/bin:$PATH CC=gcc CXX=g++ CXXLD=g++ LANG=C.UTF-8

# build_and_test MKOCTFILE_OPTION...
build_and_test() {
    mirror_checkout "$PWD/d'un café"
    cd "d'un café"
    # Of the private functions that dh_build sees, this one adds the options.
    cat >matlab/private/mkoctfile.m <<END
function [output, status] = mkoctfile(varargin)
    [status, output] = system(['"$OCTAVE_HOME/bin/mkoctfile" $* ', strjoin(varargin), ' 2>&1']);
end
END
    run_octave --path matlab --eval "assert(strncmp(version(), '10.', 3)); dh_build"
    run_octave --path tests/octave --eval 'run_tests; run_tests hosts test_interrupt test_endurance'
}

has_matlabs_layout() { nm --dynamic matlab/private/dh_gateway.mex | grep __mx_has_interleaved_complex__; }

# As on Windows, every name must be found when the MEX file is linked.
test_separate_complex_parts() {
    build_and_test -Wl,--no-undefined
    fails has_matlabs_layout
}

test_interleaved_complex_parts() {
    build_and_test -R2018a
    has_matlabs_layout
}

attempt_all
