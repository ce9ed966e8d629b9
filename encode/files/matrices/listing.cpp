#include "encode/files/matrices/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

// The longest side, and a header or an index.
constexpr std::size_t kMaxListed = kMaxLongSide + 1;

}  // namespace

void Listing::add(Row row) {
  if (rows.size() == kMaxListed) fail(row, fmt::format("too large: over {} rows", kMaxLongSide));
  entries += std::ssize(row.cells);
  if (entries > kMaxEntries) fail(row, fmt::format("too large: over {} cells", kMaxReadCells));
  rows.push_back(std::move(row));
}

void Listing::fail(const Row& row, const std::string& cause) const {
  throw Error(fmt::format("{} {}: {}", unit, row.number, cause));
}

void add_cell(Row& row, std::string_view cell) {
  if (row.cells.size() == kMaxListed) {
    throw Error(fmt::format("too large: a row has over {} entries", kMaxLongSide));
  }
  row.cells.emplace_back(cell);
}

std::optional<double> cell_value(std::string_view cell) {
  if (cell.size() == 1 && is_digit(cell[0])) return cell[0] - '0';
  std::string text = lower_case(cell.starts_with('+') ? cell.substr(1) : cell);
  if (text == "true" || text == "■") return 1;
  if (text == "false" || text == "·") return 0;
  std::ranges::replace(text, ',', '.');
  double value = 0;
  const char* const end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, value);
  if (text.empty() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return result.ec == std::errc() ? value : std::numeric_limits<double>::max();
}

std::optional<int> cell_integer(std::string_view cell) {
  const double value = cell_value(cell).value_or(-1);
  if (value < 0 || value > std::numeric_limits<int>::max() || value != std::floor(value)) {
    return std::nullopt;
  }
  return static_cast<int>(value);
}

bool is_bit(std::string_view cell) {
  return cell_integer(cell).value_or(2) < 2 && (cell.size() == 1 || !is_digits(cell));
}

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string_view strip(std::string_view text, std::string_view letters) {
  const std::size_t first = text.find_first_not_of(letters);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(letters) + 1 - first);
}

std::string lower_case(std::string_view text) {
  return zsolve::lower_case(text);
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 24;
  std::string shown(text.substr(0, kLongest));
  std::ranges::replace_if(
      shown, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return fmt::format("\"{}{}\"", shown, text.size() > kLongest ? "..." : "");
}

}  // namespace zsolve::formats
