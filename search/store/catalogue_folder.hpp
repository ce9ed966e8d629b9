#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "encode/case.hpp"
#include "encode/marking.hpp"

namespace zsolve {

/// The files of one catalogue: its parts, each named by its first node, and an index of them once
/// they are all there.
class CatalogueFolder {
 public:
  /// In the store that holds `cell_folder`, or inside that folder if it is in no store.
  CatalogueFolder(const std::filesystem::path& cell_folder, const std::string& name);

  /// The part's content, or nothing if there is no such part. Throws DamagedFile.
  std::optional<std::vector<std::uint8_t>> read_part(std::size_t first_node) const;
  /// False if another part was there first, which stays.
  bool write_part(std::size_t first_node, std::span<const std::uint8_t> bytes) const;
  void remove_part(std::size_t first_node) const;
  /// Records that these parts make up the whole catalogue.
  void write_index(std::span<const std::size_t> first_nodes, int projections) const;
  /// Throws DamagedFile unless the index and its parts are intact.
  void verify() const;
  std::filesystem::path part_path(std::size_t first_node) const;

 private:
  std::filesystem::path folder_;
};

/// The kinds of the finished catalogues that a search in `cell_folder` can use.
std::vector<ProjectionKind> finished_catalogues(const std::filesystem::path& cell_folder);

/// The size of the catalogues that the marked ones of `cases` name.
std::uint64_t catalogue_bytes(const std::filesystem::path& cell_folder,
                              std::span<const Case> cases);

/// Makes the store that holds `cell_folder` one of the format that has catalogues.
void allow_catalogues(const std::filesystem::path& cell_folder);

}  // namespace zsolve
