#include "search/cubes/plan_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "search/store/catalogue_folder.hpp"
#include "search/store/layout.hpp"
#include "search/store/record_file.hpp"
#include "search/store/search_folder.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

std::optional<Plan> read_plan(const fs::path& folder) {
  try {
    const std::optional<nlohmann::json> record = read_record(folder / "plan.json");
    if (record) return record->get<Plan>();
  } catch (const DamagedFile& damage) {
    fmt::print(stderr, "zsolve: {}; planning that search again\n", damage.what());
  } catch (const nlohmann::json::exception&) {
    fmt::print(stderr, "zsolve: {} holds no plan; planning that search again\n", folder.string());
  }
  return std::nullopt;
}

bool serves(const Plan& plan, const Query& query) {
  if (plan.problem != query.problem || plan.ones != query.ones ||
      plan.all_solutions != query.all_solutions) {
    return false;
  }
  const SmallerBounds known(query.problem, query.dependencies);
  return std::ranges::all_of(plan.dependencies, [&](const Dependency& used) {
    const bool fits =
        used.m >= 0 && used.n >= 0 && used.m <= plan.problem.m && used.n <= plan.problem.n;
    return fits && known.upper(used.m, used.n) <= used.upper;
  });
}

}  // namespace

std::optional<StoredPlan> find_plan(const fs::path& cell_folder, const Query& query, bool plain) {
  return find_plan(cell_folder, query,
                   [plain](const Plan& plan) { return plan.plain == plain && !plan.is_marked(); });
}

std::optional<StoredPlan> find_plan(const fs::path& cell_folder, const Query& query,
                                    const std::function<bool(const Plan&)>& is_allowed) {
  std::optional<StoredPlan> best;
  std::size_t most_files = 0;
  for (const std::string& name : names_in(cell_folder)) {
    if (searched_ones(name) != query.ones) continue;
    std::optional<Plan> plan = read_plan(cell_folder / name);
    if (!plan || !serves(*plan, query) || !is_allowed(*plan)) continue;
    const std::size_t files = names_in(cell_folder / name).size();
    if (files <= most_files) continue;
    most_files = files;
    best = {std::move(*plan), cell_folder / name};
  }
  return best;
}

DraftFolder::DraftFolder(const fs::path& cell_folder, const Plan& plan)
    : plan_(plan), final_(cell_folder / plan.folder_name()), draft_(unfinished_path(final_)) {
  if (plan.is_marked()) allow_catalogues(cell_folder);
  write_record(draft_ / "plan.json", plan);
}

DraftFolder::~DraftFolder() {
  std::error_code ignored;
  fs::remove_all(draft_, ignored);
}

bool DraftFolder::publish() {
  std::error_code error;
  fs::rename(draft_, final_, error);
  if (!error) return true;
  // This also mends a damaged plan, and reports why the rename failed if the folder is unusable.
  write_record(final_ / "plan.json", plan_);
  return false;
}

}  // namespace zsolve
