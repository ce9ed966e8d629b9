#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tools/zcheck/store/input.hpp"

namespace zcheck {

/// For each column from 1 on, the index of its block. A permutation.
using BlockOrder = std::vector<std::uint8_t>;

/// The start of a section in the proof of a marked leaf. Steps follow, up to the empty clause.
struct SectionHead {
  int projection = 0;
  BlockOrder order;
};

/// Null at the end of the proof. Throws Failure if anything but a head for that many blocks is
/// next.
std::optional<SectionHead> read_section_head(Input& proof, int blocks);

}  // namespace zcheck
