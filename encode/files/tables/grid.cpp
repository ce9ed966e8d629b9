#include "encode/files/tables/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "encode/files/tables/columns.hpp"
#include "encode/files/tables/markup.hpp"
#include "encode/files/tables/stated.hpp"
#include "solver/error.hpp"

namespace zsolve::tables {
namespace {

// The sides that a corner names, in its order, such as "mn" for "m \ n" or "rows/cols".
std::string sides_named(std::string_view corner) {
  std::string sides;
  std::string word;
  for (const char letter : std::string(corner) + ' ') {
    if (std::isalpha(static_cast<unsigned char>(letter)) != 0) {
      word += letter;
      continue;
    }
    const char side = word == "m" || word == "rows"                        ? 'm'
                      : word == "n" || word == "cols" || word == "columns" ? 'n'
                                                                           : 0;
    if (word == "mn" || word == "nm")
      sides = word;
    else if (side == 0 && word.size() > 1)
      return "?";
    else if (side != 0 && sides.find(side) == std::string::npos)
      sides += side;
    word.clear();
  }
  return sides;
}

// Beside each grid of bounds, `zsolve table` prints one of the arguments' first letters.
bool names_argument(const std::string& entry) {
  return entry.size() == 1 && std::islower(static_cast<unsigned char>(entry[0])) != 0;
}

}  // namespace

std::vector<Grid::Span> Grid::word_spans(std::string_view line) {
  std::vector<Span> spans;
  std::size_t column = 0;
  for (const char letter : line) {
    if ((letter & 0xc0) == 0x80) continue;  // It continues a character of UTF-8.
    if (letter != ' ' && letter != '\t' && letter != '|') {
      if (spans.empty() || spans.back().end != column) spans.push_back({column, column});
      ++spans.back().end;
    }
    ++column;
  }
  return spans;
}

std::optional<Grid> Grid::headed(const Fields& fields, std::string_view line, char separator) {
  Grid grid;
  grid.separator_ = separator;
  std::size_t end = fields.size();
  while (end > 0 && plain_field(fields[end - 1]).text.empty()) --end;
  for (grid.first_ = end; grid.first_ > 0; --grid.first_) {
    const std::optional<int> side = side_in(fields[grid.first_ - 1]);
    if (!side) break;
    if (*side < 1 || (!grid.across_.empty() && *side >= grid.across_.back())) return std::nullopt;
    grid.across_.push_back(*side);
  }
  if (grid.across_.empty()) return std::nullopt;
  std::ranges::reverse(grid.across_);
  grid.read_corner(fields);
  if (separator == ' ') {
    const std::vector<Span> spans = word_spans(line);
    if (spans.size() < grid.across_.size()) return std::nullopt;
    grid.spans_.assign(spans.end() - std::ssize(grid.across_), spans.end());
  }
  const bool consecutive = grid.across_.back() - grid.across_[0] + 1 == std::ssize(grid.across_);
  const bool plausible =
      grid.across_.size() > 1 && (consecutive || (grid.first_ > 0 && separator != ' '));
  return grid.certain_ || plausible ? std::optional(std::move(grid)) : std::nullopt;
}

void Grid::read_corner(const Fields& fields) {
  std::string corner;
  for (std::size_t at = 0; at < first_; ++at) corner += fields[at] + ' ';
  const std::string sides = sides_named(plain_field(corner).text);
  const std::optional<FunctionLabel> label = value_label(corner);
  const std::string heading = plain_field(fields[first_]).text;
  if (label) label_ = *label;
  certain_ = sides.size() == 2 || (sides == "m" && heading.starts_with('n'));
  n_down_ = (sides == "nm" && !label) || heading.starts_with('m');
  const std::string above = first_ == 0 ? "" : sides_named(plain_field(fields[first_ - 1]).text);
  labels_are_headed_ = !above.empty() && above != "?";
  sides_unclear_ = sides == "n" && !n_down_;
}

bool Grid::labels(const Fields& row) const {
  if (label_place() >= row.size()) return false;
  const std::string& label = row[label_place()];
  return side_in(label) || (sides_unclear_ && value_label(label));
}

// Between blanks an empty entry cannot be seen, so a short row must stand under its columns.
Fields Grid::aligned(const Fields& entries, std::string_view line) const {
  const std::vector<Span> spans = word_spans(line);
  for (const auto edge : {&Span::end, &Span::start}) {
    if (spans.size() != entries.size() + 1 || spans[0].end > spans_[0].start) break;
    Fields placed(across_.size());
    std::size_t count = 0;
    for (; count < entries.size(); ++count) {
      const auto column = std::ranges::find(spans_, spans[count + 1].*edge, edge);
      if (column == spans_.end()) break;
      placed[column - spans_.begin()] = entries[count];
    }
    if (count == entries.size()) return placed;
  }
  throw Error(fmt::format(
      "{} entries are under {} columns, and not in line with them (write - for an empty entry)",
      entries.size(), across_.size()));
}

void Grid::read(Fields row, std::string_view line, std::vector<Item>& items) const {
  if (!labels(row))
    fail_number(label_place() < row.size() ? row[label_place()] : "", n_down_ ? "n" : "m");
  if (!labels_are_headed_ && std::any_of(row.begin(), row.begin() + label_place(), is_numeric)) {
    throw Error(fmt::format("field {} of the header above is not a size", label_place() + 1));
  }
  const std::string label = row[label_place()];
  row.erase(row.begin(), row.begin() + label_place() + 1);
  while (row.size() > across_.size() && plain_field(row.back()).text.empty()) row.pop_back();
  if (separator_ == ' ' && row.size() < across_.size()) row = aligned(row, line);
  if (row.size() > across_.size() || (first_ == 0 && row.size() < across_.size())) {
    throw Error(fmt::format("{} entries are under {} columns", row.size(), across_.size()));
  }
  const auto is_no_bound = [](const std::string& entry) {
    return entry.empty() || names_argument(entry);
  };
  if (std::ranges::all_of(row, is_no_bound)) return;
  const std::optional<int> down = side_in(label);
  const FunctionLabel function = down ? label_ : value_label(label).value_or(label_);
  for (std::size_t at = 0; at < row.size(); ++at) {
    Item item;
    item.stated = read_stated(row[at], fmt::format("the entry under {}", across_[at]));
    if (!item.stated.lone && !item.stated.lower && !item.stated.upper) continue;
    const bool turned = n_down_ && down;
    item.m = turned ? across_[at] : down;
    item.n = turned ? *down : across_[at];
    item.minor = function.minor;
    item.is_term = function.is_k;
    item.sides_unclear = sides_unclear_ && down;
    items.push_back(std::move(item));
  }
}

}  // namespace zsolve::tables
