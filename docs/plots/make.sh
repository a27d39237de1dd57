#!/usr/bin/env bash
# Remakes the plots of docs/simulation.md, from a build with the benchmarks.
#
#   docs/plots/make.sh [BUILD-FOLDER]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
PATH=$(cd "${1:-$here/../../build}/bin" && pwd):$PATH
cd "$here"

reedbed simulate ccsds --channel awgn:ebn0=4.75..6.5+0.25 \
  --title 'RS(255,223) in Gaussian noise' --plot gaussian.svg
reedbed simulate ccsds --channel awgn:ebn0=5..6+0.2 --decoder euclid,gmd,koetter-vardy \
  --failures 200 --words 498279 --title 'Soft decisions on RS(255,223)' --plot soft.svg
reedbed simulate rs:q=64,n=63,k=8 --channel qsc:p=0.3..0.7+0.05 --words 50000 \
  --decoder euclid,sudan,guruswami-sudan:radius=39 --title 'List decoding of RS(63,8)' --plot list.svg
radius_plot >radius.svg
