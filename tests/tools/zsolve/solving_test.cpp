// The commands decide, value and table.
#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "encode/files/table_file.hpp"
#include "search/store/json.hpp"
#include "search/store/layout.hpp"
#include "search/store/record_file.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

json run_json(std::vector<std::string> arguments, int exit_code, const std::string& input = "") {
  arguments.emplace_back("--json");
  const ProcessResult result = run_zsolve(arguments, input);
  EXPECT_EQ(result.exit_code, exit_code) << result.err;
  return json::parse(result.out);
}

using test::paper_table;

TEST(Value, PrintsTheValueTheMatrixAndTheVerdict) {
  const ScratchFolder scratch;
  const ProcessResult result =
      run_zsolve({"value", "11", "11", "--minor", "3", "--store", scratch / "s", "--check"});
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_EQ(result.err, "");
  EXPECT_THAT(result.out, testing::MatchesRegex("z3\\(11,11\\) = 69\n([01]{11}\n){11}.*"
                                                "upper bound: search.*zcheck: VERIFIED.*"));
}

TEST(Value, StoresACellAndItsTransposeOnce) {
  const ScratchFolder scratch;
  const json wide = run_json({"value", "6", "8", "--minor", "2x3", "--store", scratch / "s"}, 0);
  const std::vector<std::string> cells = names_in(scratch / "s/cells");
  const json tall =
      run_json({"value", "8", "6", "--minor", "3x2", "--store", scratch / "s", "--check"}, 0);
  EXPECT_EQ(tall.at("witness").get<Matrix>(), wide.at("witness").get<Matrix>().transposed());
  EXPECT_EQ(tall.at("upper"), wide.at("upper"));
  EXPECT_EQ(names_in(scratch / "s/cells"), cells);
  EXPECT_THAT(cells, testing::Each(StartsWith("2x3-")));
}

TEST(Value, OneThreadWithOneSeedIsReproducible) {
  const auto run = [] {
    json result =
        run_json({"value", "10", "12", "--minor", "3", "--threads", "1", "--seed", "7"}, 0);
    result.erase("seconds");
    result.erase("claim_seconds");
    return result;
  };
  EXPECT_EQ(run(), run());
}

TEST(Value, AResultUnderAssumptionsIsConditionalUntilItIsProvedWithout) {
  const ScratchFolder scratch;
  const std::vector<std::string> command{"value", "9",       "9",           "--minor",
                                         "3",     "--store", scratch / "s", "--check"};
  std::vector<std::string> assuming = command;
  assuming.insert(assuming.end(), {"--assume", "-"});
  const std::string table = read_text(paper_table());
  EXPECT_EQ(run_json(assuming, 0, table).at("conditional"), true);
  EXPECT_EQ(run_zcheck({scratch / "s"}).exit_code, 2);
  EXPECT_EQ(run_json(command, 0).at("conditional"), false);
  EXPECT_EQ(run_json(assuming, 0, table).at("conditional"), false);
}

TEST(Value, APlainProofReplacesOneWithLemmas) {
  const ScratchFolder scratch;
  std::vector<std::string> command{"value", "9",       "9",           "--minor",
                                   "3",     "--store", scratch / "s", "--check"};
  const auto is_plain = [&] {
    run_json(command, 0);
    return read_record(scratch / "s/cells/3x3-9x9/upper-49.json").value_or(nullptr).at("plain");
  };
  EXPECT_EQ(is_plain(), false);
  command.emplace_back("--plain");
  EXPECT_EQ(is_plain(), true);
}

TEST(Value, AFailedCheckIsAnError) {
  const ScratchFolder scratch;
  const fs::path cell = scratch / "s/cells/2x2-8x8";
  write_record(cell / "upper-23.json",
               json::parse(R"({"kind":"upper","a":2,"b":2,"m":8,"n":8,"upper":23,
                               "argument":"roman","dependencies":[]})"));
  write_text(scratch / "s/FORMAT", "zsolve store 1\n");
  const ProcessResult result =
      run_zsolve({"decide", "8", "8", "24", "--store", scratch / "s", "--check"});
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_THAT(result.err, HasSubstr("2x2-8x8/upper-23.json"));
}

TEST(Value, AMatrixTooWideToSearchEndsWithAnInterval) {
  const ProcessResult result =
      run_zsolve({"value", "14", "65", "--minor", "3", "--time-limit", "0.2"});
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_THAT(result.out, HasSubstr(" <= z3(14,65) <= "));
}

TEST(Decide, AnswersWithTheFixedKeysAndExitCodes) {
  const json sat = run_json({"decide", "9", "9", "49", "--minor", "3"}, 10);
  EXPECT_EQ(sat.at("status"), "sat");
  EXPECT_EQ(sat.at("witness").get<Matrix>().ones(), 49);
  EXPECT_TRUE(is_admissible(sat.at("witness").get<Matrix>(), {3, 3, 9, 9}));

  const json unsat =
      run_json({"decide", "11", "11", "70", "--minor", "3", "--assume", paper_table()}, 20);
  EXPECT_EQ(unsat.at("status"), "unsat");
  EXPECT_EQ(unsat.at("witness"), nullptr);
  EXPECT_EQ(unsat.at("conditional"), true);
  EXPECT_GT(unsat.at("stats").at("conflicts"), 0);

  const json unknown =
      run_json({"decide", "16", "16", "129", "--minor", "3", "--time-limit", "1e-6"}, 0);
  EXPECT_EQ(unknown.at("status"), "unknown");
  EXPECT_LE(unknown.at("lower"), 128);
  EXPECT_GE(unknown.at("upper"), 129);
}

TEST(Solving, BadInputGetsOneMessageThatNamesTheCause) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"value", "65", "65"}, "shorter side"},
      {{"value", "5", "5", "--check"}, "--check needs --store"},
      {{"value", "5", "5", "--assume", "absent.tsv"}, "absent.tsv"},
      {{"value", "5", "5", "--time-limit", "-1"}, "--time-limit"},
      {{"value", "2", "2", "--disable", "magic"}, "magic"},
      {{"decide", "5", "5", "x"}, "W"},
      {{"table", "5"}, "M and N"},
      {{"table", "5", "5", "--cells", paper_table()}, "either"},
      {{"table", "--cells", paper_table(), "--minor", "7"}, "no such cell"},
      {{"table", "60", "60000"}, "limit"}};
  for (const auto& [arguments, cause] : cases) {
    const ProcessResult result = run_zsolve(arguments);
    EXPECT_EQ(result.exit_code, 1) << cause;
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

TEST(Table, MatchesThePaperUpTo11By11WithEveryCellChecked) {
  for (const int a : {2, 3, 4}) {
    const ScratchFolder scratch;
    const json table = run_json(
        {"table", "11", "11", "--minor", std::to_string(a), "--store", scratch / "s", "--check"},
        0);
    EXPECT_EQ(table.at("check").at("holds"), true);
    ASSERT_EQ(table.at("cells").size(), 121);
    for (const json& cell : table.at("cells")) {
      const auto problem = cell.get<Problem>();
      const int z = std::min(problem.m, problem.n) < a ? problem.m * problem.n : paper_z(problem);
      EXPECT_EQ(cell.at("lower"), z) << cell;
      EXPECT_EQ(cell.at("upper"), z) << cell;
    }
  }
}

// At (a+1) x (b+1), deleting a row and a column removes any two zeros, but not three on a diagonal.
TEST(Table, CertifiesLargerAndUnequalMinors) {
  for (const auto& [minor, a, b] : {std::tuple("5", 5, 5), {"6", 6, 6}, {"5x2", 5, 2}}) {
    const ScratchFolder scratch;
    const json table =
        run_json({"table", "9", "9", "--minor", minor, "--store", scratch / "s", "--check"}, 0);
    EXPECT_EQ(table.at("check").at("holds"), true);
    EXPECT_EQ(table.at("cells").at(a * 9 + b).at("upper"), (a + 1) * (b + 1) - 3);
  }
}

TEST(Table, UnderATimeLimitGivesHonestIntervalsThatALaterRunNarrows) {
  const ScratchFolder scratch;
  const BoundTable paper(read_table_file(paper_table()));
  const auto run = [&](const char* limit) {
    return run_json({"table", "13", "20", "--minor", "3", "--store", scratch / "s", "--time-limit",
                     limit},
                    3)
        .at("cells");
  };
  const json first = run("0.05");
  const json second = run("0.5");
  for (std::size_t at = 0; at < first.size(); ++at) {
    const auto problem = second[at].get<Problem>();
    EXPECT_LE(first[at].at("lower"), second[at].at("lower"));
    EXPECT_GE(first[at].at("upper"), second[at].at("upper"));
    EXPECT_LE(second[at].at("lower"), paper.upper(problem).value_or(problem.m * problem.n));
    EXPECT_GE(second[at].at("upper"), paper.lower(problem).value_or(0));
  }
}

class TableFormats : public testing::Test {
 protected:
  // One exact cell, one conditional, and one that stays an interval.
  std::string print(const std::string& format) {
    write_text(scratch / "cells.tsv", "a b m n\n2 2 3 3\n2 2 8 8\n3 3 14 65\n");
    const std::vector<std::string> options{"--store", scratch / "s", "--assume", paper_table()};
    std::vector<std::string> table{
        "table", "--cells", scratch / "cells.tsv", "--time-limit", "1e-6", "--format", format};
    for (std::vector<std::string> value :
         {std::vector<std::string>{"value", "3", "3"}, {"value", "8", "8"}}) {
      value.insert(value.end(), options.begin(), options.end());
      run_zsolve(value);
    }
    table.insert(table.end(), options.begin(), options.end());
    const ProcessResult result = run_zsolve(table);
    EXPECT_EQ(result.exit_code, 3) << result.err;
    return result.out;
  }

  ScratchFolder scratch;
};

TEST_F(TableFormats, TellExactConditionalAndIntervalApart) {
  EXPECT_THAT(print("text"), testing::ContainsRegex(" 6\n.* 24\\*\n.* [0-9]+-[0-9]+\n"));
  EXPECT_THAT(print("markdown"),
              testing::ContainsRegex("\\| 6 \\|.*\\| 24\\\\\\* \\|.*[0-9]–[0-9]"));
  const std::string tsv = print("tsv");
  EXPECT_THAT(tsv, testing::ContainsRegex("6\texact\troman\t0.*24\texact\t[a-z]+\t1.*interval"));
  EXPECT_EQ(parse_table(tsv).size(), 3);
}

TEST_F(TableFormats, LatexCompiles) {
  REQUIRE_PEER("pdflatex");
  write_text(scratch / "table.tex", print("latex"));
  const ProcessResult result =
      run_process({"pdflatex", "-interaction=nonstopmode", "-output-directory", scratch.path(),
                   scratch / "table.tex"});
  EXPECT_EQ(result.exit_code, 0) << result.out;
  EXPECT_THAT(result.out, Not(HasSubstr("Overfull")));
}

TEST(Table, LowerOnlyFindsTheMatricesAndSearchesForNoUpperBound) {
  const ProcessResult result = run_zsolve({"table", "--cells", "-", "--lower-only", "--json"},
                                          "a\tb\tm\tn\tlower\tupper\n3\t3\t9\t9\t\t\n");
  EXPECT_EQ(result.exit_code, 3);
  const json answer = json::parse(result.out);
  EXPECT_EQ(answer.at("cells").at(0).at("lower"), 49);
  EXPECT_EQ(answer.at("cells").at(0).at("argument"), "deletion");
  EXPECT_EQ(answer.at("stats").at("propagations"), 0);
}

TEST(Table, ComparesWithAPublishedTable) {
  const std::string published =
      "a,b,m,n,lower,upper\n2,2,3,3,6,6\n2,2,4,3,7,8\n2,2,4,4,8,8\n2,2,2,4,,5\n";
  const json comparison =
      run_json({"table", "4", "4", "--compare", "-"}, 0, published).at("comparison");
  EXPECT_EQ(comparison.at("agreements").size(), 1);
  EXPECT_EQ(comparison.at("improvements").size(), 2);
  EXPECT_EQ(comparison.at("contradictions").size(), 1);
  EXPECT_EQ(comparison.at("unlisted"), 6);
  EXPECT_THAT(run_zsolve({"table", "4", "4", "--compare", "-"}, published).out,
              HasSubstr("Contradictions: 1\n  z2(4,4) = 9; published: 8\n"));
}

}  // namespace
}  // namespace zsolve::test
