#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/base/problem.hpp"
#include "tools/zcheck/store/catalogue_kind.hpp"
#include "tools/zcheck/store/digest.hpp"
#include "tools/zcheck/store/input.hpp"

// A catalogue's files, as docs/marks.md describes them.
// Reading checks sizes and ranges, and none of the mathematics.
namespace zcheck {

/// A block that a node lists, and the node that the family with it is said to be.
struct Extension {
  Mask block;
  int target;
  int images_at;  ///< Where its permutation starts in Listings::images; -1 for a new node.

  bool is_new() const { return images_at < 0; }
};

/// What some successive nodes list.
struct Listings {
  int first_node = 0;
  std::vector<std::size_t> ends;  ///< For each node, where its extensions end.
  std::vector<Extension> extensions;
  std::vector<std::uint8_t> images;

  int end_node() const { return first_node + static_cast<int>(ends.size()); }
  std::span<const Extension> of(int node) const {
    const std::size_t begin = node == first_node ? 0 : ends[node - first_node - 1];
    return std::span(extensions).subspan(begin, ends[node - first_node] - begin);
  }
};

/// The tree of nodes. The permutations are only passed to a visitor, so memory does not hold them.
class Catalogue {
 public:
  static constexpr int max_nodes = 1 << 24;
  static constexpr int max_extensions = 1 << 22;  ///< Of one node.

  /// Is called on the listings in order, once the catalogue has every node that they name.
  using Visitor = std::function<void(const Catalogue&, const Listings&)>;

  /// Has only node 0, until the parts are read.
  explicit Catalogue(const CatalogueKind& kind, MemoryBudget* budget = nullptr);

  /// Reads all the parts. A Failure names the part. Returns the digest of their bytes.
  Digest read(const Path& store, const Visitor& visit = {});

  /// Reads the part that comes next.
  void read_part(Input& input, const Visitor& visit = {});
  bool is_finished() const { return listed_ == nodes() || level_ == kind_.blocks; }

  const CatalogueKind& kind() const { return kind_; }
  int nodes() const { return static_cast<int>(blocks_.size()); }
  /// These two need a finished catalogue.
  int projections() const { return nodes() - listed_; }
  int node_of(int projection) const { return listed_ + projection; }

  /// The node's blocks, from the root on, at the end of `room`.
  std::span<Mask> family(int node, std::array<Mask, max_side>& room) const;

 private:
  void read_node(Input& input, Listings& listings, Reservation& memory);

  CatalogueKind kind_;
  MemoryBudget* budget_;
  Reservation memory_;
  std::vector<int> parents_;
  std::vector<Mask> blocks_;
  int listed_ = 0;     ///< The next node to be read.
  int level_ = 0;      ///< Its number of blocks.
  int level_end_ = 1;  ///< The first node with more.
};

}  // namespace zcheck
