#include "solver/at_least.hpp"

#include <algorithm>

#include "solver/trail.hpp"

namespace zsolve {

void AtLeastPropagator::add(std::span<const Lit> lits, int bound) {
  if (bound <= 0) return;
  std::vector<Lit> sorted(lits.begin(), lits.end());
  std::sort(sorted.begin(), sorted.end());
  std::vector<Term> terms;
  for (const Lit lit : sorted) {
    if (terms.empty() || terms.back().lit != lit) terms.push_back({lit, 0});
    ++terms.back().weight;
  }
  std::stable_sort(terms.begin(), terms.end(),
                   [](Term first, Term second) { return first.weight > second.weight; });
  constraints_.push_back({std::move(terms), std::ssize(lits) - bound});
}

void AtLeastPropagator::propagate(Trail& trail) {
  for (; active_ < constraints_.size() && !trail.in_conflict(); ++active_) {
    activate(trail, active_);
    enforce(trail, active_);
  }
  while (counted_ < trail.size() && !trail.in_conflict()) {
    // Every slack is lowered even after a conflict, because `backtrack` restores them all.
    for (const auto [index, weight] : occurrences_[trail[counted_++].code()]) {
      constraints_[index].slack -= weight;
      if (!trail.in_conflict()) enforce(trail, index);
    }
  }
}

void AtLeastPropagator::explain(const Trail& trail, const Inference& inference, Explanation& out) {
  for (const Term term : constraints_[inference.tag].terms) {
    if (trail.is_false(term.lit) && trail.position(term.lit.var()) < inference.trail_size) {
      out.causes.push_back(~term.lit);
    }
  }
}

void AtLeastPropagator::backtrack(const Trail& trail, int size) {
  while (counted_ > size) {
    for (const auto [index, weight] : occurrences_[trail[--counted_].code()]) {
      constraints_[index].slack += weight;
    }
  }
}

void AtLeastPropagator::activate(const Trail& trail, std::uint32_t index) {
  for (const auto [lit, weight] : constraints_[index].terms) {
    occurrences_[(~lit).code()].push_back({index, weight});
    if (trail.is_false(lit) && trail.position(lit.var()) < counted_) {
      constraints_[index].slack -= weight;
    }
  }
}

void AtLeastPropagator::enforce(Trail& trail, std::uint32_t index) const {
  const Constraint& constraint = constraints_[index];
  if (constraint.slack < 0) return trail.fail(index);
  for (const auto [lit, weight] : constraint.terms) {
    if (weight <= constraint.slack) break;
    if (!trail.is_assigned(lit.var())) trail.imply(lit, index);
  }
}

}  // namespace zsolve
