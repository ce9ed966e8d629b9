#include "tools/zsolve/report/check_results.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {

CheckResults::CheckResults(const std::string& path) {
  try {
    const nlohmann::json output = nlohmann::json::parse(read_text_input(path));
    for (const nlohmann::json& claim : output.at("claims")) {
      if (claim.at("holds").is_null()) continue;  // One shard alone has no verdict.
      const std::filesystem::path file = claim.at("file").get<std::string>();
      const nlohmann::json& error = claim.at("error");
      by_cell_and_file_[{claim.at("cell").get<std::string>(), file.filename()}] = {
          claim.at("holds").get<bool>(), claim.at("check_seconds").get<double>(),
          error.is_null() ? "" : error.get<std::string>(), output.contains("zformal")};
    }
  } catch (const nlohmann::json::exception&) {
    throw Error(fmt::format("{} is not the output of zcheck STORE --json, or of zformal",
                            input_name(path)));
  }
}

std::optional<CheckResult> CheckResults::find(const Problem& problem,
                                              const ClaimName& claim) const {
  const auto found = by_cell_and_file_.find({cell_name(problem), claim.file()});
  if (found == by_cell_and_file_.end()) return std::nullopt;
  return found->second;
}

}  // namespace zsolve
