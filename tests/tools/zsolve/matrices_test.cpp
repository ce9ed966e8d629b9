#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

constexpr const char* kFano = "7 7 CwsLGxMXAQ==\n";

TEST(Verify, AcceptsAnAdmissibleMatrixFromStandardInput) {
  const ProcessResult run = run_zsolve({"verify", "-", "--json"}, kFano);
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const json result = json::parse(run.out);
  EXPECT_EQ(result["rows"], 7);
  EXPECT_EQ(result["cols"], 7);
  EXPECT_EQ(result["ones"], 21);
  EXPECT_EQ(result["admissible"], true);
  EXPECT_EQ(run_zsolve({"convert", "--to", "code"}, run.out).out, kFano);
}

TEST(Verify, NamesAMinorInTheRightOrientation) {
  const std::string rows = "0111\n1000\n0111\n";
  const ProcessResult run = run_zsolve({"verify", "--minor", "2x3"}, rows);
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_THAT(run.out, HasSubstr("rows 1, 3 and columns 2, 3, 4"));
  EXPECT_EQ(json::parse(run_zsolve({"verify", "--minor", "2x3", "--json"}, rows).out)["minor"],
            json::parse(R"({"rows": [0, 2], "cols": [1, 2, 3]})"));
  EXPECT_EQ(run_zsolve({"verify", "--minor", "3x2"}, rows).exit_code, 0);
  EXPECT_EQ(run_zsolve({"verify", "--minor", "3x2", "--transpose"}, rows).exit_code, 2);
}

TEST(Verify, AnAmbiguityThatCanChangeTheVerdictIsAnError) {
  const ProcessResult refused = run_zsolve({"verify", "--minor", "2x3"}, "DhC\n");
  EXPECT_EQ(refused.exit_code, 1);
  EXPECT_THAT(refused.err, HasSubstr("--rows"));
  EXPECT_THAT(run_zsolve({"verify", "--minor", "2x3", "--rows", "3"}, "DhC\n").out,
              HasSubstr("3x2 matrix"));
  const ProcessResult noted = run_zsolve({"verify"}, "DhC\n");
  EXPECT_EQ(noted.exit_code, 0);
  EXPECT_THAT(noted.err, HasSubstr("--rows"));
}

TEST(Verify, ErrorsNameTheFileAndTheLine) {
  const ScratchFolder folder;
  write_text(folder / "bad.csv", "1,0\r\n0,2\r\n");
  const ProcessResult run = run_zsolve({"verify", folder / "bad.csv"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, HasSubstr("bad.csv: line 2"));
  std::filesystem::resize_file(folder / "bad.csv", 33 << 20);
  EXPECT_THAT(run_zsolve({"verify", folder / "bad.csv"}).err, HasSubstr("the limit"));
}

TEST(Verify, StoresOnlyAnAdmissibleImprovement) {
  const ScratchFolder folder;
  const std::string store = folder / "store";
  EXPECT_EQ(run_zsolve({"verify", "--store", store}, "11\n11\n").exit_code, 2);
  EXPECT_FALSE(std::filesystem::exists(store));
  EXPECT_THAT(run_zsolve({"verify", "--store", store}, "11\n10\n01\n").out, HasSubstr("added to"));
  EXPECT_THAT(run_zsolve({"verify", "--store", store}, "100\n010\n").out,
              HasSubstr("with 4 ones\n"));
  EXPECT_EQ(run_zsolve({"convert", store + "/cells/2x2-2x3/lower-4.json"}).out, "110\n101\n");
  EXPECT_EQ(run_zcheck({store}).exit_code, 0);
}

TEST(Convert, ReadsUtf16AndDrawsInTheTerminal) {
  const std::string utf16(
      "\xff\xfe"
      "1\0;\0"
      "0\0\r\0\n\0",
      12);
  EXPECT_EQ(run_zsolve({"convert", "--to", "terminal"}, utf16).out, "■ ·\n");
}

}  // namespace
}  // namespace zsolve::test
