#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

using nlohmann::json;
using test::run_zsolve;
using testing::HasSubstr;

using test::paper_table;

json json_of(std::vector<std::string> arguments) {
  arguments.emplace_back("--json");
  const ProcessResult result = run_zsolve(arguments);
  EXPECT_EQ(result.exit_code, 0) << result.err;
  return json::parse(result.out);
}

TEST(PartitionsCommand, ProvedAndAssumedBoundsGiveTheSameCases) {
  const json proved = json_of({"partitions", "7", "8", "37", "--minor", "3"});
  const json assumed =
      json_of({"partitions", "7", "8", "37", "--minor", "3", "--assume", paper_table()});
  EXPECT_FALSE(proved["cases"].empty());
  EXPECT_EQ(proved["cases"], assumed["cases"]);
  EXPECT_EQ(proved["conditional"], false);
  EXPECT_EQ(assumed["conditional"], true);
  EXPECT_THAT(run_zsolve({"partitions", "12", "17", "104", "--minor", "3", "--assume",
                          paper_table(), "--count"})
                  .out,
              testing::StartsWith("617 cases, conditional"));
}

TEST(PartitionsCommand, TakesDegenerateInput) {
  EXPECT_EQ(run_zsolve({"partitions", "2", "3", "0"}).out, "rows 0 0  cols 0 0 0\n1 case\n");
  EXPECT_EQ(run_zsolve({"partitions", "2", "2", "4", "--minor", "3"}).out,
            "rows 2 2  cols 2 2\n1 case\n");
  EXPECT_EQ(run_zsolve({"partitions", "64", "64", "5000"}).out, "0 cases\n");
  EXPECT_EQ(run_zsolve({"partitions", "3", "3", "1", "--minor", "1"}).out, "0 cases\n");
  EXPECT_EQ(run_zsolve({"partitions", "3", "65", "1"}).exit_code, 1);
}

TEST(PartitionsCommand, SaysWhenItWasStopped) {
  const ProcessResult result =
      run_zsolve({"partitions", "40", "40", "200", "--count", "--time-limit", "0.1", "--json"});
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_EQ(json::parse(result.out)["complete"], false);
}

// Whether a solver finds a model in any file that `encode` writes for z3(7,9).
bool any_satisfiable(const std::string& solver, const std::string& format, int ones) {
  const ScratchFolder folder;
  const json written =
      json_of({"encode", "7", "9", std::to_string(ones), "--minor", "3", "--assume", paper_table(),
               "--format", format, "--out", folder / "new"});
  EXPECT_FALSE(written["cases"].empty());
  bool satisfiable = false;
  for (const auto& file : std::filesystem::directory_iterator(folder / "new")) {
    const int code =
        (solver == "zsolve" ? run_zsolve({"cnf", file.path()}) : run_process({solver, file.path()}))
            .exit_code;
    EXPECT_THAT(code, testing::AnyOf(10, 20)) << file.path();
    satisfiable = satisfiable || code == 10;
  }
  return satisfiable;
}

TEST(EncodeCommand, EveryFormatHasTheRightAnswer) {
  for (const char* format : {"dimacs", "knf", "icnf"}) {
    EXPECT_TRUE(any_satisfiable("zsolve", format, 40)) << format;
    EXPECT_FALSE(any_satisfiable("zsolve", format, 41)) << format;
  }
}

TEST(EncodeCommand, CadicalReadsTheFiles) {
  REQUIRE_PEER("cadical");
  for (const char* format : {"dimacs", "icnf"}) {
    EXPECT_TRUE(any_satisfiable("cadical", format, 40)) << format;
    EXPECT_FALSE(any_satisfiable("cadical", format, 41)) << format;
  }
}

TEST(EncodeCommand, RefusesBeforeAnyWork) {
  const ScratchFolder folder;
  EXPECT_THAT(
      run_zsolve({"encode", "40", "40", "900", "--minor", "5", "--out", folder / "out"}).err,
      HasSubstr("limit"));
  test::write_text(folder / "file", "");
  EXPECT_THAT(run_zsolve({"encode", "40", "40", "200", "--out", folder / "file"}).err,
              HasSubstr("cannot create"));
}

TEST(BenchCommand, MeasuresASuiteBesideAPeer) {
  REQUIRE_PEER("cadical");
  const ScratchFolder folder;
  test::write_text(folder / "suite.csv", "a,b,m,n,w\n3,3,7,9,41\n2,2,7,7,21\n");
  const json report =
      json_of({"bench", folder / "suite.csv", "--peer", "cadical", "--repeats", "2", "--svg",
               folder / "plot.svg", "--json-file", folder / "report.json"});
  ASSERT_EQ(report["instances"].size(), 2);
  const json& refuted = report["instances"][0];
  EXPECT_EQ(refuted["zsolve"]["status"], "unsat");
  EXPECT_EQ(refuted["check"]["accepted"], true);
  EXPECT_EQ(refuted["peers"][0]["status"], "unsat");
  EXPECT_EQ(refuted["peers"][0]["cases_done"], refuted["cases"]);
  EXPECT_GT(refuted["peers"][0]["proof_bytes"], 0);
  EXPECT_GT(refuted["zsolve"]["proof_bytes"], 0);
  EXPECT_EQ(report["instances"][1]["peers"][0]["status"], "sat");
  EXPECT_THAT(test::read_text(folder / "plot.svg"), HasSubstr("cadical"));
  EXPECT_EQ(json::parse(test::read_text(folder / "report.json")), report);
}

TEST(BenchCommand, AblatesEachTechnique) {
  const json report = json_of({"bench", "7", "9", "41", "--minor", "3", "--assume", paper_table(),
                               "--no-peers", "--no-proofs", "--ablate"});
  const json& instance = report["instances"][0];
  EXPECT_TRUE(instance["check"].is_null());
  EXPECT_GE(instance["ablations"].size(), 3);
  for (const json& ablation : instance["ablations"]) EXPECT_EQ(ablation["status"], "unsat");
}

TEST(BenchCommand, FailsWhenAPeerDisagrees) {
  const ScratchFolder folder;
  test::write_text(folder / "liar", "exit 10");
  const ProcessResult result = run_zsolve({"bench", "7", "9", "41", "--minor", "3", "--assume",
                                           paper_table(), "--peer", "sh " + folder / "liar"});
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_THAT(result.out, HasSubstr("DISAGREE"));
}

}  // namespace
}  // namespace zsolve
