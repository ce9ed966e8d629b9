// Random scripts for the harness, and the shrinking of one that fails.

#include "solver/harness.hpp"

#include <fmt/core.h>

#include <random>

#include "solver/error.hpp"
#include "solver/harness_run.hpp"

namespace zsolve {
namespace {

using Kind = HarnessStep::Kind;

/// Chooses the steps of one script. Scripts differ in style, because some rules wake only when
/// variables are assigned in order, and random values seldom come near a solution.
class StepChooser {
 public:
  explicit StepChooser(std::mt19937_64& random)
      : random_(random), in_order_(chance(50)), guided_percent_(chance(50) ? 90 : 0) {}

  HarnessStep next(HarnessRun& run) {
    const Trail& trail = run.trail();
    if (trail.size() < trail.variables() && chance(trail.decision_level() == 0 ? 3 : 20)) {
      return {Kind::kAssign, open_literal(run)};
    }
    run.settle();
    const int level = trail.decision_level();
    if (trail.size() == trail.variables() || (level > 0 && chance(10))) {
      return {Kind::kBacktrack, {}, level == 0 ? 0 : below(level)};
    }
    const bool obey = !run.suggestion().is_none() && chance(in_order_ ? 85 : 15);
    return {Kind::kDecide, obey ? run.suggestion() : open_literal(run)};
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % limit); }
  bool chance(int percent) { return below(100) < percent; }

  Lit open_literal(const HarnessRun& run) {
    const Trail& trail = run.trail();
    Var var = in_order_ ? 0 : below(trail.variables());
    while (trail.is_assigned(var)) var = (var + 1) % trail.variables();
    const Lit lit(var, chance(50));
    return chance(guided_percent_) && !run.extensions().possible.has(lit) ? ~lit : lit;
  }

  std::mt19937_64& random_;
  bool in_order_;
  int guided_percent_;
};

class Harness {
 public:
  Harness(const HarnessSubject& subject, const HarnessOptions& options)
      : subject_(subject), options_(options), table_(checked_size(subject), subject.holds) {}

  HarnessReport replay(const HarnessScript& script) const {
    HarnessReport report;
    run_guarded(report, [&](HarnessRun& run) {
      for (const HarnessStep& step : script) run.apply(step);
    });
    if (!report.passed()) report.script = script;
    return report;
  }

  HarnessReport explore() const {
    HarnessReport report;
    std::mt19937_64 random(options_.seed);
    for (int count = 0; count < options_.scripts && report.passed(); ++count) {
      StepChooser chooser(random);
      HarnessScript script;
      run_guarded(report, [&](HarnessRun& run) {
        while (std::ssize(script) < options_.steps && !run.refuted()) {
          script.push_back(chooser.next(run));
          run.apply(script.back());
        }
      });
      if (!report.passed()) report.script = script;
    }
    while (!report.passed() && drop_one_step(report)) {
    }
    return report;
  }

 private:
  static int checked_size(const HarnessSubject& subject) {
    if (subject.variables < 0 || subject.variables > HarnessSubject::kMaxVariables) {
      throw Error(
          fmt::format("the harness takes from 0 to {} variables", HarnessSubject::kMaxVariables));
    }
    return subject.variables;
  }

  /// An exception from a propagator is a failure like any other.
  void run_guarded(HarnessReport& report, const std::function<void(HarnessRun&)>& steps) const {
    HarnessRun run(subject_, table_, options_, report);
    try {
      steps(run);
      run.finish();
    } catch (const std::exception& error) {
      report.failure = *error.what() != '\0' ? error.what() : "an exception without a message";
    }
  }

  bool drop_one_step(HarnessReport& report) const {
    for (auto index = std::ssize(report.script) - 1; index >= 0; --index) {
      HarnessScript shorter = report.script;
      shorter.erase(shorter.begin() + index);
      const HarnessReport trial = replay(shorter);
      if (trial.passed()) continue;
      report.failure = trial.failure;
      report.script = shorter;
      return true;
    }
    return false;
  }

  const HarnessSubject& subject_;
  const HarnessOptions& options_;
  TruthTable table_;
};

std::string step_text(const HarnessStep& step) {
  if (step.kind == Kind::kBacktrack) return fmt::format("backtrack to level {}", step.level);
  return fmt::format("{} {}", step.kind == Kind::kDecide ? "decide" : "assign", step.lit.dimacs());
}

}  // namespace

std::string HarnessReport::text() const {
  if (passed()) {
    return fmt::format(
        "passed: {} implications, {} conflicts, {} fixed points; missed {} propagations and {} "
        "conflicts{}{}",
        implications, conflicts, fixed_points, missed_propagations, missed_conflicts,
        first_miss.empty() ? "" : "\nfirst ", first_miss);
  }
  std::string lines = "failed: " + failure;
  for (const HarnessStep& step : script) lines += "\n  " + step_text(step);
  return lines;
}

HarnessReport check_propagators(const HarnessSubject& subject, const HarnessOptions& options) {
  return Harness(subject, options).explore();
}

HarnessReport replay_script(const HarnessSubject& subject, const HarnessScript& script,
                            const HarnessOptions& options) {
  return Harness(subject, options).replay(script);
}

}  // namespace zsolve
