#include "encode/files/table_file.hpp"

#include <gmock/gmock.h>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"
#include "tests/support/compressors.hpp"
#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(TextInput, DecodesEncodingsAndLineEnds) {
  const std::string text = "a b\n1 2\n";
  for (const std::string& bytes :
       {text, "\xEF\xBB\xBF" + text, "a b\r\n1 2\r\n"s, "a b\r1 2\r"s, "a\u00A0b\n1 2\n"s,
        "a\xA0"s + "b\n1 2\n", "\xFF\xFE" + test::as_code_units(text, 2, false),
        "\xFE\xFF" + test::as_code_units(text, 2, true), test::as_code_units(text, 2, false),
        test::as_code_units(text, 2, true), "\xFF\xFE\0\0"s + test::as_code_units(text, 4, false),
        test::as_code_units(text, 4, true)}) {
    EXPECT_EQ(decode_text(bytes), text) << testing::PrintToString(bytes);
  }
  EXPECT_EQ(decode_text("H\xE9ger"), "Héger");
  EXPECT_EQ(decode_text(""), "");
  EXPECT_THROW(decode_text("PK\3\4\0\0"s), Error);
  EXPECT_THAT(split_lines("a\n\nb"), testing::ElementsAre("a", "", "b"));
}

TEST(TextInput, NamesWhatItCannotRead) {
  const ScratchFolder folder;
  test::write_text(folder / "five", "12345");
  EXPECT_EQ(read_text_input(folder / "five", 5), "12345");
  EXPECT_THAT([&] { read_text_input(folder / "five", 4); },
              ThrowsMessage<Error>(HasSubstr("five: longer than")));
  EXPECT_THAT([&] { read_text_input(folder / "none"); },
              ThrowsMessage<Error>(HasSubstr("none: No such file")));
  EXPECT_THAT([&] { read_text_input(folder.path()); },
              ThrowsMessage<Error>(HasSubstr("directory")));
}

TEST(TableFile, ReadsEveryDialectAlike) {
  const std::vector<TableEntry> expected{{{2, 3, 4, 5}, {}, 13, ""}, {{2, 2, 7, 7}, 21, 21, ""}};
  for (const char* text : {
           "a\tb\tm\tn\tlower\tupper\n2\t3\t4\t5\t\t13\n2\t2\t7\t7\t21\t21\n",
           "# Note\nMy bounds\n\nA, B, M, N, Lower, Upper\n2, 3, 4, 5, , 13\n,,,,,\n2,2,7,7,21,21",
           "sep=;\nupper;n;m;b;a;lower;\n13;5;4;3;2\n#\n21,0;7;7;2;2;21;;\n",
           ",a,b,m,n,lower,upper\n0,2,3,4,5,NaN,13.0\n1,2,2,7,7,21.0,2.1e+01\n",
           "\"a\",\"b\",m,n,x,lower,upper\n\"2\",3,4,5,\"x,\"\"\ny\",\"\",13\n2,2,7,7,,21,21\n",
           "a b  m n lower upper \n 2 3 4 5 - 13\n2 2 7 7 21 21 \n",
           "| a | b | m | n |lower|upper|\n|-|-|-|-|-|-:|\n|2|3|4|5||13|\n|2|2|7|7|21|21|",
           "a,b,m,n,upper\n2,3,4,5,13\nlower,upper,a,b,m,n\n21,21,2,2,7,7\n",
       }) {
    EXPECT_EQ(parse_table(text), expected) << text;
  }
  EXPECT_EQ(parse_table("a,b,m,n,upper,source\n2,2,3,3,6,\"A, \"\"B\"\"\"")[0].source, "A, \"B\"");
  EXPECT_EQ(parse_table("a b m n\n2 2 3 3", TableColumns::kCells).size(), 1);
  EXPECT_EQ(read_table_file(test::data_file("paper-tables.tsv")).size(), 705 + 162);
}

TEST(TableFile, ErrorsNameTheLineAndTheCause) {
  const std::string start = "# Note\na,b,m,n,lower,upper,x\n2,2,3,3,6,6,\"\n\"\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {start + "2,2,4,4,9,nine", "line 5: upper is 'nine'"},
      {start + "2,2,4,4,9,9.5", "line 5: upper is '9.5'"},
      {start + "2,2,4,4,9,1.000", "line 5: upper is '1.000'"},
      {start + "2,2,4,4,-1,9", "line 5: lower is '-1'"},
      {start + "2,2,4,4,9,99999999999", "line 5: upper is"},
      {start + "#REF!,2,4,4,9,9", "line 5: a is '#REF!'"},
      {start + "2,2,,4,9,9", "line 5: m is missing"},
      {start + "2,2,4,4,10,9", "line 5: the lower bound 10"},
      {start + "2,9,4,4,9,9", "line 5: minor 2x9"},
      {start + "2,2,4,4,9,9,x,y", "line 5: 8 fields"},
      {start + "2;2;4;4;9;9", "line 5: the fields are not separated"},
      {start + "2,2,4,4,9,\"9", "line 5: an unclosed quote"},
      {"a b m n lower upper\n2 2 4 4 9", "line 2: 5 fields"},
      {"a,b,m,n,upper,upper\n2,2,4,4,9,8", "two columns named upper"},
      {"a,b,m,n,x\n2,2,4,4,9", "no header line names a column of bounds"},
      {"", "no header"}};
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { parse_table(bad.first); }, ThrowsMessage<Error>(HasSubstr(bad.second)));
  }
}

TEST(TableFile, LookupKnowsTranspositionAndKeepsTheStrongest) {
  const BoundTable table({{{3, 2, 5, 4}, 12, 14, "X"}, {{2, 3, 4, 5}, {}, 13, "Y"}});
  EXPECT_EQ(table.lower({2, 3, 4, 5}), 12);
  EXPECT_EQ(table.upper({3, 2, 5, 4}), 13);
  EXPECT_EQ(table.find({3, 2, 5, 4})->source, "X; Y");
  EXPECT_EQ(table.upper({2, 3, 5, 4}), std::nullopt);
  EXPECT_THROW(BoundTable({{{2, 2, 3, 4}, 7, {}, ""}, {{2, 2, 4, 3}, {}, 6, ""}}), Error);
}

}  // namespace
}  // namespace zsolve
