// What happens to a store is really done to it here.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <csignal>
#include <filesystem>
#include <future>
#include <random>
#include <set>
#include <thread>

#include "search/store/layout.hpp"
#include "tests/support/background.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;
using Arguments = std::vector<std::string>;
using testing::HasSubstr;

std::set<fs::path> claim_files(const fs::path& store) {
  std::set<fs::path> claims;
  for (const std::string& cell : names_in(store / "cells")) {
    for (const std::string& file : names_in(store / "cells" / cell)) {
      if (ClaimName::parse(file)) claims.insert(store / "cells" / cell / file);
    }
  }
  return claims;
}

class TrustedStore : public testing::Test {
 protected:
  Arguments value(const Arguments& more = {}) const {
    Arguments arguments{"value", "10", "10", "--minor", "3", "--store", store};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return arguments;
  }

  void expect_checked() const {
    const ProcessResult check = run_zcheck({store});
    EXPECT_EQ(check.exit_code, 0) << check.out << check.err;
  }

  /// Returns the warnings.
  std::string expect_finishes(const Arguments& more = {}) const {
    const ProcessResult result = run_zsolve(value(more));
    EXPECT_EQ(result.exit_code, 0) << result.err;
    EXPECT_THAT(result.out, testing::StartsWith("z3(10,10) = 60\n"));
    expect_checked();
    return result.err;
  }

  /// A file with that ending in a cell's search folder, which is not its plan.
  fs::path search_file(const std::string& cell, const std::string& ending) const {
    for (const auto& entry : fs::recursive_directory_iterator(store / "cells" / cell)) {
      const fs::path& path = entry.path();
      if (path.parent_path().filename().string().starts_with("search-") &&
          path.string().ends_with(ending) && path.filename() != "plan.json") {
        return path;
      }
    }
    throw std::runtime_error("cell " + cell + " has no search");
  }

  const Arguments many_leaves{"--cube-budget", "20000"};
  ScratchFolder scratch;
  fs::path store = scratch / "store";
};

TEST_F(TrustedStore, SurvivesAHundredKills) {
  std::mt19937 random(1);
  std::set<fs::path> claims;
  for (int kills = 0; kills < 100;) {
    // Counting new claims, not time, spreads the kills over the run on a machine of any speed.
    const std::size_t awaited = claims.size() + random() % 4;
    const Background run(value(many_leaves), scratch / "out");
    run.wait_until([&] { return claim_files(store).size() >= awaited; });
    std::this_thread::sleep_for(std::chrono::microseconds(random() % 6000));
    const int exit_code = run.end_with(SIGKILL);
    ASSERT_THAT(exit_code, testing::AnyOf(0, 128 + SIGKILL)) << read_text(scratch / "out");
    ASSERT_THAT(read_text(scratch / "out"), testing::Not(HasSubstr("zsolve:")));
    ASSERT_THAT(claim_files(store), testing::IsSupersetOf(claims));
    claims = claim_files(store);
    // A store without a claim has nothing to check.
    if (exit_code == 0 || (kills % 10 == 9 && !claims.empty())) expect_checked();
    if (exit_code == 0) {
      ASSERT_THAT(read_text(scratch / "out"), testing::StartsWith("z3(10,10) = 60\n"));
      fs::remove_all(store);
      claims.clear();
    } else {
      ++kills;
    }
  }
  EXPECT_EQ(expect_finishes(), "");
}

TEST_F(TrustedStore, AFileSizeLimitIsAnErrorAndLosesNothing) {
  for (const std::string blocks : {"1", "2"}) {
    Arguments limited{"sh", "-c", R"(ulimit -f "$0" && exec "$@")", blocks,
                      std::string(ZSOLVE_BINARY_DIR "/zsolve")};
    for (const std::string& argument : value()) limited.push_back(argument);
    const ProcessResult result = run_process(limited);
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, testing::AllOf(HasSubstr(store), HasSubstr("File too large")));
    expect_checked();
  }
  EXPECT_EQ(expect_finishes(), "");
}

TEST_F(TrustedStore, AFullDiskIsAnErrorAndLosesNothing) {
  REQUIRE_PEER("unshare");
  constexpr int kCannotMount = 77;
  fs::create_directory(scratch / "disk");
  if (run_process({"unshare", "-rm", "true"}).exit_code != 0) GTEST_SKIP() << "no mount namespace";
  for (const std::string size : {"40k", "400k"}) {
    const ProcessResult result =
        run_process({"unshare", "-rm", "sh", "-c",
                     fmt::format(R"(mount -t tmpfs -o "size=$0" none "$1" || exit {}
                        "$2" value 10 10 --minor 3 --store "$1"; code=$?; cp -r "$1" "$3"; exit $code)",
                                 kCannotMount),
                     size, scratch / "disk", std::string(ZSOLVE_BINARY_DIR "/zsolve"), store});
    if (result.exit_code == kCannotMount) GTEST_SKIP() << "mounting is not allowed";
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_THAT(result.err, HasSubstr("No space left"));
    expect_checked();
    EXPECT_EQ(expect_finishes(), "");
    fs::remove_all(store);
  }
}

TEST_F(TrustedStore, ServesSeveralProcessesAtOnce) {
  for (int round = 0; round < 3; ++round) {
    fs::remove_all(store);
    std::vector<std::future<ProcessResult>> runs;
    for (const std::string seed : {"1", "1", "2"}) {
      runs.push_back(std::async(std::launch::async, [=, this] {
        return run_zsolve(value({"--seed", seed, many_leaves[0], many_leaves[1]}));
      }));
    }
    for (auto& run : runs) {
      const ProcessResult result = run.get();
      EXPECT_EQ(result.err, "");
      EXPECT_THAT(result.out, testing::StartsWith("z3(10,10) = 60\n"));
    }
    expect_checked();
  }
}

TEST_F(TrustedStore, CtrlCPrintsTheBoundsSoFar) {
  const Background run({"value", "18", "19", "--minor", "3", "--store", store}, scratch / "out");
  run.wait_until([&] { return fs::exists(store / "cells/3x3-9x9"); });
  EXPECT_EQ(run.end_with(SIGINT), 3);
  EXPECT_THAT(read_text(scratch / "out"),
              testing::ContainsRegex("[0-9]+ <= z3\\(18,19\\) <= [0-9]+\n[01]{19}\n"));
  expect_checked();
}

TEST_F(TrustedStore, NamesADamagedOrMissingFileAndProvesItAgain) {
  expect_finishes();
  const std::vector<std::function<fs::path()>> victims{
      [&] { return store / "cells/3x3-9x9/upper-49.json"; },
      [&] { return search_file("3x3-9x9", ".json"); },
      [&] { return search_file("3x3-9x9", ".zst"); }};
  for (const auto& victim : victims) {
    for (const bool remove : {false, true}) {
      const fs::path path = victim();
      remove ? void(fs::remove(path)) : fs::resize_file(path, fs::file_size(path) / 2);
      EXPECT_EQ(run_zcheck({store}).exit_code, 2) << path;
      const ProcessResult repair = run_zsolve({"value", "2", "2", "--store", store, "--repair"});
      EXPECT_THAT(repair.err, HasSubstr(path));
      expect_checked();
    }
  }
}

TEST_F(TrustedStore, MendsTheCellThatIsAskedForWithoutRepair) {
  const Arguments ask{"value", "9", "9", "--minor", "3", "--store", store};
  run_zsolve(ask);
  for (const fs::path& path :
       {store / "cells/3x3-9x9/lower-49.json", search_file("3x3-9x9", ".zst"),
        store / "cells/3x3-8x8/upper-42.json"}) {
    write_text(path, "damaged");
    const ProcessResult result = run_zsolve(ask);
    EXPECT_THAT(result.err, HasSubstr(path));
    EXPECT_THAT(result.out, testing::StartsWith("z3(9,9) = 49\n"));
    expect_checked();
  }
}

TEST_F(TrustedStore, RefusesANewerFormatAndAnyOtherFolderUntouched) {
  for (const auto& [file, content, cause] : {std::tuple("FORMAT", "zsolve store 3\n", "newer"),
                                             {"FORMAT", "", "damaged"},
                                             {"notes.txt", "mine", "not a store"}}) {
    fs::remove_all(store);
    fs::create_directory(store);
    write_text(store / file, content);
    const ProcessResult result = run_zsolve(value({"--repair"}));
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_THAT(result.err, HasSubstr(cause));
    EXPECT_THAT(names_in(store), testing::ElementsAre(file));
    EXPECT_EQ(read_text(store / file), content);
  }
}

}  // namespace
}  // namespace zsolve::test
