#pragma once

#include <array>

#include "solver/propagators/row_test.hpp"

namespace zsolve {

/// The full lex-leader test: looks for an order of the prefix's rows that, with the columns
/// sorted after it, gives a greater prefix. The whole matrix would then be greater too.
///
/// Rows are chosen depth-first while the image ties with the prefix. A tie to the end is an
/// automorphism, which shows that a whole subtree repeats one already searched. Giving up at the
/// node budget only prunes less.
class LexLeaderTest final : public RowTest {
 public:
  explicit LexLeaderTest(int node_budget) : node_budget_(node_budget) {}

  std::string_view name() const override { return "lex-leader"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& prefix, Lemma& lemma) override;

 private:
  enum class Outcome { kNothing, kGreater, kAutomorphism, kGaveUp };

  void prepare(const Prefix& prefix);
  Outcome search(const Prefix& prefix);
  Outcome place(const Prefix& prefix, int depth, Mask choices, Mask used, const Mask* classes);

  int node_budget_;
  int nodes_left_ = 0;
  int placed_ = 0;                           // The rows of `order_` that make the image greater.
  std::array<int, 64> order_{};              // The row put at each depth.
  std::array<Mask, 64> same_sum_{};          // The rows that may be put there.
  std::array<std::uint64_t, 64> counted_{};  // By depth: the stamp for which `counts_` holds.
  std::array<ColumnCounts, 64> counts_{};    // The ones of each row in the classes above it.
};

}  // namespace zsolve
