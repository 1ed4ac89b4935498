#!/usr/bin/env bash
# Runs the fenced examples of the Markdown pages named.
#
#   c, cpp   Each block is a program. One without `main` goes into that of tests/release/fragment.h, which provides
#            the standard headers and a record; its top-level `static` functions stay outside.
#   matlab   The blocks of a page run in order, in one Octave, in a folder with `matlab` in it and on the path.
#   rust     Each block is a doctest.
#
# A block that follows a line `<!-- not run: REASON -->` is left out.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/tally.sh"

make_here library octave || exit
RELEASE=$(cd "$ROOT" && realpath "${CARGO_TARGET_DIR:-target}/release")

# Writes each block of the page to FOLDER/LINE.LANGUAGE.
extract() {
    awk -v folder="$2" '
        /^ *```/ {
            inside = !inside
            indent = index($0, "`")
            language = substr($1, 4)
            wanted = inside && language ~ /^(c|cpp|matlab|rust)$/ && previous !~ /^ *<!-- not run: /
            file = wanted ? sprintf("%s/%05d.%s", folder, NR, language) : ""
        }
        file && !/^ *```/ { print substr($0, indent) >file }
        NF { previous = $0 }' "$1"
}

as_program() {
    if grep -q '^int main(' "$1"; then
        cat "$1"
    else
        awk '
            BEGIN { print "#include \"fragment.h\"" }
            /^static .*\(.*\{/ { outside = 1 }
            outside || /^#/ { print }
            !outside && !/^#/ { body = body $0 "\n" }
            /^}/ || /^static .*\}$/ { outside = 0 }
            END { print "int main(void) {\nprepare();\n{\n" body "}\nreturn 0;\n}" }' "$1"
    fi
}

# run_compiled FILE COMPILER...
run_compiled() {
    local file=$1
    shift
    as_program "$file" | "$@" -Wall -Wextra -Wno-unused -Wno-unused-parameter -Werror -I"$ROOT/include" \
        -I"$ROOT/tests/release" - -L"$RELEASE" -ldecimated_homotopy -lm -pthread -o program
    LD_LIBRARY_PATH=$RELEASE ./program
}

run_rust() {
    { echo '```' && cat "$1" && echo '```'; } >example.md
    rustdoc --test example.md --edition 2024 -L "$RELEASE/deps" \
        --extern decimated_homotopy="$RELEASE/libdecimated_homotopy.rlib"
}

run_matlab() {
    ln -s "$ROOT/matlab" matlab
    { echo "addpath('matlab'); set(0, 'DefaultFigureVisible', 'off');" && cat ./*.matlab; } >page.m
    run_octave page.m
}

shopt -s nullglob
for page in "$@"; do
    folder=$(mktemp -d "$SCRATCH/XXXXXX")
    extract "$page" "$folder" || exit
    pushd "$folder" >/dev/null || exit
    for file in *.c *.cpp *.rust; do
        name=$page:$((10#${file%.*}))
        case $file in
        *.c) attempt "$name" run_compiled "$file" "${CC:-cc}" -std=c99 -x c ;;
        *.cpp) attempt "$name" run_compiled "$file" "${CXX:-c++}" -std=c++17 -x c++ ;;
        *.rust) attempt "$name" run_rust "$file" ;;
        esac
    done
    blocks=(*.matlab)
    [ ${#blocks[@]} = 0 ] || attempt "$page, in Octave" run_matlab
    popd >/dev/null || exit
done
summarize
