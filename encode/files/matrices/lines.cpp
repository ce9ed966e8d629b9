#include "encode/files/matrices/lines.hpp"

#include <algorithm>

namespace zsolve::formats {
namespace {

constexpr std::string_view kWrapping = " \t\"'()[]{}";

std::string_view leading_digits(std::string_view text) {
  return text.substr(0, text.find_first_not_of("0123456789"));
}

std::string_view trailing_digits(std::string_view text) {
  return text.substr(text.find_last_not_of("0123456789") + 1);
}

// Removes "3:" or "row 3:" from the front of the line.
std::optional<int> take_label(std::string_view& line) {
  const std::size_t colon = line.find(':');
  if (colon == kNone) return std::nullopt;
  const std::string_view name = strip(line.substr(0, colon), kWrapping);
  const std::string_view digits = trailing_digits(name);
  const std::string_view word = trim(name.substr(0, name.size() - digits.size()));
  const std::optional<int> label = cell_integer(digits);
  if (!label || word.find_first_of(" ,;\t0123456789") != kNone) return std::nullopt;
  line.remove_prefix(colon + 1);
  return label;
}

char separator_of(std::string_view line) {
  for (const char separator : {';', '\t', '|', '&', ','}) {
    if (line.find(separator) != kNone) return separator;
  }
  return ' ';
}

// Blanks may repeat; between other separators an empty cell is kept.
void split_cells(std::string_view line, bool keep_quoted, Row& row) {
  const char separator = separator_of(line);
  bool in_quotes = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (at < line.size() && line[at] == '"') in_quotes = keep_quoted && !in_quotes;
    if (at < line.size() && (line[at] != separator || in_quotes)) continue;
    const std::string_view cell = strip(line.substr(start, at - start), kWrapping);
    start = at + 1;
    if (!cell.empty() || (separator != ' ' && !row.cells.empty())) {
      add_cell(row, cell);
    } else if (separator != ' ') {
      ++row.indent;
    }
  }
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

// "10x10" is a title, although it is mostly zeros and ones.
bool is_size(std::string_view word) {
  const std::string_view rows = leading_digits(word);
  const std::string_view cols = trailing_digits(word);
  const auto is_side = [](std::string_view side) { return side.size() == 2 && side[0] != '0'; };
  return is_side(rows) && is_side(cols) && word.size() == 5 && word[2] == 'x';
}

bool is_damaged_packed_row(std::string_view word) {
  const auto bits = std::ranges::count(word, '0') + std::ranges::count(word, '1');
  const bool is_date = std::ranges::count(word, '-') + std::ranges::count(word, '/') == 2;
  return 2 * bits > std::ssize(word) && !is_size(word) && !is_date;
}

// Such as #N/A, #DIV/0! or #NAME?, in any language: it stands for an entry, and starts no comment.
bool is_spreadsheet_error(std::string_view text) {
  const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  return text.starts_with("#N/A") || text.starts_with("#NV") ||
         (end != kNone && end > 3 && (text[end] == '!' || text[end] == '?'));
}

bool mentions(std::string_view text, std::initializer_list<std::string_view> phrases) {
  return std::ranges::any_of(phrases, [&](auto phrase) { return text.find(phrase) != kNone; });
}

}  // namespace

std::string_view without_comment(std::string_view line) {
  std::size_t hash = line.find('#');
  while (hash != kNone && is_spreadsheet_error(line.substr(hash))) hash = line.find('#', hash + 1);
  return line.substr(0, std::min({hash, line.find('%'), line.find("//"), line.find("(*")}));
}

Row split_line(std::string_view line, int number) {
  Row row;
  row.number = number;
  if (strip(line, " \t-=+|:_*").empty()) return row;  // A rule, as under a Markdown header.
  row.label = take_label(line);
  split_cells(line.substr(0, line.find_last_not_of(" \\") + 1), true, row);
  // One cell may hold a whole row: the line was in quotes, or ended with another separator.
  if (row.cells.size() == 1 && row.cells[0].find_first_of(" ,;\t") != kNone) {
    const std::string whole = std::move(row.cells[0]);
    row.cells.clear();
    split_cells(whole, false, row);
  }
  return row;
}

bool is_row(const Row& row) {
  const std::vector<std::string>& cells = row.cells;
  const auto size = std::ssize(cells);
  const auto numbers = std::ranges::count_if(
      cells, [](const std::string& cell) { return cell.empty() || cell_value(cell); });
  if (numbers == size) return true;
  if (size == 1) return is_damaged_packed_row(cells[0]);
  const auto bits = std::ranges::count_if(cells, is_bit);
  if (!cell_value(cells[0])) return 2 * bits > size;
  const bool terse = std::ranges::all_of(cells, [](const auto& cell) { return cell.size() < 2; });
  return 2 * numbers > size + 1 || 2 * bits > size || (terse && is_bit(cells[0]));
}

void read_remark(std::string_view line, Description& description) {
  const std::string text = lower_case(line.substr(0, 1000));
  const bool columns = mentions(text, {"one column", "per column"});
  if (columns != mentions(text, {"one row", "per row", "line per point"})) {
    description.blocks = columns ? Side::kCols : Side::kRows;
  }
  const bool from_zero = mentions(text, {"0-based", "zero-based", "numbered from 0"});
  if (from_zero != mentions(text, {"1-based", "one-based", "numbered from 1", "numbered 1"})) {
    description.base = from_zero ? 0 : 1;
  }
  for (const std::string_view times : {"x", " x ", "×", " × ", "-by-", " by "}) {
    for (auto at = text.find(times); at != kNone; at = text.find(times, at + 1)) {
      const auto rows = cell_integer(trailing_digits(std::string_view(text).substr(0, at)));
      const auto cols =
          cell_integer(leading_digits(std::string_view(text).substr(at + times.size())));
      // A smaller size is that of the minor.
      if (rows && cols && *rows >= description.rows && *cols >= description.cols) {
        description.rows = rows;
        description.cols = cols;
      }
    }
  }
}

}  // namespace zsolve::formats
