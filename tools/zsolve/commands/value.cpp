#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/solving_options.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve::cli {
namespace {

struct ValueOptions {
  CommonOptions common;
  SolvingOptions solving;
  int rows = 0;
  int cols = 0;
};

int value(const ValueOptions& options) {
  const Problem problem = options.common.problem(options.rows, options.cols);
  check_limits(problem);
  SolvingRun run(options.solving);
  CellResult result;
  run.prove([&](Prover& prover) { result = prover.value(problem); });
  nlohmann::json json = result;
  if (!options.common.json) {
    fmt::print("{}\n", bounds_statement(result));
    print_witness(result);
    print_argument(result);
  }
  run.finish(run.claims().add(result), options.common.json ? &json : nullptr);
  if (result.exact()) return 0;
  explain_open_question(run.stop(), run.store().folder().has_value());
  return kExitStoppedEarly;
}

}  // namespace

void add_value_command(CommandLine& line) {
  const auto options = std::make_shared<ValueOptions>();
  Command command =
      line.add("value", "Find z(M,N), with a matrix and a proof that none is heavier");
  command.option("M", options->rows, "Rows").required().range(0, kMaxLongSide);
  command.option("N", options->cols, "Columns").required().range(0, kMaxLongSide);
  options->common.add_to(command);
  options->solving.add_to(command);
  command.examples({"zsolve value 11 11 --minor 3 --store results --check",
                    "zsolve value 7 9 --minor 2x3 --json",
                    "zsolve value 14 14 --minor 4 --store results --time-limit 60"});
  command.run([options] { return value(*options); });
}

}  // namespace zsolve::cli
