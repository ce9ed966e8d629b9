#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "solver/error.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/solving_options.hpp"
#include "tools/zsolve/tables/cell_text.hpp"
#include "tools/zsolve/tables/compare.hpp"
#include "tools/zsolve/tables/render.hpp"

namespace zsolve::cli {
namespace {

constexpr std::int64_t kMaxCells = 20'000;

struct TableOptions {
  CommonOptions common{.minor = ""};  // Empty unless given, since a file may hold several minors.
  SolvingOptions solving;
  std::optional<int> rows;
  std::optional<int> cols;
  std::string cells;
  bool exact_only = false;
  std::string format = "text";
  std::string compare;
};

void check_count(std::int64_t cells) {
  if (cells > kMaxCells) {
    throw Error(fmt::format("the table has {} cells, and the limit is {}", cells, kMaxCells));
  }
}

std::vector<Problem> cells_up_to(const Problem& corner) {
  check_limits(corner);
  check_count(std::int64_t{corner.m} * corner.n);
  std::vector<Problem> cells;
  for (int m = 1; m <= corner.m; ++m) {
    for (int n = 1; n <= corner.n; ++n) cells.push_back(corner.resized(m, n));
  }
  return cells;
}

std::vector<Problem> cells_in_file(const TableOptions& options) {
  const bool any_minor = options.common.minor.empty();
  const Problem minor = any_minor ? Problem{} : options.common.problem(0, 0).canonical();
  std::vector<Problem> cells;
  std::set<Problem> seen;
  for (const TableEntry& entry :
       options.solving.tables.read(options.cells, TableInput::Use::kCells)) {
    if (!any_minor && entry.problem.resized(0, 0).canonical() != minor) continue;
    if (options.exact_only && (!entry.lower || entry.lower != entry.upper)) continue;
    check_limits(entry.problem);
    if (seen.insert(entry.problem).second) cells.push_back(entry.problem);
  }
  if (cells.empty()) throw Error(fmt::format("{} lists no such cell", options.cells));
  check_count(std::ssize(cells));
  return cells;
}

std::vector<Problem> chosen_cells(const TableOptions& options) {
  if (!options.cells.empty() && !options.rows) return cells_in_file(options);
  if (!options.cells.empty() || !options.rows || !options.cols) {
    throw Error("table needs either M and N, or --cells FILE");
  }
  if (options.exact_only) throw Error("--exact-only needs --cells");
  const CommonOptions common = options.common.minor.empty() ? CommonOptions{} : options.common;
  return cells_up_to(common.problem(*options.rows, *options.cols));
}

std::string render(const std::string& format, std::span<const CellResult> cells) {
  if (format == "tsv") return render_tsv(cells);
  if (format == "latex") return render_latex(cells);
  if (format == "markdown") return render_markdown(cells);
  return render_text(cells);
}

int table(const TableOptions& options) {
  const std::vector<Problem> problems = chosen_cells(options);
  const bool compares = !options.compare.empty();
  const BoundTable published =
      compares ? BoundTable(options.solving.tables.read(options.compare, TableInput::Use::kCompare))
               : BoundTable();
  SolvingRun run(options.solving);
  std::vector<CellResult> cells;
  run.prove([&](Prover& prover) { cells = prover.table(problems); });

  const Comparison comparison = compare(cells, published);
  if (options.common.json) {
    nlohmann::json json{{"cells", cells}};
    if (compares) json["comparison"] = comparison;
    run.finish(run.claims().add(cells), &json);
  } else {
    fmt::print("{}", render(options.format, cells));
    // The other formats are read by programs, so remarks stay out of them.
    std::FILE* remarks = options.format == "text" ? stdout : stderr;
    if (compares) fmt::print(remarks, "\n{}", render_text(comparison));
    run.finish(run.claims().add(cells), nullptr, remarks);
  }
  if (std::ranges::all_of(cells, &CellResult::exact)) return 0;
  explain_open_question(run.stop(), run.store().folder().has_value());
  return kExitStoppedEarly;
}

}  // namespace

void add_table_command(CommandLine& line) {
  const auto options = std::make_shared<TableOptions>();
  Command command =
      line.add("table", "Find z for every size up to M x N, or for the cells of a file");
  command.option("M", options->rows, "The most rows").range(1, kMaxLongSide);
  command.option("N", options->cols, "The most columns").range(1, kMaxLongSide);
  command
      .option("--cells", options->cells,
              "The cells of this table file; with --minor, only that minor's")
      .value_name("FILE");
  command.flag("--exact-only", options->exact_only,
               "Only the cells for which that file has a value");
  command.flag("--lower-only", options->solving.lower_only,
               "Spend all the time on matrices, and none on searches for upper bounds");
  command.option("--format", options->format, "The form of the table (default text)")
      .one_of({"text", "tsv", "latex", "markdown"});
  command.option("--compare", options->compare, "List agreements, improvements and contradictions")
      .value_name("FILE");
  options->common.add_to(command);
  options->solving.add_to(command);
  command.examples({"zsolve table 10 10 --minor 3",
                    "zsolve table 16 23 --minor 3 --store results --time-limit 60 --format tsv",
                    "zsolve table --cells published.tsv --exact-only --compare published.tsv"});
  command.run([options] { return table(*options); });
}

}  // namespace zsolve::cli
