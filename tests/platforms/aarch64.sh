#!/usr/bin/env bash
# The C example and tests for 64-bit Arm Linux, under qemu. The vector loops are those that Apple silicon runs.
# shellcheck source=tests/platforms/cross.sh
source "$(dirname "$0")/cross.sh"

TARGET=aarch64-unknown-linux-gnu
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export DH_LIBRARY_FOLDER=$CARGO_TARGET_DIR/$TARGET/release
use_oldest_rust && cargo_here build --quiet --release --lib --target $TARGET || exit

build_and_run() {
    aarch64-linux-gnu-gcc "${STRICT[@]}" "$1" "$DH_LIBRARY_FOLDER/libdecimated_homotopy.a" -lm -ldl -pthread -o program
    qemu-aarch64 -L /usr/aarch64-linux-gnu ./program
}

attempt_programs "${PROGRAMS[@]}"
summarize
