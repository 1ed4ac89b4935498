#!/usr/bin/env bash
# The library for Windows with the GNU toolchain, under Wine: the C tests, the install for CMake, and the MEX link.
# shellcheck source=tests/platforms/cross.sh
source "$(dirname "$0")/cross.sh"

TARGET=x86_64-pc-windows-gnu
MINGW=x86_64-w64-mingw32
PREFIX=$SCRATCH/prefix
read -ra MEX_HEADERS <<<"$(mkoctfile -p INCFLAGS | sed 's/-I/-isystem /g')"

use_oldest_rust && "$ROOT/tests/platforms/add_windows_target.sh" || exit
cmake -DPREFIX="$PREFIX" -DTARGET=$TARGET -P "$ROOT/packaging/install.cmake" >/dev/null || exit

# Wine is kept from offering to download its browser and .NET. Its server lives as long as this script.
export WINEPREFIX=$SCRATCH/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe=' DISPLAY=''
export DH_LIBRARY_FOLDER=Z:$PREFIX/bin
mkdir "$WINEPREFIX"
trap 'wineserver --kill; wineserver --wait; rm -rf "$SCRATCH"' EXIT
{ wineserver --persistent && wine wineboot --init; } >/dev/null 2>&1 || exit
PRNG=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -f "$PRNG" ] || $MINGW-gcc "${STRICT[@]}" -shared "$ROOT/tests/platforms/process_prng.c" -o "$PRNG" || exit

build_and_run() {
    $MINGW-gcc "${STRICT[@]}" -static "$1" "$PREFIX/lib/libdecimated_homotopy.a" -pthread \
        -lntdll -luserenv -lws2_32 -o program.exe
    wine program.exe
}

imports() { $MINGW-objdump -p "$1" | sed -n 's/.*DLL Name: //p'; }

exports() { $MINGW-objdump -p "$1" | sed -n '/Name Pointer. Table/,/^$/s/.*\[ *[0-9]*\] //p' | sort; }

test_cmake_links_both_libraries_from_a_moved_tree() {
    cp -R "$PREFIX" 'moved tree'
    cp "$ROOT/tests/release/CMakeLists.txt" "$ROOT"/c_examples/* .
    cmake -S . -B build -DCMAKE_PREFIX_PATH="$PWD/moved tree" -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_C_COMPILER=$MINGW-gcc -DCMAKE_CXX_COMPILER=$MINGW-g++ -DCMAKE_EXE_LINKER_FLAGS=-static \
        -DCMAKE_CROSSCOMPILING_EMULATOR=wine
    cmake --build build
    (cd build && WINEPATH="Z:$OLDPWD/moved tree/bin" ctest --output-on-failure --no-tests=error)
    imports build/close_pair_decimated_homotopy.exe | grep -x decimated_homotopy.dll
    imports build/close_pair_static.exe >imported
    fails grep decimated_homotopy imported
}

test_the_dll_exports_the_header_and_nothing_else() {
    diff <(exports "$PREFIX/bin/decimated_homotopy.dll") \
        <("$ROOT/scripts/abi.sh" functions "$PREFIX/include/decimated_homotopy.h")
}

test_the_gateway_finds_ctrl_c_where_a_host_tells_of_it() {
    for pair in MATLAB:01 OCTAVE:01 NEITHER:00; do
        $MINGW-gcc "${STRICT[@]}" "${MEX_HEADERS[@]}" -D"${pair%:*}" \
            "$ROOT/tests/platforms/interrupt_host.c" -o host.exe
        [ "$(wine host.exe)" = "${pair#*:}" ]
    done
}

# play_matlab COMPILER: dh_build with the real Rust and MinGW. Only MATLAB is played.
play_matlab() {
    mirror_checkout checkout
    cp "$ROOT"/tests/octave/hosts/stand_ins/+host/{computer,exist,mex,mexext}.m \
        "$ROOT/tests/platforms/play_compiler.m" checkout/matlab/private
    # Unlike MATLAB, Octave gathers only one of a command's two streams.
    echo "function [s, o] = system(c); [s, o] = builtin('system', [c, ' 2>&1']); end" >checkout/matlab/private/system.m
    DH_COMPUTER=PCWIN64 DH_COMPILER=$1 DH_CC="$MINGW-gcc ${STRICT[*]} ${MEX_HEADERS[*]}" DH_HOST_LIBRARY=libmx.a \
        run_octave --eval "addpath('checkout/matlab'); dh_build"
}

test_dh_build_links_a_mex_file_that_needs_only_its_host_and_windows() {
    {
        echo EXPORTS
        $MINGW-gcc -E -DMX_HAS_INTERLEAVED_COMPLEX=1 "${MEX_HEADERS[@]}" - <<<'#include <mex.h>' |
            grep -oP '\b(mx|mex)[A-Z]\w*(?= *\()' | grep -vx mexFunction | sort -u
    } >libmx.def
    $MINGW-dlltool --input-def libmx.def --dllname libmx.dll --output-lib libmx.a
    play_matlab mingw64
    imports checkout/matlab/private/dh_gateway.played >imported
    [ "$(grep '^lib' imported)" = libmx.dll ]
    exports checkout/matlab/private/dh_gateway.played | grep -x mexFunction
}

test_dh_build_names_the_target_that_rust_lacks() {
    fails play_matlab MSVC170 2>said
    grep -x 'rustup target add x86_64-pc-windows-msvc' said
}

attempt_programs "${PROGRAMS[@]}" "$ROOT"/tests/c/hosts/{threads,unload_after_batch}.c
attempt_all
