#include <limits>
#include <nlohmann/json.hpp>

#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/decision_output.hpp"
#include "tools/zsolve/solving_options.hpp"

namespace zsolve::cli {
namespace {

struct DecideOptions {
  CommonOptions common;
  SolvingOptions solving;
  int rows = 0;
  int cols = 0;
  int ones = 0;
};

int decide(const DecideOptions& options) {
  const Problem problem = options.common.problem(options.rows, options.cols);
  check_limits(problem);
  SolvingRun run(options.solving);
  Decision decision;
  run.prove([&](Prover& prover) { decision = prover.decide(problem, options.ones); });
  nlohmann::json json = decision_json(decision, options.ones);
  if (!options.common.json) print_decision(decision, options.ones);
  run.finish(run.claims().add(decision), options.common.json ? &json : nullptr);
  if (decision.status == Status::kUnknown) {
    explain_open_question(run.stop(), run.store().folder().has_value());
  }
  return exit_code_of(decision);
}

}  // namespace

void add_decide_command(CommandLine& line) {
  const auto options = std::make_shared<DecideOptions>();
  Command command = line.add("decide", "Is there an admissible M x N matrix with at least W ones?");
  command.option("M", options->rows, "Rows").required().range(0, kMaxLongSide);
  command.option("N", options->cols, "Columns").required().range(0, kMaxLongSide);
  command
      .option("W", options->ones,
              "Ones; the exit status is 10 if possible, 20 if not, 0 if unknown")
      .required()
      .range(0, std::numeric_limits<int>::max());
  options->common.add_to(command);
  options->solving.add_to(command);
  command.examples({"zsolve decide 9 9 49 --minor 3",
                    "zsolve decide 11 11 70 --minor 3 --store results --check",
                    "zsolve decide 8 16 71 --minor 3 --assume table.tsv --stats"});
  command.run([options] { return decide(*options); });
}

}  // namespace zsolve::cli
