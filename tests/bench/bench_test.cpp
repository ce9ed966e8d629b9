#include <gmock/gmock.h>
#include <sys/mman.h>

#include <nlohmann/json.hpp>

#include "bench/comparison.hpp"
#include "bench/output.hpp"
#include "encode/partitions.hpp"
#include "solver/error.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::bench {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

// A peer that runs `body` in a shell.
Peer script_peer(const ScratchFolder& folder, const std::string& body,
                 const std::string& words = "") {
  test::write_text(folder / "peer", body);
  return Peer("sh " + folder / "peer" + words);
}

Run solve_twice(const Peer& peer, bool proofs = true, double limit = 0) {
  const std::vector<Case> cases(2, fixed_case({2, 2}, {2, 2}));
  return peer.solve({2, 2, 2, 2}, cases, Status::kUnsat, proofs, limit, Stop());
}

TEST(BenchSuite, BuiltInSuitesAreThoseOfTheDataFile) {
  std::vector<Instance> all;
  for (const char* name : {"core", "hard", "frontier"}) {
    for (const Instance& instance : load_suite(name)) all.push_back(instance);
  }
  EXPECT_EQ(all, load_suite(test::data_file("suite.tsv")));
  EXPECT_THROW(load_suite("easy"), Error);
  EXPECT_THROW(load_suite(test::data_file("paper-tables.tsv")), Error);
}

TEST(BenchPeer, AnyDimacsSolverServes) {
  const ScratchFolder folder;
  const Peer prover = script_peer(
      folder,
      "grep -q '^p cnf' \"$1\" || exit 1; [ -z \"$2\" ] || printf abc >\"${2#p=}\"; exit 20",
      " {cnf} p={proof}");
  const bench::Run run = solve_twice(prover);
  EXPECT_EQ(run.status, Status::kUnsat);
  EXPECT_EQ(run.cases_done, 2);
  EXPECT_EQ(run.proof_bytes, 6);
  EXPECT_EQ(solve_twice(prover, false).proof_bytes, 0);

  const bench::Run sat = solve_twice(script_peer(folder, "echo 's SATISFIABLE'"));
  EXPECT_EQ(sat.status, Status::kSat);
  EXPECT_EQ(sat.cases_done, 1);
}

TEST(BenchPeer, NeitherATimeOutNorACrashIsAnAnswer) {
  const ScratchFolder folder;
  const bench::Run slow = solve_twice(script_peer(folder, "exec sleep 100"), true, 0.05);
  EXPECT_EQ(slow.status, Status::kUnknown);
  EXPECT_EQ(slow.cases_done, 0);
  EXPECT_THAT(
      [&] { solve_twice(script_peer(folder, "echo 's UNSATISFIABLE'; echo oops >&2; exit 3")); },
      testing::ThrowsMessage<Error>(HasSubstr("exit code 3): oops")));
  EXPECT_THROW(solve_twice(script_peer(folder, "")), Error);
  EXPECT_THROW(Peer("no-such-solver"), Error);
  EXPECT_THROW(Peer(" "), Error);
}

TEST(BenchPeer, GenbgTakesAMinorWithASideOfTwo) {
  REQUIRE_PEER("nauty-genbg");
  const Peer genbg("nauty-genbg");
  const auto answer = [&](const Problem& problem, int ones) {
    return genbg.generate({problem, ones}, 0, Stop()).value_or(bench::Run()).status;
  };
  // Two rows share at most two columns: z is 10 with 3 rows and 5 columns, and 11 the other way.
  for (const auto& [problem, z] : std::vector<std::pair<Problem, int>>{
           {{2, 2, 7, 7}, 21}, {{2, 3, 3, 5}, 10}, {{2, 3, 5, 3}, 11}, {{3, 2, 5, 3}, 10}}) {
    EXPECT_EQ(answer(problem, z), Status::kSat);
    EXPECT_EQ(answer(problem, z + 1), Status::kUnsat);
  }
  EXPECT_EQ(answer({2, 2, 2, 31}, 33), Status::kUnsat);
  EXPECT_FALSE(genbg.generate({{3, 3, 5, 5}, 20}, 0, Stop()));
}

TEST(BenchMeasure, PeakMemoryIsNotInherited) {
  constexpr long kBytes = 64 << 20;
  void* large =
      mmap(nullptr, kBytes, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
  ASSERT_EQ(munmap(large, kBytes), 0);
  const long inherited = run_process({"true"}).peak_kilobytes;
  EXPECT_LT(measure({"true"}, 0, Stop()).peak_kilobytes, inherited - kBytes / 2048);
}

TEST(BenchRun, SmallerBoundsAreProvedWithoutUserRules) {
  const ScratchFolder folder;
  Settings settings;
  settings.zsolve = folder / "zsolve";
  settings.user_rules = {"mine"};
  test::write_text(settings.zsolve, "#!/bin/sh\necho \"$@\" >&2; exit 1");
  std::filesystem::permissions(settings.zsolve, std::filesystem::perms::owner_all);
  const auto run = [&] { run_benchmark({{{2, 2, 3, 3}, 7}}, settings, Stop(), [](auto&) {}); };
  EXPECT_THAT(run, testing::ThrowsMessage<Error>(ContainsRegex("table .*--disable=mine")));
}

Report two_instances() {
  Report report;
  report.settings.peers.emplace_back("true <b>&");
  report.settings.ablated = {"lex"};
  for (const bench::Run& peer :
       {bench::Run{Status::kUnsat, 30}, bench::Run{Status::kUnknown, 200}}) {
    Result& result = report.results.emplace_back();
    result.instance = {{3, 3, 8, 16}, 71};
    result.zsolve = {Status::kUnsat, 0.5};
    result.check = {.accepted = true};
    result.peers = {peer};
    result.ablations = {{Status::kUnsat, 2}};
  }
  return report;
}

TEST(BenchOutput, ATimeOutGivesALowerBoundOnTheRatio) {
  Report report = two_instances();
  EXPECT_THAT(to_text(report), ContainsRegex("unsat[^\n]*\\| +60.0x"));
  EXPECT_THAT(to_text(report), ContainsRegex("time-out[^\n]*> 400x"));
  EXPECT_THAT(to_text(report), ContainsRegex("total[^\n]*> 230x"));
  EXPECT_THAT(to_text(report), ContainsRegex("lex[^\n]*4.00x"));
  const nlohmann::json total = nlohmann::json::parse(to_json(report))["total"]["peers"][0];
  EXPECT_EQ(total["ratio"], 230);
  EXPECT_EQ(total["ratio_is_lower_bound"], true);
  EXPECT_THAT(to_svg(report), HasSubstr("&gt; 230x"));
  EXPECT_THAT(to_svg(report), Not(HasSubstr("<b>")));

  report.results[0].zsolve.status = Status::kUnknown;
  EXPECT_EQ(peer_series(report)[0].total().value_or(Comparison()).ratio_text(), "-");
}

TEST(BenchOutput, ADisagreementOrARejectionIsUnsound) {
  EXPECT_TRUE(two_instances().sound());
  Report disagreeing = two_instances();
  disagreeing.results[1].ablations[0].status = Status::kSat;
  EXPECT_FALSE(disagreeing.sound());
  EXPECT_THAT(to_text(disagreeing), HasSubstr("DISAGREE"));
  Report rejected = two_instances();
  rejected.results[0].check = {.accepted = false};
  EXPECT_FALSE(rejected.sound());
  EXPECT_THAT(to_text(rejected), HasSubstr("REJECTED"));
}

TEST(BenchOutput, AnUncertifiedResultIsNotShownAsChecked) {
  Report report = two_instances();
  report.results[1].certified = false;
  report.results[1].check.reset();
  EXPECT_THAT(to_text(report), ContainsRegex("accepted.*unsat[^\n]*uncertified"));
  EXPECT_THAT(to_text(report), ContainsRegex("total[^\n]*uncertified"));
  EXPECT_EQ(nlohmann::json::parse(to_json(report))["instances"][1]["certified"], false);
  report.results[0].check = {.accepted = false};
  EXPECT_THAT(to_text(report), ContainsRegex("total[^\n]*REJECTED"));
}

}  // namespace
}  // namespace zsolve::bench
