// What --check asks of zcheck, and what it shows.
#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

class CheckOption : public testing::Test {
 protected:
  ProcessResult run(std::vector<std::string> arguments) const {
    arguments.insert(arguments.end(), {"--minor", "3", "--store", store, "--check"});
    return run_zsolve(arguments);
  }

  /// The verdict is zcheck's own on exactly these claims, but for the time that it took.
  void expect_asks_for(std::vector<std::string> arguments, const std::vector<std::string>& claims) {
    arguments.emplace_back("--json");
    const std::string shown = nlohmann::json::parse(run(arguments).out)["check"]["verdict"];
    std::vector<std::string> request{store};
    for (const std::string& claim : claims) request.push_back("--claim=3x3-9x9/" + claim + ".json");
    const ProcessResult own = run_zcheck(request);
    EXPECT_EQ(own.exit_code, 0) << own.out << own.err;
    EXPECT_EQ(shown.substr(0, shown.rfind(',')), own.out.substr(0, own.out.rfind(',')));
  }

  ScratchFolder scratch;
  std::string store = scratch / "store";
};

TEST_F(CheckOption, AsksForTheClaimsOfTheResultAlone) {
  run({"value", "9", "9", "--assume", paper_table()});
  expect_asks_for({"value", "9", "9"}, {"lower-49", "upper-49"});
  ASSERT_EQ(run_zcheck({store, "--cell", "3x3-9x9"}).exit_code, 2);
  expect_asks_for({"decide", "9", "9", "49"}, {"lower-49"});
  expect_asks_for({"decide", "9", "9", "50"}, {"upper-49"});
  expect_asks_for({"enumerate", "9", "9", "49", "--gap-time", "0"}, {"classes-49"});
  expect_asks_for({"enumerate", "9", "9", "50"}, {"upper-49"});
  expect_asks_for({"enumerate", "9", "9", "--gap-time", "0"},
                  {"classes-49", "lower-49", "upper-49"});
}

TEST_F(CheckOption, SaysNothingInZchecksNameIfThereIsNoClaim) {
  const ProcessResult result = run({"value", "0", "5"});
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_THAT(result.out, testing::Not(testing::HasSubstr("zcheck")));
  EXPECT_THAT(result.err, testing::HasSubstr("zcheck was not run"));
  EXPECT_TRUE(nlohmann::json::parse(run({"value", "0", "5", "--json"}).out)
                  .at("check")
                  .at("holds")
                  .is_null());
}

}  // namespace
}  // namespace zsolve::test
