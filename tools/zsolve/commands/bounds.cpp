#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/store/json.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/table_input.hpp"

namespace zsolve::cli {
namespace {

struct BoundsOptions {
  CommonOptions common;
  TableInput tables;
  std::string path = "-";
};

// The sources are left out of the plain table: it is meant for zcheck and for spreadsheets.
void print_plain_table(const std::vector<TableEntry>& entries) {
  const auto field = [](std::optional<int> bound) { return bound ? std::to_string(*bound) : ""; };
  fmt::print("a\tb\tm\tn\tlower\tupper\n");
  for (const TableEntry& entry : entries) {
    const auto [a, b, m, n] = entry.problem;
    fmt::print("{}\t{}\t{}\t{}\t{}\t{}\n", a, b, m, n, field(entry.lower), field(entry.upper));
  }
}

void print_table_as_json(const std::vector<TableEntry>& entries) {
  using nlohmann::json;
  json cells = json::array();
  for (const auto& [problem, lower, upper, source] : entries) {
    cells.emplace_back(problem).update({{"lower", lower ? json(*lower) : json()},
                                        {"upper", upper ? json(*upper) : json()},
                                        {"source", source}});
  }
  fmt::print("{}\n", json{{"cells", cells}}.dump(-1, ' ', false, json::error_handler_t::replace));
}

}  // namespace

void add_bounds_command(CommandLine& program) {
  const auto options = std::make_shared<BoundsOptions>();
  Command command =
      program.add("bounds", "Show how a table is read, in the form that zcheck takes");
  command.option("FILE", options->path, "The table; standard input if absent or -");
  options->common.add_to(command);
  options->tables.add_to(command);
  command.examples({"zsolve bounds grid.tex --minor 3 --entries upper",
                    "zsolve bounds b001197.txt --terms z+1 | zcheck results --assume -"});
  command.run([options] {
    const auto entries = options->tables.read(options->path, TableInput::Use::kCompare);
    options->common.json ? print_table_as_json(entries) : print_plain_table(entries);
    return 0;
  });
}

}  // namespace zsolve::cli
