#include <gtest/gtest.h>

#include "search/cluster/efficiency.hpp"
#include "search/cluster/job_list.hpp"
#include "solver/error.hpp"

namespace zsolve::test {
namespace {

TEST(JobList, ReadsAndWritesTheNotationOfSbatch) {
  EXPECT_EQ(parse_job_list("7,1-3,2,10-20:5", 20), (std::vector{1, 2, 3, 7, 10, 15, 20}));
  EXPECT_EQ(parse_job_list("all", 2), (std::vector{1, 2}));
  EXPECT_EQ(format_job_list({1, 2, 3, 7, 9, 10}), "1-3,7,9-10");
  for (const char* text : {"", "0", "21", "-1", "3-1", "1,", "1-", "1-5:0", "2x", "99999999999"}) {
    EXPECT_THROW(parse_job_list(text, 20), Error) << text;
  }
}

TEST(Efficiency, ReplaysJobsOnOneCoreEachAndCubesAfterTheirParents) {
  // The split's own leaf, job 1 with two children, and job 2.
  const std::vector<TimedLeaf> leaves{{50, 0, -1}, {1, 1, 0}, {2, 2, 0}, {3, 1, 1}, {4, 1, 1}};
  const Efficiency wide = replay_on_cores(leaves, 4);
  EXPECT_DOUBLE_EQ(wide.core_seconds, 10);
  EXPECT_DOUBLE_EQ(wide.jobs.wall_seconds, 8);
  EXPECT_DOUBLE_EQ(wide.jobs.efficiency, 10.0 / 32);
  EXPECT_DOUBLE_EQ(wide.cubes.wall_seconds, 5);
  EXPECT_DOUBLE_EQ(replay_on_cores(leaves, 1).cubes.efficiency, 1);
}

}  // namespace
}  // namespace zsolve::test
