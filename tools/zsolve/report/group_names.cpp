#include "tools/zsolve/report/group_names.hpp"

#include <fmt/format.h>

#include <map>
#include <sstream>

#include "bench/process.hpp"

namespace zsolve {
namespace {

std::string gap_group(const AutomorphismGroup& group) {
  std::string text = "Group([()";
  for (const Relabelling& generator : group.generators) {
    text += fmt::format(",PermList([{}]+1)", fmt::join(generator.on_lines(), ","));
  }
  return text + "])";
}

}  // namespace

void name_groups(std::span<AutomorphismGroup> groups, const Stop& stop,
                 const std::string& program) {
  if (groups.empty() || stop.requested() || !find_program(program)) return;

  // Sorted by order; groups with the same generators are asked once.
  std::map<std::tuple<std::size_t, std::string, std::string>, std::vector<std::size_t>> questions;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const AutomorphismGroup& group = groups[index];
    questions[{group.order.size(), group.order, gap_group(group)}].push_back(index);
  }
  std::string script = "SetPrintFormattingStatus(\"*stdout*\", false);\n";
  std::vector<const std::vector<std::size_t>*> askers;
  for (const auto& [question, indices] : questions) {
    script += fmt::format("Print(\"name {} \", StructureDescription({}), \"\\n\\c\");\n",
                          askers.size(), std::get<2>(question));
    askers.push_back(&indices);
  }
  // Quiet, without the user's start-up files, and going on after an error.
  std::istringstream lines(run_process({program, "-q", "-r", "-T"}, script, &stop).out);
  for (std::string line; std::getline(lines, line) && !lines.eof();) {
    std::istringstream words(line);
    std::string mark;
    std::size_t number = 0;
    std::string name;
    if (words >> mark >> number >> std::ws && mark == "name" && number < askers.size() &&
        std::getline(words, name)) {
      for (const std::size_t index : *askers[number]) groups[index].name = name;
    }
  }
}

}  // namespace zsolve
