#pragma once

#include "solver/propagators/candidate_lists.hpp"
#include "solver/propagators/row_test.hpp"

// How the candidate lists take part in the search: two row tests, and the propagator that chooses
// the next row from its list.

namespace zsolve {

/// Makes the prefix's list, and refutes the prefix if the list fails.
class ListTest final : public RowTest {
 public:
  explicit ListTest(CandidateLists& lists) : lists_(lists) {}

  std::string_view name() const override { return "candidate-rows"; }
  bool refutes(Prefix& prefix) override {
    return prefix.rows_left() > 0 && lists_.build(prefix) == CandidateLists::Outcome::kFails;
  }
  void justify(const Prefix& /*prefix*/, Lemma& lemma) override { lemma.by(Rule::kNoCandidate); }

 private:
  CandidateLists& lists_;
};

/// Weighted counting. It runs before the prefix's list is made, when a refutation also cuts the
/// list above, and again afterwards if the list has narrowed the columns.
class WeightedCountingTest final : public RowTest {
 public:
  /// `lists` may be null.
  WeightedCountingTest(WeightedCounting& counting, CandidateLists* lists, bool after_list,
                       bool cuts)
      : counting_(counting), lists_(lists), after_list_(after_list), cuts_(cuts) {}

  std::string_view name() const override { return "weighted-counting"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& /*prefix*/, Lemma& lemma) override {
    counting_.justify(lemma, after_list_);
  }

 private:
  bool try_to_refute(Prefix& prefix);

  WeightedCounting& counting_;
  CandidateLists* lists_;
  bool after_list_;
  bool cuts_;
  std::array<int, 65> credits_{};  // By depth.
};

/// Keeps the next row among the live candidates. It follows the assigned cells down the sorted
/// list, implies the cells on which the remaining candidates agree, and suggests the first on which
/// they differ. A reason names only such branch cells.
class NextRow final : public Propagator {
 public:
  NextRow(Board& board, CandidateLists& lists);

  std::string_view name() const override { return "candidate-rows"; }
  void propagate(Trail& trail) override;
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;
  Lit suggest(const Trail& /*trail*/) override { return suggestion_; }

 private:
  bool follow_list(Trail& trail);

  Board& board_;
  CandidateLists& lists_;
  Lit suggestion_;
};

}  // namespace zsolve
