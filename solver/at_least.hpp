#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/propagator.hpp"

namespace zsolve {

/// Any number of constraints "at least k of these literals hold".
///
/// Each keeps its slack: how many more of its literals may become false. A reason is the false
/// literals, so it follows by unit propagation from any encoding that propagates as much.
class AtLeastPropagator final : public Propagator {
 public:
  explicit AtLeastPropagator(int variables)
      : occurrences_(2 * static_cast<std::size_t>(variables)) {}

  /// A literal counts as often as it is listed. The solver must be at decision level 0.
  void add(std::span<const Lit> lits, int bound);

  std::string_view name() const override { return "at-least"; }
  void propagate(Trail& trail) override;
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;
  void backtrack(const Trail& trail, int size) override;

 private:
  struct Term {
    Lit lit;
    int weight;
  };
  struct Constraint {
    std::vector<Term> terms;  // Heaviest first.
    std::int64_t slack;
  };
  struct Occurrence {
    std::uint32_t constraint;
    int weight;
  };

  void activate(const Trail& trail, std::uint32_t index);
  void enforce(Trail& trail, std::uint32_t index) const;

  std::vector<Constraint> constraints_;
  std::vector<std::vector<Occurrence>> occurrences_;  // By the literal that lowers the slack.
  std::uint32_t active_ = 0;                          // Constraints that `propagate` has met.
  int counted_ = 0;                                   // Trail literals that the slacks reflect.
};

}  // namespace zsolve
