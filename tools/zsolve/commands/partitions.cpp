#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tools/zsolve/case_listing.hpp"
#include "tools/zsolve/progress_line.hpp"

namespace zsolve::cli {
namespace {

struct PartitionsOptions : CaseOptions {
  bool count_only = false;
};

int list_partitions(const PartitionsOptions& options) {
  CaseListing listing(options);
  nlohmann::json json;
  if (options.count_only) {
    const ProgressLine line(listing.stage());
    listing.for_each([](const Partition&, const Partition&) { return true; });
  } else if (options.common.json) {
    json["cases"] = nlohmann::json::array();
    for (const Case& sums : listing.collect()) json["cases"].push_back(sums_json(sums));
  } else {
    const ProgressLine line(listing.stage(), ProgressLine::Output::kMeanwhile);
    listing.for_each([](const Partition& rows, const Partition& cols) {
      fmt::print("rows {}  cols {}\n", fmt::join(rows, " "), fmt::join(cols, " "));
      return true;
    });
  }
  return listing.finish(json);
}

}  // namespace

void add_partitions_command(CommandLine& line) {
  const auto options = std::make_shared<PartitionsOptions>();
  Command command =
      line.add("partitions", "List the row and column sums that arguments A, I and D leave");
  options->add_to(command);
  command.flag("--count", options->count_only, "Print only the number of cases");
  command.examples({"zsolve partitions 11 11 70 --minor 3",
                    "zsolve partitions 12 17 104 --minor 3 --assume bounds.tsv --count"});
  command.run([options] { return list_partitions(*options); });
}

}  // namespace zsolve::cli
