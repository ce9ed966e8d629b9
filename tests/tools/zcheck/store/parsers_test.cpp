#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"
#include "tests/tools/zcheck/support.hpp"
#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/table.hpp"

namespace zcheck::test {
namespace {

std::string widened(const std::string& text, int before, int after) {
  std::string bytes;
  for (const char c : text) bytes += std::string(before, '\0') + c + std::string(after, '\0');
  return bytes;
}

TEST(Table, EverydayVariantsReadTheSame) {
  const Assumptions expected{{{2, 3, 5, 4}, 13}, {{3, 3, 4, 6}, 19}};
  const std::string plain =
      "a\tb\tm\tn\tlower\tupper\n3\t2\t4\t5\t\t13\n3\t3\t6\t4\t1\t19\n2\t2\t9\t9\t7\t\n";
  for (const std::string& text : std::vector<std::string>{
           plain, "\xef\xbb\xbf" + plain, "# a b m n upper\n\nA title\n" + plain + "\n# end",
           "\xff\xfe" + widened(plain, 0, 1), "\xfe\xff" + widened(plain, 1, 0),
           widened(plain, 0, 1), widened(plain, 3, 0),
           "|a|b|m|n|upper|\n|-|-|-|-|-|\n|3|2|4|5|1.3e+01|\n|3|3|6|4|19|\n```",
           plain + plain + "3\t3\t4\t6\t\t20",
           "Upper;N;M;B;A\r\n13;5;4;2;3\r\n;;;;\r\n19;4;6;3;3\r\n",
           std::string(",\"a\",b,m,n,source,upper\r0,3,2,4,5,\"x, \"\"y\"\"\nz\",13.0\r") +
               "1, 3, 3, 6, 4,,\"19\"\r2,2,2,9,9,,NaN",
           "  a  b  m  n  upper\n  3  2  4  5  13\n  3  3  6  4  19 \n"}) {
    EXPECT_EQ(parse_table(text), expected) << text;
  }
}

TEST(Table, ReadsThePapersTables) {
  const Assumptions table =
      parse_table(zsolve::test::read_text(zsolve::test::data_file("paper-tables.tsv")));
  EXPECT_EQ(table.size(), 705U + 162U);
  EXPECT_EQ(table.at({3, 3, 11, 11}), 69);
}

TEST(Table, BadValuesAreNamedByLine) {
  for (const char* value : {"1.234", "1.000", "-3", "x", "99999999999", "12 1"}) {
    EXPECT_THAT(failure_of([&] { parse_table(std::string("a,b,m,n,upper\n\n2,2,3,3,") + value); }),
                HasSubstr("line 3: upper is"));
  }
  EXPECT_THAT(failure_of([] { parse_table("a b m n lower upper year\n2 2 3 3 6 1"); }),
              HasSubstr("6 fields are under 7"));
  EXPECT_THAT(failure_of([] { parse_table("a,b,m,n,upper\n2,2,9,999,1,035"); }),
              HasSubstr("6 fields are under 5"));
  EXPECT_THAT(failure_of([] { parse_table("2,2,3,3,6\n"); }), HasSubstr("no header"));
}

std::string flaw_in_claim(const std::string& patch) {
  auto record = nlohmann::json::parse(R"({"kind":"classes","a":2,"b":2,"m":1,"n":2,"ones":1,
      "dependencies":[],"search":"s","plain":false,"classes":[["10"]],
      "images":[{"class":0,"transposed":false,"rows":[0],"cols":[1,0]}],
      "cases":[{"rows":[[1,1]],"cols":[[0,1],[0,1]],"transposed":false,"leaf":"0"}]})");
  const auto change = nlohmann::json::parse("{" + patch + "}");
  for (const auto& [pointer, value] : change.items())
    record[nlohmann::json::json_pointer(pointer)] = value;
  return failure_of([&] { parse_claim(record.dump()); });
}

TEST(Records, BadSizesIndicesAndNamesAreRefused) {
  EXPECT_EQ(flaw_in_claim(""), "");
  for (const auto& [patch, reason] : std::vector<std::pair<std::string, std::string>>{
           {R"("/a":9)", "past the limits"},
           {R"("/n":65)", "limited to sides of 64"},
           {R"("/m":18446744073709551615)", "whole numbers"},
           {R"("/ones":1.5)", "whole numbers"},
           {R"("/kind":"other")", "must be lower, upper or classes"},
           {R"("/search":"../elsewhere")", "a name must be"},
           {R"("/cases/0/leaf":"a/b")", "a name must be"},
           {R"("/cases/0/rows":[])", "a list of 1"},
           {R"("/cases/0/rows/0":[2,1])", "is empty"},
           {R"("/cases/0/rows/0":[0,3])", "from 0 to 2"},
           {R"("/cases/0":7)", "is missing"},
           {R"("/plain":0)", "true or false"},
           {R"("/classes/0/0":"12")", "all 0 or 1"},
           {R"("/images/0/class":1)", "from 0 to 0"},
           {R"("/images/0/cols":[0,0])", "permutations"},
           {R"("/images/0/transposed":true)", "only if m = n"},
           {R"("/dependencies/0":{"m":2,"n":1,"upper":1,"assumed":false})", "strictly smaller"}}) {
    EXPECT_THAT(flaw_in_claim(patch), HasSubstr(reason)) << patch;
  }
  EXPECT_THAT(failure_of([] { parse_claim(std::string(100000, '[')); }),
              HasSubstr("not a JSON object"));
}

TEST(Records, ACubeIsASetOfCells) {
  const auto cube_of = [](const std::string& cube) {
    return parse_leaf(R"({"children":[],"solutions":[],"proof":"p","cube":)" + cube + "}",
                      {2, 2, 2, 2})
        .cube;
  };
  EXPECT_EQ(cube_of("[4,-1,4]"), (Clause{3, 8}));
  EXPECT_THROW(cube_of("[0]"), Failure);
  EXPECT_THROW(cube_of("[5]"), Failure);
}

}  // namespace
}  // namespace zcheck::test
