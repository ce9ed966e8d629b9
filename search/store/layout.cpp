#include "search/store/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "search/store/record_file.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFormatPrefix = "zsolve store ";
constexpr std::string_view kWithdrawnSuffix = ".damaged";

// The first `Count` numbers in `text`; 0 for each that is absent.
template <std::size_t Count>
std::array<int, Count> numbers_in(std::string_view text) {
  std::array<int, Count> numbers{};
  for (int& number : numbers) {
    text.remove_prefix(std::min(text.size(), text.find_first_of("0123456789")));
    text.remove_prefix(std::from_chars(text.begin(), text.end(), number).ptr - text.begin());
  }
  return numbers;
}

std::string format_line() {
  return fmt::format("{}{}\n", kFormatPrefix, kStoreVersion);
}

bool holds_other_files(const fs::path& folder) {
  return std::ranges::any_of(names_in(folder), [](const std::string& name) {
    return !name.starts_with(".FORMAT.") && name != "lost+found";
  });
}

bool within_limits(const Problem& problem) {
  const auto [shorter, longer] = std::minmax(problem.m, problem.n);
  return std::min(problem.a, problem.b) >= 1 && std::max(problem.a, problem.b) <= kMaxMinorSide &&
         shorter >= 0 && shorter <= kMaxSearchSide && longer <= kMaxLongSide;
}

}  // namespace

void open_store_folder(const fs::path& folder, bool create) {
  std::error_code error;
  if (fs::exists(folder, error) && !fs::is_directory(folder, error)) {
    throw Error(fmt::format("{} is not a store: it is not a folder", folder.string()));
  }
  const fs::path marker = folder / "FORMAT";
  // Whoever creates a store writes the marker first, so the order of these steps suits a race.
  if (create && !holds_other_files(folder)) write_file_atomically(marker, format_line(), false);
  const std::optional<std::string> format = read_file(marker);
  if (!format) {
    throw Error(fmt::format("{} is not a store: it has no FORMAT file{}", folder.string(),
                            create ? " and is not empty" : ""));
  }
  const int version = format->starts_with(kFormatPrefix) ? numbers_in<1>(*format)[0] : 0;
  if (version > kStoreVersion) {
    throw Error(fmt::format("{} is a store of format {}, newer than this zsolve's format {}",
                            folder.string(), version, kStoreVersion));
  }
  if (version < 1) {
    throw DamagedFile(marker,
                      fmt::format("expected the line \"{}{}\"", kFormatPrefix, kStoreVersion));
  }
}

void raise_store_format(const fs::path& folder) {
  open_store_folder(folder, false);
  const fs::path marker = folder / "FORMAT";
  if (read_file(marker) != format_line()) write_file_atomically(marker, format_line());
}

std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    throw Error(fmt::format("cannot read {}: {}", folder.string(), error.message()));
  }
  std::ranges::sort(names);
  return names;
}

std::string cell_name(const Problem& problem) {
  const Problem cell = problem.canonical();
  return fmt::format("{}x{}-{}x{}", cell.a, cell.b, cell.m, cell.n);
}

std::optional<Problem> parse_cell_name(const std::string& name) {
  const auto [a, b, m, n] = numbers_in<4>(name);
  const Problem cell{a, b, m, n};
  return within_limits(cell) && cell_name(cell) == name ? std::optional(cell) : std::nullopt;
}

void check_limits(const Problem& problem) {
  if (within_limits(problem)) return;
  throw Error(fmt::format(
      "a {}x{} matrix with a {}x{} minor is past the limits: the shorter side may be up to {}, the "
      "longer up to {}, and the minor's sides from 1 to {}",
      problem.m, problem.n, problem.a, problem.b, kMaxSearchSide, kMaxLongSide, kMaxMinorSide));
}

std::string ClaimName::file() const {
  return fmt::format("{}-{}{}.json", kind, value, conditional ? "-conditional" : "");
}

std::string ClaimName::withdrawn_file() const {
  return fmt::format(".{}{}", file(), kWithdrawnSuffix);
}

std::optional<ClaimName> ClaimName::parse(const std::string& file) {
  const ClaimName name{file.substr(0, file.find('-')), numbers_in<1>(file)[0],
                       file.ends_with("-conditional.json")};
  const bool known = name.kind == "lower" || name.kind == "upper" || name.kind == "classes";
  return known && name.file() == file ? std::optional(name) : std::nullopt;
}

std::optional<ClaimName> ClaimName::parse_withdrawn(const std::string& file) {
  if (!file.starts_with('.') || !file.substr(1).ends_with(kWithdrawnSuffix)) return std::nullopt;
  return parse(file.substr(1, file.size() - 1 - kWithdrawnSuffix.size()));
}

}  // namespace zsolve
