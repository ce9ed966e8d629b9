// Files as people have them, through the whole program.

#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

std::string input_file(const std::string& name) {
  return data_file("inputs/" + name);
}

// The numbers of agreements, improvements, weaker cells and contradictions.
std::vector<std::size_t> compared_with(const std::string& path,
                                       std::vector<std::string> words = {"7", "7"}) {
  words.insert(words.begin(), {"table", "--json", "--threads", "1", "--compare", path});
  const ProcessResult run = run_zsolve(words);
  EXPECT_EQ(run.exit_code, 0) << run.err;
  const nlohmann::json lists = nlohmann::json::parse(run.out).at("comparison");
  return {lists["agreements"].size(), lists["improvements"].size(), lists["weaker"].size(),
          lists["contradictions"].size()};
}

TEST(Inputs, MatricesOfOtherPrograms) {
  for (const char* name : {"fano.npy", "fano.s6"}) {
    EXPECT_THAT(run_zsolve({"verify", input_file(name)}).out,
                testing::StartsWith("7x7 matrix with 21 ones: admissible"));
  }
  EXPECT_THAT(run_zsolve({"verify", input_file("sums-then-code.txt"), "--minor", "3"}).out,
              testing::StartsWith("3x3 matrix with 8 ones: admissible"));
  const std::string log = input_file("log-of-three.txt");
  EXPECT_THAT(run_zsolve({"verify", log, "--minor", "3", "--index", "1"}).out,
              testing::StartsWith("5x5 matrix with 20 ones: admissible"));
  const ProcessResult all = run_zsolve({"verify", log, "--minor", "3", "--all"});
  EXPECT_EQ(all.exit_code, 0);
  EXPECT_THAT(all.out, testing::EndsWith("3 of 3 matrices are admissible\n"));
  const ProcessResult none = run_zsolve({"verify", log, "--all", "--json"});
  EXPECT_EQ(none.exit_code, 2);
  EXPECT_EQ(nlohmann::json::parse(none.out)["matrices"][2]["ones"], 42);
}

TEST(Inputs, AFileAboutAnotherMinorGetsANote) {
  const ProcessResult run = run_zsolve({"verify", input_file("names-its-minor.txt")});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_THAT(run.err, testing::HasSubstr("the file is about --minor 3x3"));
  EXPECT_EQ(run_zsolve({"verify", input_file("names-its-minor.txt"), "--minor", "3"}).err, "");
}

TEST(Inputs, AFormulaThatIsCutGetsNoAnswer) {
  expect_error(run_zsolve({"cnf", input_file("second-member-cut.cnf.gz")}), "cut short");
}

TEST(Inputs, PublishedTablesAreCompared) {
  using testing::ElementsAre;
  EXPECT_THAT(compared_with(input_file("table-mnz.csv")), ElementsAre(6, 0, 0, 0));
  EXPECT_THAT(compared_with(input_file("table-bounds.csv")), ElementsAre(6, 0, 0, 0));
  EXPECT_THAT(compared_with(input_file("table-lower-only.tsv")), ElementsAre(0, 6, 0, 0));
  EXPECT_THAT(compared_with(input_file("table-grid.md")), ElementsAre(5, 1, 0, 0));
  EXPECT_THAT(compared_with(input_file("table-own.json")), ElementsAre(10, 0, 0, 0));
  expect_error(run_zsolve({"table", "7", "7", "--compare", input_file("b-file.txt")}),
               "--terms z or --terms z+1");
  EXPECT_THAT(compared_with(input_file("b-file.txt"), {"7", "7", "--terms", "z+1"}),
              ElementsAre(6, 0, 0, 0));
  EXPECT_THAT(run_zsolve({"bounds", "--terms", "z(n,n+1)+1"}, "2 5\n").out,
              testing::EndsWith("2\t2\t2\t3\t4\t4\n"));
}

TEST(Inputs, AllThatTablePrintsReadsBack) {
  const ScratchFolder folder;
  // Two minors, gaps in the grids, and two pages of LaTeX.
  write_text(folder / "cells", "a,b,m,n\n2,2,3,3\n2,2,8,8\n2,2,8,12\n3,2,4,5\n3,2,5,4\n");
  const auto bounds_in = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"table", "--cells", folder / "cells", "--threads", "1", "--store",
                                 folder / "store"});
    const ProcessResult run = run_zsolve({"bounds"}, run_zsolve(words).out);
    EXPECT_EQ(run.err, "") << words.back();
    return run.out;
  };
  const std::string expected = bounds_in({"--format", "tsv"});
  EXPECT_EQ(std::ranges::count(expected, '\n'), 6);
  for (const char* format : {"text", "markdown", "latex"})
    EXPECT_EQ(bounds_in({"--format", format}), expected);
  write_text(folder / "plain", expected);
  EXPECT_EQ(bounds_in({"--compare", folder / "plain", "--stats", "--check"}), expected);
  EXPECT_EQ(bounds_in({"--compare", folder / "plain", "--json"}), expected);
}

TEST(Inputs, ZcheckGetsTheBoundsThatZsolveAssumed) {
  const ScratchFolder folder;
  const std::string store = folder / "store";
  write_text(folder / "grid",
             run_zsolve({"table", "8", "8", "--minor", "3", "--format", "latex"}).out);
  const ProcessResult run = run_zsolve({"decide", "8", "8", "43", "--minor", "3", "--store", store,
                                        "--assume", folder / "grid", "--check"});
  EXPECT_EQ(run.exit_code, 20) << run.err;
  EXPECT_THAT(run.out, testing::HasSubstr("zcheck: VERIFIED"));
  EXPECT_EQ(run_zcheck({store}).exit_code, 2);
  expect_error(run_zcheck({store, "--assume", folder / "grid"}), "zsolve bounds");

  const std::string plain = run_zsolve({"bounds", folder / "grid"}).out;
  write_text(folder / "plain", plain);
  EXPECT_EQ(run_zcheck({store, "--assume", folder / "plain"}).exit_code, 0);
  std::string values = "m\tn\tlb\tub\n";
  std::istringstream rows(plain.substr(plain.find('\n') + 1));
  for (std::string row; std::getline(rows, row);) values += row.substr(4) + '\n';
  write_text(folder / "values", values);
  EXPECT_EQ(run_zcheck({store, "--assume", folder / "values", "--minor", "K_{3,3}"}).exit_code, 0);
  EXPECT_EQ(run_zcheck({store, "--assume", folder / "values"}).exit_code, 2);
  EXPECT_THAT(
      run_zsolve({"decide", "8", "8", "43", "--minor", "3", "--assume", folder / "values"}).out,
      testing::HasSubstr("conditional"));
}

TEST(Inputs, LowerBoundsAreNotAssumed) {
  const ProcessResult run = run_zsolve({"value", "8", "8", "--assume", "-"}, "m,n,lb\n7,8,20\n");
  EXPECT_THAT(run.out, testing::StartsWith("z2(8,8) = 24\n"));
  EXPECT_THAT(run.err, testing::HasSubstr("nothing is assumed"));
}

}  // namespace
}  // namespace zsolve::test
