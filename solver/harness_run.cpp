#include "solver/harness_run.hpp"

#include <fmt/core.h>

#include <span>

#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr int kMaxRepeats = 10'000;

std::string list_text(std::span<const Lit> lits) {
  std::string text;
  for (const Lit lit : lits) text += (text.empty() ? "" : " ") + std::to_string(lit.dimacs());
  return "[" + text + "]";
}

std::string trail_text(const Trail& trail) {
  std::vector<Lit> lits(trail.size());
  for (int position = 0; position < trail.size(); ++position) lits[position] = trail[position];
  return list_text(lits);
}

std::string solution_text(Mask values, int variables) {
  std::vector<Lit> lits(variables);
  for (Var var = 0; var < variables; ++var) lits[var] = Lit(var, has_bit(values, var));
  return list_text(lits);
}

}  // namespace

HarnessRun::HarnessRun(const HarnessSubject& subject, const TruthTable& table,
                       const HarnessOptions& options, HarnessReport& report)
    : table_(table),
      options_(options),
      report_(report),
      propagators_(subject.make()),
      trail_(subject.variables) {}

void HarnessRun::apply(const HarnessStep& step) {
  if (step.kind != HarnessStep::Kind::kAssign) settle();
  if (refuted_) return;
  if (step.kind == HarnessStep::Kind::kBacktrack) {
    if (step.level >= 0 && step.level < trail_.decision_level()) backtrack(step.level);
    return;
  }
  if (step.lit.var() >= trail_.variables() || trail_.is_assigned(step.lit.var())) return;
  if (step.kind == HarnessStep::Kind::kDecide) {
    trail_.decide(step.lit);
  } else {
    trail_.assign(step.lit, {Reason::Kind::kClause});
  }
  settled_ = false;
}

void HarnessRun::settle() {
  while (!settled_ && !refuted_) {
    propagate();
    if (!trail_.in_conflict()) {
      check_fixed_point();
      settled_ = true;
    } else if (trail_.decision_level() == 0) {
      refuted_ = true;
    } else {
      backtrack(trail_.decision_level() - 1);
    }
  }
}

void HarnessRun::finish() {
  settle();
  check_reasons_from(0);
}

TruthTable::Extensions HarnessRun::extensions() const {
  LitSet given;
  for (int position = 0; position < trail_.size(); ++position) given.add(trail_[position]);
  return table_.extensions(given);
}

/// In the solver's order: after any implication the first propagator has the next turn.
void HarnessRun::propagate() {
  int repeats = 0;
  for (std::uint32_t index = 0; index < propagators_.size();) {
    Propagator& propagator = *propagators_[index];
    const int size = trail_.size();
    trail_.set_running(index);
    propagator.propagate(trail_);
    report_.implications += trail_.size() - size;
    if (trail_.in_conflict()) {
      ++report_.conflicts;
      if (trail_.size() != trail_.conflict().trail_size) {
        throw Error(fmt::format("{} went on implying after a conflict", propagator.name()));
      }
      check_reason(propagator, trail_.conflict());
      return;
    }
    check_reasons_from(size);
    const bool again = trail_.take_run_again();
    if (again && ++repeats > kMaxRepeats) {
      throw Error(fmt::format("{} asks to run again without end", propagator.name()));
    }
    index = again || trail_.size() != size ? 0 : index + 1;
  }
}

void HarnessRun::backtrack(int level) {
  check_reasons_from(0);
  for (const auto& propagator : propagators_) propagator->backtrack(trail_, trail_.size_at(level));
  trail_.backtrack(level);
  settled_ = false;
}

void HarnessRun::check_reasons_from(int position) {
  for (; position < trail_.size(); ++position) {
    const Var var = trail_[position].var();
    if (!trail_.implied_by_propagator(var)) continue;
    check_reason(*propagators_[trail_.reason(var).index], trail_.inference(var));
  }
}

void HarnessRun::check_reason(Propagator& propagator, const Inference& inference) const {
  Explanation explanation;
  explanation.wants_witness = true;
  propagator.explain(trail_, inference, explanation);
  const auto fault = [&](const std::string& what) {
    const Lit implied = inference.implied;
    return Error(fmt::format("{} explains {} by {} on the trail {}, but {}", propagator.name(),
                             implied.is_none() ? "a conflict" : std::to_string(implied.dimacs()),
                             list_text(explanation.causes), trail_text(trail_), what));
  };

  LitSet excluded;
  for (const Lit cause : explanation.causes) {
    if (cause.var() >= trail_.variables() || !trail_.is_true(cause)) {
      throw fault(fmt::format("the cause {} is not true", cause.dimacs()));
    }
    if (trail_.position(cause.var()) >= inference.trail_size) {
      throw fault(fmt::format("the cause {} is not earlier", cause.dimacs()));
    }
    excluded.add(cause);
  }
  if (!inference.implied.is_none()) excluded.add(~inference.implied);
  if (const auto solution = table_.extensions(excluded).example) {
    throw fault("that excludes the solution " + solution_text(*solution, trail_.variables()));
  }
  if (explanation.basis == Explanation::Basis::kLemma && explanation.witness.empty()) {
    throw fault("the lemma has no witness");
  }
}

void HarnessRun::check_fixed_point() {
  ++report_.fixed_points;
  check_suggestions();
  const TruthTable::Extensions left = extensions();
  if (!left.example) {
    if (options_.require_rejection && trail_.size() == trail_.variables()) {
      throw Error("accepted " + trail_text(trail_) + ", which violates the constraint");
    }
    ++report_.missed_conflicts;
    return note_miss("a conflict");
  }
  for (const Var var : Bits(left.possible.positive ^ left.possible.negative)) {
    if (trail_.is_assigned(var)) continue;
    ++report_.missed_propagations;
    note_miss(std::to_string(Lit(var, has_bit(left.possible.positive, var)).dimacs()));
  }
}

void HarnessRun::check_suggestions() {
  suggestion_ = Lit();
  if (trail_.size() == trail_.variables()) return;
  for (const auto& propagator : propagators_) {
    suggestion_ = propagator->suggest(trail_);
    if (suggestion_.is_none()) continue;
    if (suggestion_.var() < trail_.variables() && !trail_.is_assigned(suggestion_.var())) return;
    throw Error(fmt::format("{} suggests {}, which is not open on the trail {}", propagator->name(),
                            suggestion_.dimacs(), trail_text(trail_)));
  }
}

void HarnessRun::note_miss(const std::string& what) {
  if (!report_.first_miss.empty()) return;
  report_.first_miss = fmt::format("missed {} on the trail {}", what, trail_text(trail_));
  if (options_.require_all_propagations) throw Error(report_.first_miss);
}

}  // namespace zsolve
