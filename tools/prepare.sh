# shellcheck shell=bash
# What the scripts in tools/ and .ci/ share. Everything here writes to standard error and leaves
# standard input alone, as both belong to the program that runs next.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# A need is DEBIAN_PACKAGE:PROGRAM, DEBIAN_PACKAGE:<HEADER> or DEBIAN_PACKAGE:+OCAML_LIBRARY.
# A package whose name differs between releases is NAME|NAME, the newest first.
build_needs=(
  'g++:c++' 'cmake:cmake' 'ninja-build:ninja' 'libtbb-dev:<tbb/version.h>' 'libfmt-dev:<fmt/core.h>'
  'nlohmann-json3-dev:<nlohmann/json.hpp>' 'libcli11-dev:<CLI/CLI.hpp>' 'libzstd-dev:<zstd.h>'
  'libxxhash-dev:<xxhash.h>' 'libarchive-dev:<archive.h>'
  'zlib1g-dev:<zlib.h>' 'libbz2-dev:<bzlib.h>' 'liblzma-dev:<lzma.h>' 'liblz4-dev:<lz4.h>'
  'nettle-dev:<nettle/sha2.h>' 'libnauty-dev|libnauty2-dev:<nauty/nauty.h>'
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
    # A runtime package, which Coq may have brought, has the library's name but not its archive.
    [[ -f $(ocamlfind query -predicates native -format %+a "${probe#+}" 2>/dev/null) ]]
  else
    has "$probe"
  fi
}

# offered_name NAME|NAME...: the first that apt can install.
offered_name() {
  local name
  for name in ${1//|/ }; do
    if [[ $(LC_ALL=C apt-cache policy "$name") == *'Candidate: '[0-9]* ]]; then
      echo "$name"
      return
    fi
  done
  echo "This system offers no package ${1//|/ or }. On Ubuntu, enable \"universe\"." >&2
  return 1
}

# install_missing NEED...
install_missing() {
  local need name missing=() names=() as_root=()
  for need; do is_met "$need" || missing+=("${need%%:*}"); done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if has apt-get && has "${as_root[0]:-apt-get}"; then
    # One unreachable package source need not stop the installation.
    "${as_root[@]}" apt-get update -qq || true
    for need in "${missing[@]}"; do
      if [[ $need != *'|'* ]]; then
        names+=("$need")
      elif name=$(offered_name "$need"); then
        names+=("$name")
      fi
    done
    if ((${#names[@]} == ${#missing[@]})); then
      echo "Installing ${names[*]}"
      "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${names[@]}" && return
    fi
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

# One for each core, but nproc may overlook a container's quota.
jobs_to_run() {
  local cores quota period group=/sys/fs/cgroup
  cores=$(nproc)
  read -r -d '' quota period < <(cat $group/cpu.max $group/cpu/cpu.cfs_{quota,period}_us 2>/dev/null) || true
  if [[ $quota =~ ^[1-9][0-9]*$ && $period =~ ^[1-9][0-9]*$ ]] && ((quota < cores * period)); then
    cores=$(((quota + period - 1) / period))
  fi
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}"
}

# run_tests FOLDER CTEST_OPTION...
run_tests() {
  ctest --test-dir "$1" --parallel "$(jobs_to_run)" --output-on-failure --no-tests=error "${@:2}"
}
