#!/usr/bin/env bash
# `make install`, and programs built against what it leaves. The programs are those of c_examples/.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

PREFIX=$SCRATCH/prefix
LIBRARY=$PREFIX/lib/libdecimated_homotopy
SONAME=libdecimated_homotopy.so.0
export PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig
make_here install PREFIX="$PREFIX" || exit
VERSION=$(sed -n 's/^#define DH_VERSION "\(.*\)"/\1/p' "$PREFIX/include/decimated_homotopy.h")

loads_the_library() { readelf --dynamic "$1" | grep -F "[$SONAME]"; }

# build_and_run_examples LINK_FLAGS...
build_and_run_examples() {
    local source flags
    read -ra flags <<<"$(pkg-config --cflags decimated_homotopy) -Wall -Wextra -Wpedantic -Werror"
    for source in "$ROOT"/c_examples/*.c "$ROOT"/c_examples/*.cpp; do
        case $source in
        *.c) "${CC:-cc}" -std=c99 "${flags[@]}" "$source" "$@" -lm -o program ;;
        *) "${CXX:-c++}" -std=c++17 "${flags[@]}" "$source" "$@" -o program ;;
        esac
        ./program
    done
}

# build_with_cmake PREFIX VERSION
build_with_cmake() {
    cp "$ROOT/tests/release/CMakeLists.txt" "$ROOT"/c_examples/* .
    cmake -S . -B build -DCMAKE_PREFIX_PATH="$1" -DWANTED="$2" && cmake --build build
}

test_pkg_config_links_the_shared_library() {
    pkg-config --exact-version "$VERSION" decimated_homotopy
    read -ra libraries < <(pkg-config --libs decimated_homotopy)
    LD_LIBRARY_PATH=$PREFIX/lib build_and_run_examples "${libraries[@]}"
    loads_the_library program
}

test_pkg_config_links_the_static_library() {
    read -ra libraries < <(pkg-config --static --libs decimated_homotopy)
    build_and_run_examples -static -Wl,--fatal-warnings "${libraries[@]}"
    fails loads_the_library program
}

test_cmake_links_both_libraries_from_a_moved_tree() {
    make_here install PREFIX="$PWD/first"
    mv first 'moved tree'
    build_with_cmake "$PWD/moved tree" "$VERSION"
    (cd build && ctest --output-on-failure --no-tests=error)
    loads_the_library build/close_pair_decimated_homotopy
    fails loads_the_library build/close_pair_static
}

test_cmake_refuses_a_version_that_is_too_old() {
    fails build_with_cmake "$PREFIX" 999 2>log
    grep -F "version: $VERSION" log
}

test_destdir_stages_every_file_and_uninstall_removes_them() {
    local places=(DESTDIR="$PWD/stage area" PREFIX=/opt/dh LIBDIR=/opt/dh/lib64)
    (umask 077 && make_here install "${places[@]}")
    diff <(cd 'stage area' && find . ! -type d | sort) <(sort <<END
./opt/dh/include/decimated_homotopy.h
./opt/dh/lib64/cmake/decimated_homotopy/decimated_homotopy-config-version.cmake
./opt/dh/lib64/cmake/decimated_homotopy/decimated_homotopy-config.cmake
./opt/dh/lib64/libdecimated_homotopy.a
./opt/dh/lib64/libdecimated_homotopy.so
./opt/dh/lib64/$SONAME
./opt/dh/lib64/libdecimated_homotopy.so.$VERSION
./opt/dh/lib64/pkgconfig/decimated_homotopy.pc
END
    )
    [ -z "$(find 'stage area' ! -perm -o=r)" ]
    fails grep -rIE "$PWD|$ROOT|@[A-Z_]+@" 'stage area'
    PKG_CONFIG_PATH="$PWD/stage area/opt/dh/lib64/pkgconfig"
    [ "$(pkg-config --variable libdir decimated_homotopy)" = /opt/dh/lib64 ]
    make_here uninstall "${places[@]}"
    [ -z "$(find 'stage area' ! -type d)" ]
}

# As under sudo, whose PATH seldom has it.
test_installing_after_make_needs_no_cargo() {
    PATH=/usr/bin:/bin make_here install PREFIX="$PWD"
    cmp lib/$SONAME "$LIBRARY.so"
}

# Only the files that it writes are checked: stand-ins play the system and its tools.
test_on_macos_pkg_config_gives_the_run_path() {
    mirror_checkout checkout
    mkdir tools release
    touch release/libdecimated_homotopy.{a,dylib}
    printf '#!/bin/sh\necho Darwin\n' >tools/uname
    printf '#!/bin/sh\n' >tools/install_name_tool
    chmod +x tools/*
    PATH=$PWD/tools:$PATH make --silent -C checkout install PREFIX="$PWD/prefix" RELEASE="$PWD/release" \
        --old-file="$PWD/release/libdecimated_homotopy.a"
    PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig pkg-config --libs decimated_homotopy | grep -F -- "-rpath,$PWD/prefix/lib"
    pkg-config --libs decimated_homotopy >flags
    fails grep rpath flags
}

test_the_libraries_export_the_header_and_nothing_else() {
    "$ROOT/scripts/abi.sh" functions "$PREFIX/include/decimated_homotopy.h" >declared
    fails grep -v '^dh_' declared
    exports() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
    diff declared <(exports --dynamic "$LIBRARY.so")
    diff declared <(exports "$LIBRARY.a")
    diff declared <(cd "$ROOT" && exports --dynamic "${CARGO_TARGET_DIR:-target}/release/libdecimated_homotopy.so")
}

test_the_static_library_links_beside_another_from_rust() {
    echo '#[no_mangle] extern "C" fn other() { println!("other"); }' >other.rs
    rustc -C lto -O --crate-type staticlib other.rs
    read -ra libraries < <(pkg-config --static --libs-only-l decimated_homotopy | sed 's/-ldecimated_homotopy//')
    build_and_run_examples -Wl,--undefined=other libother.a "$LIBRARY.a" "${libraries[@]}"
}

test_the_shared_library_has_no_run_path_and_no_executable_stack() {
    readelf --wide --dynamic --program-headers "$LIBRARY.so" >headers
    fails grep -E 'RPATH|RUNPATH|TEXTREL' headers
    grep -E 'GNU_STACK.* RW ' headers
}

test_the_installed_library_can_be_unloaded() {
    make_here build/tests/c/unload
    DH_LIBRARY_FOLDER=$PREFIX/lib "$ROOT/build/tests/c/unload"
}

attempt_all
