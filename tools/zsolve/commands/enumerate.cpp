#include "search/enumerate.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/pictures.hpp"
#include "search/common/work_through.hpp"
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

std::string class_text(std::size_t number, const Matrix& matrix, const AutomorphismGroup& group) {
  std::string text =
      fmt::format("\nclass {}, with a group of order {}{}{}\n{}", number, group.order,
                  group.name.empty() ? "" : " (" + group.name + ")",
                  is_symmetric(matrix) ? "; symmetric" : "", terminal_picture(matrix));
  text += fmt::format("code        {}\n", to_code(matrix));
  text += fmt::format("row sums    {}\n", fmt::join(matrix.row_sums(), "+"));
  text += fmt::format("column sums {}\n", fmt::join(matrix.col_sums(), "+"));
  text += fmt::format("orbits      {}\n", group.orbits_text());
  for (const Relabelling& generator : group.generators) {
    text += fmt::format("generator   {}\n", generator.cycles());
  }
  return text;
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

/// Each class as it is printed. A stop cuts the list short, and so makes it incomplete.
std::vector<std::string> describe(Enumeration& result, bool transposable,
                                  const EnumerateOptions& options, SolvingRun& run) {
  std::vector<Matrix>& classes = result.classes;
  const auto for_each_class = [&](const char* stage, const auto& visit) {
    run.stage().begin(stage, classes.size());
    const std::size_t done = work_through(run.search_options(), run.stop(), run.stage(), visit);
    result.complete = result.complete && done == classes.size();
    classes.resize(done);
  };
  std::vector<AutomorphismGroup> groups(classes.size());
  for_each_class("finding groups", [&](std::size_t index) {
    groups[index] = automorphism_group(classes[index], transposable);
  });
  groups.resize(classes.size());
  run.stage().begin("naming groups");
  options.naming.name(groups, run.stop());

  std::vector<std::string> texts(classes.size());
  for_each_class("describing classes", [&](std::size_t index) {
    const AutomorphismGroup group = std::move(groups[index]);
    texts[index] = options.common.json
                       ? class_json(classes[index], group)
                             .dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)
                       : class_text(index + 1, classes[index], group);
  });
  texts.resize(classes.size());
  return texts;
}

/// As one JSON value, the classes would take ten times the memory of their text.
void print_with_classes(std::string_view object, const std::vector<std::string>& classes) {
  constexpr std::string_view kStart = R"("classes":[)";
  const std::size_t place = object.find(kStart) + kStart.size();
  fmt::print("{}", object.substr(0, place));
  for (const std::string& text : classes)
    fmt::print("{}{}", &text == classes.data() ? "" : ",", text);
  fmt::print("{}\n", object.substr(place));
}

/// False if the stop came first, as it may where a terminal takes the text.
bool print_classes(const std::vector<std::string>& classes, const Stop& stop) {
  for (std::size_t index = 0; index < classes.size(); ++index) {
    if (index >= kMostAfterStop && stop.requested()) {
      fmt::print("\nINCOMPLETE (stopped early): {} of the {} classes are shown\n", index,
                 classes.size());
      return false;
    }
    fmt::print("{}", classes[index]);
  }
  return true;
}

int run_enumerate(const EnumerateOptions& options) {
  const Problem problem = options.common.problem(options.rows, options.cols);
  SolvingRun run(options.solving);
  Enumeration result;
  ResultClaims claims = run.claims();
  std::vector<std::string> classes;
  run.execute([&] {
    result = enumerate(problem, options.ones, run.store(), run.prover(), run.search_options(),
                       run.stop());
    const bool listed = result.complete && !result.classes.empty();
    if (listed) claims.add_classes(problem, result.ones);
    if (!listed || !options.ones) claims.add(result.basis);
    classes = describe(result, allows_transposition(problem), options, run);
  });

  nlohmann::json json = problem;
  if (options.common.json) {
    json.update({{"ones", result.ones},
                 {"complete", result.complete},
                 {"conditional", result.standing.conditional},
                 {"certified", result.standing.certified},
                 {"classes", nlohmann::json::array()}});
  } else {
    print_summary(problem, result, !options.ones);
    if (!print_classes(classes, run.stop())) result.complete = false;
  }
  run.finish(claims, options.common.json ? &json : nullptr, stdout,
             [&](const std::string& object) { print_with_classes(object, classes); });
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
