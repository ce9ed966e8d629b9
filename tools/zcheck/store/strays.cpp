#include "tools/zcheck/store/strays.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "tools/zcheck/base/printable.hpp"

namespace zcheck {
namespace {

constexpr std::array<std::string_view, 3> claim_kinds{"lower", "upper", "classes"};

/// Such as Upper-42.JSON, upper-42.json.bak, "Copy of upper_42.json" and .upper-42.json.damaged.
bool resembles_claim(std::string name, bool among_claims) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (among_claims && name.find(".json") != std::string::npos) return true;
  return std::any_of(claim_kinds.begin(), claim_kinds.end(), [&](std::string_view kind) {
    const std::size_t at = name.find(kind);
    return at != std::string::npos &&
           (among_claims || name.find_first_of("0123456789", at) <= at + kind.size() + 1);
  });
}

/// Where a folder is: cells/ and the cells' folders hold claims, and nothing else does.
enum class FolderKind { top, cells, cell, elsewhere };

FolderKind place_of(const std::string& name, FolderKind parent) {
  if (parent == FolderKind::top && name == "cells") return FolderKind::cells;
  return parent == FolderKind::cells && !name.starts_with('.') ? FolderKind::cell
                                                               : FolderKind::elsewhere;
}

void find_strays(const Path& folder, FolderKind place, std::vector<Path>& found) {
  const bool among_claims = place == FolderKind::cells || place == FolderKind::cell;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    if (place == FolderKind::cell && is_claim_name(name)) continue;
    if (entry.is_directory(error)) {
      const FolderKind inner = place_of(name, place);
      // A search may have millions of leaves, and links may run in a circle.
      const bool is_search = place == FolderKind::cell && name.find("search-") <= 1;
      if (!is_search && (inner != FolderKind::elsewhere || !entry.is_symlink(error))) {
        find_strays(entry.path(), inner, found);
      }
    } else if (resembles_claim(name, among_claims) ||
               (place == FolderKind::cells && !name.starts_with('.'))) {
      found.push_back(entry.path());
    }
  }
}

}  // namespace

bool is_claim_name(const std::string& name) {
  const std::string kind = name.substr(0, name.find('-'));
  return name.ends_with(".json") &&
         std::find(claim_kinds.begin(), claim_kinds.end(), kind) != claim_kinds.end();
}

std::vector<std::string> stray_claims(const Path& store) {
  std::vector<Path> found;
  find_strays(store, FolderKind::top, found);
  std::vector<std::string> names;
  names.reserve(found.size());
  for (const Path& path : found) names.push_back(path.lexically_relative(store));
  std::sort(names.begin(), names.end());
  return names;
}

std::string skipped_line(const std::string& name) {
  return printable("SKIPPED " + name) + ": a claim is named cells/AxB-MxN/KIND-VALUE.json";
}

}  // namespace zcheck
