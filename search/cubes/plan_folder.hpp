#pragma once

#include <filesystem>
#include <optional>

#include "search/common/query.hpp"
#include "search/cubes/plan.hpp"

namespace zsolve {

struct StoredPlan {
  Plan plan;
  std::filesystem::path folder;
};

/// The unmarked plan of an earlier search below `cell_folder` that `query` can go on with: it asks
/// the same, and rests on no bound that the query lacks. Of several, the one with the most leaves.
std::optional<StoredPlan> find_plan(const std::filesystem::path& cell_folder, const Query& query,
                                    bool plain);
/// The same among the plans, marked or not, that are allowed.
std::optional<StoredPlan> find_plan(const std::filesystem::path& cell_folder, const Query& query,
                                    const std::function<bool(const Plan&)>& is_allowed);

/// A search folder that no one else sees until it is published. It is removed otherwise.
class DraftFolder {
 public:
  DraftFolder(const std::filesystem::path& cell_folder, const Plan& plan);
  ~DraftFolder();
  DraftFolder(const DraftFolder&) = delete;
  DraftFolder& operator=(const DraftFolder&) = delete;

  const std::filesystem::path& path() const { return draft_; }
  const std::filesystem::path& final_path() const { return final_; }
  /// Gives the folder its final name. False if a folder of the same plan is there already; that
  /// one stays, with whatever leaves it has.
  bool publish();

 private:
  const Plan& plan_;
  std::filesystem::path final_;
  std::filesystem::path draft_;
};

}  // namespace zsolve
