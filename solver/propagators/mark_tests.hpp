#pragma once

#include "solver/propagators/candidate_lists.hpp"
#include "solver/propagators/row_test.hpp"

// The two rules that follow from a marked column, as docs/marks.md derives them. Both narrow what
// the candidate lists start from, so the checker sees their conflicts as lists that fail.

namespace zsolve {

/// The scores add up to twice the squares of the row sums, less a constant, and none exceeds the
/// mark's. So the later rows' sums must be nearly even. The quota holds the limit.
class SquaresTest final : public RowTest {
 public:
  explicit SquaresTest(const CandidateLists& lists) : lists_(lists) {}

  std::string_view name() const override { return "squares"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& /*prefix*/, Lemma& lemma) override { lemma.by(Rule::kNoCandidate); }
  std::uint64_t narrowings() const override { return narrowings_; }

 private:
  const CandidateLists& lists_;
  std::uint64_t narrowings_ = 0;
};

/// No column outscores the mark, which limits the ones that the later rows can put into it.
class ScoresTest final : public RowTest {
 public:
  explicit ScoresTest(const CandidateLists& lists) : lists_(lists) {}

  std::string_view name() const override { return "scores"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& /*prefix*/, Lemma& lemma) override { lemma.by(Rule::kNoCandidate); }
  std::uint64_t narrowings() const override { return narrowings_; }

 private:
  const CandidateLists& lists_;
  std::uint64_t narrowings_ = 0;
};

}  // namespace zsolve
