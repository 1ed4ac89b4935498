#!/usr/bin/env bash
# Reads the binary interface out of the C header.
#
#   abi.sh functions HEADER              the names of its functions
#   abi.sh declarations HEADER           the header without its comments
#   abi.sh shorten HEADER STRUCT COUNT   the header with only the first COUNT fields of STRUCT
#   abi.sh compare OLD NEW               fails if a program built against OLD could break with NEW
#
# abidiff compares two libraries of empty C functions, made from the headers. The real library is no use to it: its
# debug information, if any, is Rust's. tests/header.rs ties the header to the Rust code.
set -euo pipefail

declarations() { sed -E '/^\/\*.*\*\/$/d; /^\/\*/,/\*\/$/d; s| *//.*||; /^$/d' "$1"; }

functions() { declarations "$1" | sed -nE '/^extern "C"/,$ s/^[a-z].*[ *]([a-z_0-9]+)\(.*/\1/p' | sort; }

shorten() {
    declarations "$1" | awk -v start="typedef struct $2 {" -v count="$3" '
        /^}/ { inside = 0 }
        !inside || seen < count { print }
        inside && /;$/ { seen++ }
        $0 == start { inside = 1 }'
}

# "STRUCT COUNT" for each struct that may gain fields at its end: it states its size, or the library hands it out.
growable_structs() {
    declarations "$1" | awk '
        /^}/ { name = "" }
        name && /;$/ { count[name]++ }
        name && / struct_size;/ { grows[name] }
        /^typedef struct .* \{$/ { name = $3 }
        match($0, /struct [a-z_0-9]+ \*\*/) { grows[substr($0, RSTART + 7, RLENGTH - 10)] }
        END { for (name in grows) print name, count[name] }'
}

constants() { "${CC:-cc}" -dM -E -x c "$1" | grep '^#define DH_' | grep -v '^#define DH_VERSION ' | sort; }

empty_library() {
    declarations "$1" | sed '/^extern "C"/,$ s/);$/) {}/' | "${CC:-cc}" -x c -g -w -shared -fPIC - -o "$2"
}

compare() {
    local old=$1 new=$2 name count
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT

    if comm -23 <(constants "$old") <(constants "$new") | sed 's/^/Changed or gone: /' | grep .; then return 1; fi

    # Appended fields are cut off here. abidiff's own rule for them would excuse other changes to the same struct.
    cp "$new" "$scratch/new.h"
    while read -r name count; do
        shorten "$scratch/new.h" "$name" "$count" >"$scratch/shorter.h"
        mv "$scratch/shorter.h" "$scratch/new.h"
    done < <(growable_structs "$old")

    empty_library "$old" "$scratch/old.so"
    empty_library "$scratch/new.h" "$scratch/new.so"
    abidiff --no-default-suppression --fail-no-debug-info --no-added-syms --harmless "$scratch/old.so" "$scratch/new.so"
}

case ${1:-} in
functions | declarations | shorten | compare) "$@" ;;
*) sed -n '2,7s/^# \{0,1\}//p' "$0" >&2 && exit 2 ;;
esac
