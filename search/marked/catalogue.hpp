#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "encode/marking.hpp"

namespace zsolve {

/// Families of blocks, one of each class, as a tree in which each node has one block more than its
/// parent. Nodes are numbered level by level. Those with all their blocks are the projections.
class Catalogue {
 public:
  static constexpr std::size_t kMaxNodes = 1 << 24;

  explicit Catalogue(const ProjectionKind& kind) : kind_(kind) {}

  const ProjectionKind& kind() const { return kind_; }
  std::size_t nodes() const { return parents_.size(); }
  /// The first node whose children are not known yet.
  std::size_t next_open() const { return next_open_; }
  /// The end of that node's level.
  std::size_t level_end() const { return level_end_; }
  bool complete() const { return open_level_ == kind_.problem.n || next_open_ == nodes(); }
  /// Once it is complete.
  int projections() const { return static_cast<int>(nodes() - next_open_); }
  std::vector<Mask> projection(int index) const;
  void read_family(std::size_t node, std::vector<Mask>& blocks) const;

  /// Gives the next open node a child. Throws CatalogueTooLarge past `kMaxNodes`.
  void add_child(Mask block);
  void close_node();

  /// Takes over the nodes of a stored part, which must start at the next open node. False if the
  /// bytes are no such part, and the catalogue is then of no use.
  bool read_part(std::span<const std::uint8_t> bytes);
  /// The numbers with which the next part starts.
  std::vector<std::uint64_t> part_header() const;

 private:
  ProjectionKind kind_;
  std::vector<std::uint32_t> parents_{0};
  std::vector<Mask> blocks_{0};
  std::size_t next_open_ = 0;
  std::size_t level_end_ = 1;
  int open_level_ = 0;
};

}  // namespace zsolve
