#!/usr/bin/env bash
# Times `reedbed identify` on recordings, beside libfec. The target for each is libfec's time for
# 200,000 RS(255,223) words with 16 errors. CODE is the right answer: the code that is found must
# encode as it does.
#
#   bench/identify_time.sh BIN-DIR RECORDING CODE [RECORDING CODE]...
set -euo pipefail
export LC_ALL=C

if (($# < 3 || $# % 2 == 0)) || [[ ! -x $1/reedbed || ! -x $1/reedbed_bench ]]; then
  echo "usage: identify_time.sh BIN-DIR RECORDING CODE [RECORDING CODE]..." >&2
  echo "BIN-DIR holds reedbed and reedbed_bench, as build/bin does" >&2
  exit 2
fi
bin=$1
shift
readonly target_words=200000

word_ns=$("$bin/reedbed_bench" --benchmark_filter='^unit/libfec' --benchmark_format=csv 2>/dev/null |
  awk -F , '/^"unit/ { print $NF }')
fingerprint() { seq 5000 | "$bin/reedbed" encode "$1" 2>/dev/null | cksum; }

status=0
while (($# > 0)); do
  started=$EPOCHREALTIME
  answer=$("$bin/reedbed" identify "$1")
  ended=$EPOCHREALTIME
  found=${answer%%$'\n'*}
  ours=$(fingerprint "$found") right=$(fingerprint "$2")
  if [[ $ours != "$right" ]]; then
    echo "identify_time.sh: found $found in $1, which is not $2" >&2
    exit 1
  fi
  awk -v name="$1" -v started="$started" -v ended="$ended" -v word_ns="$word_ns" \
    -v target=$target_words 'BEGIN {
    words = (ended - started) * 1e9 / word_ns
    printf "%s: %.3f s, or %.0f libfec words (target: at most %d)\n",
      name, ended - started, words, target
    exit words > target
  }' || status=1
  shift 2
done
exit $status
