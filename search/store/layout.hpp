#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "encode/problem.hpp"

// The names of a store's files and folders.
namespace zsolve {

inline constexpr int kStoreVersion = 2;

/// Throws Error unless `folder` is a store that this version can use, and then changes nothing.
/// With `create`, an absent or empty folder becomes a store.
void open_store_folder(const std::filesystem::path& folder, bool create);

/// Gives an open store the current format, which holds all that earlier ones do.
void raise_store_format(const std::filesystem::path& folder);

/// The names in a folder, sorted; none if there is no such folder.
std::vector<std::string> names_in(const std::filesystem::path& folder);

/// AxB-MxN, of the canonical cell.
std::string cell_name(const Problem& problem);
std::optional<Problem> parse_cell_name(const std::string& name);

/// Throws Error if a store cannot hold a cell of that size.
void check_limits(const Problem& problem);

struct ClaimName {
  std::string kind;  ///< lower, upper or classes
  int value = 0;
  bool conditional = false;

  std::string file() const;
  /// The dot-name under which a damaged claim waits to be proved again.
  std::string withdrawn_file() const;
  static std::optional<ClaimName> parse(const std::string& file);
  static std::optional<ClaimName> parse_withdrawn(const std::string& file);
};

}  // namespace zsolve
