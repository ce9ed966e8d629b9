#include "tools/zcheck/hints/search_terms.hpp"

#include <tbb/parallel_for_each.h>

#include <map>
#include <unordered_set>

#include "tools/zcheck/claims/arguments.hpp"
#include "tools/zcheck/claims/search.hpp"
#include "tools/zcheck/hints/marked_hints.hpp"

namespace zcheck {
namespace {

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

Leaf for_projection(const Leaf& leaf, int projection) {
  Leaf part = leaf;
  std::erase_if(part.children,
                [&](const Child& child) { return !child.projections.holds(projection); });
  return part;
}

class SearchTerms {
 public:
  SearchTerms(const Claim& claim, const Path& cell_folder, Proofs& proofs)
      : claim_(claim),
        store_(cell_folder.parent_path().parent_path()),
        search_(claim, cell_folder),
        proofs_(proofs) {
    for (const Image& image : claim.images) images_.emplace(image_of(claim, image), &image);
  }

  Json argument() {
    Json cases = Json::array();
    for (std::size_t i = 0; i < claim_.roots.size(); ++i)
      cases.push_back(claim_.twice_beta ? marked_case(i) : sums_case(i));
    if (!claim_.twice_beta) return term(ArgumentTag::sums, cases);
    const bool transposed = !claim_.roots.empty() && claim_.roots[0].transposed;
    return term(ArgumentTag::mark, int{transposed}, *claim_.twice_beta, cases);
  }

 private:
  struct NamedLeaf {
    std::string name;
    Leaf leaf;
    std::vector<SectionHead> sections = {};
  };

  /// In preorder. A leaf that is named again is left out, so that a cycle ends.
  std::vector<NamedLeaf> leaves_of(std::size_t case_index) {
    std::vector<NamedLeaf> leaves;
    std::vector<Child> waiting{{claim_.roots[case_index].leaf, {}, no_projections}};
    while (!waiting.empty()) {
      const std::string name = std::move(waiting.back().leaf);
      const Interval range = waiting.back().projections;
      waiting.pop_back();
      if (!names_.insert(name).second) continue;
      leaves.push_back(
          {name, within("leaf " + name, [&] { return search_.read_leaf(case_index, name); })});
      const Leaf& leaf = leaves.back().leaf;
      // The hints have no place for a leaf's own range, so a wrong one would pass unseen.
      if (range != no_projections && range != leaf.projections)
        fail("leaf {}: its projections are not those that its parent gives it", name);
      waiting.insert(waiting.end(), leaf.children.rbegin(), leaf.children.rend());
    }
    proofs_.leaves += leaves.size();
    return leaves;
  }

  /// A solution that is no listed image belongs to the class -1.
  Json solution_term(const Matrix& matrix) const {
    const auto found = images_.find(matrix);
    if (found == images_.end()) return term(-1);
    const Image& image = *found->second;
    return term(image.source, int{image.transposed}, image.rows, image.cols);
  }

  Json leaf_term(std::size_t case_index, const Leaf& leaf, Proof proof) {
    const int width = search_.question(case_index).n;
    const bool turn = claim_.roots[case_index].transposed;
    return term(
        proofs_.add(std::move(proof)), cube_term(leaf.cube, width),
        terms(leaf.children, [&](const Child& child) { return cube_term(child.cube, width); }),
        terms(leaf.solutions,
              [&](const Matrix& seen) { return solution_term(turn ? transposed(seen) : seen); }));
  }

  Json sums_case(std::size_t i) {
    const Json leaves = terms(leaves_of(i), [&](const NamedLeaf& each) {
      const std::string name = "leaf " + each.name;
      return leaf_term(i, each.leaf, {name, name, fmt::format("{} {}", i, name)});
    });
    return term(intervals_term(claim_.cases[i].rows), intervals_term(claim_.cases[i].cols),
                int{claim_.roots[i].transposed}, claim_.roots[i].row_ranks, leaves);
  }

  Json marked_case(std::size_t i) {
    const CatalogueKind& kind = claim_.roots[i].catalogue;
    const std::string title = "catalogue " + kind.name();
    const std::size_t number = proofs_.add({title, title, fmt::format("{} catalogue", i)});
    Catalogue catalogue(kind);
    catalogue.read(store_);
    std::vector<NamedLeaf> leaves = leaves_of(i);
    tbb::parallel_for_each(leaves, [&](NamedLeaf& each) {
      within("leaf " + each.name, [&] {
        SectionReader reader(search_.proof_path(each.leaf), search_.question(i));
        while (const auto head = reader.next()) each.sections.push_back(*head);
      });
    });

    std::map<int, Json> completions;
    for (const auto& [name, leaf, sections] : leaves) {
      const std::string file = "leaf " + name;
      for (const SectionHead& head : sections) {
        Json& completion = completions[head.projection];
        if (completion.is_null()) completion = term(ordered_blocks(catalogue, head), Json::array());
        completion[1].push_back(
            leaf_term(i, for_projection(leaf, head.projection),
                      {fmt::format("{}: projection {}", file, head.projection), file,
                       fmt::format("{} {} {}", i, file, head.projection)}));
      }
    }
    return term(kind.points, kind.ones, kind.degree, number,
                terms(completions, [](const auto& each) { return each.second; }));
  }

  const Claim& claim_;
  Path store_;
  Search search_;
  Proofs& proofs_;
  std::map<Matrix, const Image*> images_;
  std::unordered_set<std::string> names_;
};

}  // namespace

Json search_term(const Claim& claim, const Path& cell_folder, Proofs& proofs) {
  return SearchTerms(claim, cell_folder, proofs).argument();
}

}  // namespace zcheck
