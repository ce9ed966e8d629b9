#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/export/export.hpp"
#include "tools/zcheck/store/digest.hpp"
#include "tools/zcheck/store/store.hpp"
#include "tools/zcheck/store/table.hpp"

namespace zcheck {

/// The proofs that one run checks: part `index`, from 1, of `count`.
struct Share {
  int index = 1;
  int count = 1;
};

struct Request {
  /// With neither cells nor claims, all are checked.
  std::vector<Cell> cells;
  std::vector<std::string> claims;  ///< As CELL/FILE.
  Assumptions assumptions;
  Share share;
  bool proofs = true;  ///< False to check no proof, and take the digests of all the shares.
  std::uint64_t memory_limit = MemoryBudget::default_bytes;
  Exporter* exporter = nullptr;
};

struct Result {
  ClaimFile file;
  std::string argument;
  std::string error;  ///< Empty if nothing failed.
  bool conditional = false;
  std::uint64_t leaves = 0;
  std::uint64_t proofs_checked = 0;
  std::map<int, std::string> digests;  ///< As Contents::by_shard() gives them.
  double seconds = 0;                  ///< Summed over threads.
  std::vector<std::size_t> supports;   ///< The results that this one rests on.

  /// Of a shard's proofs, or of what every shard reads: the records and the assumed bounds.
  /// Empty if there is none.
  std::string digest(int shard) const { return digests.contains(shard) ? digests.at(shard) : ""; }
};

/// As indices into the store's claims. Throws UsageError if one is absent.
std::vector<std::size_t> requested_claims(const Store& store, const Request& request);

/// Checks the requested claims and all that they rest on, each by itself and in
/// parallel. No claim is established until resolve_dependencies() has run as well.
std::vector<Result> check_claims(const Store& store, const Request& request);

/// Passes failures and conditions on to the claims that rest on them.
void resolve_dependencies(std::vector<Result>& results);

}  // namespace zcheck
