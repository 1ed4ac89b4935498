#!/usr/bin/env bash
# The tarball of `make octave-package`, installed for a user who has no checkout and no Rust.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

make_here octave octave-package || exit
tarballs=("$ROOT"/dist/decimated-homotopy-"$(manifest_value version)"-*.tar.gz)
USER_HOME=$SCRATCH/home

mkdir "$USER_HOME"
cp "${tarballs[0]}" "$SCRATCH/package.tar.gz"
(cd "$SCRATCH" && as_user "$USER_HOME" 'pkg install -local package.tar.gz') || exit

test_loading_gives_every_function_with_its_help() {
    for file in "$ROOT"/matlab/dh_*.m; do basename "$file" .m; done | grep -vx dh_build >names
    as_user "$USER_HOME" "
        assert(isempty(which('dh_solve')));
        pkg load decimated-homotopy
        for name = strsplit(strtrim(fileread('names')))
            assert(strncmp(which(name{1}), '$USER_HOME', ${#USER_HOME}), '%s is not in the package', name{1});
            assert(~isempty(strfind(help(name{1}), upper(name{1}))));
        end"
}

test_it_resolves_a_close_pair() {
    as_user "$USER_HOME" "
        pkg load decimated-homotopy
        z = exp(1i * [0.500; 0.502]);
        assert(dh_solve(dh_synthesize(z, [1, 2i], 300), [1 1]), z, 1e-10);"
}

test_phclabs_calls_come_with_it() {
    as_user "$USER_HOME" "
        pkg load decimated-homotopy
        addpath(fullfile(fileparts(which('dh_solve')), 'phclab'));
        assert(numel(solve_system({'x^2 + y^2 - 5'; 'x*y - 2'})), 4);"
}

test_the_examples_come_with_it() {
    for file in "$ROOT"/matlab/examples/*.m; do find "$USER_HOME" -path "*/examples/${file##*/}" | grep .; done
}

test_each_mex_file_exports_only_its_entry() {
    find "$USER_HOME" "$ROOT/matlab" -name '*.mex' >files
    grep -F "$USER_HOME" files
    grep -F "$ROOT" files
    while read -r file; do
        [ "$(nm --dynamic --defined-only "$file" | awk '{ print $3 }')" = mexFunction ]
    done <files
}

test_uninstalling_leaves_nothing() {
    USER_HOME=$PWD
    as_user "$USER_HOME" "pkg install -local $SCRATCH/package.tar.gz; pkg uninstall -local decimated-homotopy"
    [ -z "$(find . -name 'dh_*')" ]
}

attempt_all
