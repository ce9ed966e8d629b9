#include "tools/zsolve/report/html.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "tools/zsolve/report/html_panel.hpp"
#include "tools/zsolve/report/html_text.hpp"

namespace zsolve {
namespace {

// The cells of one minor.
struct CellGrid {
  std::map<int, std::map<int, const CellReport*>> by_rows;
  std::set<int> widths;
  int cells = 0;
  int exact = 0;
};

std::string grid_cell(const CellReport& cell, const html::Panels& panels) {
  const html::Colour& colour = html::colour_of(cell);
  return fmt::format("<td class={}><a href=#{} title=\"{}×{}: {}\"{}>{}</a>{}\n", colour.style,
                     cell_name(cell.problem), cell.problem.m, cell.problem.n, colour.meaning,
                     cell.classes.empty() ? "" : " class=listed", cell.value(), panels.panel(cell));
}

std::string grid_table(const Problem& minor, const CellGrid& grid, const html::Panels& panels) {
  std::string text = fmt::format(
      "<h2>{}(<i>m</i>,<i>n</i>) <small>no all-one {}×{} minor; {} of {} cells exact</small></h2>\n"
      "<div class=grid><table><tr><th><i>m</i> \\ <i>n</i>",
      html::function_symbol(minor), minor.a, minor.b, grid.exact, grid.cells);
  for (const int width : grid.widths) text += fmt::format("<th scope=col>{}", width);
  for (const auto& [height, row] : grid.by_rows) {
    text += fmt::format("\n<tr><th scope=row>{}", height);
    for (const int width : grid.widths) {
      const auto cell = row.find(width);
      text += cell == row.end() ? "<td>" : grid_cell(*cell->second, panels);
    }
  }
  return text + "</table></div>\n";
}

std::string overview(std::span<const CellReport> cells) {
  double seconds = 0;
  std::uint64_t bytes = 0;
  std::set<std::string_view> styles;
  int checked = 0;
  const char* checker = "";
  for (const CellReport& cell : cells) {
    if (cell.check && cell.check->holds) {
      ++checked;
      checker = cell.check->checker();
    }
    seconds += cell.seconds();
    bytes += cell.proof_bytes();
    styles.insert(html::colour_of(cell).style);
  }
  std::string text = fmt::format(
      "<p class=dim>{} cells, {} of solving, {} of certificates{}</p><div class=legend>",
      cells.size(), seconds_text(seconds), bytes_text(bytes),
      checked > 0 ? fmt::format("; {} verified {}", checker, checked) : "");
  for (const html::Colour& colour : html::kColours) {
    if (styles.contains(colour.style))
      text += fmt::format("<span class={}>{}</span>", colour.style, colour.meaning);
  }
  if (std::ranges::any_of(cells, [](const auto& cell) { return !cell.classes.empty(); })) {
    text += "<span class=listed>all matrices listed</span>";
  }
  return text + "</div>\n";
}

constexpr std::string_view kGuide = R"(<aside class=panel><h2>Choose a cell</h2>
<p><i>z<sub>a,b</sub></i>(<i>m</i>,<i>n</i>) is the most ones in an <i>m</i>×<i>n</i> 0/1 matrix
with no all-one minor of <i>a</i> rows and <i>b</i> columns.
<p>A cell shows its matrices and their groups, the argument that settled it, the smaller cells that
it rests on, its cost, and the command that checks it.
<p class=dim>This page shows what the store claims. Only a checker proves it.</aside>
)";

}  // namespace

std::string html_report(std::span<const CellReport> cells, const std::string& store,
                        const GroupNamer& namer) {
  std::map<Problem, CellGrid> grids;
  for (const CellReport& cell : cells) {
    CellGrid& grid = grids[cell.problem.resized(0, 0)];
    grid.by_rows[cell.problem.m][cell.problem.n] = &cell;
    grid.widths.insert(cell.problem.n);
    ++grid.cells;
    grid.exact += cell.status() == CellStatus::kExact ? 1 : 0;
  }
  std::string page = fmt::format(
      "<!DOCTYPE html>\n<html lang=en><meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src "
      "'unsafe-inline'\">\n"
      "<title>Zarankiewicz numbers: {}</title>\n<style>{}</style>\n<main><h1>Zarankiewicz "
      "numbers</h1>\n{}",
      html::escaped(store), html::style(),
      cells.empty() ? "<p>The store has no such cells.</p>" : overview(cells));
  const html::Panels panels(cells, store, namer);
  for (const auto& [minor, grid] : grids) page += grid_table(minor, grid, panels);
  return page.append("</main>\n").append(kGuide).append("</html>\n");
}

}  // namespace zsolve
