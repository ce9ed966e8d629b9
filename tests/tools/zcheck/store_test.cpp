#include "tests/tools/zcheck/hints/zformal.hpp"

namespace zcheck::test {
namespace {

using std::filesystem::directory_iterator;
using testing::StartsWith;
using zsolve::run_process;
using zsolve::test::run_zcheck;
using zsolve::test::run_zsolve;
using Words = std::vector<std::string>;

std::set<std::string> stems_in(const Path& folder, const std::string& prefix = "") {
  std::set<std::string> stems;
  for (const Path& file : directory_iterator(folder)) {
    if (file.extension() == ".cnf" && file.filename().string().starts_with(prefix)) {
      stems.insert(folder / file.stem());
    }
  }
  return stems;
}

void expect_verified(const ProcessResult& result) {
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_THAT(result.out, StartsWith("VERIFIED: "));
}

void solve_with_cubes(RealStore& store) {
  store.solve(
      {"value", "9", "9", "--minor", "3", "--cube-budget", "1", "--disable", "candidate-rows"});
}

TEST(Store, EveryStrategyIsAccepted) {
  for (const Words& options :
       {Words{}, Words{"--sums", "fixed"}, Words{"--sums", "shared", "--cube-budget", "1"},
        Words{"--orientation", "longer"}, Words{"--disable", "candidate-rows"},
        Words{"--disable", "row-branching"}}) {
    SCOPED_TRACE(testing::PrintToString(options));
    RealStore store;
    for (Words run :
         {Words{"value", "9", "9", "--minor", "3"}, Words{"value", "9", "7", "--minor", "3x2"},
          Words{"enumerate", "8", "8"}, Words{"enumerate", "4", "5", "7"}}) {
      run.insert(run.end(), options.begin(), options.end());
      store.solve(run);
    }
    expect_verified(store.check());
    expect_formal_acceptance(store);
  }
}

TEST(Store, ACellBringsInWhatItRestsOn) {
  RealStore store;
  solve_with_cubes(store);
  store.solve({"value", "5", "5"});
  const Json report = Json::parse(store.check({"--cell", "3x3-9x9", "--json"}).out);
  EXPECT_EQ(report["holds"], true);
  std::map<std::string, Json> claims;
  for (const Json& claim : report["claims"]) claims[claim["file"]] = claim;
  EXPECT_TRUE(claims.contains("3x3-7x9/upper-40.json"));
  EXPECT_FALSE(claims.contains("2x2-5x5/upper-12.json"));
  const Json& top = claims["3x3-9x9/upper-49.json"];
  EXPECT_EQ(Json({top["cell"], top["kind"], top["value"], top["argument"], top["holds"],
                  top["conditional"], top["error"]}),
            Json({"3x3-9x9", "upper", 49, "search", true, false, nullptr}));
  EXPECT_EQ(top["leaves"], RealStore::leaves_of(store.claim(top["file"])).size());
}

TEST(Store, AssumptionsMustBeGivenAndStrongEnough) {
  RealStore store;
  const std::string table = zsolve::test::data_file("paper-tables.tsv");
  store.solve({"decide", "10", "12", "69", "--minor", "3", "--assume", table});
  EXPECT_THAT(store.check({"--assume", table}).out,
              testing::ContainsRegex("^VERIFIED.*only under"));
  EXPECT_EQ(store.check().exit_code, 2);
  std::string weaker = read_text(table);
  const std::string row = "3\t3\t10\t11\t64\t64";
  write_text(store.beside("weaker"),
             weaker.replace(weaker.find(row), row.size(), "3\t3\t10\t11\t64\t65"));
  EXPECT_THAT(store.check({"--assume", store.beside("weaker")}).out,
              HasSubstr("3x3-10x11 is at most 64"));
}

TEST(Store, WrongRequestsDecideNothing) {
  RealStore store;
  const auto expect_refusal = [&](const Words& options, const char* reason) {
    const ProcessResult result = store.check(options);
    EXPECT_EQ(result.exit_code, 1) << reason;
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, HasSubstr(reason));
  };
  expect_refusal({}, "not a folder");
  create_directory(store.path());
  expect_refusal({}, "not a store");
  write_text(store.path() / "FORMAT", "zsolve store 3\n");
  expect_refusal({}, "newer");
  write_text(store.path() / "FORMAT", "zsolve store 1\n");
  expect_refusal({}, "no folder cells/");
  create_directories(store.claim("2x2-3x3"));
  expect_refusal({"--json"}, "has no claims");
  expect_refusal({"--shard", "1/1"}, "has no claims");
  store.solve({"value", "3", "3"});
  expect_refusal({"--claim", "2x2-3x3/upper-7.json"}, "no claim 2x2-3x3/upper-7.json");
  expect_refusal({"--memory-limit", "lots"}, "--memory-limit takes");
  expect_refusal({"--cell", "3x3-9x9"}, "no claim on the cell");
  expect_refusal({"--cell", "9x9"}, "not a cell's name");
  expect_refusal({"--shard", "0/2"}, "--shard takes I/N");
  expect_refusal({"--sample", "2"}, "--export");
  expect_refusal({"--assume", store.beside("absent")}, "cannot read");
  expect_refusal({"--join", store.path() / "FORMAT"}, "not a report");
  EXPECT_THAT(run_zcheck({"--version"}).out, StartsWith("zcheck "));
  EXPECT_THAT(run_zcheck({"--help"}).out, HasSubstr("Examples:"));
}

TEST(Store, AClaimBringsInOnlyWhatItRestsOn) {
  RealStore store;
  solve_with_cubes(store);
  write_text(store.claim("3x3-9x9/upper-48.json"), "");
  const ProcessResult result = store.check({"--claim", "3x3-9x9/upper-49.json", "--json"});
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_THAT(result.out, HasSubstr("3x3-7x9/upper-40.json"));
  EXPECT_THAT(result.out, testing::Not(HasSubstr("lower-")));
}

TEST(Store, FilesThatLookLikeClaimsAreNamed) {
  RealStore store;
  solve_with_cubes(store);
  EXPECT_FALSE(Json::parse(store.check({"--json"}).out).contains("skipped"));
  const std::set<std::string> strays{
      "cells/3x3-9x9/Upper-1.json",     "cells/3x3-9x9/upper-1.json.bak",
      "cells/3x3-9x9/bound.json",       "cells/3x3-9x9/.upper-1.json.damaged",
      "cells/3x3-9x9/old/upper-1.json", "cells/.3x3-4x4/lower-1.json",
      "cells/classes-1.json",           "upper-1.json",
      "cells.old/3x3-4x4/upper-1.json"};
  for (const std::string& name : strays) {
    create_directories((store.path() / name).parent_path());
    write_text(store.path() / name, "");
  }
  write_text(store.path() / "notes.json", "");
  EXPECT_EQ(Json::parse(store.check({"--json"}).out)["skipped"], Json(strays));
  EXPECT_THAT(store.check().out, HasSubstr("SKIPPED cells/3x3-9x9/Upper-1.json: "));
  rename(store.path() / "cells", store.path() / "Cells");
  zsolve::test::expect_error(store.check(), "SKIPPED Cells/3x3-9x9/upper-49.json: ");
}

/// Appends a frame that zstd skips, whose last eight bytes give the whole that XXH64.
std::string with_checksum(std::string packed, std::uint64_t wanted) {
  constexpr std::uint64_t p1 = 0x9e3779b185ebca87, p2 = 0xc2b2ae3d27d4eb4f, p3 = 0x165667b19e3779f9,
                          p4 = 0x85ebca77c2b2ae63;
  const auto divide = [](std::uint64_t number, std::uint64_t odd) {
    std::uint64_t inverse = odd;
    for (int round = 0; round < 5; ++round) inverse *= 2 - odd * inverse;
    return number * inverse;
  };
  const auto undo_last_word = [&](std::uint64_t hash) {
    hash = divide(hash ^ hash >> 32, p3);
    hash = divide(hash ^ hash >> 29 ^ hash >> 58, p2);
    return std::rotr(divide((hash ^ hash >> 33) - p4, p1), 27);
  };
  const auto padding = static_cast<char>(64 - packed.size() % 32);
  packed += std::string("\x50\x2a\x4d\x18") + padding + std::string(3 + padding, '\0');
  const std::uint64_t mixed = undo_last_word(checksum(packed)) ^ undo_last_word(wanted);
  const auto word =
      std::bit_cast<std::array<char, 8>>(divide(std::rotr(divide(mixed, p1), 31), p2));
  return packed.replace(packed.size() - 8, 8, word.data(), 8);
}

class Shards : public testing::Test {
 protected:
  void SetUp() override { solve_with_cubes(store); }

  std::string shard(const std::string& share) {
    const ProcessResult result = store.check({"--shard", share, "--json"});
    const Json report = Json::parse(result.out);
    EXPECT_EQ(report["holds"], result.exit_code == 0 ? Json() : Json(false));
    for (const Json& claim : report["claims"]) EXPECT_NE(claim["holds"], true);
    std::string path = store.beside(std::to_string(++reports));
    write_text(path, result.out);
    return path;
  }

  Path first_leaf() const { return RealStore::leaves_of(store.claim("3x3-9x9/upper-49.json"))[0]; }

  RealStore store;
  int reports = 0;
};

TEST_F(Shards, OnlyAllOfThemGiveAVerdict) {
  EXPECT_THAT(store.check({"--shard", "1/1"}).out, StartsWith("PARTIAL"));
  const std::string one = shard("1/4"), two = shard("2/4"), three = shard("3/4"),
                    four = shard("4/4");
  expect_verified(store.check({"--join", four, two, one, three, two}));
  const ProcessResult partial = store.check({"--join", two, two});
  EXPECT_EQ(partial.exit_code, 2);
  EXPECT_THAT(partial.out, testing::EndsWith("NOT VERIFIED: missing shards: 1, 3-4.\n"));
  EXPECT_EQ(store.check({"--join", one, shard("2/2")}).exit_code, 1);
}

TEST_F(Shards, AFaultInOneShareFailsTheJoin) {
  const std::string one = shard("1/2"), two = shard("2/2");
  store.replace_proof(first_leaf(), {Step{}});
  const ProcessResult stale = store.check({"--join", one, two});
  EXPECT_EQ(stale.exit_code, 2);
  EXPECT_THAT(stale.out, HasSubstr("checked other content"));
  const ProcessResult fresh = store.check({"--join", shard("1/2"), shard("2/2")});
  EXPECT_EQ(fresh.exit_code, 2);
  EXPECT_THAT(fresh.out, testing::ContainsRegex("shard [12]: leaf .*not RUP"));
}

TEST_F(Shards, AProofDamagedLaterFailsTheJoin) {
  const std::string only = shard("1/1");
  write_text(RealStore::proof_of(first_leaf()), "");
  EXPECT_THAT(store.check({"--join", only}).out, HasSubstr("is damaged"));
}

TEST_F(Shards, AProofSwappedUnderItsChecksumFailsTheJoin) {
  const std::string one = shard("1/2"), two = shard("2/2");
  const Path proof = RealStore::proof_of(first_leaf());
  write_text(proof, with_checksum(zstd_frame(clause_step('a', {})), checksum(read_text(proof))));
  ASSERT_THAT(store.check().out, HasSubstr("not RUP"));
  const ProcessResult joined = store.check({"--join", one, two});
  EXPECT_EQ(joined.exit_code, 2);
  EXPECT_THAT(joined.out, HasSubstr("checked other content"));
}

TEST_F(Shards, AReportServesOnlyItsOwnShare) {
  const std::string one = shard("1/2");
  Json report = Json::parse(read_text(one));
  report["shard"]["index"] = 2;
  write_text(store.beside("renumbered"), report.dump());
  EXPECT_THAT(store.check({"--join", one, store.beside("renumbered")}).out,
              HasSubstr("shard 2 checked other content"));
  for (Json& claim : report["claims"]) claim.erase("proofs_digest");
  write_text(store.beside("old"), report.dump());
  zsolve::test::expect_error(store.check({"--join", one, store.beside("old")}), "no SHA-256");
}

TEST(Join, NeedsTheBoundsThatTheShardsAssumed) {
  RealStore store;
  const std::string table = zsolve::test::paper_table();
  store.solve({"decide", "10", "12", "69", "--minor", "3", "--assume", table});
  const std::string report = store.beside("report");
  write_text(report, store.check({"--shard", "1/1", "--json", "--assume", table}).out);
  expect_verified(store.check({"--join", report, "--assume", table}));
  std::string other = read_text(table);
  const std::string row = "3\t3\t10\t11\t64\t64";
  write_text(store.beside("other"),
             other.replace(other.find(row), row.size(), "3\t3\t10\t11\t63\t63"));
  EXPECT_THAT(store.check({"--join", report, "--assume", store.beside("other")}).out,
              HasSubstr("under other assumed bounds"));
}

TEST(Export, ASampleDependsOnItsSeed) {
  RealStore store;
  solve_with_cubes(store);
  const auto sample = [&](const char* folder, const char* seed) {
    EXPECT_EQ(
        store.check({"--export", store.beside(folder), "--sample", "3", "--seed", seed}).exit_code,
        0);
    std::set<Path> names;
    for (const Path stem : stems_in(store.beside(folder))) names.insert(stem.filename());
    return names;
  };
  const std::set<Path> first = sample("first", "1");
  EXPECT_EQ(first.size(), 3U);
  EXPECT_EQ(sample("again", "1"), first);
  EXPECT_NE(sample("other", "2"), first);
}

/// Leaves of both kinds of claim, with children, solutions and open sums.
std::set<std::string> export_leaves(RealStore& store, const char* count) {
  solve_with_cubes(store);
  store.solve({"enumerate", "8", "8", "--sums", "shared"});
  EXPECT_EQ(store.check({"--export", store.beside("out"), "--sample", count}).exit_code, 0);
  std::set<std::string> stems = stems_in(store.beside("out"));
  EXPECT_FALSE(stems.empty());
  return stems;
}

TEST(Export, LeavesAreOrdinaryDrat) {
  RealStore store;
  for (const std::string& stem : export_leaves(store, "10")) {
    EXPECT_EQ(run_zcheck({"--drat", stem + ".cnf", stem + ".drat"}).exit_code, 0) << stem;
  }
}

TEST(Export, DratTrimAcceptsLeaves) {
  REQUIRE_PEER("drat-trim");
  RealStore store;
  for (const std::string& stem : export_leaves(store, "12")) {
    EXPECT_TRUE(zsolve::test::drat_trim_accepts(stem + ".cnf", stem + ".drat", false)) << stem;
  }
}

TEST(Export, CakeLprAcceptsLeaves) {
  REQUIRE_PEER("drat-trim");
  REQUIRE_PEER("cake_lpr");
  RealStore store;
  for (const std::string& stem : export_leaves(store, "4")) {
    run_process({"drat-trim", stem + ".cnf", stem + ".drat", "-L", stem + ".lrat"});
    const ProcessResult result = run_process({"cake_lpr", stem + ".cnf", stem + ".lrat"});
    EXPECT_EQ(result.exit_code, 0);
    EXPECT_THAT(result.out, HasSubstr("s VERIFIED UNSAT")) << stem << result.err;
  }
}

/// For each file that `zsolve encode` writes, the exported proof whose CNF is the same bytes.
std::map<std::string, std::string> plain_proofs(RealStore& store) {
  store.solve({"decide", "7", "9", "41", "--minor", "3", "--plain"});
  EXPECT_EQ(store.check({"--export", store.beside("out")}).exit_code, 0);
  run_zsolve({"encode", "7", "9", "41", "--minor", "3", "--out", store.beside("cnf")});
  std::map<std::string, std::string> proof_by_text, proofs;
  for (const std::string& stem : stems_in(store.beside("out"), "3x3-7x9-upper-40-")) {
    proof_by_text[read_text(stem + ".cnf")] = stem + ".drat";
  }
  for (const std::string& stem : stems_in(store.beside("cnf"))) {
    proofs[stem + ".cnf"] = proof_by_text[read_text(stem + ".cnf")];
  }
  EXPECT_FALSE(proofs.empty());
  EXPECT_EQ(proofs.size(), proof_by_text.size());
  return proofs;
}

TEST(Export, APlainLeafIsThePapersCnf) {
  RealStore store;
  for (const auto& [cnf, proof] : plain_proofs(store)) EXPECT_NE(proof, "") << cnf;
}

TEST(Export, DratTrimAcceptsPlainProofsForThePapersCnf) {
  REQUIRE_PEER("drat-trim");
  RealStore store;
  for (const auto& [cnf, proof] : plain_proofs(store)) {
    EXPECT_TRUE(zsolve::test::drat_trim_accepts(cnf, proof, false)) << cnf;
  }
}

}  // namespace
}  // namespace zcheck::test
