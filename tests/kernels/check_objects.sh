#!/usr/bin/env bash
# Each kernel is compiled with its own -m flags. The linker may keep its copy of a weak symbol for
# the whole library, and a static initialiser runs on every CPU; either crashes an older one.
#
#   check_objects.sh NM OBJECT...
set -euo pipefail

nm=$1
shift
(($# > 0)) || { echo "no kernel objects were given"; exit 1; }

status=0
for object; do
  symbols=$("$nm" --demangle --defined-only "$object")
  [[ -n $symbols ]] || { echo "$object defines nothing"; status=1; }
  if grep -E '^[0-9a-f]+ [WwVvu] |_GLOBAL__sub_I|__cxx_global_var_init' <<<"$symbols"; then
    echo "$object has the weak symbols or static initialisers above"
    status=1
  fi
done
exit $status
