#include "tools/zcheck/hints/claim_terms.hpp"

#include <map>
#include <unordered_set>

#include "tools/zcheck/claims/arguments.hpp"
#include "tools/zcheck/claims/search.hpp"

namespace zcheck {
namespace {

enum class KindTag { lower, upper, classes };
enum class ArgumentTag { unknown, matrix, trivial, roman, deletion, sums };

template <typename... Parts>
Json term(const Parts&... parts) {
  return Json::array({Json(parts)...});
}

template <typename Items, typename Convert>
Json terms(const Items& items, const Convert& convert) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(convert(item));
  return list;
}

Json matrix_term(const Matrix& matrix) {
  return terms(matrix, [](const std::string& row) {
    Mask ones = 0;
    for (int j = 0; j < std::ssize(row); ++j) ones |= row[j] == '1' ? bit(j) : 0;
    return ones;
  });
}

Json intervals_term(const std::vector<Interval>& intervals) {
  return terms(intervals, [](Interval sum) { return term(sum.lo, sum.hi); });
}

Json cube_term(const Clause& cube, int width) {
  std::map<int, std::array<Mask, 2>> ones_and_zeros;
  for (const Literal literal : cube) {
    const int cell = static_cast<int>(literal / 2) - 1;
    ones_and_zeros[cell / width][literal % 2] |= bit(cell % width);
  }
  return terms(ones_and_zeros,
               [](const auto& row) { return term(row.first, row.second[0], row.second[1]); });
}

class SearchTerms {
 public:
  SearchTerms(const Claim& claim, const Path& cell_folder, std::vector<NamedLeaf>& leaves)
      : claim_(claim), search_(claim, cell_folder), leaves_(leaves) {
    for (const Image& image : claim.images) images_.emplace(image_of(claim, image), &image);
  }

  Json cases() {
    Json list = Json::array();
    for (std::size_t i = 0; i < claim_.cases.size(); ++i) {
      const Root& root = claim_.roots[i];
      list.push_back(term(intervals_term(claim_.cases[i].rows),
                          intervals_term(claim_.cases[i].cols), int{root.transposed},
                          root.row_ranks, tree(i)));
    }
    return list;
  }

 private:
  /// A solution that is no listed image belongs to the class -1.
  Json solution(const Matrix& matrix) const {
    const auto found = images_.find(matrix);
    if (found == images_.end()) return term(-1);
    const Image& image = *found->second;
    return term(image.source, int{image.transposed}, image.rows, image.cols);
  }

  /// The leaves in preorder. One that is named again is left out, so that a cycle ends.
  Json tree(std::size_t case_index) {
    const Root& root = claim_.roots[case_index];
    const int width = root.transposed ? claim_.cell.m : claim_.cell.n;
    Json list = Json::array();
    for (std::vector<std::string> waiting{root.leaf}; !waiting.empty();) {
      const std::string name = std::move(waiting.back());
      waiting.pop_back();
      if (!names_.insert(name).second) continue;
      const Leaf leaf = within("leaf " + name, [&] { return search_.read_leaf(case_index, name); });
      list.push_back(term(
          leaves_.size(), cube_term(leaf.cube, width),
          terms(leaf.children, [&](const Child& child) { return cube_term(child.cube, width); }),
          terms(leaf.solutions, [&](const Matrix& seen) {
            return solution(root.transposed ? transposed(seen) : seen);
          })));
      leaves_.push_back({case_index, name});
      for (auto child = leaf.children.rbegin(); child != leaf.children.rend(); ++child)
        waiting.push_back(child->leaf);
    }
    return list;
  }

  const Claim& claim_;
  Search search_;
  std::vector<NamedLeaf>& leaves_;
  std::map<Matrix, const Image*> images_;
  std::unordered_set<std::string> names_;
};

Json argument_term(const Claim& claim, const Path& cell_folder, std::vector<NamedLeaf>& leaves) {
  if (claim.kind == "lower") {
    // The masks run along the shorter side.
    const bool turn = claim.cell.n > claim.cell.m;
    const Matrix& witness = claim.matrices[0];
    return term(ArgumentTag::matrix, int{turn}, matrix_term(turn ? transposed(witness) : witness));
  }
  if (claim.argument == "trivial") return term(ArgumentTag::trivial);
  if (claim.argument == "roman") return term(ArgumentTag::roman);
  if (claim.argument == "deletion") return term(ArgumentTag::deletion);
  if (claim.argument == "partitions") return term(ArgumentTag::sums, Json::array());
  if (claim.argument != "search") return term(ArgumentTag::unknown);
  return term(ArgumentTag::sums, SearchTerms(claim, cell_folder, leaves).cases());
}

Json claim_term(const Claim& claim) {
  const auto [a, b, m, n] = claim.cell;
  if (claim.kind == "upper") return bound_term(claim.cell, claim.value);
  if (claim.kind == "lower") return term(a, b, m, n, claim.value, KindTag::lower);
  return term(a, b, m, n, claim.value, KindTag::classes, terms(claim.matrices, matrix_term));
}

}  // namespace

Json certificate_term(const Claim& claim, const Path& cell_folder, std::vector<NamedLeaf>& leaves) {
  const auto dependency_term = [](const Dependency& dependency) {
    return term(dependency.cell.m, dependency.cell.n, dependency.upper, int{dependency.assumed});
  };
  return term(claim_term(claim), terms(claim.dependencies, dependency_term),
              argument_term(claim, cell_folder, leaves));
}

Json bound_term(const Cell& cell, std::int64_t upper) {
  return term(cell.a, cell.b, cell.m, cell.n, upper, KindTag::upper);
}

}  // namespace zcheck
