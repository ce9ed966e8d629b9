#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "encode/files/formula_files.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/case_listing.hpp"
#include "tools/zsolve/progress_line.hpp"

namespace zsolve::cli {
namespace {

namespace fs = std::filesystem;

struct EncodeOptions : CaseOptions {
  std::string folder;
  std::string format = "dimacs";

  fs::path file(const std::string& ending) const {
    const Problem cell = problem();
    return fs::path(folder) /
           fmt::format("{}x{}-{}x{}-{}{}", cell.a, cell.b, rows, cols, ones, ending);
  }
};

// The files of one instance are all about as large as the first.
void require_space(const fs::path& first, std::uintmax_t more_files) {
  const std::uintmax_t needed = fs::file_size(first) * more_files;
  const std::uintmax_t available = fs::space(first).available;
  if (needed <= available) return;
  fs::remove(first);
  throw Error(fmt::format("{} more files need about {} MB, and {} has {} MB free", more_files,
                          needed / 1'000'000, first.parent_path().string(), available / 1'000'000));
}

std::optional<fs::path> write_case(const EncodeOptions& options, const std::vector<Case>& cases,
                                   std::size_t index, const Stop& stop) {
  const bool native = options.format == "knf";
  fs::path path = options.file(fmt::format("-{:05}.{}", index, native ? "knf" : "cnf"));
  const bool written = native ? write_knf(options.problem(), cases[index], path, stop)
                              : write_dimacs(options.problem(), cases[index], path, stop);
  if (!written) return std::nullopt;
  if (index == 0) require_space(path, cases.size() - 1);
  return path;
}

nlohmann::json write_files(const EncodeOptions& options, const std::vector<Case>& cases,
                           CaseListing& listing) {
  const bool one_file = options.format == "icnf";
  listing.stage().begin("writing files", one_file ? 1 : cases.size());
  const ProgressLine line(listing.stage(), options.common.json ? ProgressLine::Output::kAfterwards
                                                               : ProgressLine::Output::kMeanwhile);
  nlohmann::json json{{"cases", nlohmann::json::array()}};
  const auto announce = [&](const fs::path& path) {
    ++listing.stage().done;
    if (!options.common.json) fmt::print("{}\n", path.string());
    return path.string();
  };
  // After a write that the stop cuts short, the loop's test marks the listing as incomplete.
  if (!one_file) {
    while (json["cases"].size() < cases.size() && !listing.interrupted()) {
      const std::size_t index = json["cases"].size();
      if (const auto path = write_case(options, cases, index, listing.stop())) {
        json["cases"].push_back(sums_json(cases[index]));
        json["cases"].back()["file"] = announce(*path);
      }
    }
    return json;
  }
  while (!json.contains("file") && !listing.interrupted()) {
    if (!write_icnf(options.problem(), cases, options.file(".icnf"), listing.stop())) continue;
    json["file"] = announce(options.file(".icnf"));
    for (const Case& sums : cases) json["cases"].push_back(sums_json(sums));
  }
  return json;
}

int encode(const EncodeOptions& options) {
  validate_for_encoding(options.problem());
  std::error_code error;
  fs::create_directories(options.folder, error);
  if (error) throw Error(fmt::format("cannot create {}: {}", options.folder, error.message()));

  CaseListing listing(options);
  const std::vector<Case> cases = listing.collect();
  nlohmann::json json = write_files(options, cases, listing);
  return listing.finish(json);
}

}  // namespace

void add_encode_command(CommandLine& line) {
  const auto options = std::make_shared<EncodeOptions>();
  Command command = line.add("encode", "Write the paper's cases as formulas for other solvers");
  options->add_to(command);
  command.option("--out", options->folder, "The folder for the files").required().value_name("DIR");
  command
      .option("--format", options->format,
              "dimacs (default): the paper's CNF, a file a case; knf: the same with native "
              "cardinality; icnf: one file, a cube a case")
      .one_of({"dimacs", "knf", "icnf"});
  command.examples({"zsolve encode 11 11 70 --minor 3 --out formulas",
                    "zsolve encode 11 11 70 --minor 3 --out formulas --format icnf"});
  command.run([options] { return encode(*options); });
}

}  // namespace zsolve::cli
