#include "bench/suite.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "encode/bounds.hpp"
#include "encode/cell_label.hpp"
#include "encode/files/delimited.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::bench {
namespace {

std::vector<Instance> core_suite() {
  return {{{3, 3, 8, 16}, 71},   {{3, 3, 9, 14}, 71},  {{3, 3, 10, 12}, 69}, {{3, 3, 11, 11}, 70},
          {{3, 3, 11, 15}, 89},  {{3, 3, 13, 13}, 93}, {{2, 2, 17, 23}, 90}, {{2, 2, 18, 22}, 92},
          {{2, 2, 22, 22}, 109}, {{4, 4, 9, 11}, 73},  {{4, 4, 10, 11}, 80}};
}

std::vector<Instance> hard_suite() {
  return {{{2, 2, 19, 24}, 101}, {{2, 2, 22, 23}, 111}, {{3, 3, 9, 15}, 74},
          {{3, 3, 11, 16}, 93},  {{3, 3, 11, 17}, 97},  {{3, 3, 12, 16}, 100},
          {{3, 3, 12, 17}, 104}, {{3, 3, 16, 16}, 129}, {{4, 4, 9, 14}, 89},
          {{4, 4, 9, 16}, 100},  {{4, 4, 12, 12}, 101}};
}

std::vector<Instance> frontier_suite() {
  return {{{3, 3, 16, 17}, 133}, {{3, 3, 17, 17}, 139}, {{3, 3, 14, 19}, 129},
          {{3, 3, 13, 20}, 126}, {{3, 3, 16, 18}, 138}, {{4, 4, 14, 14}, 130},
          {{4, 4, 13, 17}, 143}, {{4, 4, 12, 18}, 140}};
}

std::vector<Instance> parse_suite(std::string_view text) {
  std::vector<Instance> instances;
  for_each_delimited_row(text, {"a", "b", "m", "n", "w"}, [&](const DelimitedRow& row) {
    const Problem problem{row.number("a"), row.number("b"), row.number("m"), row.number("n")};
    validate_for_search(problem);
    instances.push_back({problem, row.number("w")});
  });
  if (instances.empty()) throw Error("it lists no instance");
  return instances;
}

}  // namespace

std::string Instance::name() const {
  return fmt::format("{} >= {}", cell_label(problem), ones);
}

std::vector<Instance> load_suite(const std::string& name) {
  if (name == "core") return core_suite();
  if (name == "hard") return hard_suite();
  if (name == "frontier") return frontier_suite();
  if (name != "-" && !std::filesystem::exists(name)) {
    throw Error(fmt::format("the suite {} is neither core, hard, frontier nor a file", name));
  }
  const std::string text = read_text_input(name);
  try {
    return parse_suite(text);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(name), error.what()));
  }
}

}  // namespace zsolve::bench
