#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>

#include "search/marked/catalogue_builder.hpp"
#include "search/store/catalogue_folder.hpp"

namespace zsolve {

/// A catalogue that any thread may ask for. It is read from the store as far as it is there, and
/// each further part is stored as soon as it is built.
class SharedCatalogue {
 public:
  /// Gets the work and the nodes that are new since the last call. False leaves the rest for later.
  using Pace = std::function<bool(std::uint64_t work, std::size_t nodes)>;

  /// `options` must outlive it.
  SharedCatalogue(const ProjectionKind& kind, const SearchOptions& options)
      : kind_(kind), options_(options), catalogue_(kind) {}

  const ProjectionKind& kind() const { return kind_; }
  /// Null until it is complete.
  const Catalogue* get() const { return complete_ ? &catalogue_ : nullptr; }
  /// False if `pace`, which may be null, or the stop came first. Throws CatalogueTooLarge.
  bool complete(const std::optional<std::filesystem::path>& cell_folder, const Stop& stop,
                const Pace& pace);

 private:
  void read_parts(const CatalogueFolder& folder);

  ProjectionKind kind_;
  const SearchOptions& options_;
  std::mutex mutex_;
  Catalogue catalogue_;
  std::vector<std::size_t> parts_;
  std::atomic<bool> complete_ = false;
};

}  // namespace zsolve
