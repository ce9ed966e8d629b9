#include "tests/tools/zcheck/hints/zformal.hpp"
#include "tests/tools/zcheck/marked/forgeries.hpp"

namespace zcheck::test::marked_stores {
namespace {

using enum MarkedStore::Question;

class Forged : public testing::TestWithParam<Forgery> {};

TEST_P(Forged, IsRefused) {
  MarkedStore store(GetParam().question);
  ASSERT_EQ(store.check().exit_code, 0);
  GetParam().forge(store);
  const ProcessResult result = store.check();
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_THAT(result.out,
              testing::ContainsRegex(fmt::format(
                  "FAILED {}/{}: [^\n]*{}", store.file.parent_path().filename().string(),
                  store.file.filename().string(), GetParam().reason)));
  expect_formal_refusal(store, store.file);
}

INSTANTIATE_TEST_SUITE_P(Marked, Forged, testing::ValuesIn(marked_forgeries()),
                         testing::PrintToStringParamName());

/// The arguments that join three new shards.
std::vector<std::string> run_shards(const RealStore& store) {
  std::vector<std::string> arguments{"--join"};
  for (const std::string index : {"1", "2", "3"}) {
    arguments.push_back(store.beside("shard-" + index));
    write_text(arguments.back(), store.check({"--shard", index + "/3", "--json"}).out);
  }
  return arguments;
}

void forge(MarkedStore& store, std::string_view name) {
  for (const Forgery& forgery : marked_forgeries()) {
    if (forgery.name == name) return forgery.forge(store);
  }
  FAIL() << "there is no forgery " << name;
}

TEST(MarkedShards, JoinToAVerdict) {
  const MarkedStore store(classes);
  store.split_on_a_cell();
  EXPECT_THAT(store.check().out, testing::StartsWith("VERIFIED"));
  expect_formal_acceptance(store);
  EXPECT_THAT(store.check(run_shards(store)).out, testing::StartsWith("VERIFIED"));
}

TEST(MarkedShards, ShareOutACatalogueAndAreBoundToIt) {
  MarkedStore store(classes);
  const std::vector<std::string> join = run_shards(store);
  forge(store, "WrongPermutation");
  EXPECT_THAT(store.check(join).out, HasSubstr("checked other content"));
  int faults = 0;
  for (const char* share : {"1/3", "2/3", "3/3"})
    faults += store.check({"--shard", share}).exit_code == 2 ? 1 : 0;
  EXPECT_EQ(faults, 1);
  EXPECT_THAT(store.check(run_shards(store)).out,
              testing::ContainsRegex("shard [123]: catalogues/.*the permutation"));
}

TEST(MarkedShards, AgreeOnTheOrderOfBlocks) {
  MarkedStore store(plane);
  forge(store, "ChildInAnotherOrder");
  EXPECT_EQ(store.check(run_shards(store)).exit_code, 2);
}

TEST(MarkedStore, AFalseCatalogueFailsEveryClaimThatUsesIt) {
  MarkedStore store(classes);
  copy_file(store.file, store.file.parent_path() / "classes-41-conditional.json");
  ASSERT_EQ(store.check().exit_code, 0);
  forge(store, "DroppedRepeat");
  const std::string out = store.check().out;
  EXPECT_THAT(out, HasSubstr("classes-41.json: catalogues/"));
  EXPECT_THAT(out, HasSubstr("classes-41-conditional.json: catalogues/"));
}

/// The exported sections of the claim, each without its suffix.
std::vector<std::string> export_sections(const MarkedStore& store, const char* sample) {
  const std::string folder = store.beside(sample);
  EXPECT_EQ(store.check({"--export", folder, "--sample", sample}).exit_code, 0);
  std::vector<std::string> stems;
  for (Path file : std::filesystem::directory_iterator(folder)) {
    if (file.extension() == ".cnf" && file.filename().string().find("classes") != std::string::npos)
      stems.push_back(file.replace_extension());
  }
  return stems;
}

TEST(MarkedExport, WritesEachSectionAsOrdinaryDrat) {
  MarkedStore store(classes);
  store.solve({"enumerate", "7", "7", "32", "--minor", "3", "--mark", "always"});
  store.split_on_a_cell();
  std::size_t sections = 0;
  for (const Path& leaf : RealStore::leaves_of(store.file)) sections += store.sections(leaf).size();
  for (const Path& leaf : RealStore::leaves_of(store.claim("3x3-7x7/classes-32.json")))
    sections += read_sections(leaf, 6).size();
  EXPECT_EQ(export_sections(store, "9999").size(), sections);
  const std::vector<std::string> stems = export_sections(store, "10");
  EXPECT_FALSE(stems.empty());
  for (const std::string& stem : stems)
    EXPECT_EQ(zsolve::test::run_zcheck({"--drat", stem + ".cnf", stem + ".drat"}).exit_code, 0);
}

TEST(MarkedExport, DratTrimAcceptsSections) {
  REQUIRE_PEER("drat-trim");
  const MarkedStore store(classes);
  const std::vector<std::string> stems = export_sections(store, "10");
  EXPECT_FALSE(stems.empty());
  for (const std::string& stem : stems)
    EXPECT_TRUE(zsolve::test::drat_trim_accepts(stem + ".cnf", stem + ".drat", false)) << stem;
}

}  // namespace
}  // namespace zcheck::test::marked_stores
