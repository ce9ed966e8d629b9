#pragma once

#include "solver/proof.hpp"
#include "solver/trail.hpp"
#include "tests/support/clauses.hpp"

namespace zsolve::test {

/// Clauses as a propagator that often sleeps, so that its causes lie at any earlier levels.
/// A lemma's witness is the index of its clause.
class LazyClauses : public Propagator {
 public:
  LazyClauses(Clauses clauses, Explanation::Basis basis, int awake_percent, std::uint64_t seed)
      : clauses_(std::move(clauses)), basis_(basis), awake_percent_(awake_percent), dice_(seed) {}

  std::string_view name() const override { return "lazy"; }

  void propagate(Trail& trail) override {
    if (trail.size() < trail.variables() && !dice_.chance(awake_percent_)) return;
    for (Tag index = 0; index < clauses_.size() && !trail.in_conflict(); ++index) {
      Lit open;
      int count = 0;
      for (const Lit lit : clauses_[index]) {
        if (trail.is_false(lit)) continue;
        open = lit;
        ++count;
      }
      if (count == 1) trail.imply(open, index);
      if (count == 0) report_conflict(trail, index);
    }
  }

  void explain(const Trail& /*trail*/, const Inference& inference, Explanation& out) override {
    for (const Lit lit : clauses_[inference.tag]) {
      if (lit != inference.implied) out.causes.push_back(~lit);
    }
    out.basis = basis_;
    if (out.wants_witness) append_varint(out.witness, inference.tag);
  }

  Lit suggest(const Trail& trail) override {
    const Lit lit = dice_.lits(trail.variables(), 1)[0];
    return trail.is_assigned(lit.var()) ? Lit() : lit;
  }

 private:
  void report_conflict(Trail& trail, Tag index) {
    if (clauses_[index].empty() || dice_.chance(50)) return trail.fail(index);
    trail.imply(clauses_[index][0], index);
  }

  Clauses clauses_;
  Explanation::Basis basis_;
  int awake_percent_;
  Dice dice_;
};

}  // namespace zsolve::test
