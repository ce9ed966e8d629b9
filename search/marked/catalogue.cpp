#include "search/marked/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/marked/next_blocks.hpp"

namespace zsolve {
namespace {

bool take_varint(std::span<const std::uint8_t>& bytes, std::uint64_t& value) {
  value = 0;
  for (int shift = 0; shift < 64 && !bytes.empty(); shift += 7) {
    const std::uint8_t byte = bytes.front();
    bytes = bytes.subspan(1);
    value |= std::uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return true;
  }
  return false;
}

}  // namespace

std::vector<Mask> Catalogue::projection(int index) const {
  std::vector<Mask> blocks;
  read_family(next_open_ + index, blocks);
  return blocks;
}

void Catalogue::read_family(std::size_t node, std::vector<Mask>& blocks) const {
  blocks.clear();
  for (; node != 0; node = parents_[node]) blocks.push_back(blocks_[node]);
  std::ranges::reverse(blocks);
}

void Catalogue::add_child(Mask block) {
  if (nodes() == kMaxNodes) {
    throw CatalogueTooLarge(fmt::format("the catalogue {} has more than {} nodes; use --mark never",
                                        kind_.name(), kMaxNodes));
  }
  parents_.push_back(static_cast<std::uint32_t>(next_open_));
  blocks_.push_back(block);
}

void Catalogue::close_node() {
  if (++next_open_ < level_end_) return;
  level_end_ = nodes();
  ++open_level_;
}

std::vector<std::uint64_t> Catalogue::part_header() const {
  const auto [a, b, points, blocks] = kind_.problem;
  const std::vector<int> numbers{
      a, b, points, blocks, kind_.least_ones, kind_.least_row_sum, static_cast<int>(next_open_)};
  return {numbers.begin(), numbers.end()};
}

bool Catalogue::read_part(std::span<const std::uint8_t> bytes) {
  std::uint64_t number = 0;
  for (const std::uint64_t expected : part_header()) {
    if (!take_varint(bytes, number) || number != expected) return false;
  }
  const auto points = static_cast<std::size_t>(kind_.problem.m);
  do {
    std::uint64_t count = 0;
    if (complete() || !take_varint(bytes, count)) return false;
    for (Mask block = 0; count > 0; --count) {
      if (!take_varint(bytes, block) || block > first_bits(kind_.problem.m) ||
          !take_varint(bytes, number) || (number != 0 && bytes.size() < points)) {
        return false;
      }
      if (number == 0) add_child(block);
      if (number != 0) bytes = bytes.subspan(points);
    }
    close_node();
  } while (!bytes.empty());
  return true;
}

}  // namespace zsolve
