// The matrix propagators, in the harness against brute force.
#include "encode/native_case.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <map>

#include "solver/harness.hpp"
#include "solver/propagators/argument_d.hpp"
#include "solver/propagators/cardinality.hpp"
#include "solver/propagators/lex_order.hpp"
#include "solver/propagators/minor.hpp"
#include "solver/propagators/residual_lines.hpp"
#include "tests/encode/case_models.hpp"
#include "tests/support/techniques.hpp"

namespace zsolve::test {
namespace {

using Predicate = std::function<bool(const Shape&, const Rows&)>;
/// The calls that inferred something, by the propagator's name.
using Firings = std::map<std::string, int>;

std::string describe(const Shape& shape) {
  std::string text = fmt::format("minor {}x{}, {} ones, rows by rank {}", shape.a, shape.b,
                                 shape.ones, shape.rows_by_rank);
  for (const LineSide side : {kRows, kCols}) {
    text += side == kRows ? ", rows" : ", columns";
    for (const Interval sum : shape.limits(side)) text += fmt::format(" {}-{}", sum.lo, sum.hi);
  }
  return text;
}

/// Some ask for one more than the planted matrix has, since most rules fire only where it is tight.
std::vector<Shape> tiny_shapes(int count) {
  constexpr Problem kProblems[] = {{2, 2, 4, 4}, {3, 3, 4, 4}, {3, 2, 5, 3}, {2, 3, 3, 5},
                                   {2, 3, 4, 4}, {3, 2, 4, 4}, {2, 2, 5, 3}, {4, 2, 5, 3},
                                   {2, 4, 3, 5}, {1, 3, 3, 4}, {3, 1, 4, 3}};
  Random random(1);
  std::vector<Shape> shapes;
  for (int index = 0; index < count; ++index) {
    const auto [a, b, m, n] = kProblems[index % std::size(kProblems)];
    Shape& shape = shapes.emplace_back(planted_case(a, b, m, n, random).shape);
    if (random.below(3) > 0) continue;
    ++shape.ones;
    for (const LineSide side : {kRows, kCols}) {
      std::vector<Interval>& sums = side == kRows ? shape.rows : shape.cols;
      const Interval last = sums[side == kRows ? shape.rows_by_rank.back() : shape.n - 1];
      const int raised = std::min(last.lo + 1, shape.length(side));
      const Interval tighter{raised, std::max(last.hi, raised)};
      std::ranges::replace(sums, last, tighter);
    }
  }
  return shapes;
}

/// A propagator of a NativeCase, which it keeps alive.
class Watched final : public Propagator {
 public:
  Watched(std::shared_ptr<NativeCase> owner, Propagator& inner, Firings& firings)
      : owner_(std::move(owner)), inner_(inner), count_(firings[std::string(inner.name())]) {}

  std::string_view name() const override { return inner_.name(); }
  void propagate(Trail& trail) override {
    const int size = trail.size();
    inner_.propagate(trail);
    if (trail.size() > size || trail.in_conflict()) ++count_;
  }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    inner_.explain(trail, inference, out);
  }
  void backtrack(const Trail& trail, int size) override { inner_.backtrack(trail, size); }
  Lit suggest(const Trail& trail) override { return inner_.suggest(trail); }

 private:
  std::shared_ptr<NativeCase> owner_;
  Propagator& inner_;
  int& count_;
};

/// Runs one cell rule with nothing but the board, and returns how often it inferred something.
template <class CellRule, class... Side>
std::uint64_t check_alone(const Predicate& holds, HarnessOptions options, int shapes,
                          Side... side) {
  options.scripts = 30;
  std::uint64_t inferences = 0;
  for (const Shape& shape : tiny_shapes(shapes)) {
    const auto make = [&] {
      auto board = std::make_unique<Board>(shape);
      auto rule = std::make_unique<CellRule>(*board, side...);
      PropagatorList list;
      list.push_back(std::move(board));
      list.push_back(std::move(rule));
      return list;
    };
    const HarnessReport report = check_propagators(
        {shape.m * shape.n, make, [&](Mask cells) { return holds(shape, rows_of(shape, cells)); }},
        options);
    EXPECT_TRUE(report.passed()) << describe(shape) << "\n" << report.text();
    inferences += report.implications + report.conflicts;
  }
  return inferences;
}

TEST(CellRules, CardinalityIsTheSums) {
  EXPECT_GT(check_alone<Cardinality>(sums_fit, {}, 11), 100U);
  EXPECT_GT(check_alone<Cardinality>(sums_fit, {}, 11, false), 100U);
}

TEST(CellRules, LexOrderIsTheOrderOfAdjacentLines) {
  EXPECT_GT(check_alone<LexOrder>(adjacent_lines_fall, {}, 11), 100U);
}

TEST(CellRules, MinorIsAdmissibilityAndMissesNothing) {
  EXPECT_GT(check_alone<ForbiddenMinor>(has_no_minor, {.require_all_propagations = true}, 11),
            100U);
}

TEST(CellRules, ArgumentDFollowsFromTheSumsAndTheMinor) {
  const Predicate holds = [](const Shape& shape, const Rows& rows) {
    return sums_fit(shape, rows) && has_no_minor(shape, rows);
  };
  const HarnessOptions redundant{.require_rejection = false};
  for (const LineSide side : {kRows, kCols}) {
    EXPECT_GT(check_alone<ArgumentDOnLines>(holds, redundant, 11, side), 20U) << side;
    EXPECT_GT(check_alone<ArgumentDOnSets>(holds, redundant, 11, side), 20U) << side;
  }
}

TEST(CellRules, ResidualCountingFollowsFromTheSumsAndTheMinor) {
  const Predicate holds = [](const Shape& shape, const Rows& rows) {
    return sums_fit(shape, rows) && has_no_minor(shape, rows);
  };
  for (const LineSide side : {kRows, kCols})
    EXPECT_GT(check_alone<ResidualOnLines>(holds, {.require_rejection = false}, 33, side), 20U);
}

/// A whole case in the harness.
class CaseCheck {
 public:
  explicit CaseCheck(const Shape& shape)
      : shape_(shape), kinds_(bit(shape.m * shape.n), Kind::kNoSolution) {
    for (Mask cells = 0; cells < kinds_.size(); ++cells) {
      if (count_bits(cells) != shape.ones) continue;
      const Rows rows = rows_of(shape, cells);
      if (!is_solution(shape, rows)) continue;
      kinds_[cells] = greatest_image(shape, rows) == rows ? Kind::kModel : Kind::kImage;
    }
  }

  /// Without a symmetry rule exactly the solutions must be left, and with all of them exactly the
  /// models. With some, the models must be kept.
  HarnessReport run(const Names& disabled, Firings& firings,
                    std::size_t max_list_length = CandidateLists::kMaxLength) const {
    const Switches switches({}, disabled, {}, false);
    const bool breaks_all = switches.on("lex-order") && switches.on("lex-leader");
    const bool breaks_some =
        switches.on("lex-order") || switches.on("lex-leader") || switches.on("candidate-rows");
    const auto make = [&] {
      const auto native = std::make_shared<NativeCase>(shape_, switches, max_list_length);
      PropagatorList list;
      for (Propagator* inner : native->propagators()) {
        list.push_back(std::make_unique<Watched>(native, *inner, firings));
      }
      return list;
    };
    const auto holds = [kinds = kinds_.data(), least = breaks_some ? Kind::kModel : Kind::kImage](
                           Mask cells) { return kinds[cells] >= least; };
    HarnessReport report =
        check_propagators({shape_.m * shape_.n, make, holds},
                          {.scripts = 12, .require_rejection = breaks_all || !breaks_some});
    EXPECT_TRUE(report.passed()) << fmt::format("{}, without {}\n{}", describe(shape_), disabled,
                                                report.text());
    return report;
  }

 private:
  enum class Kind : std::uint8_t { kNoSolution, kImage, kModel };

  const Shape& shape_;
  std::vector<Kind> kinds_;
};

// The scripts depend only on the seed and on what is inferred, so a report that changes shows that
// the technique fired, even if it has no propagator of its own.
TEST(NativeCase, EachTechniqueFiresAndKeepsEveryModel) {
  // The last three need a mark, and are in Marks.EachRuleTakesPartAndSavesWork.
  const Names rules = all_but({"row-branching", "rare-rows-first", "probing", "cubes", "squares",
                               "scores", "automorphisms"});
  std::map<std::string, int> changed_cases;
  Firings firings;
  for (const Shape& shape : tiny_shapes(66)) {
    const CaseCheck check(shape);
    std::map<Names, std::string> baselines;
    for (const std::string& name : rules) {
      const auto [baseline, is_new] = baselines.try_emplace(prerequisites(name));
      if (is_new) baseline->second = check.run(all_but(baseline->first), firings).text();
      if (check.run(all_needless_for(name), firings).text() != baseline->second) {
        ++changed_cases[name];
      }
    }
  }
  for (const std::string& name : rules) EXPECT_GT(changed_cases[name], 0) << name;
  firings.erase("board");
  EXPECT_THAT(firings, testing::Contains(testing::Key("total")));
  EXPECT_THAT(firings, testing::Each(testing::Pair(testing::_, testing::Gt(0))));
}

TEST(NativeCase, AllTechniquesTogetherLeaveExactlyTheModels) {
  Firings listed;
  Firings overflowing;
  Firings unlisted;
  for (const Shape& shape : tiny_shapes(44)) {
    const CaseCheck check(shape);
    check.run({}, listed);
    check.run({"candidate-rows"}, unlisted);
    for (const int max_list_length : {1, 3}) check.run({}, overflowing, max_list_length);
  }
  EXPECT_GT(listed["candidate-rows"], 0);
  EXPECT_GT(unlisted["lex-leader"], 0);
  // The cell rules wake up below a list that is too long.
  EXPECT_GT(overflowing["candidate-rows"], 0);
  EXPECT_GT(overflowing["minor"], listed["minor"]);
}

/// The name of the first row test that refutes the prefix, or "".
std::string refuter(NativeCase& native) {
  for (const auto& test : native.row_tests()) {
    if (test->refutes(native.board().prefix())) return std::string(test->name());
  }
  return "";
}

// Tests some other candidates as the search would, which leaves their cuts. Returns how many fail.
int refute_siblings(NativeCase& native, Random& random) {
  Prefix& prefix = native.board().prefix();
  const int depth = prefix.size();
  const std::span<const Mask> rows = native.lists()->rows(depth);
  int refuted = 0;
  for (int trial = 0; trial < 8; ++trial) {
    const int index = random.below(static_cast<int>(rows.size()));
    if (!native.lists()->is_live(prefix, index)) continue;
    prefix.push(rows[index]);
    if (!refuter(native).empty()) ++refuted;
    prefix.shrink(depth);
  }
  return refuted;
}

// These are too large for the harness, with lists of many words and lists that are not short.
TEST(NativeCase, APlantedModelOfALargerCasePassesEveryRowTest) {
  Random random(2);
  int refuted_siblings = 0;
  int long_lists = 0;
  for (int round = 0; round < 300; ++round) {
    const int a = 2 + random.below(3);
    const int b = 2 + random.below(3);
    const int m = 5 + random.below(3);
    const auto [shape, model] = planted_case(a, b, m, 6 + random.below(12), random);
    SCOPED_TRACE(fmt::format("{}, model {}", describe(shape), model));
    ASSERT_TRUE(is_solution(shape, model));
    NativeCase native(shape, {});
    Prefix& prefix = native.board().prefix();
    CandidateLists& lists = *native.lists();
    for (const Mask row : model) {
      ASSERT_EQ(refuter(native), "") << "after " << prefix.size() << " rows";
      const std::span<const Mask> rows = lists.rows(prefix.size());
      const auto found = std::ranges::find(rows, row);
      ASSERT_TRUE(found != rows.end()) << "row " << prefix.size() << " is not listed";
      refuted_siblings += refute_siblings(native, random);
      if (!lists.is_short(prefix.size())) ++long_lists;
      ASSERT_TRUE(lists.is_live(prefix, static_cast<int>(found - rows.begin())))
          << "row " << prefix.size();
      prefix.push(row);
    }
    ASSERT_EQ(refuter(native), "");
  }
  EXPECT_GT(refuted_siblings, 100);
  EXPECT_GT(long_lists, 10);
}

}  // namespace
}  // namespace zsolve::test
