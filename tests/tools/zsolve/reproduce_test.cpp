#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "encode/files/results/results_file.hpp"
#include "search/store/record_file.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

class Reproduce : public testing::Test {
 protected:
  // Every cell up to 9x9, a list of classes, and an interval. Each row is listed at a second for
  // each checker.
  void SetUp() override {
    run_zsolve({"table", "9", "9", "--minor", "3", "--store", first_});
    run_zsolve({"enumerate", "9", "9", "--minor", "3", "--store", first_, "--gap-time", "0"});
    run_zsolve({"table", "--cells", "-", "--lower-only", "--time-limit", "0.3", "--store", first_},
               "a b m n\n3 3 10 11\n");
    rows_ = parse_results(run_zsolve({"report", first_, "--format", "tsv"}).out);
    for (ResultRow& row : rows_) {
      row.solve_seconds = 0;
      row.zcheck_seconds = row.zformal_seconds = 1;
    }
  }

  ResultRow& row_of(int m, int n) {
    return *std::ranges::find(rows_, Problem{3, 3, m, n}, &ResultRow::problem);
  }

  ProcessResult reproduce(std::vector<std::string> options) {
    options.insert(options.begin(), {"reproduce", "-", "--store", second_});
    return run_zsolve(options, results_text(rows_));
  }

  std::vector<ResultRow> reproduced() { return read_results_file(reports_ + "/results.tsv"); }

  ScratchFolder folder_;
  std::string first_ = folder_ / "first";
  std::string second_ = folder_ / "it's the second";
  std::string reports_ = second_ + ".checks";
  std::vector<ResultRow> rows_;
};

TEST_F(Reproduce, ProvesEveryRowFromNothingAndHasBothCheckersAcceptIt) {
  REQUIRE_PEER(ZSOLVE_BINARY_DIR "/zformal");
  const ProcessResult run = reproduce({"--shard-time", "40"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out, testing::AllOf(HasSubstr("of disk"), HasSubstr("zcheck: VERIFIED"),
                                      HasSubstr("zformal: VERIFIED")));
  const std::vector<ResultRow> found = reproduced();
  ASSERT_EQ(found.size(), rows_.size());
  for (const ResultRow& row : found) {
    const ResultRow& listed = row_of(row.problem.m, row.problem.n);
    EXPECT_EQ(row.lower(), listed.lower());
    EXPECT_LE(row.upper, listed.upper);
    EXPECT_EQ(row.classes, listed.classes);
    EXPECT_TRUE(row.accepted());
  }
  EXPECT_EQ(row_of(9, 9).classes, 7);
  const std::string picture =
      run_zsolve({"report", second_, "--format", "svg", "--checks", reports_, "--compare", "-"},
                 "a b m n lower upper\n3 3 9 9 48 50\n")
          .out;
  EXPECT_THAT(picture, testing::ContainsRegex("fill=\"#6cc590\"/><text [^>]*>49<"));
}

TEST_F(Reproduce, ZcheckAloneSettlesNothing) {
  EXPECT_THAT(run_zsolve({"report", first_, "--format", "tsv"}).out, Not(HasSubstr("settled")));
  ASSERT_EQ(reproduce({"--no-formal"}).exit_code, 0);
  for (const ResultRow& row : reproduced()) {
    EXPECT_TRUE(row.zcheck_seconds);
    EXPECT_EQ(row.status(), "unchecked");
  }
}

TEST_F(Reproduce, ABudgetLeavesOutADearCellAndAllAboveIt) {
  row_of(8, 8).solve_seconds = 1000;
  const auto is_above = [](const ResultRow& row) { return row.problem.m >= 8; };
  const json estimate =
      json::parse(reproduce({"--budget", "10m", "--estimate-only", "--json"}).out);
  EXPECT_EQ(estimate["chosen"], std::ssize(rows_) - std::ranges::count_if(rows_, is_above));
  EXPECT_FALSE(std::filesystem::exists(second_));
  ASSERT_EQ(reproduce({"--budget", "10m", "--no-formal"}).exit_code, 0);
  EXPECT_TRUE(std::ranges::none_of(reproduced(), is_above));
  expect_error(reproduce({"--budget", "0.5"}), "no row of the table fits");
}

TEST_F(Reproduce, ABudgetIsRefusedForATableWithoutTimes) {
  for (ResultRow& row : rows_) row.zcheck_seconds = row.zformal_seconds = std::nullopt;
  expect_error(reproduce({"--budget", "10m"}), "--budget needs times");
}

TEST_F(Reproduce, PassesTheMemoryLimitToTheCheckers) {
  EXPECT_THAT(reproduce({"--no-formal", "--memory-limit", "lots"}).err,
              HasSubstr("--memory-limit takes"));
  EXPECT_EQ(reproduce({"--no-formal", "--memory-limit", "1G"}).exit_code, 0);
}

TEST_F(Reproduce, GoesOnAfterAStopAndKeepsTheShardsThatStillApply) {
  const std::vector<std::string> in_three{"--no-formal", "--shard-time",
                                          std::to_string(rows_.size() / 3 + 1)};
  EXPECT_EQ(reproduce({"--no-formal", "--time-limit", "0.001"}).exit_code, 3);
  ASSERT_EQ(reproduce(in_three).exit_code, 0);
  const std::string kept = reports_ + "/zcheck-1-of-3.json";
  const auto written = std::filesystem::last_write_time(kept);
  ASSERT_TRUE(std::filesystem::remove(reports_ + "/zcheck-3-of-3.json"));
  ASSERT_EQ(reproduce(in_three).exit_code, 0);
  EXPECT_EQ(std::filesystem::last_write_time(kept), written);

  run_zsolve({"enumerate", "8", "8", "--minor", "3", "--store", second_, "--gap-time", "0"});
  ASSERT_EQ(reproduce(in_three).exit_code, 0);
  EXPECT_NE(std::filesystem::last_write_time(kept), written);
  write_text(kept, "{");
  EXPECT_EQ(reproduce(in_three).exit_code, 0);
}

TEST_F(Reproduce, AFalseRowIsAnError) {
  row_of(9, 9).classes = 6;
  EXPECT_THAT(reproduce({"--no-formal"}).err, HasSubstr("z3(9,9) has 7 classes, not 6"));
  row_of(9, 9) = {.problem = {3, 3, 9, 9}, .upper = 48};
  const ProcessResult run = reproduce({"--no-formal"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, HasSubstr("z3(9,9) has a matrix with 49 ones"));
}

TEST_F(Reproduce, ACheckersRefusalLeavesNoTable) {
  ASSERT_EQ(reproduce({"--no-formal"}).exit_code, 0);
  const std::string claim = second_ + "/cells/3x3-9x9/upper-49.json";
  json record = read_record(claim).value_or(json());
  record["argument"] = "roman";
  write_record(claim, record);
  const ProcessResult run = reproduce({"--no-formal"});
  EXPECT_EQ(run.exit_code, 2) << run.err;
  EXPECT_THAT(run.out, HasSubstr("zcheck: NOT VERIFIED"));
  EXPECT_FALSE(std::filesystem::exists(reports_ + "/results.tsv"));
}

}  // namespace
}  // namespace zsolve::test
