#pragma once

#include <cstdint>
#include <vector>

#include "search/common/options.hpp"
#include "search/marked/catalogue.hpp"
#include "search/symmetry/family_form.hpp"
#include "solver/stop.hpp"

namespace zsolve {

/// What a child costs besides its form, in roughly nanoseconds.
inline constexpr std::uint64_t kChildWork = 250;

/// Finds the children of a catalogue's open nodes, on the current TBB arena. Threads label the
/// children, and one then takes them in order, so the nodes do not depend on the threads.
class CatalogueBuilder {
 public:
  struct Part {
    std::vector<std::uint8_t> bytes;  ///< As docs/marks.md lays them out.
    std::uint64_t work = 0;
  };

  /// Both must outlive it, and nothing else may change the catalogue.
  CatalogueBuilder(Catalogue& catalogue, const SearchOptions& options);

  /// Closes nodes for about a tenth of a second, or until the stop. That may be none.
  Part next_part(const Stop& stop);

 private:
  struct Batch;

  void label_children(Batch& batch, const Stop& stop) const;
  void take(const Batch& batch, std::vector<std::uint8_t>& bytes);
  void remember(std::uint64_t hash, const std::uint8_t* places);
  std::size_t slot_of(std::uint64_t hash) const;
  bool maps_onto(std::span<const Mask> family, const PointMap& map, std::size_t node);

  Catalogue& catalogue_;
  const SearchOptions& options_;
  std::size_t points_;
  // The level that is being filled, by node from its first on.
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint8_t> points_at_;  // The point at each canonical place.
  std::vector<std::uint32_t> table_;     // One more than a node's index there, or 0.
  std::vector<Mask> target_;
};

}  // namespace zsolve
