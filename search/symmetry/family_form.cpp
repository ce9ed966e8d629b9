#include "search/symmetry/family_form.hpp"

#include <algorithm>

#include "search/symmetry/nauty.hpp"

namespace zsolve {
namespace {

constexpr int kMaxVertices = 128;
constexpr int kMaxGraphWords = kMaxVertices * SETWORDSNEEDED(kMaxVertices);

// Sums of these seldom agree unless their terms do.
std::uint64_t scrambled(std::uint64_t value) {
  value = (value + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 29)) * 0x94d049bb133111eb;
  return value ^ (value >> 32);
}

}  // namespace

FamilyLabeller::~FamilyLabeller() {
  free_nauty_space();
}

bool FamilyLabeller::tells_points_apart(std::span<const Mask> blocks) {
  // Blocks start from how they meet the others, which degrees alone do not show.
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    std::uint64_t meetings = 0;
    for (const Mask other : blocks)
      meetings += std::uint64_t{1} << (5 * count_bits(other & blocks[index]) & 63);
    block_colours_[index] = scrambled(meetings);
  }
  std::fill_n(point_colours_.begin(), points_, 0);
  for (int colours = 0;;) {
    work_ += 40 + 16 * blocks.size();
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      for (const int point : Bits(blocks[index])) point_colours_[point] += block_colours_[index];
    }
    Mask taken = 0;
    for (int point = 0; point < points_; ++point) {
      int lower = 0;
      for (int other = 0; other < points_; ++other)
        lower += point_colours_[other] < point_colours_[point] ? 1 : 0;
      ranks_[point] = static_cast<std::uint8_t>(lower);
      taken |= zsolve::bit(lower);
    }
    if (count_bits(taken) == points_) return true;
    if (count_bits(taken) <= colours) return false;
    colours = count_bits(taken);
    for (int point = 0; point < points_; ++point)
      point_colours_[point] = scrambled(point_colours_[point]);
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      std::uint64_t colour = block_colours_[index];
      for (const int point : Bits(blocks[index])) colour += point_colours_[point];
      block_colours_[index] = scrambled(colour);
    }
  }
}

FamilyForm FamilyLabeller::form(std::span<const Mask> blocks) {
  FamilyForm form{};
  if (tells_points_apart(blocks)) {
    form.places = ranks_;
  } else {
    order_by_nauty(blocks, form.places);
  }
  for (const Mask block : blocks) form.hash += scrambled(mapped_block(block, form.places));
  return form;
}

void FamilyLabeller::order_by_nauty(std::span<const Mask> blocks, PointMap& places) {
  const int total = points_ + static_cast<int>(blocks.size());
  const int words = SETWORDSNEEDED(total);
  using ::bit;  // nauty's macros mean its own table.
  std::array<graph, kMaxGraphWords> edges{};
  std::array<graph, kMaxGraphWords> canonical_edges;
  std::array<int, kMaxVertices> vertices;
  std::array<int, kMaxVertices> goes_on{};
  std::array<int, kMaxVertices> orbits;
  PointMap filled{};
  for (int point = 0; point < points_; ++point) {
    const int place = ranks_[point] + filled[ranks_[point]]++;
    vertices[place] = point;
    if (place > ranks_[point]) goes_on[place - 1] = 1;
  }
  for (int vertex = points_; vertex < total; ++vertex) {
    vertices[vertex] = vertex;
    goes_on[vertex] = vertex + 1 < total ? 1 : 0;
    for (const int point : Bits(blocks[vertex - points_])) {
      ADDONEEDGE(edges.data(), point, vertex, words);
    }
  }
  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  statsblk stats;
  densenauty(edges.data(), vertices.data(), goes_on.data(), orbits.data(), &options, &stats, words,
             total, canonical_edges.data());
  work_ += 1500 + 30 * total * stats.numnodes;
  for (int place = 0; place < points_; ++place)
    places[vertices[place]] = static_cast<std::uint8_t>(place);
}

}  // namespace zsolve
