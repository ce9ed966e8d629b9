// split, work, merge and the scripts, run as a user runs them.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "search/store/layout.hpp"
#include "tests/support/background.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

constexpr int kJobs = 6;

Words joined(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

json json_of(const Words& arguments, int exit_code) {
  const ProcessResult result = run_zsolve(joined(arguments, {"--json"}));
  EXPECT_EQ(result.exit_code, exit_code) << result.out << result.err;
  return json::parse(result.out);
}

/// Asks by default whether z3(10,12) = 68 can be beaten.
class Cluster : public testing::Test {
 protected:
  Words command(const std::string& name, const Words& more) const {
    const Words words = joined(joined({name}, question), {"--minor", "3", "--store", store});
    return joined(joined(words, more), name == "work" ? Words() : Words{"--assume", table});
  }

  json split(int jobs = kJobs, const Words& more = {}) const {
    const Words options{"--jobs", std::to_string(jobs), "--parts", "2", "--cube-budget", "20000"};
    return json_of(command("split", joined(options, joined(more, {"--threads", "1"}))), 0);
  }

  json work(const std::string& jobs, const Words& more = {}) const {
    return json_of(command("work", joined({"--jobs", jobs}, more)), 0);
  }

  fs::path cell() const { return store / "cells/3x3-10x12"; }
  fs::path round_file(const std::string& name) const {
    return store / "jobs/3x3-10x12-69/round-1" / name;
  }

  fs::path search() const {
    for (const std::string& name : names_in(cell())) {
      if (name.starts_with("search-")) return cell() / name;
    }
    throw std::runtime_error("there is no search folder");
  }

  std::map<std::string, std::string> leaves() const {
    std::map<std::string, std::string> records;
    for (const std::string& name : names_in(search())) {
      if (name.ends_with(".json")) records[name] = read_text(search() / name);
    }
    return records;
  }

  bool has_missing_jobs() const { return run_zsolve(command("merge", {})).exit_code == 0; }

  json expect_unknown() const {
    json merged = json_of(command("merge", {}), 0);
    EXPECT_EQ(merged["status"], "unknown");
    EXPECT_THAT(names_in(cell()), Not(testing::Contains(testing::StartsWith("upper-68"))));
    return merged;
  }

  json expect_checked_unsat(const Words& copies = {}) const {
    json merged = json_of(command("merge", joined(copies, {"--check"})), 20);
    EXPECT_EQ(merged["argument"], "search");
    EXPECT_EQ(merged["missing"], json::array());
    EXPECT_EQ(merged["check"]["holds"], true);
    return merged;
  }

  /// Sends the signal once the work has added a few leaves.
  int preempt(int signal) const {
    const std::size_t awaited = names_in(search()).size() + 6;
    const Background run(command("work", {"--jobs", "all", "--threads", "1"}), scratch / "out");
    run.wait_until([&] { return names_in(search()).size() >= awaited; });
    return run.end_with(signal);
  }

  /// Under a mock of Slurm whose arrays end at the index 4.
  ProcessResult submit(const Words& options, const std::string& refused = "") const {
    const std::string mock = ZSOLVE_SOURCE_DIR "/tests/tools/zsolve/mock_slurm";
    fs::remove(scratch / "queue");
    return run_process(
        joined({"env", "-C", scratch.path(), "MAX_ARRAY_SIZE=5", "REFUSE=" + refused,
                fmt::format("PATH={}:{}", mock, std::getenv("PATH")), round_file("submit")},
               options));
  }

  ScratchFolder scratch;
  fs::path store = scratch / "store";
  std::string table = data_file("paper-tables.tsv");
  Words question{"10", "12", "69"};
};

TEST_F(Cluster, RunsAndChecksThroughGnuParallel) {
  REQUIRE_PEER("parallel");
  const json round = split(kJobs, {"--shards", "3"});
  const auto parallel = [&](const std::string& script, const std::string& tasks) {
    const std::string home = "PARALLEL_HOME=" + scratch / "";
    const ProcessResult result = run_process({"env", home, "parallel", "-j2", "-q", script}, tasks);
    EXPECT_EQ(result.exit_code, 0) << result.err;
  };
  parallel(round["work_script"], "1\n2\n3\n4\n5\n6\n");
  const json merged = json_of(command("merge", {"--cores", "1"}), 20);
  EXPECT_EQ(merged["conditional"], true);
  EXPECT_NEAR(merged["efficiency"]["jobs"], 1, 1e-9);

  parallel(round["check_script"], "1\n3\n");
  const ProcessResult early = run_process({round["check_script"], "join"});
  EXPECT_EQ(early.exit_code, 2);
  EXPECT_THAT(early.out, HasSubstr("missing"));
  parallel(round["check_script"], "2\n");
  const ProcessResult whole = run_process({round["check_script"], "join"});
  EXPECT_EQ(whole.exit_code, 0) << whole.out << whole.err;
}

TEST_F(Cluster, SubmitsOneChainInArraysThatFit) {
  EXPECT_EQ(split(kJobs, {"--shards", "5"})["submit_script"], round_file("submit").string());
  EXPECT_EQ(submit({"--time=5"}).exit_code, 0);
  EXPECT_EQ(read_text(scratch / "queue"),
            "--mem=2G --time=5 --array=1-4 work.sbatch 0\n"
            "--mem=2G --time=5 --array=1-2 work.sbatch 4\n"
            "--mem=2G --time=5 --dependency=afterany:1:2 merge.sbatch\n"
            "--mem=2G --time=5 --dependency=afterok:3 --array=1-4 check.sbatch 0\n"
            "--mem=2G --time=5 --dependency=afterok:3 --array=1-1 check.sbatch 4\n"
            "--mem=2G --time=5 --dependency=afterok:3,afterany:4:5 join.sbatch\n");
  EXPECT_THAT(read_text(scratch / "join.sbatch.log"), testing::StartsWith("VERIFIED"));
}

TEST_F(Cluster, SubmitsOnlyWhatIsMissing) {
  split(kJobs, {"--shards", "1"});
  submit({"--jobs", "1,03-5", "--mem=1G"});
  EXPECT_THAT(read_text(scratch / "queue"),
              testing::StartsWith(
                  "--mem=1G --array=1-1,3-4 work.sbatch 0\n--mem=1G --array=1-1 work.sbatch 4\n"));
  EXPECT_THAT(read_text(scratch / "merge.sbatch.log"), HasSubstr("submit --jobs 2,6\n"));
  EXPECT_FALSE(fs::exists(scratch / "join.sbatch.log"));
  fs::remove(scratch / "failed-3");
  submit({"--jobs=2,6"});
  EXPECT_THAT(read_text(scratch / "join.sbatch.log"), testing::StartsWith("VERIFIED"));
}

TEST_F(Cluster, SubmitsAllOrNothing) {
  split();
  expect_error(submit({"--jobs", "7"}), "the jobs are 1 to 6");
  expect_error(submit({"--jobs", "x[$(touch ran)]"}), "--jobs takes a list");
  expect_error(submit({"--array=1"}), "is set by this script");
  EXPECT_FALSE(fs::exists(scratch / "queue"));
  EXPECT_EQ(submit({}, "merge.sbatch").exit_code, 1);
  EXPECT_EQ(read_text(scratch / "cancelled"), "1 2\n");
}

TEST_F(Cluster, ListsTheMissingJobsAndClaimsNothingUntilTheLast) {
  split();
  EXPECT_EQ(expect_unknown()["missing_list"], "1-6");
  work("1,5");
  EXPECT_EQ(expect_unknown()["missing"], json({2, 3, 4, 6}));
  EXPECT_THAT(run_zsolve(command("merge", {})).out, HasSubstr("sbatch --array=2-4,6 "));
  work("2-4");
  EXPECT_EQ(expect_unknown()["missing_list"], "6");
  work("6");
  expect_checked_unsat();
}

TEST_F(Cluster, RepeatsNoWork) {
  split();
  EXPECT_GT(work("all")["stats"]["conflicts"], 0);
  const auto before = leaves();
  const json again = work("all");
  EXPECT_EQ(again["stats"]["conflicts"], 0);
  EXPECT_EQ(again["finished"].size(), kJobs);
  EXPECT_EQ(expect_checked_unsat()["leaves"], expect_checked_unsat()["leaves"]);
  EXPECT_EQ(leaves(), before);
}

TEST_F(Cluster, LetsTwoProcessesRunTheSameJobs) {
  split();
  const Background other(command("work", {"--jobs", "all"}), scratch / "out");
  work("all");
  other.wait_until([] { return false; });
  EXPECT_EQ(other.end_with(0), 0) << read_text(scratch / "out");
  expect_checked_unsat();
}

TEST_F(Cluster, SurvivesPreemption) {
  for (const auto& [signal, exit_code] : {std::pair(SIGKILL, 128 + SIGKILL), {SIGTERM, 3}}) {
    // On a loaded machine the work may end before the signal arrives; it then starts afresh.
    int ended_with = 0;
    for (int tries = 0; tries < 100 && (ended_with == 0 || !has_missing_jobs()); ++tries) {
      fs::remove_all(store);
      split();
      ended_with = preempt(signal);
    }
    EXPECT_EQ(ended_with, exit_code);
    expect_unknown();
    const auto saved = leaves();
    work("all");
    expect_checked_unsat();
    EXPECT_TRUE(std::ranges::includes(leaves(), saved));
  }
}

TEST_F(Cluster, SplitsWhatIsLeftAgain) {
  split();
  work("5-6");
  const auto saved = leaves();
  EXPECT_EQ(split(3)["round"], 2);
  EXPECT_EQ(expect_unknown()["missing_list"], "1-3");
  work("1-2");
  EXPECT_EQ(expect_unknown()["missing_list"], "3");
  // The tasks of the older array still count.
  work("1-4", {"--round", "1"});
  expect_checked_unsat();
  EXPECT_TRUE(std::ranges::includes(leaves(), saved));
}

TEST_F(Cluster, FindsAWitnessAndCallsOffTheOtherJobs) {
  // Not square, and given in both orientations, so that a witness must be turned back.
  for (const Words& sides : {Words{"10", "12"}, Words{"12", "10"}}) {
    fs::remove_all(store);
    question = joined(sides, {"68"});
    split(2);
    EXPECT_EQ(work("all")["status"], "sat");
    EXPECT_EQ(work("all")["stats"]["decisions"], 0);
    const json merged = json_of(command("merge", {"--check"}), 10);
    EXPECT_EQ(std::to_string(merged["witness"].size()), sides[0]);
    EXPECT_EQ(merged["lower"], 68);
  }
}

TEST_F(Cluster, AgreesWithDecideOnBothSidesOfTheValue) {
  for (const auto& [rows, cols] : {std::pair("2", "5"), {"5", "5"}, {"8", "6"}, {"7", "9"}}) {
    const int value = json_of({"value", rows, cols, "--minor", "3"}, 0)["lower"];
    for (const int ones : {0, value - 1, value, value + 1, value + 2, 100}) {
      SCOPED_TRACE(fmt::format("{} {} {}", rows, cols, ones));
      fs::remove_all(store);
      question = {rows, cols, std::to_string(ones)};
      int exit_code = run_zsolve(command("split", {"--jobs", "3"})).exit_code;
      if (exit_code == 0) {
        work("all");
        exit_code = run_zsolve(command("merge", {"--check"})).exit_code;
      }
      EXPECT_EQ(exit_code, ones <= value ? 10 : 20);
    }
  }
}

TEST_F(Cluster, JoinsCopiesOfTheStore) {
  split();
  const fs::path home = store;
  const Words copies{scratch / "a", scratch / "b"};
  for (const std::string& copy : copies) fs::copy(home, copy, fs::copy_options::recursive);
  store = copies[0];
  work("1-3");
  store = copies[1];
  work("3-6");
  store = home;
  EXPECT_EQ(json_of(command("merge", {copies[0]}), 0)["missing_list"], "4-6");
  EXPECT_GT(expect_checked_unsat(copies)["imported"], 0);
}

TEST_F(Cluster, CountsAJobWithADamagedResultAsMissing) {
  split();
  const Words of_the_split = names_in(search());
  work("2");
  Words results = names_in(search());
  std::erase_if(results, [&](const auto& name) { return std::ranges::count(of_the_split, name); });
  work("all");
  for (const std::string ending : {".drat.zst", ".json"}) {
    const fs::path file = search() / *std::ranges::find_if(results, [&](const std::string& name) {
                            return name.ends_with(ending);
                          });
    fs::resize_file(file, fs::file_size(file) / 2);
    EXPECT_EQ(expect_unknown()["missing_list"], "2") << file;
    work("2");
  }
  expect_checked_unsat();
}

TEST_F(Cluster, WithdrawsTheClaimIfALeafAboveTheJobsIsLost) {
  split();
  work("all");
  expect_checked_unsat();
  fs::remove(search() / "0.json");
  EXPECT_EQ(expect_unknown()["cubes_without_job"], 1);
  if (run_zsolve(command("split", {"--jobs", "2"})).exit_code == 0) work("all");
  expect_checked_unsat();
}

TEST_F(Cluster, RefusesDamagedJobsAndRecoversByANewSplit) {
  split();
  fs::resize_file(round_file("job-1.json"), 100);
  fs::remove(round_file("job-2.json"));
  write_text(round_file("job-3.json"), read_text(round_file("job-4.json")));
  for (const std::string job : {"1", "2", "3"}) {
    expect_error(run_zsolve(command("work", {"--jobs", job})), "job-" + job + ".json is damaged");
  }
  work("4-6");
  EXPECT_EQ(expect_unknown()["missing_list"], "1-3");
  write_text(round_file("round.json"), "{}");
  expect_error(run_zsolve(command("merge", {})), "round.json is damaged");
  split();
  work("all");
  expect_checked_unsat();
}

TEST_F(Cluster, RefusesThePlanOfAnotherSearch) {
  split(kJobs, {"--sums", "open"});
  const std::string other_plan = read_text(search() / "plan.json");
  fs::remove_all(store);
  split(kJobs, {"--sums", "shared"});
  work("all");
  write_text(search() / "plan.json", other_plan);
  expect_error(run_zsolve(command("merge", {})), "plan.json is damaged");
}

TEST_F(Cluster, ClaimsNothingWithoutTheAssumptionsOfTheSplit) {
  split();
  work("all");
  expect_error(run_zsolve({"merge", "10", "12", "69", "--minor", "3", "--store", store}),
               "give --assume");
  expect_checked_unsat();
}

TEST_F(Cluster, KeepsOddNamesAsTextInTheScripts) {
  const fs::path folder = scratch / "it's \"a\" $HOME $(touch ran) `touch ran`; {} * \\\n#SBATCH é";
  fs::create_directory(folder);
  store = folder / "store";
  fs::copy(table, folder / "table.tsv");
  table = folder / "table.tsv";
  const json round = split(2, {"--shards", "1"});
  const auto run = [&](const Words& words) {
    return run_process(joined({"env", "-C", scratch.path()}, words));
  };
  EXPECT_EQ(run({"SLURM_ARRAY_TASK_ID=1", round["work_script"]}).exit_code, 0);
  EXPECT_EQ(run({"SLURM_ARRAY_TASK_ID=1", round["work_script"], "1"}).exit_code, 0);
  expect_error(run({round["work_script"], "task[$(touch ran)]"}), "must be a number");
  json_of(command("merge", {}), 20);
  EXPECT_EQ(run({"SLURM_ARRAY_TASK_ID=1", round["check_script"]}).exit_code, 0);
  EXPECT_EQ(run({round["check_script"], "join"}).exit_code, 0);
  fs::remove(table);
  submit({"--jobs", "none"});
  EXPECT_THAT(read_text(scratch / "join.sbatch.log"), testing::StartsWith("VERIFIED"));
  EXPECT_FALSE(fs::exists(scratch / "ran"));
}

TEST_F(Cluster, WritesScriptsThatPassShellcheck) {
  REQUIRE_PEER("shellcheck");
  store = scratch / "it's a store";
  const json round = split();
  const ProcessResult result =
      run_process({"shellcheck", round["work_script"], round["check_script"],
                   round["submit_script"], round_file("merge.sbatch"), round_file("join.sbatch")});
  EXPECT_EQ(result.exit_code, 0) << result.out;
  EXPECT_THAT(read_text(round["work_script"]), HasSubstr("\n#SBATCH --array=1-6\n"));
}

TEST_F(Cluster, EstimatesWithoutSolving) {
  const json result =
      json_of(command("split", {"--estimate-only", "--sample-time", "0.05", "--seeds", "3"}), 0);
  const json& estimate = result["estimate"];
  double by_depth = 0;
  for (const double seconds : estimate["by_depth"]) by_depth += seconds;
  EXPECT_GT(by_depth, 0);
  EXPECT_LE(by_depth, estimate["seconds"]);
  EXPECT_EQ(estimate["by_seed"].size(), 3);
  EXPECT_EQ(result["status"], "unknown");
  EXPECT_FALSE(fs::exists(store / "jobs"));
}

TEST_F(Cluster, NamesTheCauseOfEachMistake) {
  expect_error(run_zsolve(command("work", {"--jobs", "1"})), store);
  EXPECT_FALSE(fs::exists(store));
  expect_error(run_zsolve(command("split", {})), "--jobs");
  split();
  expect_error(run_zsolve(command("work", {"--jobs", "7"})), "the jobs are 1 to 6");
  expect_error(run_zsolve(command("work", {"--jobs", "1", "--round", "2"})), "no round 2");
  question[2] = "70";
  expect_error(run_zsolve(command("merge", {})), "has no jobs");
}

}  // namespace
}  // namespace zsolve::test
