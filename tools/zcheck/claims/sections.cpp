#include "tools/zcheck/claims/sections.hpp"

#include <algorithm>

#include "tools/zcheck/marked/mark.hpp"

namespace zcheck {
namespace {

/// Goes through a leaf's range, and makes sure that no projection is passed over without a reason.
class RangeWalk {
 public:
  RangeWalk(const MarkedCase& marked, const Leaf& leaf)
      : marked_(marked), next_(leaf.projections.lo), last_(leaf.projections.hi) {
    for (const Child& child : leaf.children) {
      if (child.cube == leaf.cube) handed_on_.push_back(child.projections);
    }
    std::ranges::sort(handed_on_, std::greater(), &Interval::lo);
  }

  void meet_section(int projection) {
    if (projection < next_ || projection > last_)
      fail("its section is out of order, or outside the leaf's range");
    next_ = projection + 1;
  }

  /// The projections from the last section up to `end`, or to the range's end, have no section.
  void pass_to(int end) {
    for (int at = next_; at < end && at <= last_;) {
      if (!handed_on_.empty() && handed_on_.back().lo <= at) {
        handed_until_ = std::max(handed_until_, handed_on_.back().hi + 1);
        handed_on_.pop_back();
      } else if (at < handed_until_) {
        at = handed_until_;
      } else if (needs_proof(marked_.question, marked_.twice_beta,
                             given_rows(marked_.catalogue, at))) {
        fail("projection {} has no section, and no child takes it", at);
      } else {
        ++at;
      }
    }
  }

 private:
  const MarkedCase& marked_;
  int next_, last_;
  std::vector<Interval> handed_on_;  ///< The ranges not yet reached, the first at the back.
  int handed_until_ = 0;
};

void check_order(const Leaf& leaf, const CubeOrders& orders, const SectionHead& head) {
  if (!leaf.cube.empty() && head.order != orders.own)
    fail("its blocks are not in the order that its parent has");
  for (std::size_t i = 0; i < leaf.children.size(); ++i) {
    const Child& child = leaf.children[i];
    if (!child.cube.empty() && child.projections.holds(head.projection) &&
        head.order != orders.children[i]) {
      fail("its blocks are not in the order that its child {} has", child.leaf);
    }
  }
}

}  // namespace

LeafCase MarkedCase::of(const SectionHead& head) const {
  return {question, completion_case(question, twice_beta,
                                    given_rows(catalogue, head.projection, head.order))};
}

void check_sections(const MarkedCase& marked, const Leaf& leaf, const CubeOrders& orders,
                    Input& proof, MemoryBudget* budget, const std::function<void(int)>& checked) {
  const Question& question = marked.question;
  RangeWalk range(marked, leaf);
  // Sections are many and short, so they share one checker and its memory.
  Sums sums;
  LemmaChecker lemmas(question, sums, leaf.without, budget);
  while (const auto head = read_section_head(proof, question.n - 1)) {
    range.pass_to(head->projection);
    within(fmt::format("projection {}", head->projection), [&] {
      range.meet_section(head->projection);
      check_order(leaf, orders, *head);
      sums = marked.of(*head).sums;
      lemmas.restart();
      Formula formula(budget);
      const ClauseSink add = [&formula](const Clause& clause) { formula.add(clause); };
      encode_given_rows(question, sums, add);
      encode_leaf(question, leaf, add, head->projection);
      check_steps_with_lemmas(question, lemmas, formula, proof);
    });
    if (checked) checked(head->projection);
  }
  range.pass_to(Catalogue::max_nodes);
}

}  // namespace zcheck
