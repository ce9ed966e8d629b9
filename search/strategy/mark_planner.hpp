#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "search/common/query.hpp"
#include "search/cubes/plan_folder.hpp"
#include "search/strategy/estimate.hpp"
#include "search/strategy/planner.hpp"

namespace zsolve {

/// Chooses the side and the beta of a marked search.
///
/// A narrow sample is seldom far too high, but often far too low. So every mark is sampled
/// narrowly, and the one that looks best ever more widely, until it is overtaken or can be trusted.
class MarkPlanner {
 public:
  /// All arguments must outlive it. The store of `cell_folder` may hold catalogues to share.
  MarkPlanner(const Query& query, const SearchOptions& options,
              const std::optional<std::filesystem::path>& cell_folder, const Stop& stop);

  /// Whether the options leave no unmarked plan.
  bool is_required() const { return options_.mark == MarkUse::kAlways && !candidates_.empty(); }
  /// Whether there are marks, and their costs may be sampled.
  bool has_choice() const { return probing_ && candidates_.size() > (is_required() ? 1 : 0); }
  /// The stored plan, marked or not, that a search under these options should go on with.
  std::optional<StoredPlan> stored_plan() const;

  /// Goes on sampling until the work of all calls reaches `budget`. Nothing if no mark can then be
  /// trusted to take less than `to_beat`.
  std::optional<PricedPlan> choose(double to_beat, double budget);
  /// The mark that looks best after that much sampling, trusted or not. There must be one.
  Plan guess(double budget);
  /// Takes note that a plan needs at least that much work.
  void correct(const Plan& plan, double work);
  /// False if every mark has turned out to be past the limits.
  bool has_hope() const;

 private:
  struct Candidate {
    bool transposed;
    int twice_beta;
    int width = 0;  // Of its latest sample.
    double work = 0;
    double sampling_work = 0;
  };
  struct KnownCatalogue {
    CatalogueSample sample;
    int width = 0;
    double give_up_above = 0;
  };

  bool allows(const Plan& plan) const;
  Candidate& leader();
  bool is_trusted(const Candidate& candidate) const;
  void sample(Candidate& candidate, int width, double give_up_above);
  void sample_catalogues(const std::vector<ProjectionKind>& kinds, int width, double give_up_above);
  std::vector<ProjectionKind> kinds_of(const Candidate& candidate) const;
  std::optional<ProjectionKind> stored_for(const ProjectionKind& kind);
  Plan plan_of(const Candidate& candidate, const std::vector<ProjectionKind>& kinds) const;
  Plan plan_on_stored_catalogues(const Candidate& candidate);

  const Query& query_;
  const SearchOptions& options_;
  const std::optional<std::filesystem::path>& cell_folder_;
  const Stop& stop_;
  bool probing_ = false;
  std::vector<Candidate> candidates_;  // The likeliest first.
  std::map<ProjectionKind, KnownCatalogue> catalogues_;
  std::optional<std::vector<ProjectionKind>> stored_;
  double spent_ = 0;
};

}  // namespace zsolve
