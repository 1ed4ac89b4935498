#!/usr/bin/env bash
# Does what `rustup target add x86_64-pc-windows-gnu` would, for the toolchain on the PATH. conda-forge has no such
# package, so the standard library is built from its source.
set -euo pipefail

target=x86_64-pc-windows-gnu
folder=$(rustc --print target-libdir --target $target)
[ ! -d "$folder" ] || exit 0

echo "Building Rust's standard library for $target"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export RUSTC_BOOTSTRAP=1
cargo rustc --quiet --release -Zbuild-std --target $target --target-dir "$scratch" --crate-type rlib \
    --manifest-path "$(dirname "$0")/../../packaging/system_libraries/Cargo.toml"
mkdir "$scratch/lib"
find "$scratch/$target/release/deps" -name '*.rlib' ! -name 'libsystem_libraries*' -exec cp -t "$scratch/lib" {} +
for source in "$(rustc --print sysroot)"/lib/rustlib/src/rust/library/rtstartup/*.rs; do
    rustc --cap-lints allow --target $target --emit obj --out-dir "$scratch/lib" "$source"
done
mkdir -p "$(dirname "$folder")"
mv "$scratch/lib" "$folder"
