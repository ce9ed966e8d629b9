#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "encode/cell_label.hpp"
#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/reader.hpp"
#include "search/store/json.hpp"
#include "search/store/record_file.hpp"
#include "search/symmetry/canonical.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/paper_squares.hpp"

namespace zsolve::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class Enumerate : public testing::Test {
 protected:
  json enumerate(const Problem& problem, std::vector<std::string> more = {}, int exit_code = 0) {
    more.insert(more.begin(), {"enumerate", std::to_string(problem.m), std::to_string(problem.n)});
    more.insert(more.end(), {"--minor", fmt::format("{}x{}", problem.a, problem.b), "--store",
                             store_, "--gap-time", "0", "--json"});
    const ProcessResult run = run_zsolve(more);
    EXPECT_EQ(run.exit_code, exit_code) << run.err;
    json result = json::parse(run.out);
    EXPECT_EQ(result["complete"], exit_code == 0);
    return result;
  }

  void expect_certified(int lists) {
    const ProcessResult run = run_zcheck({store_, "--json"});
    EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
    const json claims = json::parse(run.out)["claims"];
    EXPECT_EQ(std::count_if(claims.begin(), claims.end(),
                            [](const json& claim) { return claim["kind"] == "classes"; }),
              lists);
  }

  ScratchFolder folder_;
  std::string store_ = folder_ / "store";
};

std::multiset<Matrix> forms_of(const json& result, bool transposable) {
  std::multiset<Matrix> forms;
  for (const json& entry : result["classes"]) {
    forms.insert(canonical_form(entry["matrix"].get<Matrix>(), transposable).matrix);
  }
  return forms;
}

std::int64_t factorial(int number) {
  return number < 2 ? 1 : number * factorial(number - 1);
}

TEST_F(Enumerate, MatchesThePaperClassForClass) {
  using Class = std::tuple<Matrix, std::string, bool>;
  const std::map<int, int> largest{{2, 12}, {3, 10}, {4, 8}};
  int lists = 0;
  for (const auto& [problem, squares] : paper_squares()) {
    if (problem.n > largest.at(problem.a)) continue;
    std::multiset<Class> expected;
    for (const PaperSquare& square : squares) {
      expected.emplace(canonical_form(from_code(square.code), true).matrix, square.group_order,
                       square.symmetric);
    }
    const json result = enumerate(problem);
    std::multiset<Class> found;
    for (const json& entry : result["classes"]) {
      found.emplace(canonical_form(from_code(entry["code"].get<std::string>()), true).matrix,
                    entry["group_order"].get<std::string>(), entry["symmetric"].get<bool>());
    }
    EXPECT_EQ(result["ones"], squares[0].z);
    EXPECT_EQ(found, expected) << cell_label(problem);
    ++lists;
  }
  EXPECT_EQ(lists, 24);
  expect_certified(lists);
}

TEST_F(Enumerate, ClassesAccountForEveryLabelledMatrix) {
  const std::pair<Problem, int> questions[] = {
      {{2, 2, 4, 4}, 0}, {{2, 2, 4, 4}, 3},  {{2, 2, 4, 4}, 8},  {{2, 2, 3, 5}, 7},
      {{2, 2, 5, 4}, 9}, {{3, 3, 4, 4}, 11}, {{2, 3, 4, 4}, 10}, {{3, 2, 4, 5}, 12},
      {{2, 3, 3, 5}, 9}, {{1, 3, 3, 4}, 5},  {{3, 3, 2, 4}, 8},  {{3, 3, 2, 5}, 6},
      {{2, 2, 1, 1}, 1}};
  for (const auto& [problem, ones] : questions) {
    std::int64_t expected = 0;
    for_each_admissible(problem, ones, [&](const Matrix&) { ++expected; });
    const std::int64_t relabellings =
        factorial(problem.m) * factorial(problem.n) * (allows_transposition(problem) ? 2 : 1);
    std::int64_t found = 0;
    const json result = enumerate(problem, {std::to_string(ones)});
    for (const json& entry : result["classes"]) {
      EXPECT_TRUE(is_admissible(entry["matrix"].get<Matrix>(), problem));
      found += relabellings / std::stoll(entry["group_order"].get<std::string>());
    }
    EXPECT_GT(expected, 0);
    EXPECT_EQ(found, expected) << cell_label(problem) << " with " << ones;
  }
  expect_certified(std::size(questions));
}

TEST_F(Enumerate, MatchesGenbg) {
  REQUIRE_PEER("nauty-genbg");
  // -Zk lets two columns share at most k rows, which forbids a minor of k+1 rows and 2 columns.
  const std::pair<Problem, int> questions[] = {{{2, 2, 6, 6}, 14},
                                               {{2, 2, 6, 8}, 18},
                                               {{2, 2, 8, 7}, 21},
                                               {{3, 2, 6, 6}, 20},
                                               {{4, 2, 7, 5}, 22}};
  for (const auto& [problem, ones] : questions) {
    const bool transposable = allows_transposition(problem);
    std::istringstream graphs(run_process({"nauty-genbg", "-q", fmt::format("-Z{}", problem.a - 1),
                                           std::to_string(problem.m), std::to_string(problem.n),
                                           fmt::format("{0}:{0}", ones)})
                                  .out);
    std::set<Matrix> expected;
    for (std::string line; std::getline(graphs, line);) {
      expected.insert(
          canonical_form(read_matrix(line, {.rows = problem.m}).matrix, transposable).matrix);
    }
    EXPECT_GT(expected.size(), 1U) << cell_label(problem);
    EXPECT_EQ(forms_of(enumerate(problem, {std::to_string(ones)}), transposable),
              std::multiset<Matrix>(expected.begin(), expected.end()))
        << cell_label(problem);
  }
  expect_certified(std::size(questions));
}

TEST_F(Enumerate, ReusesAStoredListInEitherOrientation) {
  const json first = enumerate({2, 3, 6, 7});
  const json second = enumerate({3, 2, 7, 6});
  EXPECT_GT(first["stats"]["conflicts"], 0);
  EXPECT_EQ(second["stats"]["conflicts"], 0);
  ASSERT_EQ(second["classes"].size(), first["classes"].size());
  EXPECT_EQ(second["classes"][0]["matrix"].get<Matrix>().transposed(),
            first["classes"][0]["matrix"].get<Matrix>());
}

TEST_F(Enumerate, TheCheckerNoticesAClassLeftOut) {
  ASSERT_EQ(enumerate({2, 2, 8, 8})["classes"].size(), 3U);
  const std::string path = store_ + "/cells/2x2-8x8/classes-24.json";
  json record = read_record(path).value_or(json());
  record["classes"].erase(2);
  std::erase_if(record["images"].get_ref<json::array_t&>(),
                [](const json& image) { return image["class"] == 2; });
  write_record(path, record);
  const ProcessResult run = run_zcheck({store_});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_THAT(run.out, HasSubstr("classes-24.json"));
}

TEST_F(Enumerate, PlainProofsAreCertifiedToo) {
  EXPECT_EQ(enumerate({2, 2, 5, 5}, {"--plain"})["classes"].size(), 2U);
  expect_certified(1);
}

TEST_F(Enumerate, TooManyOnesGiveAnEmptyList) {
  EXPECT_EQ(enumerate({2, 2, 6, 6}, {"17"})["classes"], json::array());
  EXPECT_EQ(enumerate({2, 2, 6, 6}, {"99"})["classes"], json::array());
  expect_certified(0);
}

TEST_F(Enumerate, AStoppedRunClaimsNoList) {
  enumerate({3, 3, 10, 10}, {"40", "--time-limit", "0.2"}, 3);
  expect_certified(0);
}

TEST_F(Enumerate, AnAssumedBoundMakesTheListConditional) {
  EXPECT_EQ(enumerate({3, 3, 9, 9}, {"--assume", data_file("paper-tables.tsv")})["conditional"],
            true);
  EXPECT_EQ(run_zcheck({store_}).exit_code, 2);
  EXPECT_EQ(run_zcheck({store_, "--assume", data_file("paper-tables.tsv")}).exit_code, 0);
}

TEST_F(Enumerate, VerifyReadsItsTextAndThatOfValue) {
  const std::string text = run_zsolve({"enumerate", "5", "5", "--gap-time", "0"}).out;
  EXPECT_THAT(text, HasSubstr("z2(5,5) = 12: 2 classes, complete"));
  EXPECT_THAT(run_zsolve({"verify"}, text).err, HasSubstr("holds 2 matrices"));
  EXPECT_THAT(run_zsolve({"verify", "--index", "2"}, text).out,
              HasSubstr("5x5 matrix with 12 ones: admissible"));
  for (const char* option : {"--json", "--stats"}) {
    const ProcessResult value =
        run_zsolve({"value", "6", "7", "--store", store_, "--check", option});
    EXPECT_THAT(run_zsolve({"verify"}, value.out).out,
                HasSubstr("6x7 matrix with 18 ones: admissible"));
  }
}

}  // namespace
}  // namespace zsolve::test
