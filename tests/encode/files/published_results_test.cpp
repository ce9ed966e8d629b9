// The project's own table, docs/results.tsv.
#include <gtest/gtest.h>

#include <algorithm>

#include "encode/files/results/results_file.hpp"
#include "encode/files/table_file.hpp"
#include "tests/support/closed_bounds.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

class PublishedResults : public testing::Test {
 protected:
  /// Reading verifies each witness against its row's lower bound.
  std::vector<ResultRow> rows = read_results_file(ZSOLVE_SOURCE_DIR "/docs/results.tsv");
};

TEST_F(PublishedResults, HaveWitnessesAndBothCheckers) {
  ASSERT_FALSE(rows.empty());
  for (const ResultRow& row : rows)
    EXPECT_TRUE(row.witness && row.upper && row.accepted()) << cell_label(row.problem);
}

TEST_F(PublishedResults, AreClosedUnderDeletion) {
  Intervals table;
  for (const ResultRow& row : rows)
    table[row.problem.canonical()] = {row.lower().value_or(0), row.upper.value_or(0)};
  expect_closed(table);
}

TEST_F(PublishedResults, AgreeWithTheKnownBounds) {
  for (const std::string& file : {paper_table(), data_file("best-known.tsv")}) {
    const BoundTable known(read_table_file(file));
    for (const ResultRow& row : rows) {
      SCOPED_TRACE(cell_label(row.problem) + " in " + file);
      EXPECT_LE(row.lower(), known.upper(row.problem).value_or(row.problem.m * row.problem.n));
      EXPECT_GE(row.upper, known.lower(row.problem).value_or(0));
    }
  }
}

TEST_F(PublishedResults, CoverThePapersTablesWithBothCheckers) {
  for (const TableEntry& entry : read_table_file(paper_table())) {
    const auto row = std::ranges::find(rows, entry.problem.canonical(), &ResultRow::problem);
    EXPECT_TRUE(row != rows.end() && row->accepted()) << cell_label(entry.problem);
  }
}

}  // namespace
}  // namespace zsolve::test
