#pragma once

#include "solver/propagators/candidate_lists.hpp"
#include "solver/propagators/row_test.hpp"

namespace zsolve {

/// A rule that follows from a marked column, as docs/marks.md derives it. It narrows what a
/// candidate list starts from, so the checker sees its conflicts as lists that fail.
class MarkTest : public RowTest {
 public:
  explicit MarkTest(const CandidateLists& lists) : lists_(lists) {}

  bool refutes(Prefix& prefix) final;
  void justify(const Prefix& /*prefix*/, Lemma& lemma) final { lemma.by(Rule::kNoCandidate); }
  std::uint64_t narrowings() const final { return narrowings_; }

 private:
  /// Adds to `narrowings` what it narrows. False if no model starts with `prefix`.
  virtual bool narrow(Prefix& prefix, std::uint64_t& narrowings) = 0;

  const CandidateLists& lists_;
  std::uint64_t narrowings_ = 0;
};

/// The scores add up to twice the squares of the row sums, less a constant, and none exceeds the
/// mark's. So the later rows' sums must be nearly even. The quota holds the limit.
class SquaresTest final : public MarkTest {
 public:
  using MarkTest::MarkTest;
  std::string_view name() const override { return "squares"; }

 private:
  bool narrow(Prefix& prefix, std::uint64_t& narrowings) override;
};

/// No column outscores the mark, which limits the ones that the later rows can put into it.
class ScoresTest final : public MarkTest {
 public:
  using MarkTest::MarkTest;
  std::string_view name() const override { return "scores"; }

 private:
  bool narrow(Prefix& prefix, std::uint64_t& narrowings) override;
};

}  // namespace zsolve
