#include "encode/files/results/results_file.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <regex>

#include "encode/files/table_file.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"
#include "tests/support/closed_bounds.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

std::vector<ResultRow> two_result_rows() {
  const Matrix triangle = Matrix::from_strings({"110", "101", "011"});
  return {{{2, 2, 3, 3}, triangle, 6, "search", 1, 10, 8192, 0.5, 0.25, 2, "closes"},
          {.problem = {3, 3, 20, 20}, .upper = 200, .zcheck_seconds = 0}};
}

TEST(ResultsFile, ReadsBackAndIsATableFile) {
  const std::string text = results_text(two_result_rows());
  EXPECT_EQ(results_text(parse_results(text)), text);
  EXPECT_THAT(parse_table(text),
              testing::ElementsAre(TableEntry{{2, 2, 3, 3}, 6, 6, ""},
                                   TableEntry{{3, 3, 20, 20}, std::nullopt, 200, ""}));
}

TEST(ResultsFile, ReadsAsASpreadsheetSavesIt) {
  const std::string text = results_text(two_result_rows());
  std::string saved = text;
  std::ranges::replace(saved, '\t', ';');
  std::ranges::replace(saved, '.', ',');
  saved = "\xEF\xBB\xBF" + std::regex_replace(saved, std::regex("\n"), "\r\n");
  EXPECT_EQ(results_text(parse_results(decode_text(saved))), text);
}

TEST(ResultsFile, ReadsColumnNamesWrittenAsWords) {
  const std::string text = results_text(two_result_rows());
  const std::size_t header_end = text.find('\n');
  for (const char joint : {' ', '-'}) {
    std::string header = text.substr(0, header_end);
    std::ranges::replace(header, '_', joint);
    EXPECT_EQ(results_text(parse_results(header + text.substr(header_end))), text);
  }
}

TEST(ResultsFile, ACellIsSettledOnlyIfBothCheckersAcceptedIt) {
  ResultRow row = two_result_rows().front();
  EXPECT_EQ(row.status(), "settled");
  row.upper = 7;
  EXPECT_EQ(row.status(), "open");
  for (const auto seconds : {&ResultRow::zcheck_seconds, &ResultRow::zformal_seconds}) {
    row = two_result_rows().front();
    (row.*seconds).reset();
    EXPECT_EQ(row.status(), "unchecked");
  }
}

TEST(ResultsFile, NamesTheLineOfAFault) {
  const std::string header = "a,b,m,n,lower,upper,witness,classes,solve_seconds\n";
  const std::pair<const char*, const char*> faults[] = {
      {"2,2,2,2,4,4,2 2 Dw==,,", "not an admissible matrix"},
      {"2,2,2,3,3,4,2 2 Bw==,,", "not an admissible matrix"},
      {"2,2,2,2,2,3,2 2 Bw==,,", "not the ones of its witness"},
      {"2,2,2,2,3,3,,,", "not the ones of its witness"},
      {"2,2,2,2,3,2,2 2 Bw==,,", "line 2"},
      {"2,2,2,2,3,4,2 2 Bw==,1,", "no exact value"},
      {"2,2,2,2,,3,,,soon", "solve_seconds must be a number"},
      {"9,2,2,2,,3,,,", "from 1 to 8"},
      {"2,2,2,3,,4,,,\n2,2,3,2,,4,,,", "line 3"},
      {"", "no rows"}};
  for (const auto& [row, message] : faults) {
    const std::string text = header + row;
    EXPECT_THAT([&] { parse_results(text); },
                testing::ThrowsMessage<Error>(testing::HasSubstr(message)));
  }
}

}  // namespace
}  // namespace zsolve::test
