// Numbers, minors, times and names as people type them.

#include "tests/support/programs.hpp"
#include "tools/zsolve/option_values.hpp"

namespace zsolve::test {
namespace {

using Words = std::vector<std::string>;

TEST(Habits, EveryNumberIsDecimal) {
  EXPECT_EQ(run_zsolve({"decide", "7", "7", "022"}).exit_code, 20);
  EXPECT_THAT(run_zsolve({"value", "08", "09", "--threads", "01", "--seed", "09"}).out,
              testing::HasSubstr("z2(8,9) = 26"));
  EXPECT_THAT(run_zsolve({"table", "01", "010", "--format", "tsv"}).out,
              testing::HasSubstr("\t1\t10\t"));
  expect_error(run_zsolve({"decide", "7", "7", "0x16"}), "decimal digits");
  expect_error(run_zsolve({"value", "7", "7", "--time-limit", "0x10"}), "not a time");
}

TEST(Habits, AMinorMayBeTypedAsInPapers) {
  // The last two are what a shell makes of an unquoted K_{2,3}.
  for (Words words : {Words{"--minor", "2×3"}, Words{"--minor", "2,3"}, Words{"--minor", "K_{2,3}"},
                      Words{"--minor", "K_2", "K_3"}, Words{"--minor=K_2", "--minor=K_3"}}) {
    words.insert(words.begin(), "value");
    words.insert(words.end(), {"4", "5"});
    EXPECT_THAT(run_zsolve(words).out, testing::HasSubstr("z2x3(4,5) = 13")) << words[1];
  }
  expect_error(run_zsolve({"value", "4", "5", "--minor", "K_3"}), "expected A or AxB");
}

TEST(Habits, TimesHaveUnits) {
  for (const auto& [text, seconds] :
       std::vector<std::pair<const char*, double>>{{"010", 10},
                                                   {"1e-1", 0.1},
                                                   {"90s", 90},
                                                   {"10m", 600},
                                                   {"10 min", 600},
                                                   {"2H", 7200},
                                                   {"1.5h", 5400},
                                                   {"1h30m", 5400},
                                                   {"2days", 172800},
                                                   {"500ms", 0.5},
                                                   {"1:00:00", 3600},
                                                   {"08:09", 489},
                                                   {"48:00:00", 172800},
                                                   {"1-12", 129600},
                                                   {"1-00:00:01", 86401}}) {
    EXPECT_EQ(cli::parse_duration(text), seconds) << text;
  }
  for (const char* text :
       {"", "s", "1x", "1h30", "1:", ":1", "1:60", "1:2:3:4", "-1h", "1:-1", "nan", "inf"}) {
    EXPECT_EQ(cli::parse_duration(text), std::nullopt) << text;
  }
  EXPECT_EQ(run_zsolve({"value", "30", "30", "--minor", "3", "--time-limit", "50ms"}).exit_code, 3);
  EXPECT_EQ(run_zsolve({"cnf", "--time", "1:00:00"}, "p cnf 0 0\n").exit_code, 10);
  EXPECT_EQ(run_zsolve({"packing", "5", "--time-limit", "10m"}).exit_code, 0);
}

TEST(Habits, HelpIsACommand) {
  const ProcessResult help = run_zsolve({"help", "value"});
  EXPECT_EQ(help.exit_code, 0);
  EXPECT_THAT(help.out, testing::HasSubstr("Usage: zsolve value"));
  EXPECT_EQ(run_zsolve({"help"}).out, run_zsolve({"--help"}).out);
}

TEST(Habits, AMistypedNameGetsTheNearest) {
  expect_error(run_zsolve({"vlaue", "7", "7"}), "unknown command vlaue (did you mean value?)");
  expect_error(run_zsolve({"help", "tabel"}), "did you mean table?");
  expect_error(run_zsolve({"value", "7", "7", "--timelimit", "5"}), "did you mean --time-limit?");
  expect_error(run_zsolve({"value", "7", "7", "--disable", "lookahead"}),
               "did you mean look-ahead?");
}

}  // namespace
}  // namespace zsolve::test
