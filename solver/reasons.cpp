// Reasons as clauses, and their place in the proof.
//
// A propagator's reason is made on demand and never stored: it supports one step of the proof.
// So each literal of level 0 is logged as a unit, and later steps can leave it out.

#include <stdexcept>
#include <string>

#include "solver/proof.hpp"
#include "solver/solver.hpp"

namespace zsolve {

// Each of the next four results is valid until one of them is called again.

std::span<const Lit> Solver::conflict_clause() {
  return conflict_ != kNoClause ? use_clause(conflict_)
                                : explain(trail_.running(), trail_.conflict());
}

/// `var` must have been implied by a clause or a propagator.
std::span<const Lit> Solver::reason_clause(Var var) {
  const Reason reason = trail_.reason(var);
  return reason.kind == Reason::Kind::kClause ? use_clause(reason.index)
                                              : explain(reason.index, trail_.inference(var));
}

std::span<const Lit> Solver::use_clause(ClauseRef ref) {
  const Clause clause = arena_[ref];
  if (clause.has(Clause::kLearnt)) {
    clause.set(Clause::kUsed);
    if (options_.restarts) clause.lower_glue(mark_levels(clause.lits()));
    antecedents_.push_back(ref);
  }
  return clause.lits();
}

std::span<const Lit> Solver::explain(std::uint32_t index, const Inference& inference) {
  auto& [propagator, stats] = propagators_[index];
  std::vector<Lit>& lits = explanation_.causes;
  lits.clear();
  explanation_.witness.clear();
  explanation_.basis = Explanation::Basis::kUnitPropagation;
  if (options_.time_propagators) {
    const Stopwatch stopwatch;
    propagator->explain(trail_, inference, explanation_);
    stats.seconds += stopwatch.seconds();
  } else {
    propagator->explain(trail_, inference, explanation_);
  }
  ++stats.reasons;
  stats.reason_literals += lits.size();

  for (Lit& lit : lits) {
    // Analysis would turn such a cause into a wrong clause.
    if (!trail_.is_true(lit) || trail_.position(lit.var()) >= inference.trail_size) {
      throw std::logic_error("propagator " + std::string(propagator->name()) +
                             " gave a cause that was not true before its inference");
    }
    lit = ~lit;
  }
  if (!inference.implied.is_none()) lits.push_back(inference.implied);

  if (proof_ == nullptr) return lits;
  if (explanation_.basis == Explanation::Basis::kLemma) {
    proof_->support_lemma(explanation_.witness);
  } else if (explanation_.basis == Explanation::Basis::kUnitPropagation && !lits.empty()) {
    // An empty reason is itself the step that ends the proof.
    proof_->support_clause(lits);
  }
  return lits;
}

/// The decision level must be 0.
void Solver::log_root_units() {
  if (proof_ == nullptr) return;
  for (; logged_units_ < trail_.size(); ++logged_units_) {
    const Lit lit = trail_[logged_units_];
    if (trail_.implied_by_propagator(lit.var())) reason_clause(lit.var());
    proof_->add({&lit, 1});
  }
}

/// The units and the support in the proof must lead to a conflict.
void Solver::refute() {
  refuted_ = true;
  if (proof_ != nullptr) proof_->add({});
}

}  // namespace zsolve
