#include "encode/files/notation.hpp"

#include <gmock/gmock.h>

#include "encode/nearest_name.hpp"

namespace zsolve {
namespace {

TEST(Notation, AMinorHasManySpellings) {
  for (const char* text : {"3x4", "3X4", "3×4", "3,4", "3 x 4", "K_{3,4}", "K3,4", "K(3,4)",
                           "k_3,4", "(3, 4)", "K₃,₄", "$K_{3,4}$", "03x04"}) {
    EXPECT_EQ(parse_minor(text), MinorSize(3, 4)) << text;
  }
  EXPECT_EQ(parse_minor("3"), MinorSize(3, 3));
  for (const char* text : {"", "3x", "x3", "3x4x5", "K_3", "3.5", "-3", "3 4", "(3,4", "three"}) {
    EXPECT_EQ(parse_minor(text), std::nullopt) << text;
  }
}

TEST(Notation, TitlesNameTheirMinor) {
  for (const char* line :
       {"# K_{2,3}-free, 26 ones", "z(2,3,5,5) >= 20", "z(5,7,2,3)", "z(m,n;2,3)", "Z(9, 9; 2, 3)",
        "## z2x3(m,n)", R"(\caption{$z_{2,3}(m,n)$})", "a 7x7 matrix with no 2x3 all-one submatrix",
        "--minor 2x3", "minor: 2,3", "no K(2,3)"}) {
    EXPECT_THAT(minors_named_in(line), testing::ElementsAre(MinorSize(2, 3))) << line;
  }
  for (const char* line :
       {"a 5x5 matrix", "z(m,n)", "z(5,5) = 12", "quiz3(m,n)", "K_{a,b}", "K_{9,9}", "Kyoto 2,3"}) {
    EXPECT_THAT(minors_named_in(line), testing::IsEmpty()) << line;
  }
  EXPECT_EQ(minors_named_in("C4-free, so z_2(n), and not z(m,n;3)").size(), 2U);
}

TEST(NearestName, ForgivesSlipsButDoesNotGuess) {
  const std::string_view names[] = {"value", "verify", "table", "enumerate", "lex-leader"};
  EXPECT_EQ(suggestion("vlaue", names), " (did you mean value?)");
  EXPECT_EQ(suggestion("Tables", names), " (did you mean table?)");
  EXPECT_EQ(suggestion("enum", names), " (did you mean enumerate?)");
  EXPECT_EQ(suggestion("lex_leader", names), " (did you mean lex-leader?)");
  EXPECT_EQ(suggestion("frobnicate", names), "");
  EXPECT_EQ(suggestion("", names), "");
}

}  // namespace
}  // namespace zsolve
