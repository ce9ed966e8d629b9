#include <fmt/core.h>
#include <gmock/gmock.h>

#include "encode/cell_label.hpp"
#include "encode/files/tables/reader.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

// Such as "z2(4,4):9..9 z2(4,5):10..", or else the error.
std::string bounds_read(const std::string& text, const TableReadOptions& options = {}) {
  try {
    std::string all;
    for (const TableEntry& entry : read_table_text(text, options).entries) {
      const auto bound = [](std::optional<int> value) {
        return value ? std::to_string(*value) : "";
      };
      all += fmt::format("{}{}:{}..{}", all.empty() ? "" : " ", cell_label(entry.problem),
                         bound(entry.lower), bound(entry.upper));
    }
    return all;
  } catch (const Error& error) {
    return error.what();
  }
}

void expect_bounds(std::initializer_list<const char*> texts, const std::string& bounds,
                   const TableReadOptions& options = {}) {
  for (const char* text : texts) EXPECT_EQ(bounds_read(text, options), bounds) << text;
}

void expect_refusal(const std::string& text, const std::string& cause,
                    const TableReadOptions& options = {}) {
  EXPECT_THAT(bounds_read(text, options), testing::HasSubstr(cause)) << text;
}

TEST(PublishedTable, ColumnsHaveManyNames) {
  expect_bounds(
      {"m,n,z\n4,5,16", "m n value\n04 05 016", "Rows;Columns;Z\n4;5;16", "m,n,z(m,n)\n4,5,16",
       "Values of z for m and n\n\nm,n,exact\n4,5,16\n\nSource: a book, 1969",
       "m,n,Lower bound,Upper bound\n4,5,16,16", "m,n,z_lb,z_ub\n4,5,16,16", "# m n z\n4 5 16",
       "m,n,z,lower,upper\n4,5,16,,", "m,n,z,t\n4,5,16,0.2",
       "| **m** | **n** | **z** |\n|-|-|-|\n| 4 | 5 | **16** |",
       "$m$ & $n$ & $z$ \\\\ \\hline\n4 & 5 & 16 \\\\", R"([{"m": 4, "n": 5, "z": 16}])",
       "z(4,5) = 16"},
      "z3(4,5):16..16", {.minor = MinorSize(3, 3)});
}

TEST(PublishedTable, TheFileMayNameItsMinor) {
  expect_bounds({"s,t,m,n,lb,ub\n3,3,4,5,16,16", "minor,m,n,z\n3x3,4,5,16", "t,m,n,z\n3,4,5,16",
                 "K_{3,3}-free matrices\nm,n,z\n4,5,16", "m,n,z(m,n;3,3)\n4,5,16",
                 "m,n,z_3\n4,5,16", "m,n,z\n4,5,16\nTable 2: z3(m,n)",
                 R"({"a": 3, "b": 3, "values": [{"m": 4, "n": 5, "z": 16}]})",
                 "16 <= z3(4,5) <= 16", "| cell | value |\n|-|-|\n| z3(4,5) | 16 |"},
                "z3(4,5):16..16");
  expect_bounds({"n,z2,z3\n4,9,13", "n,4,5\nz2(n),9,\nz3(n),13,"}, "z2(4,4):9..9 z3(4,4):13..13");
  expect_bounds(
      {"z(3,3,5,5) >= 20\n(4, 4, 4, 4, 4) (4, 4, 4, 4, 4)\n5 5 7+7uAQ==\nz(3,3,5,5) < 21"},
      "z3(5,5):20.. z3(5,5):..20");
  EXPECT_THAT(read_table_text("z3(m,n)\nm,n,z\n4,5,16", {.minor = MinorSize(2, 2)}).notes,
              testing::ElementsAre(testing::HasSubstr("the file is about --minor 3x3")));
}

TEST(PublishedTable, ATableOfAnotherMinorIsNotAssumed) {
  expect_refusal("m,n,z\n4,4,9", "z3(4,4) is at least 12",
                 {.minor = MinorSize(3, 3), .assumed = true});
  expect_refusal("m,n,z,size\n4,4,9,2\n4,4,13,3", "several minors");
}

TEST(PublishedTable, GridsReadAlikeInEveryMarkup) {
  expect_bounds({"| m \\ n | 4 | 5 |\n|---|--:|--:|\n| 4 | **9** | 10 |\n| 5 | | 12–13 |",
                 ",4,5\n4,9,10\n5,,12-13", "A title\n\nm/n;4;5\n4;9;10.0\n5;-;[12, 13]",
                 "m\\n 4     5\n  4 9    10\n  5   12-13", "    4   5\n4   9   10\n5       12..13",
                 "z(m,n),n=4,n=5\nm=4,9,10\nm=5,,12/13", "\t4\t5\n4\t9\t10*\n5\t\t12 - 13\n",
                 R"(\begin{tabular}{r|rr} \toprule \diagbox{$m$}{$n$} & 4 & 5 \\ \midrule
                    4 & \textbf{9}$^{2}$ & % 8 & 8 \\
                        \cellcolor{gray!20}10 \\[2pt] \cline{2-3}
                    5 & & \makecell{12\\13}
                    \end{tabular})",
                 R"(& \multicolumn{2}{c}{$n$} \\
                    $m$ & 4 & 5 \\ 4 & $9$ & $10$ \\ 5 & & $12$--$13$ \\)"},
                "z2(4,4):9..9 z2(4,5):10..10 z2(5,5):12..13");
  expect_bounds({"m\\n & 4 & 5 & 6 \\\\\n6 & \\multicolumn{2}{c}{} & 16 \\\\"}, "z2(6,6):16..16");
}

TEST(PublishedTable, TheCornerSaysWhichSideRunsDown) {
  const TableReadOptions oblong{.minor = MinorSize(2, 3)};
  expect_bounds({"m\\n,5\n4,13", "n\\m,4\n5,13", "n \\ m | 4\n5 | 13"}, "z2x3(4,5):13..13", oblong);
  expect_refusal("n,4,5\n5,13,16", "m or n runs down", oblong);
}

TEST(PublishedTable, EachGridTakesItsOwnTitleOrCaption) {
  expect_bounds(
      {"Tables of z2(m,n) and z3(m,n)\n## z2(m,n)\nm\\n,4\n4,9\n\n## z3(m,n)\nm\\n,4\n4,13",
       "m\\n,4\n4,9\nTable 1: z_2(m,n)\n\nm\\n,4\n4,13\nTable 2: z_3(m,n)",
       R"(We compare with $z_4(m,n)$.
                    \begin{table}
                    $m\setminus n$&4\\
                    4&9\\
                    \caption{$z_2(m,n)$}
                    \end{table}
                    \begin{table}
                    \caption{$z_3(m,n)$}
                    $m\setminus n$&4\\
                    4&13\\
                    \end{table})"},
      "z2(4,4):9..9 z3(4,4):13..13", {.minor = MinorSize(3, 3)});
}

TEST(PublishedTable, ALowerBoundIsNeverTakenForAnUpperOne) {
  expect_bounds({"m,n,lower\n6,6,15",
                 "m,n,z ≥\n6,6,15",
                 "m,n,new lower bound\n6,6,15",
                 "m,n,L,U\n6,6,15,inf",
                 "m,n,bound\n6,6,15",
                 R"({"m": 6, "n": 6, "lb": 15, "ub": Infinity})",
                 "m,n,z\n6,6,≥15",
                 "m,n,z\n6,6,>14",
                 "m,n,z\n6,6,15+",
                 "m,n,upper\n6,6,>=15",
                 "m,n,z,upper\n6,6,15,",
                 "m,n,ones\n6,6,15",
                 "m,n,best known\n6,6,15",
                 "m,n,z,status\n6,6,15,lower bound",
                 "m,n,z,exact\n6,6,15,False",
                 "# Lower bounds\nm,n,z\n6,6,15",
                 "Best known values\nm\\n,6\n6,**15**",
                 "m\\n,6\n6,15\nAll are lower bounds.",
                 "m\\n & 6 \\\\\n6 & $\\geq 15$ \\\\",
                 "m\\n,6\n6,15-?",
                 "Bold: new lower bounds; none is exact\nm\\n,6\n6,**15**"},
                "z2(6,6):15..");
  expect_bounds({"Exact values\nm\\n,5,6\n6,14,15*\n* only a lower bound"},
                "z2(6,5):14.. z2(6,6):15..");
  expect_bounds({"Lower bounds\nm\\n,6\n6,15\nUpper bounds\nm\\n,6\n6,17"},
                "z2(6,6):15.. z2(6,6):..17");
}

TEST(PublishedTable, TheTextOrAnOptionSaysWhatPlainNumbersAre) {
  const std::string grid = "m\\n,5,6\n6,**14**,17\n";
  EXPECT_EQ(bounds_read("A bold value is exact; others are upper bounds.\n" + grid),
            "z2(6,5):14..14 z2(6,6):..17");
  expect_refusal("Bold values are exact.\n" + grid, "line 3: ambiguous");
  expect_refusal("Lower and upper bounds\n" + grid, "--entries");
  EXPECT_EQ(bounds_read("Bold values are exact.\n" + grid, {.entries = Meaning::kUpper}),
            "z2(6,5):14..14 z2(6,6):..17");
  EXPECT_THAT(read_table_text(grid).notes, testing::ElementsAre(testing::HasSubstr("--entries")));
}

TEST(PublishedTable, TermsNeedTheirOption) {
  for (const char* text : {"# A sequence\n2 4\n3 7\n", "2\t4\n3\t7", "n,a(n)\n2,4\n3,7",
                           "n,k_2(n)\n2,4\n3,7", "k_2(m,n)\n\nm\\n,2,3\n2,4,\n3,,7"}) {
    expect_refusal(text, "add --terms z or --terms z+1");
    expect_bounds({text}, "z2(2,2):3..3 z2(3,3):6..6", {.terms = Terms{.excess = 1}});
  }
  expect_bounds({"0 0\n1 1\n2 3"}, "z2(1,1):1..1 z2(2,2):3..3", {.terms = Terms()});
  expect_bounds({"2 5"}, "z2(2,3):4..4", {.terms = Terms{1, 1}});
  expect_bounds({"m,n,z\n2,2,3"}, "z2(2,2):3..3", {.terms = Terms{1, 1}});
}

TEST(PublishedTable, SlipsAreReportedAndNotSkipped) {
  expect_refusal("m\\n,4,5\n4,9,ten", "line 2: the entry under 5 is 'ten'");
  expect_refusal("m\\n,4,5\n4,9,10\nx,10,12\n6,12,14", "line 3: m is 'x'");
  expect_refusal("m\\n,4,5\n4,9,10,12", "line 2: 3 entries are under 2 columns");
  expect_refusal("m\\n,four,5,6\n4,9,10,12", "field 2 of the header");
  expect_refusal("m\\n 4 5 6\n5 12 14", "not in line");
  expect_refusal("m\\n,4,5\n4,9,Dec-14", "'Dec-14'");
  expect_refusal("m\\n & 4 \\\\\n\\hline\n4 &\n 9 \\\\\n5 & 1 0 \\\\", "line 5");
  expect_refusal("2 4\n3 7\n4 1O", "line 3: expected an index and a term");
  expect_refusal("2,3,4\n2,4,5", "line 2");
  expect_refusal("m,n,seconds\n4,4,9", "no header line names a column of bounds");
  expect_refusal(R"({"cells": [{"m": 4, "n": 4, "z": 9})", "cut short");
}

}  // namespace
}  // namespace zsolve
