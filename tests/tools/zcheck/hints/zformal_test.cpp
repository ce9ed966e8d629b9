#include "tests/tools/zcheck/hints/zformal.hpp"

namespace zcheck::test::formal {
namespace {

using testing::AllOf;
using testing::Not;
using zsolve::test::data_file;
using zsolve::test::expect_error;
using zsolve::test::paper_table;
using Words = std::vector<std::string>;

class Formal : public testing::Test {
 protected:
  void SetUp() override { REQUIRE_ZFORMAL(); }

  ProcessResult check(const Words& options = {}) const {
    return run_zformal(store.path(), options);
  }

  void expect_refusal(const std::string& reason, const Words& options = {}) const {
    const ProcessResult result = check(options);
    EXPECT_EQ(result.exit_code, 2) << result.err;
    EXPECT_THAT(result.out, AllOf(testing::ContainsRegex(reason), HasSubstr("NOT VERIFIED")));
  }

  /// Makes a claim say that the cell is at most `upper`, with the same certificate.
  void restate(const std::string& cell, const std::string& file, int upper) const {
    const Path claim = store.claim(fmt::format("{}/upper-{}.json", cell, upper));
    std::filesystem::rename(store.claim(cell + "/" + file), claim);
    store.change(claim, [&](Json& record) {
      record.update({{"kind", "upper"}, {"upper", upper}});
    });
  }

  std::string shard(const std::string& share) const {
    std::string report = store.beside("shard-" + share.substr(0, 1));
    write_text(report, check({"--shard", share, "--json"}).out);
    return report;
  }

  RealStore store;
};

TEST_F(Formal, AgreesWithZcheckOnTheReleasedStore) {
  const Words options{"--assume", paper_table(), "--json"};
  const Json formal = Json::parse(run_zformal(data_file("store-1"), options).out);
  const Json fast = Json::parse(
      zsolve::test::run_zcheck({data_file("store-1"), options[0], options[1], options[2]}).out);
  const auto claims_of = [](const Json& report) {
    std::set<Json> claims;
    for (Json claim : report["claims"]) {
      for (const char* key : {"digest", "proofs_digest", "check_seconds", "classes"})
        claim.erase(key);
      claims.insert(claim);
    }
    return claims;
  };
  EXPECT_EQ(formal["holds"], true);
  EXPECT_EQ(claims_of(formal), claims_of(fast));
}

TEST_F(Formal, AssumptionsAreNamedAndMustBeGiven) {
  store.solve({"decide", "9", "9", "50", "--minor", "3", "--assume", paper_table()});
  EXPECT_THAT(run_zformal(store.path(), {"--assume", "-"}, read_text(paper_table())).out,
              AllOf(HasSubstr("ASSUMED z_{3,3}(8,9) <= 45\n"),
                    HasSubstr("PROVED z_{3,3}(9,9) <= 49, under the assumptions\n")));
  expect_refusal("which no table given by --assume says");
}

TEST_F(Formal, AcceptsPlainProofsMarksAndClasses) {
  store.solve({"decide", "6", "8", "33", "--minor", "3", "--plain"});
  store.solve({"value", "9", "9", "--minor", "3", "--mark", "always", "--cube-budget", "1"});
  store.solve({"enumerate", "9", "9", "--minor", "3", "--mark", "always"});
  expect_formal_acceptance(store);
  const ProcessResult result = check({"--cell", "3x3-9x9"});
  EXPECT_THAT(result.out,
              AllOf(HasSubstr("PROVED z_{3,3}(9,9) <= 49\n"),
                    HasSubstr("holds every class with 49 ones"), Not(HasSubstr("(8,9)"))));
}

TEST_F(Formal, AcceptsThinMatricesAndFindsTheirMinors) {
  store.solve({"value", "64", "5000"});
  EXPECT_THAT(check({"--cell", "2x2-5000x64"}).out,
              AllOf(HasSubstr("(64,5000) >= 7016\n"), HasSubstr("(64,5000) <= 7016\n")));
  store.change(store.claim("2x2-64x5000/lower-7016.json"), [](Json& record) {
    std::vector<std::string> rows = record["matrix"];
    std::ranges::sort(rows[62], std::greater());
    std::ranges::sort(rows[63], std::greater());
    record["matrix"] = rows;
  });
  expect_refusal("all-one minor");
}

TEST_F(Formal, ClosedBoundsGiveNoMoreThanTheyShould) {
  for (const char* argument : {"trivial", "roman", "deletion", "partitions", "magic"}) {
    SCOPED_TRACE(argument);
    std::filesystem::remove_all(store.path());
    store.solve({"value", "7", "7"});
    restate("2x2-7x7", "upper-21.json", 20);
    store.change(store.claim("2x2-7x7/upper-20.json"),
                 [&](Json& record) { record["argument"] = argument; });
    expect_refusal(
        "FAILED 2x2-7x7/upper-20.json: (the argument does not give|no case covers|zformal knows "
        "no)");
  }
}

/// A matrix with 49 ones exists. Each of these offers a true proof as one that there is none.
class Planted : public Formal, public testing::WithParamInterface<const char*> {};

TEST_P(Planted, ARefutationOfOneMoreIsRefused) {
  store.solve({"value", "9", "9", "--minor", "3", "--mark", GetParam()});
  restate("3x3-9x9", "upper-49.json", 48);
  expect_refusal("FAILED 3x3-9x9/upper-48.json");
  // With cases that cover everything, only the leaves are left to fail.
  store.change(store.claim("3x3-9x9/upper-48.json"), [](Json& record) {
    for (Json& sums : record["cases"]) {
      if (sums.contains("rows")) sums["rows"] = sums["cols"] = std::vector(9, std::array{0, 9});
    }
  });
  expect_refusal(GetParam() == std::string("never") ? "upper-48.json: leaf .*step"
                                                    : "upper-48.json: .*(catalogue|projection)");
}

TEST_P(Planted, AListOfClassesWithoutItsSolutionsIsRefused) {
  store.solve({"enumerate", "9", "9", "--minor", "3", "--mark", GetParam()});
  for (const Path& leaf : RealStore::leaves_of(store.claim("3x3-9x9/classes-49.json")))
    store.change(leaf, [](Json& record) { record["solutions"].clear(); });
  store.change(store.claim("3x3-9x9/classes-49.json"),
               [](Json& record) { record["argument"] = "search"; });
  restate("3x3-9x9", "classes-49.json", 48);
  expect_refusal("upper-48.json: leaf .*step");
}

INSTANTIATE_TEST_SUITE_P(Marks, Planted, testing::Values("never", "always"),
                         [](const auto& test) { return test.param; });

TEST_F(Formal, OnlyAllShardsOfTheSameStoreGiveAVerdict) {
  store.solve(
      {"value", "9", "9", "--minor", "3", "--cube-budget", "1", "--disable", "candidate-rows"});
  const std::string one = shard("1/3"), two = shard("2/3"), three = shard("3/3");
  EXPECT_TRUE(Json::parse(read_text(one))["holds"].is_null());
  EXPECT_THAT(check({"--shard", "1/3"}).out, testing::StartsWith("PARTIAL"));
  EXPECT_EQ(check({"--join", three, one, two}).exit_code, 0);
  expect_refusal("missing shards: 2-3", {"--join", one, one});

  write_text(store.beside("zcheck"), store.check({"--shard", "1/1", "--json"}).out);
  expect_error(check({"--join", store.beside("zcheck")}), "is not a report of zformal");

  const Path claim = store.claim("3x3-9x9/upper-49.json");
  const Path leaf = RealStore::leaves_of(claim)[0];
  store.replace_proof(leaf, {});
  expect_refusal("shard [123]: leaf", {"--join", shard("1/3"), shard("2/3"), shard("3/3")});
  store.change(claim, [](Json& record) { record["dependencies"].erase(0); });
  expect_refusal("did not check what the store has now", {"--join", one, two, three});
}

TEST_F(Formal, ManyClaimsLeaveRoomForASearchUnderTheMemoryLimit) {
  const std::string known = data_file("best-known.tsv");
  store.solve({"table", "6", "500"});
  store.solve({"value", "13", "17", "--minor", "3", "--mark", "always", "--assume", known});
  const ProcessResult result = check({"--threads=1", "--assume", known, "--memory-limit=110M"});
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_THAT(result.out, HasSubstr("\nVERIFIED"));
}

TEST_F(Formal, WrongRequestsDecideNothing) {
  expect_error(check(), "is not a folder");
  store.solve({"value", "3", "3"});
  expect_error(check({"--cell", "2x2-9x9"}), "no claim on the cell");
  expect_error(check({"--cell", "9x9"}), "9x9");
  expect_error(check({"--assume", store.beside("absent")}), "cannot read");
  expect_error(check({"--shard", "3/2"}), "--shard takes");
  expect_error(check({"--memory-limit", "lots"}), "--memory-limit takes");
  expect_error(check({"--frobnicate"}), "--frobnicate");
  expect_error(check({"--theorem", "T.v"}), "needs a --cell");
  expect_error(check({"--cell", "2x2-3x3", "--theorem", "z-3.v"}), "a name that Coq takes");
  expect_error(check({"--zcheck", "false"}), "did not list the claims");
}

TEST_F(Formal, AReportShowsWhatIsFormallyChecked) {
  store.solve({"value", "4", "4"});
  const auto report = [&](const ProcessResult& checks, const char* format) {
    write_text(store.beside("checks"), checks.out);
    return zsolve::test::run_zsolve(
               {"report", store.path(), "--checks", store.beside("checks"), "--format", format})
        .out;
  };
  EXPECT_THAT(report(check({"--json"}), "markdown"), HasSubstr(", formally checked |"));
  EXPECT_THAT(report(check({"--json"}), "html"),
              AllOf(HasSubstr("zformal verified"), Not(HasSubstr("zcheck verified"))));
  EXPECT_THAT(report(store.check({"--json"}), "markdown"), Not(HasSubstr("formally")));
}

TEST_F(Formal, CoqChecksATheoremFileAndRefusesAFalseOne) {
  REQUIRE_PEER("coqc");
  write_text(store.beside("table"), "a b m n upper\n3 3 6 6 26\n");
  store.solve({"value", "7", "7", "--minor", "3", "--assume", store.beside("table")});
  const std::string file = store.beside("Value.v");
  ASSERT_EQ(
      check({"--cell", "3x3-7x7", "--assume", store.beside("table"), "--theorem", file}).exit_code,
      0);
  const auto coqc = [&] {
    const std::string theory = ZSOLVE_SOURCE_DIR "/tools/formal";
    return zsolve::run_process({"coqc", "-R", theory, "Zformal", file});
  };
  std::string text = read_text(file);
  EXPECT_THAT(text, HasSubstr("  at_most 3 3 6 6 26 ->\n  exactly 3 3 7 7 33.\n"));
  const ProcessResult result = coqc();
  EXPECT_EQ(result.exit_code, 0) << result.err;
  write_text(file, text.replace(text.find("exactly 3 3 7 7 33."), 19, "exactly 3 3 7 7 32."));
  EXPECT_NE(coqc().exit_code, 0);
}

}  // namespace
}  // namespace zcheck::test::formal
