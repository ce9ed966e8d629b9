#include "search/store/catalogue_folder.hpp"

#include <fmt/core.h>
#include <zstd.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "search/store/layout.hpp"
#include "search/store/record_file.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxPartBytes = std::size_t{1} << 30;
constexpr const char* kIndexFile = "index.json";

fs::path store_of(const fs::path& cell_folder) {
  const fs::path cells = cell_folder.parent_path();
  const bool in_store = cells.filename() == "cells" && fs::exists(cells.parent_path() / "FORMAT");
  return in_store ? cells.parent_path() : cell_folder;
}

}  // namespace

CatalogueFolder::CatalogueFolder(const fs::path& cell_folder, const std::string& name)
    : folder_(store_of(cell_folder) / "catalogues" / name) {}

fs::path CatalogueFolder::part_path(std::size_t first_node) const {
  return folder_ / fmt::format("{}.zst", first_node);
}

std::optional<std::vector<std::uint8_t>> CatalogueFolder::read_part(std::size_t first_node) const {
  const std::optional<std::string> packed = read_file(part_path(first_node));
  if (!packed) return std::nullopt;
  const std::uint64_t size = ZSTD_getFrameContentSize(packed->data(), packed->size());
  std::vector<std::uint8_t> bytes(size <= kMaxPartBytes ? size : 0);
  if (bytes.empty() ||
      ZSTD_decompress(bytes.data(), bytes.size(), packed->data(), packed->size()) != size) {
    throw DamagedFile(part_path(first_node), "it does not unpack");
  }
  return bytes;
}

bool CatalogueFolder::write_part(std::size_t first_node,
                                 std::span<const std::uint8_t> bytes) const {
  const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                     ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 1);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  std::string packed(ZSTD_compressBound(bytes.size()), '\0');
  const std::size_t size =
      ZSTD_compress2(context.get(), packed.data(), packed.size(), bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0) {
    throw Error(fmt::format("cannot write {}: {}", part_path(first_node).string(),
                            ZSTD_getErrorName(size)));
  }
  packed.resize(size);
  return write_file_atomically(part_path(first_node), packed, false) ||
         read_file(part_path(first_node)) == packed;
}

void CatalogueFolder::remove_part(std::size_t first_node) const {
  fs::remove(part_path(first_node));
}

void CatalogueFolder::write_index(std::span<const std::size_t> first_nodes, int projections) const {
  nlohmann::json index{{"projections", projections}, {"parts", nlohmann::json::array()}};
  for (const std::size_t first : first_nodes)
    index["parts"].push_back(
        {{"first", first}, {"xxh64", file_checksum(part_path(first)).value_or("")}});
  try {
    if (read_record(folder_ / kIndexFile) == index) return;
  } catch (const DamagedFile& damage) {
    fmt::print(stderr, "zsolve: {}; writing it again\n", damage.what());
  }
  write_record(folder_ / kIndexFile, index);
}

void CatalogueFolder::verify() const {
  const fs::path path = folder_ / kIndexFile;
  const std::optional<nlohmann::json> index = read_record(path);
  if (!index) throw DamagedFile(path, "it is missing");
  try {
    for (const nlohmann::json& part : index->at("parts")) {
      const fs::path file = part_path(part.at("first"));
      if (file_checksum(file) != part.at("xxh64").get<std::string>())
        throw DamagedFile(file, "it is missing or fails its checksum");
    }
  } catch (const nlohmann::json::exception&) {
    throw DamagedFile(path, "it is not an index");
  }
}

std::vector<ProjectionKind> finished_catalogues(const fs::path& cell_folder) {
  const fs::path shelf = store_of(cell_folder) / "catalogues";
  std::vector<ProjectionKind> kinds;
  for (const std::string& name : names_in(shelf)) {
    const std::optional<ProjectionKind> kind = ProjectionKind::named(name);
    if (kind && fs::exists(shelf / name / kIndexFile)) kinds.push_back(*kind);
  }
  return kinds;
}

std::uint64_t catalogue_bytes(const fs::path& cell_folder, std::span<const Case> cases) {
  std::uint64_t bytes = 0;
  for (const Case& marked : cases) {
    if (!marked.mark) continue;
    const fs::path folder = store_of(cell_folder) / "catalogues" / marked.mark->catalogue;
    for (const std::string& name : names_in(folder)) {
      if (name.ends_with(".zst") && !name.starts_with('.')) bytes += fs::file_size(folder / name);
    }
  }
  return bytes;
}

void allow_catalogues(const fs::path& cell_folder) {
  const fs::path store = store_of(cell_folder);
  if (store != cell_folder) raise_store_format(store);
}

}  // namespace zsolve
