#!/usr/bin/env bash
# Runs two MPI ranks over loopback against one plain process.
#
#   two_ranks.sh MPIRUN REEDBED LIBRARY
set -euo pipefail

mpirun=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -L "$2" "$3" "$work"
cd "$work"

# Open MPI will not run as root, and another user may not be able to read the build folder.
as_user=()
if ((EUID == 0)); then
  chown -R nobody "$work"
  as_user=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
fi
ranks=("${as_user[@]}" env HOME="$work" TMPDIR="$work" LD_LIBRARY_PATH="$work"
  "$mpirun" --host localhost:2 -n 2 --bind-to none --mca plm isolated --mca pml ob1
  --mca btl self,tcp --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo ./reedbed simulate)

fail() {
  echo "two_ranks.sh: $*" >&2
  tail -n 20 ./*.txt >&2
  exit 1
}
counts() { sed 's/,"seconds":.*//'; }

sweep=(rs:q=16,n=15,k=9,interleave=3 --channel qsc:p=0.02/0.05/0.1/0.9 --decoder euclid,gmd
  --words 30001 --seed 5 --json)
"$2" simulate "${sweep[@]}" --threads 1 | counts >alone.txt
(($(wc -l <alone.txt) == 8)) || fail "one process should give 8 points"
for threads in 1 2; do
  "${ranks[@]}" "${sweep[@]}" --threads $threads | counts >ranks.txt
  cmp alone.txt ranks.txt || fail "two ranks of $threads threads count otherwise than one process"
done

# Only the first rank opens the files, so only it can find this.
status=0
"${ranks[@]}" dvb --channel qsc:p=0.1 --csv missing/a.csv 2>refusal.txt || status=$?
((status == 2 && $(grep -c '^reedbed: ' refusal.txt) == 1)) || fail "one refusal should end the job"

"${ranks[@]}" dvb --channel qsc:p=0.1/1e-6 --csv saved.csv >table.txt 2>errors.txt &
job=$!
for _ in {1..600}; do
  (($(wc -l <table.txt) < 2)) || break
  sleep 0.1
done
kill -TERM $job
wait $job || true
grep -q '"interrupt"' saved.csv || fail "an interrupted job should save what it has"
echo "two ranks agree with one process"
