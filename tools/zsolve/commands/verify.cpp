#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "encode/files/matrices/code.hpp"
#include "search/store/json.hpp"
#include "search/store/store.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/matrix_input.hpp"
#include "tools/zsolve/progress_line.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve::cli {
namespace {

struct VerifyOptions {
  CommonOptions common;
  MatrixInput input;
  std::string store;
  bool all = false;
};

struct Finding {
  Problem problem;
  Matrix matrix;
  std::optional<Minor> minor;
  bool stored = false;
  std::optional<int> store_lower;  // The store's lower bound afterwards.
};

void add_to_store(const std::string& folder, Finding& finding) {
  check_limits(finding.problem);
  Store store({.folder = folder, .warn = warn});
  finding.stored = store.add_lower(finding.problem, {finding.matrix, "imported"});
  finding.store_lower = store.lower_bound(finding.problem);
}

std::vector<int> from_one(std::vector<int> lines) {
  for (int& line : lines) ++line;
  return lines;
}

void print_text(const Finding& finding) {
  const auto [a, b, m, n] = finding.problem;
  const int ones = finding.matrix.ones();
  fmt::print("{}x{} matrix with {} ones: ", m, n, ones);
  if (finding.minor) {
    fmt::print("NOT admissible\nall-one {}x{} minor in rows {} and columns {} (counting from 1)\n",
               a, b, fmt::join(from_one(finding.minor->rows), ", "),
               fmt::join(from_one(finding.minor->cols), ", "));
    return;
  }
  fmt::print("admissible\nno all-one {}x{} minor, so {} >= {}\n", a, b, cell_label(finding.problem),
             ones);
  if (finding.stored) {
    fmt::print("added to the store as a lower bound\n");
  } else if (finding.store_lower) {
    fmt::print("not added: the store has a matrix with {} ones\n", *finding.store_lower);
  }
}

nlohmann::json finding_json(const Finding& finding) {
  const Matrix& matrix = finding.matrix;
  nlohmann::json json{
      {"a", finding.problem.a}, {"b", finding.problem.b},        {"rows", matrix.rows()},
      {"cols", matrix.cols()},  {"ones", matrix.ones()},         {"admissible", !finding.minor},
      {"minor", nullptr},       {"row_sums", matrix.row_sums()}, {"col_sums", matrix.col_sums()},
      {"matrix", matrix},       {"code", to_code(matrix)},       {"stored", finding.stored}};
  if (finding.minor) json["minor"] = {{"rows", finding.minor->rows}, {"cols", finding.minor->cols}};
  return json;
}

void note_other_minors(const std::vector<Reading>& readings, const Problem& minor) {
  std::set<std::pair<int, int>> told{{minor.a, minor.b}};
  for (const Reading& reading : readings) {
    if (const auto stated = reading.stated_minor; stated && told.insert(*stated).second) {
      fmt::print(stderr, "zsolve: checking for a {}x{} minor; the file is about --minor {}x{}\n",
                 minor.a, minor.b, stated->first, stated->second);
    }
  }
}

int run_verify(const VerifyOptions& options) {
  const Problem minor = options.common.problem(0, 0);
  const std::vector<Reading> readings = options.input.read_several(minor, options.all);
  note_other_minors(readings, minor);
  nlohmann::json results = nlohmann::json::array();
  std::size_t admissible = 0;
  for (const Reading& reading : readings) {
    Finding finding;
    finding.matrix = reading.matrix;
    finding.problem = minor.resized(reading.matrix.rows(), reading.matrix.cols());
    finding.minor = find_minor(reading.matrix, minor.a, minor.b);
    admissible += finding.minor ? 0 : 1;
    if (!finding.minor && !options.store.empty()) add_to_store(options.store, finding);
    options.common.json ? results.push_back(finding_json(finding)) : print_text(finding);
  }
  if (options.common.json) {
    const nlohmann::json all{{"admissible", admissible == readings.size()}, {"matrices", results}};
    fmt::print("{}\n", (options.all ? all : results[0]).dump());
  } else if (options.all) {
    fmt::print("{} of {} matrices are admissible\n", admissible, readings.size());
  }
  return admissible == readings.size() ? 0 : 2;
}

}  // namespace

void add_verify_command(CommandLine& program) {
  const auto options = std::make_shared<VerifyOptions>();
  Command command =
      program.add("verify", "Check a matrix, and name an all-one minor if it has one");
  options->input.add_to(command);
  command.option("--store", options->store, "Add the matrix to this store as a lower bound")
      .value_name("DIR");
  command.flag("--all", options->all, "Check every matrix of a file that holds several");
  options->common.add_to(command);
  command.examples({"zsolve verify matrix.csv --minor 3 --store results",
                    "zsolve verify graph.g6 --minor 3x4 --rows 9",
                    "zsolve value 9 9 --minor 3 --json | zsolve verify --minor 3"});
  command.run([options] { return run_verify(*options); });
}

}  // namespace zsolve::cli
