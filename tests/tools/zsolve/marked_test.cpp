// Marked searches, run as a user runs them.
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "search/store/layout.hpp"
#include "tests/support/background.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

class MarkedRun : public testing::Test {
 protected:
  using Arguments = std::vector<std::string>;

  Arguments with_store(Arguments words) const {
    words.insert(words.end(), {"--minor", "3", "--store", store, "--assume", table, "--json"});
    return words;
  }

  nlohmann::json answer(const Arguments& words, int exit_code) const {
    const ProcessResult result = run_zsolve(with_store(words));
    EXPECT_EQ(result.exit_code, exit_code) << result.out << result.err;
    return nlohmann::json::parse(result.out);
  }

  bool is_verified() const { return run_zcheck({store, "--assume", table}).exit_code == 0; }

  /// The finished files that end so, with their content.
  std::map<std::string, std::string> files(const std::string& ending) const {
    std::map<std::string, std::string> found;
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(store, error), end; entry != end;
         entry.increment(error)) {
      const std::string path = entry->path().lexically_relative(store);
      if (path.ends_with(ending) && path.find("/.") == std::string::npos)
        found[path] = read_text(entry->path());
    }
    return found;
  }

  ScratchFolder scratch;
  std::filesystem::path store = scratch / "store";
  std::string table = data_file("best-known.tsv");
  /// Its catalogues have several parts, and its completions several leaves.
  Arguments large{"decide", "16",     "17",  "133",           "--mark",
                  "always", "--beta", "5.5", "--orientation", "shorter"};
  Arguments small{"decide",        "11",    "15", "89", "--mark", "always", "--beta", "4.5",
                  "--orientation", "longer"};
};

TEST_F(MarkedRun, IsChosenWhereItPays) {
  EXPECT_EQ(answer({"decide", "16", "17", "133", "--check"}, 20).at("check").at("holds"), true);
  EXPECT_FALSE(names_in(store / "catalogues").empty());
  EXPECT_EQ(run_zsolve({"report", store, "--out", scratch / "report.html"}).exit_code, 0);
  EXPECT_THAT(read_text(scratch / "report.html"), testing::HasSubstr("<dt>catalogues"));
}

TEST_F(MarkedRun, NeverMeansNever) {
  answer({"decide", "11", "15", "89", "--mark", "never"}, 20);
  EXPECT_TRUE(names_in(store / "catalogues").empty());
}

TEST_F(MarkedRun, RefusesABadBeta) {
  for (const char* beta : {"5.25", "-1", "65"})
    expect_error(run_zsolve({"decide", "7", "7", "22", "--beta", beta}), "--beta");
  expect_error(run_zsolve({"decide", "7", "7", "22", "--mark", "sometimes"}), "--mark");
}

TEST_F(MarkedRun, ProvesAWholeTable) {
  const ProcessResult result =
      run_zsolve({"table", "10", "11", "--minor", "3", "--mark", "always", "--store", store,
                  "--check", "--compare", paper_table()});
  EXPECT_EQ(result.exit_code, 0) << result.out << result.err;
  EXPECT_FALSE(names_in(store / "catalogues").empty());
}

TEST_F(MarkedRun, LosesNothingToAKillInEitherPhase) {
  for (const char* ending : {".zst", ".drat.zst"}) {
    const std::size_t before = files(ending).size();
    const Background run(with_store(large), scratch / "output");
    run.wait_until([&] { return files(ending).size() > before + 3; });
    run.end_with(SIGKILL);
  }
  std::map<std::string, std::string> finished = files(".zst");
  EXPECT_FALSE(finished.empty());
  answer(large, 20);
  const std::map<std::string, std::string> all = files(".zst");
  EXPECT_TRUE(std::ranges::includes(all, finished));
  EXPECT_TRUE(is_verified());
}

TEST_F(MarkedRun, StopsInsideALargeCatalogue) {
  const Background run(with_store({"decide", "18", "18", "151", "--mark", "always", "--beta", "5"}),
                       scratch / "output");
  run.wait_until([&] { return files(".zst").size() > 2; });
  run.end_with(SIGINT);
  EXPECT_THAT(read_text(scratch / "output"), testing::HasSubstr("\"unknown\""));
}

TEST_F(MarkedRun, NeighboursShareCatalogues) {
  answer({"enumerate", "11", "12", "74", "--mark", "always", "--beta", "4.5", "--orientation",
          "shorter", "--gap-time", "0"},
         0);
  const std::vector<std::string> first = names_in(store / "catalogues");
  answer({"enumerate", "12", "12", "80", "--mark", "always", "--beta", "4.5", "--gap-time", "0"},
         0);
  const std::string claim = files("classes-80-conditional.json").begin()->second;
  EXPECT_TRUE(std::ranges::any_of(
      first, [&](const std::string& name) { return claim.find(name) != std::string::npos; }));
  EXPECT_TRUE(is_verified());
}

TEST_F(MarkedRun, MendsALostCatalogue) {
  answer(small, 20);
  std::filesystem::remove_all(store / "catalogues");
  EXPECT_FALSE(is_verified());
  EXPECT_EQ(answer(small, 20).at("stats").at("decisions"), 0);
  EXPECT_TRUE(is_verified());
}

// With this seed, the narrowest sample takes a catalogue for too large.
TEST_F(MarkedRun, HasAnEstimateAfterAnUnluckySample) {
  const ProcessResult result = run_zsolve({"split",
                                           "12",
                                           "19",
                                           "146",
                                           "--minor",
                                           "4",
                                           "--assume",
                                           table,
                                           "--mark",
                                           "always",
                                           "--beta",
                                           "6.5",
                                           "--threads",
                                           "1",
                                           "--seeds",
                                           "1",
                                           "--orientation",
                                           "longer",
                                           "--seed",
                                           "3",
                                           "--json",
                                           "--estimate-only",
                                           "--sample-time",
                                           "0.001"});
  ASSERT_EQ(result.exit_code, 0) << result.err;
  EXPECT_GT(nlohmann::json::parse(result.out).at("estimate").at("seconds"), 0);
}

TEST_F(MarkedRun, IsSpreadOverJobs) {
  Arguments split{"split",  "12",     "16",  "100",           "--mark",
                  "always", "--beta", "4.5", "--orientation", "longer"};
  Arguments estimate = split;
  estimate.insert(estimate.end(), {"--estimate-only", "--sample-time", "0.1"});
  EXPECT_GT(answer(estimate, 0).at("estimate").at("seconds"), 0);
  split.insert(split.end(), {"--jobs", "4", "--parts", "4", "--cube-budget", "100000"});
  answer(split, 0);
  const std::filesystem::path copy = scratch / "copy";
  std::filesystem::copy(store, copy, std::filesystem::copy_options::recursive);
  for (const auto& [folder, jobs] : {std::pair(store, "1-2"), std::pair(copy, "3-4")}) {
    EXPECT_EQ(
        run_zsolve({"work", "12", "16", "100", "--minor", "3", "--store", folder, "--jobs", jobs})
            .exit_code,
        0);
  }
  answer({"merge", "12", "16", "100"}, 0);
  answer({"merge", "12", "16", "100", copy}, 20);
  const auto splits_a_projection = [](const auto& file) {
    const nlohmann::json record = nlohmann::json::parse(file.second).at("record");
    return record.contains("projections") && record.contains("cube") && !record.at("cube").empty();
  };
  EXPECT_TRUE(std::ranges::any_of(files(".json"), splits_a_projection));
  EXPECT_TRUE(is_verified());
}

}  // namespace
}  // namespace zsolve::test
