# shellcheck shell=bash
# What the scripts in tools/ and .ci/ share. Everything here writes to standard error and leaves
# standard input alone, as both belong to the program that runs next.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# A need is DEBIAN_PACKAGE:PROGRAM, DEBIAN_PACKAGE:<HEADER> or DEBIAN_PACKAGE:+OCAML_LIBRARY.
build_needs=(
  'g++:c++' 'cmake:cmake' 'ninja-build:ninja' 'libtbb-dev:<tbb/version.h>' 'libfmt-dev:<fmt/core.h>'
  'nlohmann-json3-dev:<nlohmann/json.hpp>' 'libcli11-dev:<CLI/CLI.hpp>' 'libzstd-dev:<zstd.h>'
  'libxxhash-dev:<xxhash.h>' 'libarchive-dev:<archive.h>' 'libnauty2-dev:<nauty/nauty.h>'
  'zlib1g-dev:<zlib.h>' 'libbz2-dev:<bzlib.h>' 'liblzma-dev:<lzma.h>' 'liblz4-dev:<lz4.h>'
  'nettle-dev:<nettle/sha2.h>'
)
# shellcheck disable=SC2034  # Used by the scripts that source this one.
test_needs=(
  "${build_needs[@]}" 'libgtest-dev:<gtest/gtest.h>' 'libgmock-dev:<gmock/gmock.h>'
  'librapidcheck-dev:<rapidcheck.h>' 'cadical:cadical' 'nauty:nauty-genbg'
)
# shellcheck disable=SC2034
formal_needs=(
  'make:make' 'coq:coqc' 'ocaml:ocamlopt' 'ocaml-findlib:ocamlfind' 'libzarith-ocaml-dev:+zarith'
  'libyojson-ocaml-dev:+yojson' 'libsha-ocaml-dev:+sha'
)

has() { command -v "$1" >/dev/null; }

is_met() {
  local probe=${1#*:}
  if [[ $probe == '<'* ]]; then
    printf '#if !__has_include(%s)\n#error\n#endif\n' "$probe" | c++ -E -x c++ - &>/dev/null
  elif [[ $probe == +* ]]; then
    ocamlfind query "${probe#+}" &>/dev/null
  else
    has "$probe"
  fi
}

# install_missing NEED...
install_missing() {
  local need missing=() as_root=()
  for need; do is_met "$need" || missing+=("${need%%:*}"); done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if has apt-get && has "${as_root[0]:-apt-get}"; then
    echo "Installing ${missing[*]}"
    # One unreachable package source need not stop the installation.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" && return
  fi
  echo "Missing, by their Debian names: ${missing[*]}"
  echo "Install them and run this again, or build with CMake as in docs/install.md."
  return 1
} >&2 </dev/null

# configure FOLDER CMAKE_OPTION...
configure() {
  local folder=$1 generator=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
} >&2 </dev/null

# build FOLDER TARGET...
build() {
  local folder=$1 lock=()
  shift
  # Two builds in one folder would spoil each other's files.
  if has flock; then lock=(flock "$folder"); fi
  "${lock[@]}" cmake --build "$folder" --parallel "$(jobs_to_run)" --target "$@"
} >&2 </dev/null

# Checks the proofs, and builds build/zformal.
build_formal() {
  local lock=()
  if has flock; then lock=(flock "$root/tools/formal"); fi
  "${lock[@]}" make --no-print-directory -s -C "$root/tools/formal" -j "$(jobs_to_run)"
} >&2 </dev/null

jobs_to_run() { echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"; }

# run_tests FOLDER CTEST_OPTION...
run_tests() {
  ctest --test-dir "$1" --parallel "$(jobs_to_run)" --output-on-failure --no-tests=error "${@:2}"
}
