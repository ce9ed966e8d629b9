#pragma once

#include <tbb/collaborative_call_once.h>

#include <map>
#include <mutex>

#include "tools/zcheck/store/catalogue.hpp"

namespace zcheck {

/// A store's catalogues. Each is checked once, and is in memory only while a claim holds it.
class Catalogues {
 public:
  /// Of the nodes, part `share` of `shares` is checked, from 1; with `share` 0, none is.
  Catalogues(Path store, int share, int shares, MemoryBudget& budget)
      : store_(std::move(store)), share_(share), shares_(shares), budget_(budget) {}

  /// Throws Failure unless the share of the catalogue holds. Adds the digest of the bytes that were
  /// checked to `contents`, and the time that this call spent to `seconds`. Thread-safe.
  Catalogue open(const CatalogueKind& kind, Contents& contents, double& seconds);

 private:
  struct Verdict {
    tbb::collaborative_once_flag checked;  ///< Stays unset after a Failure.
    Digest digest;
  };

  Path store_;
  int share_, shares_;
  MemoryBudget& budget_;
  std::mutex mutex_;
  std::map<CatalogueKind, Verdict> verdicts_;
};

}  // namespace zcheck
