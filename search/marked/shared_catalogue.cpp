#include "search/marked/shared_catalogue.hpp"

#include <fmt/core.h>

#include "search/common/parallel.hpp"
#include "search/store/record_file.hpp"

namespace zsolve {

bool SharedCatalogue::complete(const std::optional<std::filesystem::path>& cell_folder,
                               const Stop& stop, const Pace& pace) {
  if (complete_) return true;
  const std::lock_guard lock(mutex_);
  if (complete_) return true;
  std::optional<CatalogueFolder> folder;
  if (cell_folder) read_parts(folder.emplace(*cell_folder, kind_.name()));
  // While it holds the lock, this thread must not take up a cube that waits for it.
  run_isolated(options_, [&] {
    std::optional<CatalogueBuilder> builder;
    for (bool goes_on = !pace || pace(0, 0); goes_on && !catalogue_.complete();) {
      if (!builder) builder.emplace(catalogue_, options_);
      const std::size_t first = catalogue_.next_open();
      const CatalogueBuilder::Part part = builder->next_part(stop);
      const std::size_t closed = catalogue_.next_open() - first;
      if (closed == 0) return;
      parts_.push_back(first);
      // Nodes are the same in every run, but a part that another one wrote may end elsewhere.
      if (folder && !folder->write_part(first, part.bytes)) {
        builder.reset();
        read_parts(*folder);
      }
      goes_on = !pace || pace(part.work, closed);
    }
  });
  if (!catalogue_.complete()) return false;
  if (folder) folder->write_index(parts_, catalogue_.projections());
  complete_ = true;
  return true;
}

void SharedCatalogue::read_parts(const CatalogueFolder& folder) {
  catalogue_ = Catalogue(kind_);
  parts_.clear();
  while (!catalogue_.complete()) {
    const std::size_t first = catalogue_.next_open();
    try {
      const auto bytes = folder.read_part(first);
      if (!bytes) return;
      if (!catalogue_.read_part(*bytes))
        throw DamagedFile(folder.part_path(first), "it is no part of this catalogue");
      parts_.push_back(first);
    } catch (const DamagedFile& damage) {
      fmt::print(stderr, "zsolve: {}; listing that part again\n", damage.what());
      folder.remove_part(first);
      catalogue_ = Catalogue(kind_);
      parts_.clear();
    }
  }
}

}  // namespace zsolve
