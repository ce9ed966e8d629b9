#include "bench/duel.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "solver/error.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::bench {
namespace {

using Options = std::vector<std::string>;
using TimePairs = std::vector<std::array<double, 2>>;

TEST(BenchDuel, TheIntervalIsStudentsOnThePairsLogarithms) {
  // The logarithms are 0, 1 and 2, with a standard error of 1/sqrt(3).
  const Ratio three =
      paired_ratio(TimePairs{{5, 5}, {1, std::exp(1)}, {9, 9 * std::exp(2)}}).value();
  EXPECT_NEAR(std::log(three.value), 1, 1e-9);
  EXPECT_NEAR(std::log(three.low), 1 - 4.303 / std::sqrt(3), 1e-3);
  EXPECT_NEAR(std::log(three.high), 1 + 4.303 / std::sqrt(3), 1e-3);
  // Sixteen of -1 and 1 have a standard error of 1/sqrt(15).
  TimePairs many(8, {1, std::exp(1)});
  many.resize(16, {std::exp(1), 1});
  EXPECT_NEAR(std::log(paired_ratio(many).value().high), 2.131 / std::sqrt(15), 1e-3);
  EXPECT_FALSE(paired_ratio(TimePairs{{1, 2}}));
  EXPECT_FALSE(paired_ratio(TimePairs{{1, 2}, {0, 2}}));
}

TEST(BenchDuel, ChangesReplaceWhatTheyContradict) {
  EXPECT_EQ(changed_options({"--disable=cuts,residual", "--sums", "open", "--plain"},
                            {"--enable", "cuts", "--sums=fixed"}),
            (Options{"--disable=residual", "--plain", "--enable=cuts", "--sums=fixed"}));
  EXPECT_THROW(changed_options({}, {"cuts"}), Error);
}

/// Runs a mock of zsolve, which logs its last two words and does 10% more work under --b.
DuelReport mock_duel(const ScratchFolder& folder, const std::string& under_b, double limit = 0) {
  DuelSettings settings{.common = {}, .options = {Options{"--a"}, Options{"--b"}}, .seeds = 3};
  settings.common.zsolve = folder / "zsolve";
  settings.common.assume = test::paper_table();
  settings.common.proofs = false;
  settings.common.limit = limit;
  test::write_text(
      settings.common.zsolve,
      "#!/bin/sh\nshift $(($# - 2)); echo \"$@\" >>\"$0.log\"; work=100; status=20\n"
      "if [ \"$1\" = --b ]; then work=110; " +
          under_b +
          "; fi\nprintf '{\"certified\":true,\"stats\":{\"work\":%s,\"conflicts\":0}}' "
          "$work; exit $status");
  std::filesystem::permissions(settings.common.zsolve, std::filesystem::perms::owner_all);
  return run_duel({{{2, 2, 3, 3}, 7}}, settings, Stop(), [](auto&) {});
}

TEST(BenchDuel, RunsAlternateAndShareTheirSeeds) {
  const ScratchFolder folder;
  DuelReport report = mock_duel(folder, ":");
  EXPECT_EQ(test::read_text(folder / "zsolve.log"),
            "--a --seed=0\n--b --seed=0\n--b --seed=1\n--a --seed=1\n--a --seed=2\n--b --seed=2\n");
  EXPECT_TRUE(report.sound());
  EXPECT_THAT(to_text(report), testing::ContainsRegex("total.* 1.100 . 1.100 to 1.100 . +A "));
  const nlohmann::json total = nlohmann::json::parse(to_json(report)).at("total");
  EXPECT_NEAR(total.at("work").at("ratio").get<double>(), 1.1, 1e-9);
  EXPECT_TRUE(total.at("conflicts").at("ratio").is_null());

  report.settings.options[1] = {"<b>&"};
  const std::string svg = to_svg(report);
  EXPECT_THAT(svg, testing::HasSubstr("B: &lt;b&gt;&amp;"));
  int points = 0;
  for (auto at = svg.find("<circle"); at != svg.npos; at = svg.find("<circle", at + 1)) ++points;
  EXPECT_EQ(points, 6);

  report.results[0].checks[1] = Check{.accepted = false};
  EXPECT_FALSE(report.sound());
  EXPECT_THAT(to_text(report), testing::HasSubstr("REJECTED the certificate of B"));
}

TEST(BenchDuel, ADisagreementIsUnsoundAndATimeOutGivesNoRatio) {
  const ScratchFolder folder;
  EXPECT_FALSE(mock_duel(folder, "status=10").sound());
  const DuelReport slow = mock_duel(folder, "exec sleep 100", 0.2);
  EXPECT_EQ(slow.results.at(0).pairs.size(), 1U);
  EXPECT_THAT(to_text(slow), testing::HasSubstr("time-out"));
  EXPECT_TRUE(nlohmann::json::parse(to_json(slow)).at("total").is_null());
}

TEST(BenchDuel, TheCommandChecksBothCertificatesAndRefusesNonsense) {
  const auto compare = [](Options words) {
    words.insert(words.begin(),
                 {"bench", "7", "9", "41", "--minor", "3", "--assume", test::paper_table()});
    return test::run_zsolve(words);
  };
  const ProcessResult run = compare({"--against", "--disable learning", "--seeds", "2", "--json"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const nlohmann::json json = nlohmann::json::parse(run.out);
  EXPECT_EQ(json["configurations"].dump(), R"([[],["--disable=learning"]])");
  EXPECT_EQ(json["instances"][0]["accepted"].dump(), "[true,true]");
  EXPECT_GT(json["total"]["work"]["means"][1], 0);
  test::expect_error(compare({"--against=--disable=cutz"}), "unknown technique cutz");
  test::expect_error(compare({"--against=--seed=3"}), "the same seeds");
  test::expect_error(compare({"--against=--plain", "--ablate"}), "no --ablate");
  test::expect_error(compare({"--seeds", "3"}), "goes with --against");
}

}  // namespace
}  // namespace zsolve::bench
