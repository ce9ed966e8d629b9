#pragma once

#include <atomic>
#include <functional>

#include "tools/zcheck/claims/sections.hpp"
#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/digest.hpp"

namespace zcheck {

/// The leaves of one claim.
class Search {
 public:
  /// The claim, whose argument is a search, must outlive this.
  Search(const Claim& claim, const Path& cell_folder);

  struct Visit {
    std::size_t case_index;
    const std::string& name;
    const Leaf& leaf;  ///< In a marked search it has its range, even if it is a root.
    const CubeOrders& orders;
  };

  /// Checks that the leaves form a tree under each case, and list no solution but the claim's
  /// images. Calls `visit` on each leaf, in parallel. A Failure, from `visit` too, names the leaf.
  /// Adds the leaves' records to `contents`. A marked search needs the catalogue of each case.
  void walk(MemoryBudget& budget, Contents& contents,
            const std::function<void(const Visit&)>& visit,
            std::span<const Catalogue> catalogues = {});

  /// The first is for an ordinary search, and the second for a marked one.
  LeafCase leaf_case(std::size_t case_index) const;
  MarkedCase marked_case(std::size_t case_index, const Catalogue& catalogue) const;
  /// As the case's leaves see it.
  const Question& question(std::size_t case_index) const;
  Leaf read_leaf(std::size_t case_index, const std::string& name) const;
  Path proof_path(const Leaf& leaf) const { return folder_ / leaf.proof; }

  /// Of the walk so far.
  std::uint64_t leaves() const { return leaves_; }
  double seconds() const { return seconds_; }

 private:
  BlockOrder first_order(std::size_t case_index, const std::string& name, MemoryBudget& budget,
                         Contents& contents) const;
  Path leaf_path(const std::string& name) const { return folder_ / (name + ".json"); }

  const Claim& claim_;
  Path folder_;
  Question upright_, transposed_;
  std::atomic<std::uint64_t> leaves_ = 0;
  std::atomic<double> seconds_ = 0;
};

}  // namespace zcheck
