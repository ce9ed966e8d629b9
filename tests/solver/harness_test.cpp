#include "solver/harness.hpp"

#include <gmock/gmock.h>

#include "solver/at_least.hpp"
#include "solver/error.hpp"
#include "solver/trail.hpp"
#include "tests/support/clauses.hpp"

namespace zsolve::test {
namespace {

using testing::HasSubstr;

enum class Fault {
  kNone,
  kDropsACause,
  kFalseCause,
  kLaterCause,
  kForgetsToUndo,
  kNeverFails,
  kNeverImplies,
  kImpliesAfterConflict,
  kNoWitness,
  kSuggestsAssigned,
  kThrows,
  kNeverRests,
};

constexpr int kVariables = 10;
constexpr int kMost = 3;

/// At most `kMost` variables are true, with one planted fault.
class AtMost : public Propagator {
 public:
  explicit AtMost(Fault fault) : fault_(fault) {}
  std::string_view name() const override { return "at-most"; }

  void propagate(Trail& trail) override {
    for (; counted_ < trail.size(); ++counted_) ones_ += trail[counted_].positive() ? 1 : 0;
    if (ones_ == kMost && fault_ == Fault::kThrows) throw std::runtime_error("out of luck");
    if (ones_ == kMost && fault_ == Fault::kNeverRests) trail.run_again();
    if (ones_ > kMost && fault_ != Fault::kNeverFails) trail.fail(0);
    if (ones_ < kMost || fault_ == Fault::kNeverImplies) return;
    if (trail.in_conflict() && fault_ != Fault::kImpliesAfterConflict) return;
    for (Var var = 0; var < kVariables; ++var) {
      if (!trail.is_assigned(var)) trail.imply(Lit(var, false), 0);
    }
  }

  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    for (int position = 0; position < inference.trail_size; ++position) {
      if (trail[position].positive()) out.causes.push_back(trail[position]);
    }
    if (fault_ == Fault::kDropsACause) out.causes.pop_back();
    if (fault_ == Fault::kFalseCause) out.causes.push_back(~trail[0]);
    if (fault_ == Fault::kLaterCause) out.causes.push_back(trail[trail.size() - 1]);
    if (fault_ == Fault::kNoWitness) out.basis = Explanation::Basis::kLemma;
  }

  void backtrack(const Trail& trail, int size) override {
    if (fault_ == Fault::kForgetsToUndo) counted_ = std::min(counted_, size);
    while (counted_ > size) ones_ -= trail[--counted_].positive() ? 1 : 0;
  }

  Lit suggest(const Trail& /*trail*/) override {
    return fault_ == Fault::kSuggestsAssigned ? Lit(0, true) : Lit();
  }

 private:
  Fault fault_;
  int counted_ = 0;
  int ones_ = 0;
};

HarnessSubject at_most(Fault fault) {
  const auto make = [fault] {
    PropagatorList list;
    list.push_back(std::make_unique<AtMost>(fault));
    return list;
  };
  return {kVariables, make, [](Mask values) { return count_bits(values) <= kMost; }};
}

TEST(Harness, PassesACorrectPropagator) {
  const HarnessReport report =
      check_propagators(at_most(Fault::kNone), {.require_all_propagations = true});
  EXPECT_TRUE(report.passed()) << report.text();
  EXPECT_GT(report.implications, 0);
  EXPECT_GT(report.conflicts, 0);
}

TEST(Harness, CatchesEachPlantedFaultAndShrinksItsScript) {
  const std::vector<std::pair<Fault, std::string>> symptoms{
      {Fault::kDropsACause, "excludes the solution"},
      {Fault::kFalseCause, "is not true"},
      {Fault::kLaterCause, "is not earlier"},
      {Fault::kForgetsToUndo, "excludes the solution"},
      {Fault::kNeverFails, "violates the constraint"},
      {Fault::kImpliesAfterConflict, "after a conflict"},
      {Fault::kNoWitness, "no witness"},
      {Fault::kSuggestsAssigned, "is not open"},
      {Fault::kNeverRests, "without end"},
      {Fault::kThrows, "out of luck"}};
  for (const auto& [fault, symptom] : symptoms) {
    const HarnessReport report = check_propagators(at_most(fault));
    SCOPED_TRACE(report.text());
    EXPECT_THAT(report.failure, HasSubstr(symptom));
    EXPECT_LE(report.script.size(), kMost + 3);
    EXPECT_EQ(replay_script(at_most(fault), report.script).failure, report.failure);
    EXPECT_TRUE(replay_script(at_most(Fault::kNone), report.script).passed());
  }
}

TEST(Harness, CountsMissesAndFailsOnThemOnlyIfAsked) {
  const HarnessReport weak = check_propagators(at_most(Fault::kNeverImplies));
  EXPECT_TRUE(weak.passed());
  EXPECT_GT(weak.missed_propagations, 0);
  EXPECT_THAT(weak.text(), HasSubstr("first missed -"));

  const HarnessReport strict =
      check_propagators(at_most(Fault::kNeverImplies), {.require_all_propagations = true});
  EXPECT_THAT(strict.failure, HasSubstr("missed -"));
  EXPECT_EQ(strict.script.size(), kMost);

  const HarnessReport redundant =
      check_propagators(at_most(Fault::kNeverFails), {.require_rejection = false});
  EXPECT_TRUE(redundant.passed());
  EXPECT_GT(redundant.missed_conflicts, 0);
}

TEST(Harness, RefusesTooManyVariables) {
  HarnessSubject subject = at_most(Fault::kNone);
  subject.variables = HarnessSubject::kMaxVariables + 1;
  EXPECT_THROW(check_propagators(subject), Error);
}

using Bounds = std::vector<std::pair<Lits, int>>;

/// The constraints alternate between two propagators.
HarnessSubject at_least(int variables, const Bounds& bounds) {
  const auto make = [=] {
    PropagatorList list;
    for (const std::size_t first : {0, 1}) {
      auto propagator = std::make_unique<AtLeastPropagator>(variables);
      for (std::size_t index = first; index < bounds.size(); index += 2) {
        propagator->add(bounds[index].first, bounds[index].second);
      }
      list.push_back(std::move(propagator));
    }
    return list;
  };
  const auto holds = [=](Mask values) {
    return std::all_of(bounds.begin(), bounds.end(), [=](const auto& bound) {
      return count_true(bound.first, values) >= bound.second;
    });
  };
  return {variables, make, holds};
}

TEST(AtLeast, MissesNothingInOneConstraint) {
  Lits lits;
  for (const int number : {1, -2, 3, 3, -4, 5, -7, -7, -7, 8, 9}) {
    lits.push_back(Lit::from_dimacs(number));
  }
  for (int bound = -1; bound <= 12; ++bound) {
    const HarnessReport report = check_propagators(
        at_least(9, {{lits, bound}}), {.scripts = 50, .require_all_propagations = true});
    EXPECT_TRUE(report.passed()) << bound << ": " << report.text();
  }
}

TEST(AtLeast, IsSoundOnRandomConstraints) {
  Dice dice(1);
  std::uint64_t conflicts = 0;
  for (int variables = 1; variables <= 14; ++variables) {
    Bounds bounds;
    for (int count = 0; count < 5; ++count) {
      const int size = dice.between(2, 10);
      bounds.emplace_back(dice.lits(variables, size), size / 2);
    }
    const HarnessReport report = check_propagators(at_least(variables, bounds));
    EXPECT_TRUE(report.passed()) << variables << ": " << report.text();
    conflicts += report.conflicts;
  }
  EXPECT_GT(conflicts, 100);
}

}  // namespace
}  // namespace zsolve::test
