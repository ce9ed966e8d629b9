#include <gmock/gmock.h>

#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/reader.hpp"
#include "encode/files/matrices/writer.hpp"
#include "solver/error.hpp"
#include "tests/support/paper_squares.hpp"
#include "tests/support/random_matrix.hpp"

namespace zsolve {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Matrix sample() {
  return Matrix::from_strings({"1101", "1010", "0110"});
}

std::string refusal(const std::string& text, const ReadOptions& options = {}) {
  try {
    return "read as " + to_code(read_matrix(text, options).matrix);
  } catch (const Error& error) {
    return error.what();
  }
}

void expect_sample(std::initializer_list<const char*> texts, const ReadOptions& options = {}) {
  for (const char* text : texts) {
    EXPECT_EQ(refusal(text, options), "read as " + to_code(sample())) << text;
  }
}

TEST(Code, ThePapersCodesDecodeToMaximalMatricesAndBack) {
  const auto all = test::paper_squares();
  ASSERT_GT(all.size(), 30U);
  for (const auto& [problem, squares] : all) {
    for (const test::PaperSquare& square : squares) {
      const Matrix matrix = from_code(square.code);
      EXPECT_TRUE(is_admissible(matrix, problem)) << square.code;
      EXPECT_EQ(matrix.ones(), square.z);
      EXPECT_EQ(to_code(matrix), square.code);
    }
  }
  EXPECT_THAT(from_code("3 3 qwE=").to_strings(), ElementsAre("110", "101", "011"));
}

TEST(Reader, ReadsCodesWhereverTheyStand) {
  expect_sample({"3 4 WwY=", "3 4 WwY", "3 4 WwY=*\n", "Best so far\ncode: 3 4 WwY=  # found today",
                 "2\t3\t7\t\"3 4 WwY=\"", "“3 4 WwY=”", R"({"code": "3 4 WwY="})"});
}

TEST(Reader, ReadsRows) {
  expect_sample({"1101\n1010\n0110", "\n 1 1 0 1 \n\n1 0 1 0\n0\t1\t1\t0\n",
                 "z2(3,4) = 7\n1101\n1010 # two\n// next\n0110\nchecked in 0.1 s\n",
                 "3 4\n1101\n1010\n0110\n", "10x10\n11 01\n10 10\n01 10\n",
                 "row 1: 1101\nrow 2: 1010\nrow 3: 0110\n", "1: 1 1 0 1\n2: 1 0 1 0\n3: 0 1 1 0\n",
                 "|a|b|c|d|\n|-|-|-|-|\n|1|1|0|1|\n|1|0|1|0|\n|0|1|1|0|\n",
                 "\\begin{pmatrix}\n1&1&0&1\\\\\n1&0&1&0\\\\\n0&1&1&0\n\\end{pmatrix}\n",
                 "1.0e+00 1.0e+00 0.0e+00 1.0e+00\n1. 0. 1. 0.\n0 1 1 0\n"});
}

TEST(Reader, ReadsCsvOfSpreadsheetsAndPandas) {
  expect_sample({"1,1,0,1\n1,0,1,0\n0,1,1,0\n", "sep=;\n1,0;1,0;0,0;1,0\n1;0;1;0\n0;1;1;0\n;;;\n",
                 "\"Best, so far\",,,,\n,,,,\n,\"1\",1,0,1,\n,1,0,1,0,\n,FALSE,TRUE,TRUE,FALSE,\n",
                 ",0,1,2,3\n0,1,1,0,1\n1,1,0,1,0\n2,0,1,1,0\n",
                 "0,1,2,3\n1,1,0,1\n1,0,1,0\n0,1,1,0\n",
                 "   0  1  2  3\n0  1  1  0  1\n1  1  0  1  0\n2  0  1  1  0\n",
                 "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,1\n\"2\",1,0,1,0\n\"3\",0,1,1,0\n",
                 ",a,b,c,d\nrow x,1,1,0,1\nrow y,1,0,1,0\nrow z,0,1,1,0\n",
                 "\"1,1,0,1\"\n\"1,0,1,0\"\n\"0,1,1,0\"\n"});
}

TEST(Reader, ReadsPrintedArrays) {
  expect_sample(
      {"[[1 1 0 1]\n [1 0 1 0]\n [0 1 1 0]]",
       "[[1. 1. 0.\n  1.]\n [1. 0. 1.\n  0.]\n [0. 1. 1.\n  0.]]",
       "array([[ True,  True, False,  True],\n [1, 0, 1, 0],\n [0, 1, 1, 0]], dtype=uint8)",
       "A = [\n  [1, 1, 0, 1],  # first\n  [1, 0, 1, 0],\n  [0, 1, 1, 0],\n]\n",
       "((1, 1, 0, 1), (1, 0, 1, 0), (0, 1, 1, 0))", "['1101', '1010', '0110']",
       "Out[3]= {{1, 1, 0, 1}, (* x *) {1, 0, 1, 0}, \\\n {0, 1, 1, 0}} // MatrixForm",
       "[1 1 0 1]\n[1 0 1 0]\n[0 1 1 0]\n[1] a source\n", "A = [1 1 0 1; 1 0 1 0\n 0 1 1 0];"});
}

TEST(Reader, ReadsJson) {
  expect_sample({R"({"lower": 7, "witness": ["1101", "1010", "0110"], "stats": {"x": 1}})",
                 R"({"xxh64":"00","record":{"m":3,"n":4,"matrix":["1101","1010","0110"]}})",
                 "A title\n{\"anything\": [[1,1,0,1],[1,0,1,0],[false,true,true,false]]}\nend",
                 R"({"m": 3, "n": 4, "edges": 7, "blocks": [[0, 1], [0, 2], [1, 2], [0]]})",
                 R"({"m": 3, "n": 4, "blocks": [[1, 2, 4], [1, 3], [2, 3]]})",
                 R"({"seed": 2, "degrees": [2, 2, 2, 1], "blocks": [[0, 1], [0, 2], [1, 2], [0]]})",
                 R"({"time": NaN, "gap": -Infinity, "rows": ["1101", "1010", "0110",],})",
                 R"({"m": 3, "column_masks": [3, 5, 6, 1], "provenance": {"seed": 1}})"});
  const std::string full = R"({"m": 64, "column_masks": [18446744073709551615]})";
  EXPECT_EQ(read_matrix(full).matrix.ones(), 64);
}

TEST(Reader, AFileThatDecidesItsBlocksNeedsNoOptionAndNoNote) {
  for (const char* text :
       {"# A 3-by-4 K_{2,3}-free matrix\n1: 1 2\n2: 1 3\n3: 2 3\n4: 1\n",
        "# one line per point\n 1: 1 2 4\n 2: 1 3\n 3: 2 3\n", "# 3x4\n{0,1,3}, {0,2}, {1,2}\n"}) {
    const Reading reading = read_matrix(text, {.orientation_matters = true});
    EXPECT_EQ(reading.matrix, sample()) << text;
    EXPECT_THAT(reading.notes, ElementsAre()) << text;
  }
}

TEST(Reader, AmbiguousBlocksNameTheirOption) {
  const std::string text = "1 2 4\n1 3\n2 3\n";
  EXPECT_THAT(read_matrix(text).notes, ElementsAre(HasSubstr("--blocks"), HasSubstr("--base")));
  EXPECT_THAT(refusal(text, {.orientation_matters = true}), HasSubstr("--blocks rows"));
  expect_sample({text.c_str()}, {.base = 1, .blocks = Side::kRows, .orientation_matters = true});
  EXPECT_EQ(read_matrix(text, {.base = 1, .blocks = Side::kCols}).matrix, sample().transposed());
  EXPECT_EQ(read_matrix(text, {.base = 0, .blocks = Side::kRows}).matrix.cols(), 5);
  EXPECT_THAT(refusal(R"({"m": 5, "blocks": [[1, 2], [3, 4]]})"),
              HasSubstr("--base 0 or --base 1"));
  EXPECT_THAT(refusal("2 3\n3 4\n"), HasSubstr("--base"));
}

TEST(Reader, TheSidesOfAGraphNameTheirOption) {
  const std::string path = "DhC";  // A path on five vertices, in their order.
  const Matrix expected = Matrix::from_strings({"110", "011"});
  EXPECT_EQ(read_matrix(path).matrix, expected);
  EXPECT_THAT(read_matrix(path).notes, ElementsAre(HasSubstr("--rows")));
  EXPECT_THAT(refusal(path, {.orientation_matters = true}), HasSubstr("--rows 2 or --rows 3"));
  EXPECT_EQ(read_matrix(">>graph6<<" + path, {.rows = 3}).matrix, expected.transposed());
  EXPECT_THAT(refusal(path, {.rows = 4}), HasSubstr("3 and 2 vertices"));
  EXPECT_THAT(refusal("C?"), AllOf(HasSubstr("not connected"), HasSubstr("--rows")));
  EXPECT_THAT(refusal("Bw"), HasSubstr("not bipartite"));
}

TEST(Reader, SeveralMatricesNeedAnIndex) {
  for (const char* text : {"first\n10\n01\nsecond\n1101\n1010\n0110\n", "3 3 qwE=\n3 4 WwY=\n",
                           R"({"classes": [["10", "01"], ["1101", "1010", "0110"]]})"}) {
    EXPECT_THAT(refusal(text), HasSubstr("--index"));
    expect_sample({text}, {.index = 2});
    EXPECT_THAT(refusal(text, {.index = 3}), HasSubstr("holds 2"));
  }
}

TEST(Reader, FaultsAreReportedByLine) {
  const std::pair<const char*, const char*> faults[] = {
      {"# c\n110\n1010\n0110\n", "line 2: ragged"},
      {"1,1,0\n1,0\n0,1,1\n", "line 2: ragged"},
      {"[[1, 0],\n [1, 0, 1],\n [0, 1]]", "line 2: ragged"},
      {"1101\n\n1210\n", "line 3: column 2 is \"2\""},
      {"0 1\n1 0\n2 1\n", "line 3: column 1 is \"2\""},
      {"1 2\n0 1\n", "line 1: column 2 is \"2\""},
      {"1O01\n1010\n", "line 1: column 2 is \"O\""},
      {"1,0,1\n1,x,0\n", "line 2: column 2 is \"x\""},
      {"1,0,1\n1,-1,0\n", "line 2: column 2 is \"-1\""},
      {"1,0,1\n1,0.5,0\n", "line 2: column 2 is \"0.5\""},
      {"1,0,1\n1,,1\n", "line 2: column 2 is empty"},
      {"1,1,\n,1,1\n", "line 2: column 1 is empty"},
      {"#VALUE!,1,0\n0,1,1\n", "line 1: column 1 is \"#VALUE!\""},
      {",a,b,c,d\nx,n/a,1,0,1\ny,0,1,1,0\n", "line 2: column 1 is \"n/a\""},
      {"a,0,1,1,ab\nb,0,0,1,1\n", "line 1: column 4 is \"ab\""},
      {",0,1,2,3\n0,1,1,0,\n1,1,0,1,\n", "line 1"},
      {"1101\noops\n0110\n", "line 2 (\"oops\") is not a row"},
      {"[[1 0 ... 1]\n [1 0 ... 1]]", "line 1: the array was printed with"},
      {"\n[[1, 0],\n [0, 1]", "line 2: the array is never closed"},
      {"1: 2 3\n3: 4 5\n", "line 2: expected the block numbered 2"},
      {"3 4 5\n0 4 4\n", "line 2: the block lists 4 twice"},
      {"\n7 7 CwsL\n", "line 2: the code of a 7x7 matrix needs 10"},
      {"2 2 /w==", "line 1: the code has a one beyond"},
      {"{\"matrix\":\n[\"10\" \"01\"]}", "line 2: malformed JSON"},
      {R"({"matrix": ["10", "21"]})", "entry 2: column 1 is \"2\""},
      {R"({"m": 3, "n": 2, "matrix": ["10", "01"]})", "gives the size 3x2"},
      {R"({"m": 3, "n": 5, "blocks": [[0], [1]]})", "given size, 3x5"},
      {R"({"status": "unsat", "witness": null})", "no matrix found"},
      {"", "no matrix found"},
  };
  for (const auto& [text, message] : faults) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
}

TEST(Reader, DoubtsAboutWhichLinesAreRowsAreNoted) {
  EXPECT_THAT(read_matrix("10\n01\n\n11\n10\n").notes, ElementsAre(HasSubstr("one matrix")));
  EXPECT_THAT(read_matrix("best: 1101\n1010\n").notes,
              ElementsAre(HasSubstr("line 1 was skipped")));
  EXPECT_THAT(read_matrix("0,1,2\n1,0,1\n").notes, ElementsAre(HasSubstr("header")));
}

TEST(Reader, OversizedInputIsRefused) {
  EXPECT_THAT(refusal("99999 99999 AAAA"), HasSubstr("too large"));
  EXPECT_THAT(refusal(std::string(kMaxLongSide + 1, '1')), HasSubstr("too large"));
  EXPECT_THAT(refusal("0 3\n1 2000000000\n"), HasSubstr("not an index"));
  EXPECT_THAT(refusal(R"({"m": 2000000000, "blocks": [[0]]})"), HasSubstr("too large"));
  EXPECT_THAT(refusal("{\"a\":" + std::string(100'000, '[')), HasSubstr("nested"));
}

TEST(Writer, WhatIsWrittenReadsBack) {
  std::mt19937 random(1);
  for (int round = 0; round < 400; ++round) {
    const int longest = round < 380 ? 5 : 70;
    const int rows = 1 + random() % longest;
    const int cols = 1 + random() % longest;
    const Matrix matrix = test::random_matrix(rows, cols, (round % 5) / 4.0, random);
    for (const std::string& format : output_formats()) {
      if (format == "svg" || format == "tikz") continue;
      ReadOptions options;
      if (format == "graph6") options.rows = rows;
      const std::string text = write_matrix(matrix, format);
      ASSERT_EQ(refusal(text, options), "read as " + to_code(matrix)) << text;
    }
  }
}

TEST(Writer, Graph6AgreesWithNauty) {
  REQUIRE_PEER("nauty-listg");
  EXPECT_THAT(run_process({"nauty-listg", "-e", "-q"}, write_matrix(sample(), "graph6")).out,
              HasSubstr("7 7\n0 3  0 4  0 6  1 3  1 5  2 4  2 5"));
}

TEST(Pictures, SvgDrawsEachRunOfOnes) {
  EXPECT_THAT(write_matrix(sample(), "svg"),
              HasSubstr("\"M0 0h2v1h-2zM3 0h1v1h-1zM0 1h1v1h-1zM2 1h1v1h-1zM1 2h2v1h-2z\""));
}

TEST(Pictures, TikzCompilesUpToItsLimit) {
  EXPECT_THROW(write_matrix(Matrix(200, 200), "tikz"), Error);
  REQUIRE_PEER("pdflatex");
  std::mt19937 random(2);
  const ScratchFolder folder;
  test::write_text(folder / "picture.tex",
                   "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n" +
                       write_matrix(sample(), "tikz") + "\n" +
                       write_matrix(test::random_matrix(2, 1000, 0.5, random), "tikz") +
                       "\\end{document}\n");
  const ProcessResult result = run_process(
      {"pdflatex", "-halt-on-error", "-output-directory", folder.path(), folder / "picture.tex"});
  EXPECT_EQ(result.exit_code, 0) << result.out;
}

}  // namespace
}  // namespace zsolve
