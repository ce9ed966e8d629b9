#include "search/packing/packing.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/packing/notation.hpp"
#include "search/packing_certificate.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/progress_line.hpp"
#include "tools/zsolve/solving_options.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve::cli {
namespace {

struct Arguments {
  CommonOptions common;
  int points = 0;
  std::string group;
  std::vector<std::string> blocks;
  std::optional<int> effort;
  SolvingOptions solving;
};

std::vector<int> points_of(Mask set) {
  std::vector<int> points;
  for (const int point : Bits(set)) points.push_back(point);
  return points;
}

nlohmann::json json_of(const PackingProblem& problem, bool valid) {
  return {{"a", problem.a}, {"b", problem.b}, {"m", problem.m}, {"valid", valid}};
}

std::string explain(const std::string& basis, const PackingProblem& problem) {
  if (basis == "formula") {
    return problem.a == 2 ? "the closed formula of Guy" : "the closed formula of Bao and Ji";
  }
  if (basis == "point bound") return "counting the blocks through a point (Tan's bound)";
  if (basis == "certificate") return "a certified bound on z";
  if (basis == "Johnson bound") return "Johnson's bound";
  return "exhaustive search, which leaves no certificate";
}

nlohmann::json json_of(const PackingProblem& problem, const PackingResult& result) {
  const std::vector<Mask> blocks = result.packing.blocks();
  nlohmann::json json = json_of(problem, true);
  json.update({{"lower", blocks.size()},
               {"upper", result.upper.value},
               {"upper_basis", result.upper.basis},
               {"point_bound", packing_point_bound(problem)},
               {"group", format_permutations(result.packing.generators)},
               {"base_blocks", format_blocks(result.packing.base_blocks, problem.m)},
               {"blocks", nlohmann::json::array()}});
  if (const auto value = packing_formula(problem)) json["formula"] = *value;
  for (const Mask block : blocks) json["blocks"].push_back(points_of(block));
  return json;
}

std::string name_of(const PackingProblem& problem) {
  return fmt::format("T_{{{},{}}}({})", problem.a, problem.b, problem.m);
}

void print_result(const PackingProblem& problem, const PackingResult& result, bool as_json) {
  if (as_json) return fmt::print("{}\n", json_of(problem, result).dump());
  const std::vector<Mask> blocks = result.packing.blocks();
  const auto& [upper, basis] = result.upper;
  const bool exact = std::ssize(blocks) == upper;
  if (exact) {
    fmt::print("{} = {}\n", name_of(problem), upper);
  } else {
    fmt::print("{} <= {} <= {}\n", blocks.size(), name_of(problem), upper);
  }
  fmt::print("upper bound: {}\n", explain(basis, problem));
  if (!exact && packing_formula(problem)) {
    fmt::print("by a closed formula, a packing of {} blocks exists\n", upper);
  }
  if (const std::string group = format_permutations(result.packing.generators); !group.empty()) {
    fmt::print("group: {}\nbase blocks: {}\n", group,
               format_blocks(result.packing.base_blocks, problem.m));
  }
  fmt::print("blocks: {}\n", format_blocks(blocks, problem.m));
}

void certify_and_print(const PackingProblem& problem, PackingResult& result, SolvingRun& run,
                       bool as_json) {
  std::optional<PackingCertificate> proof;
  run.prove([&](Prover& prover) {
    proof = certify_packing_bound(problem, std::ssize(result.packing.blocks()), prover);
  });
  if (proof && proof->upper <= result.upper.value) result.upper = {proof->upper, "certificate"};
  ResultClaims claims = run.claims();
  nlohmann::json json = json_of(problem, result);
  json["certified_upper"] = json["certified_cell"] = nullptr;
  if (!as_json) print_result(problem, result, false);
  if (proof) {
    const CellResult& cell = proof->refutation.bounds;
    claims.add(proof->refutation);
    json.update({{"certified_upper", proof->upper}, {"certified_cell", cell_name(cell.problem)}});
    if (!as_json) {
      fmt::print("certified: {} <= {}, since {} <= {}\n", name_of(problem), proof->upper,
                 cell_label(cell.problem), cell.upper);
    }
  } else {
    warn(fmt::format("no certificate: its matrix would have over {} columns", kMaxLongSide));
  }
  run.finish(claims, as_json ? &json : nullptr);
}

int check(const PackingProblem& problem, const Arguments& arguments) {
  Packing packing{parse_permutations(arguments.group, problem.m), {}};
  for (const std::string& text : arguments.blocks) {
    for (const Mask block : parse_blocks(text, problem.m, problem.a + 1)) {
      packing.base_blocks.push_back(block);
    }
  }
  const auto overcovered =
      find_overcovered(packing.blocks(packing_point_bound(problem)), problem.b);
  if (!overcovered) {
    if (!arguments.common.json) fmt::print("a valid packing\n");
    print_result(problem, {packing, counted_upper_bound(problem)}, arguments.common.json);
    return 0;
  }
  if (arguments.common.json) {
    nlohmann::json json = json_of(problem, false);
    json["overcovered"] = points_of(*overcovered);
    fmt::print("{}\n", json.dump());
  } else {
    fmt::print("not a packing: {} lies in more than {} of the blocks\n",
               format_blocks({&*overcovered, 1}, problem.m), problem.b - 1);
  }
  return 2;
}

int run(Arguments& arguments) {
  SolvingOptions& solving = arguments.solving;
  const Problem minor = arguments.common.problem(0, 0);
  const PackingProblem problem{minor.a, minor.b, arguments.points};
  validate(problem);
  if (!arguments.blocks.empty()) {
    if (solving.check || !solving.store.empty())
      throw Error("--blocks excludes --store and --check");
    return check(problem, arguments);
  }
  PackingOptions options;
  if (!arguments.group.empty()) options.generators = parse_permutations(arguments.group, problem.m);
  options.effort =
      arguments.effort.value_or(solving.time_limit > 0 ? kMaxPackingEffort : options.effort);
  options.seed = solving.search.seed;
  solving.smaller = "stored";
  SolvingRun run(solving);
  const bool certifies = !solving.store.empty();
  const auto solve = [&] {
    Stage stage;
    stage.begin("seeking a packing");
    const ProgressLine line(stage);
    return solve_packing(problem, options,
                         Stop(&run.stop(), certifies ? solving.time_limit / 2 : 0));
  };
  PackingResult result = solve();
  if (certifies) {
    certify_and_print(problem, result, run, arguments.common.json);
  } else {
    print_result(problem, result, arguments.common.json);
  }
  return std::ssize(result.packing.blocks()) == result.upper.value ? 0 : 3;
}

}  // namespace

void add_packing_command(CommandLine& command_line) {
  Command command = command_line.add(
      "packing", "T(M): the most blocks of A+1 points with no A points in B of them");
  const auto arguments = std::make_shared<Arguments>();
  command.option("M", arguments->points, "The number of points").required();
  arguments->common.add_to(command);
  command.option("--group", arguments->group, "Permutations that preserve the packing")
      .value_name("CYCLES");
  command.option("--blocks", arguments->blocks, "Check the orbits of these blocks; do not search")
      .value_name("BLOCKS");
  command
      .option("--effort", arguments->effort,
              fmt::format("Each level searches 4 times as long (default {}, or until --time-limit)",
                          kDefaultPackingEffort))
      .range(0, kMaxPackingEffort);
  arguments->solving.add_basics_to(command);
  command.flag("--check", arguments->solving.check,
               "Run zcheck on the certified bound (needs --store)");
  command.examples({"zsolve packing 11 --minor 3",
                    "zsolve packing 9 --minor 3 --store results --check",
                    "zsolve packing 9 --minor 3 --group '(01234567)(8)'",
                    "zsolve packing 7 --minor 3 --group '(01234)' --blocks '0135 0136 0156'"});
  command.run([arguments] { return run(*arguments); });
}

}  // namespace zsolve::cli
