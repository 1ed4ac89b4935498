#!/usr/bin/env bash
# The GitHub workflows are well formed. They cannot be run here.
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

TOOLS=$("$ROOT/scripts/conda.sh" actionlint actionlint) || exit
for file in "$ROOT"/.github/workflows/*.yml; do attempt "${file#"$ROOT"/}" "$TOOLS/bin/actionlint" "$file"; done
summarize
