// tests/data/store-N was written by the first release of format N, and is never written again.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

template <int kFormat>
class ReleasedStore : public testing::Test {
 protected:
  ReleasedStore() {
    std::filesystem::copy(data_file("store-" + std::to_string(kFormat)), store,
                          std::filesystem::copy_options::recursive);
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

using StoreOfFormat1 = ReleasedStore<1>;
using StoreOfFormat2 = ReleasedStore<2>;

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

TEST_F(StoreOfFormat1, ChangesItsFormatOnlyForAMark) {
  EXPECT_EQ(run_zsolve({"value", "9", "9", "--store", store, "--check"}).exit_code, 0);
  EXPECT_EQ(read_text(store / "FORMAT"), "zsolve store 1\n");
  EXPECT_EQ(run_zsolve({"decide", "11", "11", "70", "--minor", "3", "--mark", "always", "--assume",
                        paper_table(), "--store", store})
                .exit_code,
            20);
  EXPECT_EQ(read_text(store / "FORMAT"), "zsolve store 2\n");
  EXPECT_EQ(run_zcheck({store, "--assume", paper_table()}).exit_code, 0);
  EXPECT_EQ(answer_without_search({"value", "8", "8"}).at("upper"), 24);
}

TEST_F(StoreOfFormat2, IsCheckedWhole) {
  const ProcessResult result = run_zcheck({store, "--assume", paper_table(), "--json"});
  EXPECT_EQ(result.exit_code, 0) << result.out;
  EXPECT_EQ(nlohmann::json::parse(result.out).at("claims").size(), 3);
}

TEST_F(StoreOfFormat2, AnswersFromItsClaims) {
  EXPECT_EQ(answer_without_search({"enumerate", "8", "8", "41", "--minor", "3", "--gap-time", "0",
                                   "--assume", paper_table()})
                .at("classes")
                .size(),
            3);
}

TEST_F(StoreOfFormat2, ResumesFromItsCataloguesAndLeaves) {
  ASSERT_TRUE(std::filesystem::remove(store / "cells/3x3-11x15/upper-88-conditional.json"));
  EXPECT_EQ(
      answer_without_search({"decide", "11", "15", "89", "--minor", "3", "--assume", paper_table()})
          .at("argument"),
      "search");
}

}  // namespace
}  // namespace zsolve::test
