#include "tools/zsolve/report/result_rows.hpp"

#include "search/store/catalogue_folder.hpp"
#include "tools/zsolve/report/cell_report.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kDiskBlock = 4096;

std::uint64_t blocks_in_bytes(const fs::path& folder) {
  std::uint64_t blocks = 1;
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, missing)) {
    const std::uint64_t size = entry.is_regular_file(missing) ? entry.file_size(missing) : 1;
    if (!missing) blocks += (size + kDiskBlock - 1) / kDiskBlock;
  }
  return blocks * kDiskBlock;
}

std::optional<double> seconds_if_accepted(const CheckResults& checks, bool formal,
                                          const Problem& problem,
                                          const std::vector<ClaimName>& claims) {
  double seconds = 0;
  for (const ClaimName& claim : claims) {
    const std::optional<CheckResult> result = checks.find(problem, claim, formal);
    if (!result || !result->holds) return std::nullopt;
    seconds += result->seconds;
  }
  return claims.empty() ? std::nullopt : std::optional(seconds);
}

// A stored claim's argument is any text, and must not break the row.
std::string argument_word(const std::string& argument) {
  for (const char* known : {"trivial", "roman", "deletion", "partitions", "search"}) {
    if (argument == known) return argument;
  }
  return "unknown";
}

}  // namespace

ResultRow result_row(Store& store, const Problem& problem, const CheckResults& checks,
                     const BoundTable& earlier) {
  ResultRow row{problem};
  std::vector<ClaimName> claims;
  const fs::path folder = store.cell_folder(problem).value_or("");
  row.disk_bytes = blocks_in_bytes(folder);
  const auto add_search = [&](const SearchProof& search) {
    row.proof_bytes += search.proof_bytes;
    row.disk_bytes += catalogue_bytes(folder, search.cases);
  };
  if (const std::optional<LowerClaim> lower = store.lower(problem)) {
    row.witness = lower->matrix;
    claims.push_back({"lower", lower->matrix.ones()});
  }
  if (const auto upper = store.upper(problem)) {
    row.upper = upper->upper;
    row.argument = argument_word(upper->argument);
    row.solve_seconds = upper->seconds;
    if (upper->search) add_search(*upper->search);
    claims.push_back({"upper", upper->upper});
    const auto list = row.lower() == row.upper ? store.classes(problem, upper->upper) : nullptr;
    if (list) {
      row.classes = static_cast<int>(list->classes.size());
      row.solve_seconds += list->seconds;
      add_search(list->search);
      claims.push_back({"classes", list->ones});
    }
  }
  row.zcheck_seconds = seconds_if_accepted(checks, false, problem, claims);
  row.zformal_seconds = seconds_if_accepted(checks, true, problem, claims);
  if (earlier.find(problem) != nullptr)
    row.change = change_against(earlier, problem, row.lower(), row.upper);
  return row;
}

}  // namespace zsolve
