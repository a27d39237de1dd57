#!/usr/bin/env bash
# Each library must export libfec's Reed-Solomon names and no others, as the same kinds of symbol.
#
#   check_exports.sh NM LIBFEC LIBRARY...
set -euo pipefail

nm=$1 libfec=$2
shift 2
names() { "$nm" --dynamic --defined-only --format=posix "$1" | cut -d ' ' -f 1,2 | sort; }

expected=$(names "$libfec" | grep -E '_rs_|^Tal1?tab|^CCSDS_')
for library; do diff <(echo "$expected") <(names "$library"); done
