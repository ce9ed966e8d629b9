#include "search/enumerate.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/pictures.hpp"
#include "search/store/json.hpp"
#include "search/symmetry/canonical.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/naming_options.hpp"
#include "tools/zsolve/solving_options.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve::cli {
namespace {

struct EnumerateOptions {
  int rows = 0;
  int cols = 0;
  std::optional<int> ones;
  CommonOptions common;
  SolvingOptions solving;
  NamingOptions naming;
};

bool is_symmetric(const Matrix& matrix) {
  return matrix == matrix.transposed();
}

nlohmann::json class_json(const Matrix& matrix, const AutomorphismGroup& group) {
  nlohmann::json generators = nlohmann::json::array();
  for (const Relabelling& generator : group.generators) {
    generators.push_back(
        {{"transposed", generator.transposed}, {"rows", generator.rows}, {"cols", generator.cols}});
  }
  return {{"matrix", matrix},
          {"code", to_code(matrix)},
          {"symmetric", is_symmetric(matrix)},
          {"row_sums", matrix.row_sums()},
          {"col_sums", matrix.col_sums()},
          {"group_order", group.order},
          {"group_name", group.name.empty() ? nlohmann::json() : nlohmann::json(group.name)},
          {"generators", generators},
          {"row_orbits", group.row_orbits},
          {"col_orbits", group.col_orbits}};
}

void print_class(std::size_t number, const Matrix& matrix, const AutomorphismGroup& group) {
  fmt::print("\nclass {}, with a group of order {}{}{}\n{}", number, group.order,
             group.name.empty() ? "" : " (" + group.name + ")",
             is_symmetric(matrix) ? "; symmetric" : "", terminal_picture(matrix));
  fmt::print("code        {}\n", to_code(matrix));
  fmt::print("row sums    {}\n", fmt::join(matrix.row_sums(), "+"));
  fmt::print("column sums {}\n", fmt::join(matrix.col_sums(), "+"));
  fmt::print("orbits      {}\n", group.orbits_text());
  for (const Relabelling& generator : group.generators) {
    fmt::print("generator   {}\n", generator.cycles());
  }
}

void print_summary(const Problem& problem, const Enumeration& result, bool maximal) {
  const std::size_t count = result.classes.size();
  const std::string subject =
      maximal
          ? fmt::format("{} {} {}", cell_label(problem), result.complete ? "=" : ">=", result.ones)
          : fmt::format("{} with {} ones", cell_label(problem), result.ones);
  fmt::print("{}: {} {}, {}{}\n", subject, count, count == 1 ? "class" : "classes",
             result.complete ? "complete" : "INCOMPLETE (stopped early)",
             standing_remark(result.standing));
}

int run_enumerate(const EnumerateOptions& options) {
  const Problem problem = options.common.problem(options.rows, options.cols);
  SolvingRun run(options.solving);
  Enumeration result;
  std::vector<AutomorphismGroup> groups;
  run.execute([&] {
    result = enumerate(problem, options.ones, run.store(), run.prover(), run.search_options(),
                       run.stop());
    groups =
        automorphism_groups(result.classes, allows_transposition(problem), run.search_options());
  });
  options.naming.name(groups, run.stop());

  nlohmann::json json = problem;
  if (options.common.json) {
    json.update({{"ones", result.ones},
                 {"complete", result.complete},
                 {"conditional", result.standing.conditional},
                 {"certified", result.standing.certified},
                 {"classes", nlohmann::json::array()}});
    for (std::size_t index = 0; index < groups.size(); ++index) {
      json["classes"].push_back(class_json(result.classes[index], groups[index]));
    }
  } else {
    print_summary(problem, result, !options.ones);
    for (std::size_t index = 0; index < groups.size(); ++index) {
      print_class(index + 1, result.classes[index], groups[index]);
    }
  }
  run.finish({&problem, 1}, options.common.json ? &json : nullptr);
  if (result.complete) return 0;
  explain_open_question(run.stop(), run.store().folder().has_value());
  return kExitStoppedEarly;
}

}  // namespace

void add_enumerate_command(CommandLine& program) {
  const auto options = std::make_shared<EnumerateOptions>();
  Command command = program.add("enumerate", "List all matrices with W ones, up to isomorphism");
  command.option("M", options->rows, "Rows").required().range(1, kMaxSearchSide);
  command.option("N", options->cols, "Columns").required().range(1, kMaxSearchSide);
  command.option("W", options->ones, "The exact number of ones (default: the most possible)")
      .range(0, 1e9);
  options->common.add_to(command);
  options->solving.add_to(command);
  options->naming.add_to(command);
  command.examples(
      {"zsolve enumerate 9 9 --minor 3 --store results --check", "zsolve enumerate 6 8 18 --json"});
  command.run([options] { return run_enumerate(*options); });
}

}  // namespace zsolve::cli
