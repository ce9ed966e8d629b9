#pragma once

#include <map>
#include <string>
#include <vector>

#include "encode/files/delimited.hpp"
#include "encode/problem.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {

struct PaperSquare {
  int z = 0;
  std::string group_order;
  bool symmetric = false;
  std::string code;
};

/// The classes of maximal square matrices that the paper lists.
inline std::map<Problem, std::vector<PaperSquare>> paper_squares() {
  std::map<Problem, std::vector<PaperSquare>> squares;
  for_each_delimited_row(
      read_text(data_file("paper-squares.tsv")), {"a", "n", "code"}, [&](const DelimitedRow& row) {
        const int a = row.number("a");
        const int n = row.number("n");
        squares[{a, a, n, n}].push_back({row.number("z"), std::string(row.text("group_order")),
                                         row.number("symmetric") == 1,
                                         std::string(row.text("code"))});
      });
  return squares;
}

}  // namespace zsolve::test
