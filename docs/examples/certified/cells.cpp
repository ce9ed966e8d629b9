#include "encode/user_rules.hpp"
#include "tools/zsolve/command_line.hpp"

using namespace zsolve;

// Without one column and one row, at most z(m-1,n-1) ones are left. Each kept row brings its least
// sum, less one unless it has a zero in that column. So the column can take only so many zeros.
void thin_column(CellSearch& search, Cell cell, bool value) {
  if (value) return;
  const Shape& shape = search.cells().shape();
  for (int spared = 0; spared < shape.m; ++spared) {
    const Mask kept = first_bits(shape.m) & ~bit(spared);
    const Mask zeros = search.cells().zeros(kCols, cell.col) & kept;
    int room = shape.upper(shape.m - 1, shape.n - 1) - count_bits(zeros);
    for (const int row : Bits(kept)) room -= shape.rows[row].lo - 1;
    if (room > 0) continue;

    const KnownCells causes = KnownCells().add(kCols, cell.col, zeros, false);
    const Justification why = Justification::inclusion(kCols, bit(cell.col), kept);
    if (room < 0) return search.refute(causes, why);
    for (const int row : Bits(kept & ~zeros)) search.imply({row, cell.col}, true, causes, why);
  }
}

int main(int argc, char** argv) {
  const UserRule rule = cell_rule("thin-column", "Limit the zeros of a column", thin_column);
  return cli::CommandLine({rule}).run(argc, argv);
}
