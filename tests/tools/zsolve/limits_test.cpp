// The time limit and the CPU quota, in the stages that are not search.
#include <nlohmann/json.hpp>

#include "encode/files/formula_files.hpp"
#include "search/common/work_through.hpp"
#include "search/enumerate.hpp"
#include "tests/support/cpu_quotas.hpp"
#include "tools/zsolve/core_count.hpp"

namespace zsolve::test {
namespace {

TEST(CpuQuota, IsReadFromEitherKindOfControlGroup) {
  for (const QuotaSample& sample : quota_samples()) {
    const ScratchFolder root;
    sample.write_under(root.path());
    EXPECT_EQ(cli::cpu_quota(root.path()).value_or(64), sample.cores) << sample.groups;
  }
}

TEST(AfterAStop, AStageEndsWithItsFirstItems) {
  Stop stop;
  Stage stage;
  std::atomic<std::size_t> visits = 0;
  const auto visit = [&](std::size_t /*index*/) {
    if (++visits == 5000) stop.request();
  };
  stage.begin("first", 4000);
  EXPECT_EQ(work_through({}, stop, stage, visit), 4000);
  stage.begin("second", 100'000);
  EXPECT_EQ(work_through({}, stop, stage, visit), kMostAfterStop);
  EXPECT_LE(visits, 5000 + kMostAfterStop);
}

TEST(AfterAStop, AClassificationIsPartialAndSaysSo) {
  const std::vector<Matrix> matrices(2 * kMostAfterStop, Matrix::from_strings({"10", "01"}));
  Stop stop;
  Stage stage;
  EXPECT_EQ(classify(matrices, true, {}, stop, stage).images.size(), matrices.size());
  stop.request();
  const Classification partial = classify(matrices, true, {}, stop, stage);
  EXPECT_EQ(partial.classes.size(), 1);
  EXPECT_THAT(partial.images, testing::IsEmpty());
}

TEST(AfterAStop, AStoredListIsCutShortAndCalledIncomplete) {
  const ScratchFolder scratch;
  std::vector<std::string> command{"enumerate",  "5", "6",       "16",          "--minor", "3",
                                   "--gap-time", "0", "--store", scratch / "s", "--json"};
  const nlohmann::json whole = nlohmann::json::parse(run_zsolve(command).out);
  ASSERT_GT(whole["classes"].size(), kMostAfterStop);
  command.insert(command.end(), {"--time-limit", "0.000001"});
  const ProcessResult result = run_zsolve(command);
  EXPECT_EQ(result.exit_code, 3);
  const nlohmann::json part = nlohmann::json::parse(result.out);
  EXPECT_EQ(part["complete"], false);
  EXPECT_LE(part["classes"].size(), kMostAfterStop);
  EXPECT_EQ(part["classes"][0], whole["classes"][0]);
}

TEST(AfterAStop, NoFormulaIsLeftHalfWritten) {
  const ScratchFolder scratch;
  const Problem problem{3, 3, 12, 12};
  const std::vector<Interval> sixes(12, {6, 6});
  const Case sums{sixes, sixes};
  Stop stop;
  stop.request();
  EXPECT_FALSE(write_dimacs(problem, sums, scratch / "f", stop));
  EXPECT_FALSE(write_knf(problem, sums, scratch / "f", stop));
  EXPECT_FALSE(write_icnf(problem, {&sums, 1}, scratch / "f", stop));
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
}

TEST(AfterAStop, CnfWaitsNoLongerForItsInput) {
  // The process holds the pipe's writing end itself, so the input never ends.
  const ScratchFolder scratch;
  const ProcessResult result =
      run_process({"bash", "-c", R"(mkfifo "$1" && exec "$0" cnf -q --time-limit 0.1 <>"$1")",
                   std::string(ZSOLVE_BINARY_DIR) + "/zsolve", scratch / "pipe"});
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_EQ(result.out, "s UNKNOWN\n");
}

}  // namespace
}  // namespace zsolve::test
