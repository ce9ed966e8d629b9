#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

TEST(PackingCommand, SaysWhatTheUpperBoundRestsOn) {
  const ProcessResult searched = run_zsolve({"packing", "7", "--minor", "3"});
  EXPECT_EQ(searched.exit_code, 0);
  EXPECT_THAT(searched.out, HasSubstr("T_{3,3}(7) = 15\nupper bound: exhaustive search"));
  const json result = json::parse(run_zsolve({"packing", "12", "--minor", "3x2", "--json"}).out);
  EXPECT_EQ(result["upper_basis"], "formula");
  EXPECT_EQ(result["lower"], 51);
  EXPECT_EQ(result["upper"], 51);
  EXPECT_EQ(result["blocks"].size(), 51U);
}

TEST(PackingCommand, CertifiesTheUpperBoundThroughABoundOnZ) {
  const ScratchFolder folder;
  const auto certified = [&](const char* points, const char* minor) {
    json result = json::parse(run_zsolve({"packing", points, "--minor", minor, "--store",
                                          folder / "store", "--check", "--json"})
                                  .out);
    EXPECT_EQ(result["check"]["holds"], true) << points << " points, minor " << minor;
    EXPECT_GE(result["certified_upper"], result["lower"]);
    return result;
  };
  const json searched = certified("7", "3");
  EXPECT_EQ(searched["certified_upper"], 15);
  EXPECT_EQ(searched["certified_cell"], "3x3-7x16");
  EXPECT_EQ(searched["upper_basis"], "certificate");

  const json too_wide = certified("12", "3");
  EXPECT_EQ(too_wide["certified_upper"], 110);
  EXPECT_EQ(too_wide["upper"], 108);
  EXPECT_EQ(too_wide["upper_basis"], "point bound");

  for (const char* minor : {"1", "2x1", "1x3", "2", "2x3", "3x2"}) {
    for (const char* points : {"1", "3", "5", "6"}) certified(points, minor);
  }
}

TEST(PackingCommand, AnIntervalExitsWithThree) {
  for (const auto& [option, value] : {std::pair{"--effort", "1"}, {"--time-limit", "0.05"}}) {
    const ProcessResult run = run_zsolve({"packing", "9", "--minor", "4", option, value, "--json"});
    EXPECT_EQ(run.exit_code, 3);
    const json result = json::parse(run.out);
    EXPECT_LT(result["lower"], result["upper"]);
  }
}

TEST(PackingCommand, ChecksWhatItFindsUnderAGroup) {
  const json found = json::parse(
      run_zsolve({"packing", "9", "--minor", "3", "--group", "(01234567)", "--json"}).out);
  EXPECT_EQ(found["group"], "(01234567)(8)");
  const ProcessResult checked = run_zsolve({"packing", "9", "--minor", "3", "--group",
                                            found["group"], "--blocks", found["base_blocks"]});
  EXPECT_EQ(checked.exit_code, 0);
  EXPECT_THAT(checked.out, HasSubstr("a valid packing\nT_{3,3}(9) = 40"));
}

TEST(PackingCommand, NamesASetThatIsCoveredTooOften) {
  const ProcessResult run = run_zsolve({"packing", "7", "--blocks", "012 345 126"});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_THAT(run.out, HasSubstr("not a packing: 12 lies"));
}

TEST(PackingCommand, RefusesBadInput) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"packing", "65"}, "1 to 64 points"},
      {{"packing", "0"}, "1 to 64 points"},
      {{"packing", "64", "--minor", "8"}, "the limit is"},
      {{"packing", "7", "--group", "(019)"}, "from 0 to 6"},
      {{"packing", "7", "--blocks", "01"}, "a block has 3 points"}};
  for (const auto& [arguments, message] : cases) {
    const ProcessResult run = run_zsolve(arguments);
    EXPECT_EQ(run.exit_code, 1);
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace zsolve::test
