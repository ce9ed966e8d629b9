#include <fmt/core.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "search/store/json.hpp"
#include "search/tables/cell_text.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/solving_options.hpp"

namespace zsolve::cli {
namespace {

constexpr int kExitSat = 10;
constexpr int kExitUnsat = 20;

struct DecideOptions {
  CommonOptions common;
  SolvingOptions solving;
  int rows = 0;
  int cols = 0;
  int ones = 0;
};

nlohmann::json decision_json(const Decision& decision, int ones) {
  const CellResult& bounds = decision.bounds;
  const bool sat = decision.status == Status::kSat;
  const bool unsat = decision.status == Status::kUnsat;
  nlohmann::json json = bounds.problem;
  json["ones"] = ones;
  json["status"] = sat ? "sat" : unsat ? "unsat" : "unknown";
  json["witness"] = sat ? nlohmann::json(bounds.witness) : nlohmann::json();
  json["conditional"] = !sat && bounds.standing.conditional;
  json["certified"] = sat || bounds.standing.certified;
  if (!unsat) {
    json["lower"] = bounds.lower;
    json["method"] = bounds.method;
  }
  if (!sat) {
    json["upper"] = bounds.upper;
    json["argument"] = bounds.argument;
    json["leaves"] = bounds.leaves;
    json["proof_bytes"] = bounds.proof_bytes;
  }
  return json;
}

void print_decision(const Decision& decision, int ones) {
  const CellResult& bounds = decision.bounds;
  if (decision.status == Status::kSat) {
    fmt::print("sat: {} >= {}\n", cell_label(bounds.problem), bounds.lower);
    print_witness(bounds);
  } else if (decision.status == Status::kUnsat) {
    fmt::print("unsat: {} < {}{}\n", cell_label(bounds.problem), ones,
               standing_remark(bounds.standing));
    print_argument(bounds);
  } else {
    fmt::print("unknown: {}\n", bounds_statement(bounds));
  }
}

int decide(const DecideOptions& options) {
  const Problem problem = options.common.problem(options.rows, options.cols);
  check_limits(problem);
  SolvingRun run(options.solving);
  Decision decision;
  run.execute([&] { decision = run.prover().decide(problem, options.ones); });
  nlohmann::json json = decision_json(decision, options.ones);
  if (!options.common.json) print_decision(decision, options.ones);
  run.finish({&problem, 1}, options.common.json ? &json : nullptr);
  if (decision.status == Status::kSat) return kExitSat;
  if (decision.status == Status::kUnsat) return kExitUnsat;
  explain_open_question(run.stop(), run.store().folder().has_value());
  return 0;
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
