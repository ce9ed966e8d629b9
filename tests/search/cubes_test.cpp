#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>

#include "encode/cell_label.hpp"
#include "search/cubes/cube_tree.hpp"
#include "search/store/record_file.hpp"
#include "search/strategy/estimate.hpp"
#include "search/strategy/planner.hpp"
#include "tests/search/search_checks.hpp"
#include "tests/support/brute_force.hpp"

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;
using Leaves = std::map<std::string, nlohmann::json>;

Query refutation_of(const Problem& problem) {
  return {problem, paper_z(problem) + 1, paper_dependencies(problem)};
}

// Without probing there is one plan, whichever thread comes first.
SearchOptions small_cubes() {
  SearchOptions options;
  options.cube_budget = 1;
  options.disabled = {"probing"};
  return options;
}

/// The records by name. Each names its proof by checksum, and holds the time that it took.
Leaves leaves_in(const SearchStore& store) {
  Leaves leaves;
  for (const fs::path& file : fs::recursive_directory_iterator(store.cell_folder())) {
    if (file.extension() == ".json" && file.stem() != "plan" &&
        file.parent_path() != store.cell_folder()) {
      leaves[file.stem()] = read_record(file).value_or(nullptr);
    }
  }
  return leaves;
}

Leaves without_times(Leaves leaves) {
  for (auto& [name, record] : leaves) record.erase("seconds");
  return leaves;
}

class Cubes : public testing::Test {
 protected:
  /// Lets a run start `limit` cubes.
  void allow_cubes(std::size_t limit) {
    started_ = 0;
    store_.query().keep_going = [this, limit](std::uint64_t) { return ++started_ <= limit; };
  }

  // Resumes, and expects that just the missing leaves are solved.
  void expect_to_finish_from(const Leaves& kept) {
    allow_cubes(SIZE_MAX);
    const SearchResult result = store_.run(small_cubes());
    EXPECT_EQ(result.status, Status::kUnsat);
    EXPECT_GT(started_, 0U);
    EXPECT_EQ(started_ + kept.size(), result.leaves);
    const Leaves all = leaves_in(store_);
    for (const auto& [name, record] : kept) EXPECT_EQ(all.at(name), record);
    EXPECT_TRUE(store_.certifies(result));
  }

  const Query query_ = refutation_of({3, 3, 10, 12});
  SearchStore store_{query_};
  std::size_t started_ = 0;
};

TEST_F(Cubes, FinishedOnesAreKeptAndNotSolvedAgain) {
  for (const std::size_t finished : {3, 6}) {
    allow_cubes(3);
    EXPECT_EQ(store_.run(small_cubes()).status, Status::kUnknown);
    EXPECT_EQ(leaves_in(store_).size(), finished);
  }
  expect_to_finish_from(leaves_in(store_));
  allow_cubes(0);
  const SearchResult again = store_.run(small_cubes());
  EXPECT_EQ(again.status, Status::kUnsat);
  EXPECT_EQ(again.stats.conflicts, 0U);
}

TEST_F(Cubes, AStopSplitsTheRunningOneAndIsNoAnswer) {
  Stop stop;
  store_.query().keep_going = [&](std::uint64_t) {
    stop.request();
    return true;
  };
  SearchOptions unsplit = small_cubes();
  unsplit.cube_budget = std::uint64_t{1} << 50;
  EXPECT_EQ(store_.run(unsplit, stop).status, Status::kUnknown);
  const Leaves kept = leaves_in(store_);
  ASSERT_EQ(kept.size(), 1U);
  EXPECT_FALSE(kept.begin()->second.at("children").empty());
  expect_to_finish_from(kept);
}

TEST_F(Cubes, OneThreadWithOneSeedWritesTheSameLeaves) {
  // Branching by activity is what the seed affects.
  for (const char* disabled : {"probing", "row-branching"}) {
    const Query query = disabled == std::string("probing") ? query_ : refutation_of({3, 3, 7, 9});
    SearchOptions options = small_cubes();
    options.disabled = {disabled};
    options.seed = 7;
    const SearchStore first(query);
    const SearchStore second(query);
    EXPECT_GT(first.run(options).leaves, 10U) << disabled;
    second.run(options);
    EXPECT_TRUE(without_times(leaves_in(first)) == without_times(leaves_in(second))) << disabled;
  }
}

TEST_F(Cubes, TwoThreadsAgreeWithOne) {
  for (const Query& query : {query_, query_for({3, 3, 8, 9}, 44, true)}) {
    const SearchStore one(query);
    const SearchStore two(query);
    const SearchResult alone = one.run(small_cubes());
    const SearchResult shared = two.run(small_cubes(), Stop(), 2);
    EXPECT_GT(alone.leaves, 10U);
    EXPECT_EQ(shared.status, query.all_solutions ? Status::kSat : Status::kUnsat);
    EXPECT_EQ(shared.solutions, alone.solutions);
    EXPECT_TRUE(without_times(leaves_in(two)) == without_times(leaves_in(one)));
    EXPECT_TRUE(two.certifies(shared));
  }
}

TEST_F(Cubes, AWitnessEndsTheSearchOfTwoThreads) {
  --store_.query().ones;
  const SearchResult result = store_.run(small_cubes(), Stop(), 2);
  EXPECT_EQ(result.status, Status::kSat);
  EXPECT_TRUE(is_admissible(result.solutions.at(0), query_.problem));
  EXPECT_EQ(result.solutions.at(0).ones(), paper_z(query_.problem));
}

Matrix complete_rows(const Cube& cube, int cols) {
  int known = 0;
  while (known < std::ssize(cube.literals) && std::abs(cube.literals[known]) == known + 1) ++known;
  Matrix rows(known / cols, cols);
  for (int cell = 0; cell < rows.rows() * cols; ++cell) {
    rows.set(cell / cols, cell % cols, cube.literals[cell] > 0);
  }
  return rows;
}

/// Splits the cubes of each case at every decision, and counts the prefixes that are isomorphic to
/// another of that case.
std::size_t count_isomorphs(const Query& query, const SearchOptions& options) {
  const Stop stop;
  const Plan plan = Planner(query, options, stop).first_plan().value_or(Plan());
  const CubeSolver solver(plan, options);
  std::size_t isomorphs = 0;
  std::size_t total = 0;
  for (const Cube& root : root_cubes(plan)) {
    std::set<Matrix> prefixes;
    for (std::vector<Cube> open{root}; !open.empty();) {
      const Cube cube = std::move(open.back());
      open.pop_back();
      prefixes.insert(complete_rows(cube, solver.shape(root.case_index).n));
      const Leaf leaf = solver.solve(cube, 0, std::nullopt, stop, stop).leaf;
      open.insert(open.end(), leaf.children.begin(), leaf.children.end());
    }
    total += prefixes.size();
    isomorphs += prefixes.size() - classes_of({prefixes.begin(), prefixes.end()}, false).size();
  }
  EXPECT_GT(total, 30U);
  return isomorphs;
}

TEST(CubePrefixes, AreFreeOfIsomorphs) {
  const Query query = query_for({3, 3, 7, 8}, 35, true);
  for (const Sums sums : {Sums::kShared, Sums::kOpen}) {
    SearchOptions options;
    options.sums = sums;
    EXPECT_EQ(count_isomorphs(query, options), 0U);
    options.disabled = {"lex-leader"};
    EXPECT_GT(count_isomorphs(query, options), 0U);
  }
}

TEST(CostEstimate, IsNearTheCountedWork) {
  constexpr double kFactor = 4;
  const Stop stop;
  for (const Problem& problem :
       {Problem{3, 3, 10, 12}, {3, 3, 9, 15}, {4, 4, 9, 14}, {2, 2, 17, 23}}) {
    const Query query = refutation_of(problem);
    SearchOptions options;
    options.disabled = {"cubes"};
    const Plan plan = Planner(query, options, stop).first_plan().value_or(Plan());
    const CubeSolver solver(plan, options);
    CubeTree tree(solver, stop, nullptr);
    ASSERT_THAT(tree.run(root_cubes(plan), std::nullopt, nullptr), testing::IsEmpty());
    const double ratio = estimate_cubes(solver, root_cubes(plan), {.width = 32}, stop).work /
                         static_cast<double>(tree.work());
    EXPECT_THAT(ratio, testing::AllOf(testing::Gt(1 / kFactor), testing::Lt(kFactor)))
        << cell_label(problem);
  }
}

}  // namespace
}  // namespace zsolve::test
