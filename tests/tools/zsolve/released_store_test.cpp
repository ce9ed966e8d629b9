// tests/data/store-N was written by the first release of format N, and is never written again.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

class StoreOfFormat1 : public testing::Test {
 protected:
  StoreOfFormat1() {
    std::filesystem::copy(data_file("store-1"), store, std::filesystem::copy_options::recursive);
  }

  nlohmann::json answer_without_search(std::vector<std::string> arguments) const {
    arguments.insert(arguments.end(), {"--store", store, "--check", "--json"});
    const ProcessResult result = run_zsolve(arguments);
    EXPECT_EQ(result.err, "");
    nlohmann::json answer = nlohmann::json::parse(result.out);
    EXPECT_EQ(answer.at("stats").at("propagations"), 0);
    EXPECT_EQ(answer.at("check").at("holds"), true);
    return answer;
  }

  ScratchFolder scratch;
  std::filesystem::path store = scratch / "store";
};

TEST_F(StoreOfFormat1, IsCheckedWhole) {
  const ProcessResult result = run_zcheck({store, "--assume", paper_table(), "--json"});
  EXPECT_EQ(result.exit_code, 0) << result.out;
  EXPECT_EQ(nlohmann::json::parse(result.out).at("claims").size(), 64);
}

TEST_F(StoreOfFormat1, AnswersFromItsClaims) {
  EXPECT_EQ(answer_without_search({"value", "8", "8"}).at("upper"), 24);
  EXPECT_EQ(answer_without_search({"enumerate", "5", "5", "--gap-time", "0"}).at("classes").size(),
            2);
  const nlohmann::json plain = answer_without_search(
      {"decide", "6", "8", "33", "--minor", "3", "--plain", "--assume", paper_table()});
  EXPECT_EQ(plain.at("argument"), "search");
}

TEST_F(StoreOfFormat1, ResumesFromItsLeaves) {
  ASSERT_TRUE(std::filesystem::remove(store / "cells/3x3-10x12/upper-68-conditional.json"));
  const nlohmann::json resumed = answer_without_search(
      {"decide", "10", "12", "69", "--minor", "3", "--assume", paper_table()});
  EXPECT_EQ(resumed.at("leaves"), 12);
}

}  // namespace
}  // namespace zsolve::test
