#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <nlohmann/json.hpp>

#include "encode/files/matrices/code.hpp"
#include "search/store/json.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/naming_options.hpp"
#include "tools/zsolve/progress_line.hpp"
#include "tools/zsolve/report/html.hpp"
#include "tools/zsolve/report/markdown.hpp"
#include "tools/zsolve/report/result_rows.hpp"
#include "tools/zsolve/report/results_picture.hpp"
#include "tools/zsolve/table_input.hpp"

namespace zsolve::cli {
namespace {

struct ReportOptions {
  std::string store;
  std::string format = "html";
  std::string out;
  std::string cells;
  std::string compare;
  std::vector<std::string> checks;
  CommonOptions common{.minor = ""};
  NamingOptions naming;
  TableInput tables;
};

// Each cell once. The page shows a cell as the store keeps it; a table, as it was listed.
std::vector<Problem> chosen_cells(const ReportOptions& options, Store& store) {
  std::vector<Problem> cells = options.cells.empty() ? store.cells() : std::vector<Problem>();
  if (!options.cells.empty()) {
    std::set<Problem> seen;
    for (const TableEntry& entry : options.tables.read(options.cells, TableInput::Use::kCells)) {
      if (!seen.insert(entry.problem.canonical()).second) continue;
      cells.push_back(options.format == "html" ? entry.problem.canonical() : entry.problem);
    }
  }
  if (!options.common.minor.empty()) {
    const Problem minor = options.common.problem(0, 0).canonical();
    std::erase_if(cells,
                  [&](const Problem& cell) { return cell.resized(0, 0).canonical() != minor; });
  }
  return cells;
}

struct Gathered {
  std::vector<CellReport> cells;
  std::vector<ResultRow> rows;  // Only for the formats that are made of them.
};

Gathered gather(const ReportOptions& options) {
  Store store({.folder = options.store, .read_only = true, .warn = warn});
  CheckResults checks;
  for (const std::string& path : options.checks) checks.add(path);
  const BoundTable earlier =
      options.compare.empty()
          ? BoundTable()
          : BoundTable(options.tables.read(options.compare, TableInput::Use::kCompare));
  const bool keep_absent = !options.cells.empty() && options.format != "html";
  Gathered gathered;
  const std::vector<Problem> chosen = chosen_cells(options, store);
  Stage stage;
  stage.begin("reading cells", chosen.size());
  const ProgressLine line(stage);
  for (const Problem& problem : chosen) {
    ++stage.done;
    CellReport cell = report_cell(store, problem, checks, earlier);
    if (!keep_absent && cell.status() == CellStatus::kAbsent) continue;
    gathered.cells.push_back(std::move(cell));
    if (options.format == "tsv" || options.format == "svg")
      gathered.rows.push_back(result_row(store, problem, checks, earlier));
  }
  return gathered;
}

nlohmann::json cell_json(const CellReport& cell) {
  using nlohmann::json;
  json entry = cell.problem;
  entry.update({{"status", status_name(cell.status())},
                {"lower", cell.lower ? json(cell.lower->matrix.ones()) : json()},
                {"code", cell.lower ? json(to_code(cell.lower->matrix)) : json()},
                {"upper", cell.upper ? json(cell.upper->upper) : json()},
                {"argument", cell.upper ? json(cell.upper->argument) : json()},
                {"conditional", cell.conditional()},
                {"seconds", cell.seconds()},
                {"proof_bytes", cell.proof_bytes()},
                {"check_seconds", cell.check ? json(cell.check->seconds) : json()},
                {"formally_checked", cell.check && cell.check->holds && cell.check->formal},
                {"comparison", cell.earlier ? json(cell.comparison) : json()}});
  return entry;
}

std::string render(const ReportOptions& options, const Gathered& gathered) {
  const std::vector<CellReport>& cells = gathered.cells;
  Stage stage;
  stage.begin("drawing the report");
  const ProgressLine line(stage);
  if (options.format == "tsv") return results_text(gathered.rows);
  if (options.format == "svg") return results_picture(gathered.rows);
  if (options.format == "markdown") return markdown_report(cells, !options.compare.empty());
  return html_report(cells, options.store, [&](std::span<AutomorphismGroup> groups) {
    options.naming.name(groups, Stop());
  });
}

void write_file(const std::string& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush)) {
    throw Error(fmt::format("cannot write {}: {}", path, std::strerror(errno)));
  }
}

int run_report(const ReportOptions& options) {
  const Gathered gathered = gather(options);
  const std::vector<CellReport>& cells = gathered.cells;
  std::string out = options.out;
  if (out.empty() && options.format == "html" && !options.common.json &&
      isatty(STDOUT_FILENO) != 0) {
    out = "zsolve-report.html";
  }
  if (!out.empty()) write_file(out, render(options, gathered));
  if (options.common.json) {
    using nlohmann::json;
    json result{{"out", out.empty() ? json() : json(out)}, {"cells", json::array()}};
    for (const CellReport& cell : cells) result["cells"].push_back(cell_json(cell));
    fmt::print("{}\n", result.dump(-1, ' ', false, json::error_handler_t::replace));
  } else if (out.empty()) {
    fmt::print("{}", render(options, gathered));
  } else {
    fmt::print("wrote {} cells to {}\n", cells.size(), out);
  }
  return 0;
}

}  // namespace

void add_report_command(CommandLine& program) {
  const auto options = std::make_shared<ReportOptions>();
  Command command = program.add("report", "Show a store as one HTML page, a table or a picture");
  command.option("STORE", options->store, "A folder written by --store").required();
  command.option("--format", options->format, "The kind of report (default html)")
      .one_of({"html", "markdown", "tsv", "svg"});
  command
      .option("-o,--out", options->out,
              "Where to write it (default: standard output; from a terminal, a page goes to "
              "zsolve-report.html)")
      .value_name("FILE");
  command.option("--cells", options->cells, "Only the cells of this table file").value_name("FILE");
  command.option("--minor", options->common.minor, "Only the cells of this minor")
      .value_name("A|AxB");
  command.option("--compare", options->compare, "Show this table's bounds and sources")
      .value_name("FILE");
  command
      .option("--checks", options->checks,
              "A saved output of zcheck --json or zformal --json, or a folder of them; repeatable")
      .value_name("FILE");
  command.flag("--json", options->common.json, "Print the cells as one JSON object");
  options->tables.add_to(command);
  options->naming.add_to(command);
  command.examples(
      {"zsolve report results --out results.html", "zcheck results --json > checks.json",
       "zsolve report results --format markdown --checks checks.json --compare old.tsv"});
  command.run([options] { return run_report(*options); });
}

}  // namespace zsolve::cli
