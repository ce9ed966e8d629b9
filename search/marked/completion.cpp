#include "search/marked/completion.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "search/symmetry/family_form.hpp"
#include "search/symmetry/labelling.hpp"

namespace zsolve {
namespace {

/// Testing more would cost each row more than it saves.
constexpr std::size_t kMostAutomorphisms = 1024;

// The search fills the first columns first, and those of small blocks need the most ones. Equal
// blocks stand together, so that they form a class of columns.
std::vector<int> column_order(std::span<const Mask> blocks) {
  std::vector<int> order(blocks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int left, int right) {
    const int larger = count_bits(blocks[left]) - count_bits(blocks[right]);
    return larger != 0 ? larger < 0 : lex_greater(blocks[left], blocks[right]);
  });
  return order;
}

// Equal blocks keep their order, so a sorted row has a sorted image. Column 0 is the marked one.
Automorphism with_columns(const PointMap& rows, std::span<const Mask> blocks) {
  Automorphism automorphism{rows, {}};
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const bool is_copy = index > 0 && blocks[index] == blocks[index - 1];
    automorphism.cols[index + 1] = static_cast<std::uint8_t>(
        1 + (is_copy
                 ? automorphism.cols[index]
                 : std::ranges::find(blocks, mapped_block(blocks[index], rows)) - blocks.begin()));
  }
  return automorphism;
}

// Those that move a column, the shortest products of nauty's generators first.
std::vector<Automorphism> automorphisms_of(int points, std::span<const Mask> blocks) {
  if (FamilyLabeller(points).tells_points_apart(blocks)) return {};
  const std::vector<Relabelling> generators =
      label_matrix(Matrix::from_masks(blocks, points).transposed()).generators;
  PointMap identity{};
  std::iota(identity.begin(), identity.begin() + points, 0);
  std::vector<Automorphism> found{with_columns(identity, blocks)};
  std::set<PointMap> seen{found[0].cols};
  for (std::size_t next = 0; next < found.size() && found.size() <= kMostAutomorphisms; ++next) {
    for (const Relabelling& generator : generators) {
      PointMap rows{};
      for (int point = 0; point < points; ++point)
        rows[point] = found[next].rows[generator.rows[point]];
      const Automorphism product = with_columns(rows, blocks);
      if (seen.insert(product.cols).second) found.push_back(product);
    }
  }
  found.erase(found.begin());
  return found;
}

}  // namespace

Completion make_completion(const Marking& marking, int points, std::span<const Mask> blocks,
                           const Switches& switches) {
  Completion completion{nullptr, column_order(blocks)};
  std::vector<Mask> ordered(blocks.size());
  std::ranges::transform(completion.order, ordered.begin(),
                         [&](int index) { return blocks[index]; });
  std::optional<Shape> shape = marking.completion(points, ordered);
  if (!shape) return completion;
  completion.native =
      std::make_unique<NativeCase>(std::move(*shape), switches,
                                   switches.on("automorphisms") ? automorphisms_of(points, ordered)
                                                                : std::vector<Automorphism>());
  return completion;
}

}  // namespace zsolve
