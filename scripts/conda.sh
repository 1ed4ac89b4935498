#!/usr/bin/env bash
# conda.sh NAME PACKAGE...: prints the folder of an environment with these packages from conda-forge.
# It is made on first use, and kept outside the checkout.
set -euo pipefail

prefix=${XDG_CACHE_HOME:-$HOME/.cache}/decimated-homotopy/$1
shift
if [ "$(cat "$prefix/.packages" 2>/dev/null)" != "$*" ]; then
    if ! conda=$(command -v micromamba || command -v mamba || command -v conda); then
        echo "Install micromamba or conda. It is needed for these packages of conda-forge: $*" >&2
        exit 1
    fi
    echo "Installing $*" >&2
    rm -rf "$prefix"
    "$conda" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$@" >&2
    echo "$*" >"$prefix/.packages"
fi
echo "$prefix"
