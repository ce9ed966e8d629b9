#include "tools/zsolve/report/check_results.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {

CheckResults::CheckResults(const std::string& path) {
  add(path);
}

void CheckResults::add(const std::string& path) {
  std::error_code no_folder;
  const std::filesystem::directory_iterator folder(path, no_folder);
  if (no_folder) return add_file(path);
  for (const std::filesystem::directory_entry& entry : folder) {
    if (entry.path().extension() == ".json") add_file(entry.path());
  }
}

void CheckResults::add_file(const std::string& path) {
  try {
    const nlohmann::json output = nlohmann::json::parse(read_text_input(path));
    const bool formal = output.contains("zformal");
    for (const nlohmann::json& claim : output.at("claims")) {
      const std::filesystem::path file = claim.at("file").get<std::string>();
      Heard& heard = heard_[{claim.at("cell").get<std::string>(), file.filename(), formal}];
      const auto seconds = claim.at("check_seconds").get<double>();
      if (claim.at("holds").is_null()) {
        heard.shard_seconds += seconds;
      } else if (!heard.verdict || heard.verdict->holds) {
        const nlohmann::json& error = claim.at("error");
        heard.verdict = {claim.at("holds").get<bool>(), seconds,
                         error.is_null() ? "" : error.get<std::string>(), formal};
      }
    }
  } catch (const nlohmann::json::exception&) {
    throw Error(fmt::format("{} is not the output of zcheck STORE --json, or of zformal",
                            input_name(path)));
  }
}

std::optional<CheckResult> CheckResults::find(const Problem& problem, const ClaimName& claim,
                                              bool formal) const {
  const auto found = heard_.find({cell_name(problem), claim.file(), formal});
  if (found == heard_.end()) return std::nullopt;
  std::optional<CheckResult> result = found->second.verdict;
  if (result) result->seconds += found->second.shard_seconds;
  return result;
}

std::optional<CheckResult> CheckResults::find(const Problem& problem,
                                              const ClaimName& claim) const {
  std::optional<CheckResult> fast = find(problem, claim, false);
  std::optional<CheckResult> formal = find(problem, claim, true);
  return !formal || (fast && !fast->holds) ? fast : formal;
}

}  // namespace zsolve
