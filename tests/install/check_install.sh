#!/usr/bin/env bash
# Installs a build to a temporary prefix and uses it from C, from C++ and from the shell.
# CC, CXX, CFLAGS, CXXFLAGS and CMAKE_GENERATOR say how to build the two programs.
#
#   check_install.sh CMAKE BUILD-DIR LIBDIR [COMMAND-NAME]
set -euxo pipefail

cmake=$1 build=$2 libdir=$3 command=${4:-}
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/prefix

"$cmake" --install "$build" --prefix "$prefix"

static=--static
[[ ! -e $prefix/$libdir/libreedbed.so ]] || static=
flags=$(PKG_CONFIG_PATH=$prefix/$libdir/pkgconfig pkg-config $static --cflags --libs reedbed)
# shellcheck disable=SC2086  # lists of flags
"$CC" $CFLAGS -std=c99 -Wall -Wextra -Wpedantic -Werror "$here/consumer.c" $flags -o "$work/from_c"
LD_LIBRARY_PATH=$prefix/$libdir "$work/from_c"

for name in reedbed-fec reedbed-fec-karn; do
  flags=$(PKG_CONFIG_PATH=$prefix/$libdir/pkgconfig pkg-config --cflags --libs $name)
  # shellcheck disable=SC2086
  "$CC" $CFLAGS -std=c99 -Wall -Wextra -Wpedantic -Werror "$here/libfec_user.c" $flags \
    -Wl,-rpath,"$prefix/$libdir" -o "$work/$name"
  "$work/$name"
done

"$cmake" -S "$here" -B "$work/from_cpp" -DCMAKE_PREFIX_PATH="$prefix"
"$cmake" --build "$work/from_cpp"
"$work/from_cpp/consumer"

# The command finds its library wherever the prefix is.
[[ -z $command ]] || env -u LD_LIBRARY_PATH "$prefix/bin/$command" info ccsds
