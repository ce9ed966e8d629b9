#include "search/packing/packing.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/packing/notation.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/interrupt.hpp"
#include "tools/zsolve/progress_line.hpp"

namespace zsolve::cli {
namespace {

struct Arguments {
  CommonOptions common;
  int points = 0;
  std::string group;
  std::vector<std::string> blocks;
  std::optional<int> effort;
  double time_limit = 0;
  std::uint64_t seed = 0;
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
  if (basis == "Johnson bound") return "Johnson's bound";
  return "exhaustive search, which leaves no certificate";
}

// Returns whether the bounds meet.
bool print_result(const PackingProblem& problem, const PackingResult& result, bool as_json) {
  const std::vector<Mask> blocks = result.packing.blocks();
  const std::string group = format_permutations(result.packing.generators);
  const std::string base_blocks = format_blocks(result.packing.base_blocks, problem.m);
  const auto& [upper, basis] = result.upper;
  const bool exact = std::ssize(blocks) == upper;
  if (as_json) {
    nlohmann::json json = json_of(problem, true);
    json.update({{"lower", blocks.size()},
                 {"upper", upper},
                 {"upper_basis", basis},
                 {"point_bound", packing_point_bound(problem)},
                 {"group", group},
                 {"base_blocks", base_blocks},
                 {"blocks", nlohmann::json::array()}});
    if (const auto value = packing_formula(problem)) json["formula"] = *value;
    for (const Mask block : blocks) json["blocks"].push_back(points_of(block));
    fmt::print("{}\n", json.dump());
    return exact;
  }
  const std::string name = fmt::format("T_{{{},{}}}({})", problem.a, problem.b, problem.m);
  if (exact) {
    fmt::print("{} = {}\n", name, upper);
  } else {
    fmt::print("{} <= {} <= {}\n", blocks.size(), name, upper);
  }
  fmt::print("upper bound: {}\n", explain(basis, problem));
  if (!exact && packing_formula(problem)) {
    fmt::print("by a closed formula, a packing of {} blocks exists\n", upper);
  }
  if (!group.empty()) fmt::print("group: {}\nbase blocks: {}\n", group, base_blocks);
  fmt::print("blocks: {}\n", format_blocks(blocks, problem.m));
  return exact;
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

int run(const Arguments& arguments) {
  const Problem minor = arguments.common.problem(0, 0);
  const PackingProblem problem{minor.a, minor.b, arguments.points};
  validate(problem);
  if (!arguments.blocks.empty()) return check(problem, arguments);
  PackingOptions options;
  if (!arguments.group.empty()) options.generators = parse_permutations(arguments.group, problem.m);
  options.effort =
      arguments.effort.value_or(arguments.time_limit > 0 ? kMaxPackingEffort : options.effort);
  options.seed = arguments.seed;
  Stop stop(nullptr, arguments.time_limit);
  const InterruptGuard guard(stop);
  const auto solve = [&] {
    Stage stage;
    stage.begin("seeking a packing");
    const ProgressLine line(stage);
    return solve_packing(problem, options, stop);
  };
  return print_result(problem, solve(), arguments.common.json) ? 0 : 3;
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
  command.option("--time-limit", arguments->time_limit, "Stop with the bounds so far")
      .value_name("SECONDS")
      .range(0, 1e9);
  command.option("--seed", arguments->seed, "The seed of the search");
  command.examples({"zsolve packing 11 --minor 3",
                    "zsolve packing 9 --minor 3 --group '(01234567)(8)'",
                    "zsolve packing 7 --minor 3 --group '(01234)' --blocks '0135 0136 0156'"});
  command.run([arguments] { return run(*arguments); });
}

}  // namespace zsolve::cli
