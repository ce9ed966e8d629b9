#include "search/cubes/depth_profile.hpp"

namespace zsolve {

class DepthProfile::Watched final : public Propagator {
 public:
  Watched(const Board& board, Propagator& inner, Counts& counts)
      : board_(board), inner_(inner), counts_(counts) {}

  std::string_view name() const override { return inner_.name(); }

  void propagate(Trail& trail) override {
    const Prefix& prefix = board_.prefix();
    const int started_at = prefix.size();
    const std::uint64_t before = trail.size() + inner_.narrowings();
    inner_.propagate(trail);
    // The board's own call is what brings the prefix up to date.
    const int depth = &inner_ == &board_ ? prefix.size() : started_at;
    DepthStats& stats = counts_.by_depth[depth];
    const std::uint64_t stamp = prefix.level(depth).stamp;
    stats.nodes += std::exchange(counts_.last_stamps[depth], stamp) != stamp ? 1 : 0;
    stats.conflicts += trail.in_conflict() ? 1 : 0;
    stats.prunings += trail.size() + inner_.narrowings() - before;
  }

  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    inner_.explain(trail, inference, out);
  }
  void backtrack(const Trail& trail, int size) override { inner_.backtrack(trail, size); }
  Lit suggest(const Trail& trail) override { return inner_.suggest(trail); }
  std::uint64_t narrowings() const override { return inner_.narrowings(); }

 private:
  const Board& board_;
  Propagator& inner_;
  Counts& counts_;
};

Propagator& DepthProfile::watch(Propagator& propagator) {
  Counts& counts = counts_[std::string(propagator.name())];
  counts.by_depth.resize(board_.shape().m + 1);
  counts.last_stamps.resize(board_.shape().m + 1);
  return *watched_.emplace_back(std::make_unique<Watched>(board_, propagator, counts));
}

void DepthProfile::add_to(SolverStats& stats) const {
  for (const auto& [name, counts] : counts_)
    stats.propagators[name] += PropagatorStats{.by_depth = counts.by_depth};
}

}  // namespace zsolve
