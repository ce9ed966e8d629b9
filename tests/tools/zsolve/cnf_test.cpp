#include <gmock/gmock.h>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using testing::HasSubstr;

constexpr const char* kPigeons = ZSOLVE_SOURCE_DIR "/tests/fuzz/seeds/cnf/pigeons.cnf";

/// At most 20 of 41 variables are true, and at least 21: far too hard for resolution.
std::string hard_knf() {
  std::string positive;
  std::string negative;
  for (int var = 1; var <= 41; ++var) {
    positive += " " + std::to_string(var);
    negative += " -" + std::to_string(var);
  }
  return "p knf 41 2\nk 21" + positive + " 0\nk 21" + negative + " 0\n";
}

TEST(CnfCommand, FollowsTheCompetitionsConventions) {
  const std::string formula = "p cnf 2 2\n1 0\n-1 -2 0\n";
  const ProcessResult result = run_zsolve({"cnf", "-q"}, formula);
  EXPECT_EQ(result.exit_code, 10);
  EXPECT_EQ(result.out, "s SATISFIABLE\nv 1 -2 0\n");
  EXPECT_EQ(run_zsolve({"cnf", "-q", "-n", "-"}, formula).out, "s SATISFIABLE\n");
  EXPECT_THAT(run_zsolve({"cnf", "--json"}, formula).out, HasSubstr(R"("model":[1,-2])"));
}

TEST(CnfCommand, TakesKissatsFlags) {
  const ScratchFolder folder;
  for (const char* proof : {"proof.drat", "proof.drat.zst"}) {
    const ProcessResult result =
        run_zsolve({"cnf", "-q", "--relaxed", kPigeons, "--unsat", folder / proof});
    EXPECT_EQ(result.exit_code, 20);
    EXPECT_EQ(result.out, "s UNSATISFIABLE\n");
    EXPECT_EQ(run_zcheck({"--drat", kPigeons, folder / proof}).exit_code, 0);
  }
  EXPECT_EQ(run_zsolve({"cnf", "--relaxed", "--sat"}, "p cnf 0 0\n1 2 0\n").exit_code, 10);
}

TEST(CnfCommand, WritesATextProofToStandardOutput) {
  EXPECT_EQ(run_zsolve({"cnf", "-q", "-", "-"}, "p cnf 1 2\n1 0\n-1 0\n").out,
            "1 0\n0\ns UNSATISFIABLE\n");
}

TEST(CnfCommand, GivesUpAtALimit) {
  for (const char* limit : {"--conflicts=100", "--time-limit=0.05"}) {
    const ProcessResult result = run_zsolve({"cnf", "--stats", limit}, hard_knf());
    EXPECT_EQ(result.exit_code, 0);
    EXPECT_THAT(result.out, testing::EndsWith("s UNKNOWN\n"));
  }
  EXPECT_THAT(run_zsolve({"cnf", "--stats", "--conflicts=9"}, hard_knf()).out,
              HasSubstr("c at-least: "));
}

TEST(CnfCommand, SaysWhenCubesLeaveAssignmentsOut) {
  const ProcessResult result = run_zsolve({"cnf"}, "p inccnf\n1 2 0\na -1 -2 0\n");
  EXPECT_EQ(result.exit_code, 20);
  EXPECT_THAT(result.out, HasSubstr("for the cubes only"));
}

TEST(CnfCommand, SolvesACubeAgainstTheClausesBeforeIt) {
  EXPECT_EQ(run_zsolve({"cnf", "-q"}, "p inccnf\n1 0\na -1 0\n-2 0\na 2 0\na 1 0\n-1 0\n").out,
            "s SATISFIABLE\nv 1 -2 0\n");
}

TEST(CnfCommand, ReportsBadInputAndFailedWrites) {
  const ScratchFolder folder;
  expect_error(run_zsolve({"cnf"}, "p cnf 1 1\nx 0\n"), "standard input: line 2: expected a");
  expect_error(run_zsolve({"cnf", folder / "absent"}), "absent: No such file");
  expect_error(run_zsolve({"cnf", folder.path()}), "is a folder");
  expect_error(run_zsolve({"cnf", kPigeons, "/dev/full"}), "cannot write the proof /dev/full");
  expect_error(run_zsolve({"cnf", kPigeons, folder / "proof.gz"}), "only as .zst");
  expect_error(run_zsolve({"cnf", "--json", kPigeons, "-"}), "needs standard output");
}

TEST(CnfCommand, NeverOverwritesAFormula) {
  const ScratchFolder folder;
  const std::string formula = read_text(kPigeons);
  write_text(folder / "first", formula);
  write_text(folder / "second.cnf", formula);
  for (const char* proof : {"./first", "second.cnf"}) {
    expect_error(run_zsolve({"cnf", folder / "first", folder / proof}), "overwrite a formula");
    EXPECT_EQ(read_text(folder / proof), formula);
  }
}

}  // namespace
}  // namespace zsolve::test
