#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tools/zcheck/export/export.hpp"
#include "tools/zcheck/store/store.hpp"
#include "tools/zcheck/store/table.hpp"

namespace zcheck {

/// The proofs that one run checks: part `index`, from 1, of `count`.
struct Share {
  int index = 1;
  int count = 1;
};

struct Request {
  std::vector<Cell> cells;  ///< All, if empty.
  Assumptions assumptions;
  Share share;
  bool proofs = true;  ///< False to check no more of a proof than its checksum.
  Exporter* exporter = nullptr;
};

struct Result {
  ClaimFile file;
  std::string argument;
  std::string error;  ///< Empty if nothing failed.
  bool conditional = false;
  std::uint64_t leaves = 0;
  std::uint64_t proofs_checked = 0;
  std::string digest;                 ///< Of the claim's record and those of its leaves.
  double seconds = 0;                 ///< Summed over threads.
  std::vector<std::size_t> supports;  ///< The results that this one rests on.
};

/// Checks the claims on the requested cells and all that they rest on, each by itself and in
/// parallel. No claim is established until resolve_dependencies() has run as well.
std::vector<Result> check_claims(const Store& store, const Request& request);

/// Passes failures and conditions on to the claims that rest on them.
void resolve_dependencies(std::vector<Result>& results);

}  // namespace zcheck
