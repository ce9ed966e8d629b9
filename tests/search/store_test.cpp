#include "search/store/store.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "search/store/record_file.hpp"
#include "search/store/search_folder.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

LowerClaim witness(const std::vector<std::string>& rows) {
  return {Matrix::from_strings(rows), "test"};
}

UpperClaim by_deletion(int upper, Dependency rest) {
  return {upper, "deletion", {rest}};
}

class StoreTest : public testing::Test {
 protected:
  Store open(Assumptions assumptions = {}) {
    return Store({.folder = folder,
                  .assumptions = std::move(assumptions),
                  .warn = [this](const std::string& message) { warnings.push_back(message); }});
  }

  ScratchFolder scratch;
  fs::path folder = scratch / "store";
  std::vector<std::string> warnings;
};

TEST_F(StoreTest, TheFirstWriterOfARecordWins) {
  const fs::path path = scratch / "new/record.json";
  EXPECT_FALSE(read_record(path));
  EXPECT_TRUE(write_record_if_absent(path, {{"writer", 1}}));
  EXPECT_FALSE(write_record_if_absent(path, {{"writer", 2}}));
  EXPECT_EQ(read_record(path).value_or(nullptr).at("writer"), 1);
  write_record(path, {{"writer", 3}});
  EXPECT_EQ(read_record(path).value_or(nullptr).at("writer"), 3);
  EXPECT_THAT(names_in(path.parent_path()), ElementsAre("record.json"));
}

TEST_F(StoreTest, EveryChangedByteAndEveryCutOfARecordIsNamed) {
  const fs::path path = scratch / "record.json";
  write_record(path, {{"upper", 69}});
  const std::string bytes = read_text(path);
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string changed = bytes;
    changed[at] ^= 1;
    for (const std::string& damaged : {changed, bytes.substr(0, at)}) {
      fs::remove(path);
      write_text(path, damaged);
      EXPECT_THAT([&] { read_record(path); }, ThrowsMessage<DamagedFile>(HasSubstr(path)));
    }
  }
}

TEST_F(StoreTest, KeepsACellAndItsTransposeOnce) {
  const Problem tall{3, 2, 3, 2};
  const LowerClaim claim = witness({"11", "11", "10"});
  EXPECT_TRUE(open().add_lower(tall, claim));
  EXPECT_THAT(names_in(folder / "cells"), ElementsAre("2x3-2x3"));
  Store store = open();
  EXPECT_EQ(store.lower(tall).value_or(LowerClaim{}).matrix, claim.matrix);
  EXPECT_EQ(store.lower(tall.transposed()).value_or(LowerClaim{}).matrix,
            claim.matrix.transposed());
  EXPECT_FALSE(store.add_lower(tall.transposed(), witness({"111", "011"})));
}

TEST_F(StoreTest, RefusesAMatrixWithAMinorOrOfAnotherSize) {
  Store store = open();
  EXPECT_THROW(store.add_lower({2, 2, 2, 2}, witness({"11", "11"})), Error);
  EXPECT_THROW(store.add_lower({2, 2, 2, 3}, witness({"11", "10"})), Error);
  EXPECT_THAT(store.cells(), IsEmpty());
}

TEST_F(StoreTest, WithdrawsAStoredMatrixWithAMinorThoughItsChecksumMatches) {
  open().add_lower({2, 2, 2, 3}, witness({"111", "100"}));
  const fs::path path = folder / "cells/2x2-2x3/lower-4.json";
  nlohmann::json record = read_record(path).value_or(nullptr);
  record["matrix"] = std::vector<std::string>{"110", "110"};
  write_record(path, record);
  Store store = open();
  EXPECT_EQ(store.lower_bound({2, 2, 2, 3}), -1);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr(path)));
  ASSERT_EQ(store.lost_claims().size(), 1);
  store.add_lower({2, 2, 2, 3}, witness({"111", "100"}));
  EXPECT_THAT(store.lost_claims(), IsEmpty());
}

TEST_F(StoreTest, AConditionalClaimCountsOnlyUnderItsAssumptionsAllTheWayDown) {
  const Problem assumed{2, 2, 3, 3};
  const Problem top{2, 2, 4, 4};
  Store first = open({{assumed, 6}});
  first.add_upper({2, 2, 3, 4}, by_deletion(8, {3, 3, 6, true}));
  EXPECT_TRUE(first.add_upper(top, by_deletion(10, {4, 3, 8, false}))->standing.conditional);
  EXPECT_TRUE(fs::exists(folder / "cells/2x2-4x4/upper-10-conditional.json"));
  EXPECT_NE(open({{assumed, 6}}).upper(top), nullptr);
  EXPECT_NE(open({{assumed, 5}}).upper(top), nullptr);
  EXPECT_EQ(open({{assumed, 7}}).upper(top), nullptr);
  EXPECT_EQ(open().upper(top), nullptr);
}

TEST_F(StoreTest, AClaimCountsAgainOnceItsMissingDependencyIsProved) {
  Store first = open();
  first.add_upper({2, 2, 3, 3}, {6, "roman"});
  first.add_upper({2, 2, 3, 4}, by_deletion(8, {3, 3, 6}));
  fs::remove_all(folder / "cells/2x2-3x3");
  Store store = open();
  EXPECT_EQ(store.upper({2, 2, 3, 4}), nullptr);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("2x2-3x3/upper-6.json is missing")));
  store.add_upper({2, 2, 3, 3}, {6, "roman"});
  EXPECT_NE(store.upper({2, 2, 3, 4}), nullptr);
}

TEST_F(StoreTest, RefusesAnUnsupportedOrContradictedBound) {
  Store store = open({{{2, 2, 2, 2}, 2}});
  EXPECT_THROW(store.add_upper({2, 2, 3, 4}, by_deletion(8, {3, 3, 6})), Error);
  store.add_lower({2, 2, 2, 2}, witness({"11", "10"}));
  EXPECT_THROW(store.add_upper({2, 2, 2, 2}, {2, "roman"}), Error);
  const Problem larger{2, 2, 2, 3};
  EXPECT_THAT([&] { store.known_dependencies(larger); },
              ThrowsMessage<Error>(HasSubstr("an assumed bound is false")));
}

TEST_F(StoreTest, NothingThatRestsOnAnUncertifiedBoundIsWritten) {
  Store store = open();
  store.add_upper({2, 2, 3, 3},
                  {.upper = 6, .argument = "search", .standing = {.certified = false}});
  EXPECT_FALSE(store.add_upper({2, 2, 3, 4}, by_deletion(8, {3, 3, 6}))->standing.certified);
  EXPECT_NE(store.upper({2, 2, 3, 4}), nullptr);
  EXPECT_THAT(open().cells(), IsEmpty());
}

TEST_F(StoreTest, SeesWhatAnotherStoreOnItsFolderProved) {
  Store reader = open();
  Store writer = open();
  writer.add_upper({2, 2, 3, 3}, {6, "roman"});
  writer.add_upper({2, 2, 3, 4}, by_deletion(8, {3, 3, 6}));
  reader.refresh({2, 2, 4, 3});
  EXPECT_NE(reader.upper({2, 2, 3, 4}), nullptr);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(StoreTest, RemovesOnlyAnsweredSearchesAndNoneWhileTheCellIsLocked) {
  const Problem cell{2, 2, 2, 2};
  const fs::path cell_folder = folder / "cells/2x2-2x2";
  Store store = open();
  store.add_lower(cell, witness({"10", "01"}));
  store.add_upper(cell, {3, "roman"});
  for (const std::string name : {"search-2-a", "search-2-all", "search-3-a", "search-4-a"}) {
    write_record(cell_folder / name / "plan.json", {{"all_solutions", name.ends_with("all")}});
  }
  {
    const SearchLock lock(cell_folder);
    store.tidy(cell);
    EXPECT_THAT(names_in(cell_folder), testing::IsSupersetOf({"search-2-a", "search-4-a"}));
  }
  store.tidy(cell);
  EXPECT_THAT(names_in(cell_folder),
              ElementsAre("lower-2.json", "search-2-all", "search-3-a", "upper-3.json"));
}

TEST_F(StoreTest, KeepsTheSearchOfAClaimThatAnotherStoreReplaced) {
  const Problem cell{2, 2, 2, 2};
  const fs::path cell_folder = folder / "cells/2x2-2x2";
  Store first = open();
  Store second = open();
  for (const auto& [store, name] : {std::pair(&first, "search-4-a"), {&second, "search-4-b"}}) {
    fs::create_directories(cell_folder / name);
    SearchProof proof;
    proof.folder = name;
    store->add_upper(cell, {3, "search", {}, proof});
  }
  first.tidy(cell);
  EXPECT_THAT(names_in(cell_folder), ElementsAre("search-4-b", "upper-3.json"));
}

TEST_F(StoreTest, AReadOnlyStoreChangesNothing) {
  EXPECT_THROW(Store({.folder = folder, .read_only = true}), Error);
  EXPECT_FALSE(fs::exists(folder));
  open().add_upper({2, 2, 3, 3}, {6, "roman"});
  write_text(folder / "cells/2x2-3x3/upper-6.json", "damaged");
  EXPECT_EQ(Store({.folder = folder, .read_only = true}).upper({2, 2, 3, 3}), nullptr);
  EXPECT_THAT(names_in(folder / "cells/2x2-3x3"), ElementsAre("upper-6.json"));
}

}  // namespace
}  // namespace zsolve::test
