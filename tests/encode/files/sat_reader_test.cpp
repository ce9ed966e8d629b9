#include <gmock/gmock.h>

#include "encode/files/sat/compressed_input.hpp"
#include "encode/files/sat/reader.hpp"
#include "solver/error.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string describe(const SatFormula& formula) {
  std::string text = std::to_string(formula.variables) + ":";
  for (const auto& statement : formula.statements) {
    if (statement.kind == SatFormula::Kind::kCube) text += " a";
    if (statement.kind == SatFormula::Kind::kAtLeast)
      text += " k" + std::to_string(statement.bound);
    for (const Lit lit : formula.lits(statement)) text += " " + std::to_string(lit.dimacs());
    text += ";";
  }
  return text;
}

TEST(SatReader, ReadsTheThreeFormats) {
  EXPECT_EQ(describe(parse_sat_formula("p cnf 4 2\n1 -2 0\n0\n")), "4: 1 -2;;");
  EXPECT_EQ(describe(parse_sat_formula("p knf 3 2\nk 2 1 2 -3 0\n1 0\n")), "3: k2 1 2 -3; 1;");
  EXPECT_EQ(describe(parse_sat_formula("p inccnf\n1 2 0\na -5 0\n3 0\na 0\n")),
            "5: 1 2; a -5; 3; a;");
}

TEST(SatReader, IgnoresLayoutAndEncoding) {
  const std::string plain = "p cnf 3 2\n1 -2 0\n3 0\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : plain) utf16 += {c, '\0'};
  for (const std::string& text :
       {"p cnf 3 2\r\n1 -2 0\r\n3 0\r\n"s, "\xEF\xBB\xBF" + plain, utf16, plain + "%\n0\n\n",
        "c caf\xE9\n\n" + plain + "c end", "  p\tcnf  3 2 c sizes\n+1\nc within\n-2 0 3 0"s}) {
    EXPECT_EQ(describe(parse_sat_formula(text)), "3: 1 -2; 3;") << text;
  }
}

TEST(SatReader, RelaxedIgnoresTheCounts) {
  EXPECT_EQ(describe(parse_sat_formula("p cnf 1 1\n1 7 0\n2 0\n", HeaderCheck::kRelaxed)),
            "7: 1 7; 2;");
  EXPECT_EQ(describe(parse_sat_formula("p cnf 2 9\n1 0\n", HeaderCheck::kRelaxed)), "2: 1;");
}

TEST(SatReader, NamesTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1: expected 'p cnf"},
      {"c\n1 2 0\n", "line 2: expected 'p cnf"},
      {"p wcnf 1 1\n", "line 1: unknown format 'wcnf'"},
      {"p cnf 3\n1 0\n", "line 1: expected the number of clauses, found nothing"},
      {"p cnf -3 1\n", "line 1: the number of variables is negative"},
      {"p cnf 1 1 1 0\n", "line 1: unexpected '1' after the header"},
      {"p cnf 10000001 0\n", "line 1: '10000001' is beyond the limit of 10000000"},
      {"p inccnf\n-99999999999999 0\n", "line 2: '-99999999999999' is beyond the limit"},
      {"p cnf 2 1\r\n\r\n1 3 0\r\n", "line 3: literal 3 is beyond the header's 2 variables"},
      {"p cnf 2 1\n1 0\n2 0\n", "line 3: found '2' after the header's 1 clauses"},
      {"p cnf 2 2\n1 0\n", "line 2: the file ends after 1 of 2 clauses"},
      {"p cnf 2 1\n1 2\n", "line 2: the file ends before the 0"},
      {"p cnf 2 1\n1,2 0\n", "line 2: expected a literal, found '1,2'"},
      {"p cnf 2 1\n1 -0\n", "line 2: expected a literal, found '-0'"},
      {"p cnf 2 1\n\x1B[2J 0\n", "line 2: expected a literal, found '\\x1b[2J'"},
      {"p cnf 2 1\nk 1 1 2 0\n", "line 2: a 'k' line needs the header 'p knf'"},
      {"p knf 2 1\na 1 0\n", "line 2: an 'a' line needs the header 'p inccnf'"},
      {"p knf 2 1\nk x 1 0\n", "line 2: expected a bound, found 'x'"},
      {"p inccnf\n%\n1 0\n", "line 3: unexpected '1' after the end mark"}};
  for (const auto& each : cases) {
    EXPECT_THAT([&] { parse_sat_formula(each.first); },
                ThrowsMessage<Error>(HasSubstr(each.second)));
  }
}

class SatCompression : public testing::TestWithParam<const char*> {};

TEST_P(SatCompression, IsUndoneWithinTheLimitAndMustBeWhole) {
  REQUIRE_PEER(GetParam());
  std::string text = "p cnf 20000 20000\n";
  for (int var = 1; var <= 20000; ++var) text += std::to_string(var) + " 0\n";
  const std::string packed = run_process({GetParam(), "-c"}, text).out;
  const ScratchFolder folder;
  write_text(folder / "whole", packed);
  write_text(folder / "cut", packed.substr(0, packed.size() / 2));
  EXPECT_TRUE(read_decompressed(folder / "whole", text.size()) == text);
  EXPECT_THAT([&] { read_decompressed(folder / "whole", text.size() - 1); },
              ThrowsMessage<Error>(HasSubstr("longer than the limit")));
  EXPECT_THAT([&] { read_sat_formula(folder / "cut", HeaderCheck::kRelaxed); },
              ThrowsMessage<Error>(HasSubstr("cut: damaged or cut short")));
}

INSTANTIATE_TEST_SUITE_P(Programs, SatCompression,
                         testing::Values("gzip", "bzip2", "xz", "zstd", "lz4"),
                         [](const auto& each) { return each.param; });

}  // namespace
}  // namespace zsolve::test
