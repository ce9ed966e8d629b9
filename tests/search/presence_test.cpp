// Removal of searches, where locks shut out nobody.
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "search/store/record_file.hpp"
#include "search/store/search_folder.hpp"
#include "search/store/store.hpp"
#include "tests/support/programs.hpp"

/// In this program every lock succeeds, as one does on NFS when its rival is on another node.
extern "C" int flock(int /*fd*/, int /*operation*/) noexcept {
  return 0;
}

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;

/// A cell whose bound has made one search needless.
class LocalLocks : public testing::Test {
 protected:
  LocalLocks() {
    store.add_upper(cell, {3, "roman"});
    write_record(search / "plan.json", {{"all_solutions", false}});
  }

  bool survives_tidying() {
    store.tidy(cell);
    return fs::exists(search / "plan.json");
  }

  ScratchFolder scratch;
  Store store{{.folder = scratch / "store"}};
  Problem cell{2, 2, 2, 2};
  fs::path folder = scratch / "store/cells/2x2-2x2";
  fs::path search = folder / "search-4-a";
};

TEST_F(LocalLocks, NothingGoesWhileAnotherHolderLives) {
  {
    const SearchLock other(folder);
    fs::create_directory(folder / ".search-4-draft");
    EXPECT_TRUE(survives_tidying());
    EXPECT_TRUE(fs::exists(folder / ".search-4-draft"));
  }
  EXPECT_FALSE(survives_tidying());
  EXPECT_THAT(names_in(folder), testing::ElementsAre("upper-3.json"));
}

TEST_F(LocalLocks, TheMarkOfAnotherNodeIsNeverTakenForStale) {
  // No process here has that number.
  write_text(folder / ".in-use-0123456789abcdef-99999999.0", "");
  EXPECT_TRUE(survives_tidying());
}

TEST_F(LocalLocks, TheMarkOfADeadProcessOfThisNodeIsCleared) {
  const pid_t child = fork();
  if (child == 0) {
    const SearchLock held(folder);
    _exit(0);
  }
  waitpid(child, nullptr, 0);
  EXPECT_EQ(names_in(folder).size(), 3);
  EXPECT_FALSE(survives_tidying());
  EXPECT_THAT(names_in(folder), testing::ElementsAre("upper-3.json"));
}

TEST_F(LocalLocks, AHolderThatComesLateStillStopsTheRemoval) {
  const SearchLock remover(folder);
  ASSERT_TRUE(remover.try_exclusive());
  const SearchLock late(folder);
  remover.remove(search);
  EXPECT_TRUE(fs::exists(search / "plan.json"));
}

TEST_F(LocalLocks, AnAbandonedSearchStaysForItsJobs) {
  write_record(folder / "search-3-a/plan.json", {{"all_solutions", false}});
  fs::create_directories(scratch / "store/jobs/2x2-2x2-3");
  store.tidy(cell, "search-3-a");
  EXPECT_TRUE(fs::exists(folder / "search-3-a"));
  fs::remove_all(scratch / "store/jobs");
  store.tidy(cell, "search-3-a");
  EXPECT_FALSE(fs::exists(folder / "search-3-a"));
}

}  // namespace
}  // namespace zsolve::test
