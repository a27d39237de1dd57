#!/usr/bin/env bash
# Passes if sweep.c prints on our library what it prints on Debian's once that one's faults are
# forgiven. The faults show in every sweep, so this fails if our library was not the one that ran.
#
#   compare_sweeps.sh DEBIAN-COMMAND... -- OUR-COMMAND...
set -euo pipefail

debian=()
while [[ $1 != -- ]]; do debian+=("$1") && shift; done
shift
seed=${REEDBED_TEST_SEED:-1}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

echo "seed $seed"
"${debian[@]}" "$seed" forgive >"$work/debian"
"$@" "$seed" strict >"$work/ours"
diff "$work/debian" "$work/ours" | head -n 20
echo "$(wc -l <"$work/ours") lines agree"
