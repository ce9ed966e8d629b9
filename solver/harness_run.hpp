#pragma once

#include "solver/harness.hpp"
#include "solver/trail.hpp"
#include "solver/truth_table.hpp"

namespace zsolve {

/// One script of the harness, run on fresh propagators. A check that fails throws an exception
/// that describes the fault.
class HarnessRun {
 public:
  /// Counts go to `report`.
  HarnessRun(const HarnessSubject& subject, const TruthTable& table, const HarnessOptions& options,
             HarnessReport& report);

  void apply(const HarnessStep& step);
  /// Propagates to a fixed point, undoing one level for each conflict.
  void settle();
  /// Settles, and checks every reason on the trail once more.
  void finish();

  /// After a conflict at level 0 no step applies.
  bool refuted() const { return refuted_; }
  const Trail& trail() const { return trail_; }
  /// The solutions that agree with the trail.
  TruthTable::Extensions extensions() const;
  /// What the solver would have been told to branch on at the last fixed point, if anything.
  Lit suggestion() const { return suggestion_; }

 private:
  void propagate();
  void backtrack(int level);
  void check_reasons_from(int position);
  void check_reason(Propagator& propagator, const Inference& inference) const;
  void check_fixed_point();
  void check_suggestions();
  void note_miss(const std::string& what);

  const TruthTable& table_;
  const HarnessOptions& options_;
  HarnessReport& report_;
  PropagatorList propagators_;
  Trail trail_;
  Lit suggestion_;
  bool settled_ = false;
  bool refuted_ = false;
};

}  // namespace zsolve
