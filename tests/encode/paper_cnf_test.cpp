#include "encode/paper_cnf.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <numeric>
#include <set>

#include "encode/files/formula_files.hpp"
#include "encode/partitions.hpp"
#include "solver/error.hpp"
#include "solver/solver.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

using Clause = std::vector<int>;
using Clauses = std::vector<Clause>;

ClauseVisitor append_to(Clauses& clauses) {
  return [&](std::span<const int> clause) { clauses.emplace_back(clause.begin(), clause.end()); };
}

std::vector<Lit> to_lits(const Clause& clause) {
  std::vector<Lit> lits;
  for (const int literal : clause) lits.push_back(Lit::from_dimacs(literal));
  return lits;
}

// The distinct matrices among the models.
std::set<Matrix> models(const Clauses& clauses, int rows, int cols, const Clause& cube = {}) {
  int variables = rows * cols;
  for (const Clause& clause : clauses) {
    for (const int literal : clause) variables = std::max(variables, std::abs(literal));
  }
  Solver solver(variables);
  for (const Clause& clause : clauses) solver.add_clause(to_lits(clause));
  std::set<Matrix> found;
  while (solver.solve(to_lits(cube)) == Status::kSat) {
    Matrix matrix(rows, cols);
    std::vector<Lit> differs;
    for (Var cell = 0; cell < rows * cols; ++cell) {
      matrix.set(cell / cols, cell % cols, solver.model_value(cell));
      differs.emplace_back(cell, !solver.model_value(cell));
    }
    found.insert(matrix);
    solver.add_clause(differs);
  }
  return found;
}

std::set<Matrix> paper_models(const Problem& problem, const Case& sums) {
  Clauses clauses;
  for_each_paper_clause(problem, sums, append_to(clauses));
  const Problem seen = sums.transposed ? problem.transposed() : problem;
  return models(clauses, seen.m, seen.n);
}

std::vector<Case> cases_of(const Problem& problem, int ones, std::vector<Dependency> bounds = {}) {
  std::vector<Case> cases;
  const auto keep = [&](const Partition& rows, const Partition& cols) {
    cases.push_back(fixed_case(rows, cols));
    return true;
  };
  EXPECT_TRUE(for_each_paper_case(problem, ones, {problem, std::move(bounds)}, keep));
  return cases;
}

bool rows_are_ordered(const Matrix& matrix) {
  const std::vector<int> sums = matrix.row_sums();
  const std::vector<std::string> rows = matrix.to_strings();
  for (int i = 1; i < matrix.rows(); ++i) {
    if (sums[i] == sums[i - 1] && rows[i] > rows[i - 1]) return false;
  }
  return true;
}

TEST(PaperCnf, NumbersItsVariablesAsTheCertificateFormatSays) {
  Clauses clauses;
  EXPECT_EQ(for_each_paper_clause({2, 2, 2, 2}, fixed_case({1, 1}, {2, 0}), append_to(clauses)), 7);
  const Clauses expected{{5, -1},      {-5, -2},
                         {-5, 1},      {5, 2},  // Row 1.
                         {6, -3},      {-6, -4},
                         {-6, 3},      {6, 4},  // Row 2.
                         {1},          {3},
                         {-2},         {-4},  // Columns.
                         {-3, 1},      {3, 1, -7},
                         {-3, -1, -7}, {3, -1, 7},  // First bits.
                         {7, -4, 2},   {-1, -2, -3, -4}};
  EXPECT_THAT(clauses, testing::UnorderedElementsAreArray(expected));
}

TEST(PaperCnf, CounterHasExactlyTheModelsOfItsSum) {
  for (int length = 1; length <= 7; ++length) {
    std::size_t all = 0;
    for (int count = 0; count <= length; ++count) {
      Clauses clauses;
      CnfBuilder builder({1, 1, 1, length}, append_to(clauses));
      builder.add_exactly(builder.row(0), count);
      EXPECT_EQ(builder.variables(), length + count * (length - count));
      for (const Matrix& model : models(clauses, 1, length)) {
        EXPECT_EQ(model.ones(), count);
        ++all;
      }
    }
    EXPECT_EQ(all, 1U << length);
  }
}

TEST(PaperCnf, ModelsAreTheOrderedAdmissibleMatrices) {
  const std::vector<std::pair<Problem, int>> instances{
      {{2, 2, 4, 4}, 7}, {{2, 3, 3, 5}, 9}, {{3, 2, 4, 4}, 9}, {{1, 3, 4, 3}, 5},
      {{3, 3, 2, 4}, 5}, {{2, 2, 1, 1}, 1}, {{2, 2, 3, 3}, 0}};
  for (const auto& [problem, ones] : instances) {
    std::map<Case, std::set<Matrix>> expected;
    test::for_each_admissible(problem, ones, [&](const Matrix& matrix) {
      if (!rows_are_ordered(matrix) || !rows_are_ordered(matrix.transposed())) return;
      expected[fixed_case(matrix.row_sums(), matrix.col_sums())].insert(matrix);
    });
    const std::vector<Case> cases = cases_of(problem, ones);
    ASSERT_FALSE(cases.empty());
    for (const Case& sums : cases) {
      EXPECT_EQ(paper_models(problem, sums), expected[sums]);
      std::set<Matrix> turned_back;
      for (const Matrix& model : paper_models(problem, {sums.rows, sums.cols, true})) {
        turned_back.insert(model.transposed());
      }
      EXPECT_EQ(turned_back, expected[sums]);
    }
  }
}

TEST(PaperCnf, HasThePapersNumbersOfSolutions) {
  const auto count = [](const Problem& problem, int ones) {
    std::size_t solutions = 0;
    for (const Case& sums : cases_of(problem, ones, test::paper_dependencies(problem))) {
      solutions += paper_models(problem, sums).size();
    }
    return solutions;
  };
  EXPECT_EQ(count({3, 3, 9, 9}, 49), 17);
  EXPECT_EQ(count({3, 3, 10, 10}, 60), 16);
}

// The lines of a formula file below its header, by their first letter; 'c' for plain clauses.
struct FormulaText {
  std::string header;
  std::map<char, Clauses> lines;

  explicit FormulaText(const std::string& path) {
    std::ifstream file(path);
    std::getline(file, header);
    for (std::string line; std::getline(file, line);) {
      const bool tagged = std::isalpha(line[0]) != 0;
      std::istringstream words(line.substr(tagged ? 1 : 0));
      Clause numbers{std::istream_iterator<int>(words), {}};
      EXPECT_EQ(numbers.back(), 0);
      numbers.pop_back();
      lines[tagged ? line[0] : 'c'].push_back(numbers);
    }
  }
};

// At least k of L literals hold if one of every L - k + 1 does.
void expand_at_least(const Clause& line, Clauses& clauses) {
  const int length = static_cast<int>(line.size()) - 1;
  for (unsigned subset = 0; subset < 1U << length; ++subset) {
    if (std::popcount(subset) != length - line[0] + 1) continue;
    clauses.emplace_back();
    for (int i = 0; i < length; ++i) {
      if ((subset >> i & 1) != 0) clauses.back().push_back(line[i + 1]);
    }
  }
}

TEST(FormulaFiles, AllFormatsHaveTheSameModels) {
  const ScratchFolder folder;
  const Problem problem{2, 3, 4, 5};
  const std::vector<Case> cases = cases_of(problem, 10);
  write_icnf(problem, cases, folder / "cubes");
  FormulaText cubes(folder / "cubes");
  EXPECT_EQ(cubes.header, "p inccnf");
  ASSERT_EQ(cubes.lines['a'].size(), cases.size());
  std::size_t solutions = 0;
  for (std::size_t k = 0; k < cases.size(); ++k) {
    const std::set<Matrix> expected = paper_models(problem, cases[k]);
    solutions += expected.size();
    EXPECT_EQ(models(cubes.lines['c'], 4, 5, cubes.lines['a'][k]), expected);

    write_dimacs(problem, cases[k], folder / "dimacs");
    FormulaText dimacs(folder / "dimacs");
    EXPECT_THAT(dimacs.header, testing::EndsWith(" " + std::to_string(dimacs.lines['c'].size())));
    EXPECT_EQ(models(dimacs.lines['c'], 4, 5), expected);

    write_knf(problem, cases[k], folder / "knf");
    FormulaText knf(folder / "knf");
    const std::size_t constraints = knf.lines['c'].size() + knf.lines['k'].size();
    EXPECT_THAT(knf.header, testing::EndsWith(" " + std::to_string(constraints)));
    for (const Clause& line : knf.lines['k']) expand_at_least(line, knf.lines['c']);
    EXPECT_EQ(models(knf.lines['c'], 4, 5), expected);
  }
  EXPECT_GT(solutions, 20);
}

TEST(FormulaFiles, NoCubesMeansNoModel) {
  const ScratchFolder folder;
  write_icnf({2, 2, 3, 3}, {}, folder / "cubes");
  EXPECT_TRUE(models(FormulaText(folder / "cubes").lines['c'], 3, 3).empty());
}

TEST(FormulaFiles, RefuseWhatCannotBeWritten) {
  const ScratchFolder folder;
  EXPECT_THROW(validate_for_encoding({8, 8, 64, 64}), Error);
  EXPECT_THROW(validate_for_encoding({4, 4, 30, 30}), Error);
  EXPECT_THROW(write_dimacs({2, 2, 1, 1}, fixed_case({1}, {1}), folder / "no/file"), Error);
  EXPECT_THROW(write_dimacs({2, 2, 1, 1}, {{{0, 1}}, {{0, 1}}}, folder / "open"), Error);
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace zsolve
