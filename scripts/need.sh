#!/usr/bin/env bash
# Makes sure that the named Debian packages, or what they provide, are present.
# Installs the missing ones if it has the right to; otherwise prints the line to run, and fails.
set -euo pipefail

is_present() {
    case $1 in
    octave) command -v octave-cli ;;
    octave-dev) mkoctfile --version ;;
    g++) command -v "${CXX:-c++}" ;;
    libssl-dev) echo '#include <openssl/dh.h>' | "${CC:-cc}" -E - ;;
    abigail-tools) command -v abidiff ;;
    cmake | git | make | pkg-config | shellcheck | valgrind) command -v "$1" ;;
    *) dpkg-query --show --showformat '${db:Status-Status}' "$1" | grep -x installed ;;
    esac >/dev/null 2>&1
}

install() {
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo --non-interactive)
    as_root+=(env DEBIAN_FRONTEND=noninteractive)
    "${as_root[@]}" apt-get --version >/dev/null 2>&1 || return
    echo "Installing $*"
    # One unreachable source fails the update, though the others may have all that is needed.
    "${as_root[@]}" apt-get -qq update || true
    "${as_root[@]}" apt-get -qq install --yes --no-install-recommends "$@" >/dev/null
}

missing=()
for package in "$@"; do
    is_present "$package" || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ] && ! install "${missing[@]}" >&2; then
    echo "Packages are missing. On Debian or Ubuntu, run: sudo apt-get install ${missing[*]}" >&2
    exit 1
fi
