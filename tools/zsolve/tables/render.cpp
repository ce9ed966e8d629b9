#include "tools/zsolve/tables/render.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <set>

#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kAll = std::numeric_limits<int>::max();
constexpr std::size_t kTextColumns = 36;
// What fits on a page of the article class when every entry is an interval.
constexpr std::size_t kLatexRows = 40;
constexpr std::size_t kLatexColumns = 8;
constexpr const char* kArgumentLegend = "t trivial, r Roman, d deletion, p partitions, s search.";

using Entry = std::function<std::string(const CellResult&)>;
using Lines = std::vector<std::vector<std::string>>;

// A part of the table of one minor.
struct Grid {
  Problem minor;
  std::map<std::pair<int, int>, const CellResult*> cells;

  // The head line, and then one for each m.
  Lines lines(const std::string& corner, const Entry& entry) const {
    std::set<int> ms;
    std::set<int> ns;
    for (const auto& [place, cell] : cells) {
      ms.insert(place.first);
      ns.insert(place.second);
    }
    Lines all{{corner}};
    for (const int n : ns) all.back().push_back(std::to_string(n));
    for (const int m : ms) {
      all.push_back({std::to_string(m)});
      for (const int n : ns) {
        const auto found = cells.find({m, n});
        all.back().push_back(found == cells.end() ? "" : entry(*found->second));
      }
    }
    return all;
  }
};

std::vector<Grid> grids_of(std::span<const CellResult> cells, std::size_t most_rows,
                           std::size_t most_columns) {
  std::map<std::tuple<Problem, std::size_t, std::size_t>, Grid> parts;
  std::map<Problem, std::pair<int, int>> origins;
  for (const CellResult& cell : cells) {
    const auto [a, b, m, n] = cell.problem;
    auto& origin = origins.try_emplace({a, b}, m, n).first->second;
    origin = {std::min(origin.first, m), std::min(origin.second, n)};
  }
  for (const CellResult& cell : cells) {
    const auto [a, b, m, n] = cell.problem;
    const auto [first_m, first_n] = origins.at({a, b});
    Grid& grid = parts[{{a, b}, (m - first_m) / most_rows, (n - first_n) / most_columns}];
    grid.minor = {a, b};
    grid.cells[{m, n}] = &cell;
  }
  std::vector<Grid> grids;
  grids.reserve(parts.size());
  for (auto& [place, grid] : parts) grids.push_back(std::move(grid));
  return grids;
}

std::string bounds_entry(const CellResult& cell, const char* dash, const char* conditional) {
  return fmt::format("{}{}{}{}", cell.exact() ? "" : std::to_string(cell.lower) + dash, cell.upper,
                     cell.standing.conditional ? conditional : "",
                     cell.standing.certified ? "" : "?");
}

std::string argument_letter(const CellResult& cell) {
  return cell.argument.substr(0, 1);
}

std::string legend(std::span<const CellResult> cells, const char* dash, const char* conditional) {
  const auto any = [&](auto test) { return std::ranges::any_of(cells, test); };
  std::string text = fmt::format("{} of {} cells are exact.",
                                 std::ranges::count_if(cells, &CellResult::exact), cells.size());
  if (any([](const CellResult& cell) { return !cell.exact(); })) {
    text += fmt::format(" L{}U: the value is from L to U.", dash);
  }
  if (any([](const CellResult& cell) { return cell.standing.conditional; })) {
    text += fmt::format(" {}: the upper bound is conditional on the assumed bounds.", conditional);
  }
  if (any([](const CellResult& cell) { return !cell.standing.certified; })) {
    text += " ?: the upper bound is not certified.";
  }
  return text;
}

std::string aligned(const Lines& lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (const auto& line : lines) {
    for (std::size_t at = 0; at < line.size(); ++at)
      widths[at] = std::max(widths[at], line[at].size());
  }
  std::string text;
  for (const auto& line : lines) {
    for (std::size_t at = 0; at < line.size(); ++at) {
      text += fmt::format("{:>{}} ", line[at], widths[at]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string joined(const std::vector<std::string>& line, const char* separator) {
  std::string text = line.front();
  for (std::size_t at = 1; at < line.size(); ++at) text += separator + line[at];
  return text;
}

std::string markdown_table(Lines lines) {
  lines.insert(lines.begin() + 1, std::vector<std::string>(lines.front().size(), "--:"));
  std::string text;
  for (const auto& line : lines) text += fmt::format("| {} |\n", joined(line, " | "));
  return text;
}

std::string latex_table(const Grid& grid) {
  const Lines lines = grid.lines(R"($m \backslash n$)", [](const CellResult& cell) {
    return fmt::format(R"({}$_\mathrm{{{}}}$)", bounds_entry(cell, "--", "*"),
                       argument_letter(cell));
  });
  std::string text = fmt::format("\\begin{{center}}\\small\n\\begin{{tabular}}{{r|{}}}\n",
                                 std::string(lines.front().size() - 1, 'r'));
  text += fmt::format("\\multicolumn{{{}}}{{c}}{{$z_{{{},{}}}(m,n)$}} \\\\\n", lines.front().size(),
                      grid.minor.a, grid.minor.b);
  for (const auto& line : lines) {
    text += joined(line, " & ") + (&line == &lines.front() ? " \\\\ \\hline\n" : " \\\\\n");
  }
  return text + "\\end{tabular}\n\\end{center}\n";
}

}  // namespace

std::string render_text(std::span<const CellResult> cells) {
  const auto bounds = [](const CellResult& cell) { return bounds_entry(cell, "-", "*"); };
  std::string text;
  for (const Grid& grid : grids_of(cells, kAll, kTextColumns)) {
    text += fmt::format("{}(m,n)\n{}\nArguments\n{}\n", function_name(grid.minor),
                        aligned(grid.lines("m\\n", bounds)),
                        aligned(grid.lines("m\\n", argument_letter)));
  }
  return fmt::format("{}Arguments: {}\n{}\n", text, kArgumentLegend, legend(cells, "-", "*"));
}

std::string render_markdown(std::span<const CellResult> cells) {
  const auto bounds = [](const CellResult& cell) { return bounds_entry(cell, "–", "\\*"); };
  std::string text;
  for (const Grid& grid : grids_of(cells, kAll, kAll)) {
    text += fmt::format("## {}(m,n)\n\n{}\nArguments: {}\n\n{}\n", function_name(grid.minor),
                        markdown_table(grid.lines("m \\ n", bounds)), kArgumentLegend,
                        markdown_table(grid.lines("m \\ n", argument_letter)));
  }
  return fmt::format("{}{}\n", text, legend(cells, "–", "\\*"));
}

std::string render_latex(std::span<const CellResult> cells) {
  std::string text = "\\documentclass{article}\n\\setlength{\\tabcolsep}{3pt}\n\\begin{document}\n";
  for (const Grid& grid : grids_of(cells, kLatexRows, kLatexColumns)) text += latex_table(grid);
  return fmt::format("{}\\noindent {}\nSubscripts give the argument: {}\n\\end{{document}}\n", text,
                     legend(cells, "--", "*"), kArgumentLegend);
}

std::string render_tsv(std::span<const CellResult> cells) {
  std::string text = "a\tb\tm\tn\tlower\tupper\tstatus\targument\tconditional\tcertified\n";
  for (const CellResult& cell : cells) {
    const auto [a, b, m, n] = cell.problem;
    text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{:d}\t{:d}\n", a, b, m, n, cell.lower,
                        cell.upper, cell.exact() ? "exact" : "interval", cell.argument,
                        cell.standing.conditional, cell.standing.certified);
  }
  return text;
}

}  // namespace zsolve
