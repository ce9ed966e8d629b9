#include "encode/files/matrices/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "encode/files/matrices/limits.hpp"

namespace zsolve::formats {
namespace {

// The part of a listing that is the matrix.
struct Body {
  std::span<const Row> rows;
  bool indexed = false;  // Each row starts with its name or its number.
  bool packed = false;   // A cell holds several entries, as in "0110".

  std::span<const std::string> cells(const Row& row) const {
    return std::span(row.cells).subspan(indexed && !row.cells.empty() ? 1 : 0);
  }

  std::int64_t width(const Row& row) const {
    std::int64_t total = 0;
    for (const std::string& cell : cells(row)) total += packed ? std::ssize(cell) : 1;
    return total;
  }
};

// The last number, if the cells count up from 0 or from 1.
std::optional<int> counts_up_to(std::span<const std::string> cells) {
  const int first = cells.empty() ? 2 : cell_integer(cells[0]).value_or(2);
  if (first > 1) return std::nullopt;
  for (int at = 0; at < std::ssize(cells); ++at) {
    if (cell_integer(cells[at]) != first + at) return std::nullopt;
  }
  return first + static_cast<int>(cells.size()) - 1;
}

// "9 11" above nine rows of eleven entries.
bool starts_with_size(std::span<const Row> rows) {
  if (rows.size() < 2 || rows[0].cells.size() < 2 || rows[0].cells.size() > 3) return false;
  const std::vector<std::string>& next = rows[1].cells;
  const auto height = std::ssize(rows) - 1;
  const auto width = next.size() == 1 ? std::ssize(next[0]) : std::ssize(next);
  return height * width > 2 && cell_integer(rows[0].cells[0]) == height &&
         cell_integer(rows[0].cells[1]) == width;
}

// The heading leaves the corner above an index column empty, as in ",0,1,2".
bool has_corner(const Row& heading, const Row& first) {
  return heading.indent == first.indent + 1 && heading.cells.size() + 1 == first.cells.size();
}

// Column numbers, as pandas writes them. "1 2" is more likely a slip than a header.
bool starts_with_header(std::span<const Row> rows) {
  const std::optional<int> last = rows.size() < 2 ? std::nullopt : counts_up_to(rows[0].cells);
  const std::size_t size = rows[0].cells.size();
  return last && (has_corner(rows[0], rows[1]) ||
                  (size > 2 && rows[0].indent == rows[1].indent &&
                   (size == rows[1].cells.size() || size + 1 == rows[1].cells.size())));
}

bool has_index(std::span<const Row> rows, const Row& heading) {
  std::vector<std::string> firsts;
  for (const Row& row : rows) {
    if (row.cells.size() < 2) return false;
    firsts.push_back(row.cells[0]);
  }
  if (std::ranges::none_of(firsts, [](const auto& cell) { return cell_value(cell).has_value(); })) {
    return true;
  }
  const std::optional<int> last = counts_up_to(firsts);
  const std::size_t size = rows[0].cells.size();
  const bool headed = heading.cells.size() == size || heading.cells.size() + 1 == size;
  return last && (*last > 2 || has_corner(heading, rows[0]) || (headed && rows.size() > 2));
}

Body body_of(const Listing& listing) {
  Body body{listing.rows};
  const Row* heading = &listing.heading;
  if (starts_with_size(body.rows)) {
    body.rows = body.rows.subspan(1);
  } else if (starts_with_header(body.rows)) {
    heading = body.rows.data();
    body.rows = body.rows.subspan(1);
  }
  body.indexed = has_index(body.rows, *heading);
  const auto packed_rows = std::ranges::count_if(body.rows, [&](const Row& row) {
    const auto cells = body.cells(row);
    return !cells.empty() && cells[0].size() > 1 && is_digits(cells[0]);
  });
  body.packed = 2 * packed_rows >= std::ssize(body.rows);
  return body;
}

// The width of most rows, so that the odd one is blamed even if it comes first.
std::int64_t usual_width(const Body& body) {
  std::map<std::int64_t, int> counts;
  std::int64_t usual = body.width(body.rows[0]);
  for (const Row& row : body.rows) ++counts[body.width(row)];
  for (const auto& [width, count] : counts) usual = count > counts[usual] ? width : usual;
  return usual;
}

void read_row(const Listing& listing, const Body& body, int index, Matrix& matrix) {
  const Row& row = body.rows[index];
  const Row& next = body.rows[(index + 1) % body.rows.size()];
  if (row.indent > next.indent) listing.fail(row, "column 1 is empty, not 0 or 1");
  int col = 0;
  const auto read_entry = [&](std::string_view entry) {
    if (!is_bit(entry)) {
      const bool may_be_blocks = !body.packed && cell_integer(entry);
      listing.fail(row, fmt::format("column {} is {}, not 0 or 1{}", col + 1,
                                    entry.empty() ? "empty" : excerpt(entry),
                                    may_be_blocks ? " (for a block list, add --from blocks)" : ""));
    }
    if (col < matrix.cols()) matrix.set(index, col, cell_integer(entry) == 1);
    ++col;
  };
  for (const std::string_view cell : body.cells(row)) {
    const std::size_t step = body.packed ? 1 : cell.size();
    if (cell.empty()) read_entry(cell);
    for (std::size_t at = 0; at < cell.size(); at += step) read_entry(cell.substr(at, step));
  }
  if (col != matrix.cols()) {
    listing.fail(row,
                 fmt::format("ragged rows: {} entries here, but {} in others", col, matrix.cols()));
  }
}

// Whether empty lines or comments cut the rows into equal groups, which may be several matrices.
bool is_stack(std::span<const Row> rows) {
  std::vector<int> groups;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (at == 0 || rows[at].number > rows[at - 1].number + 1) groups.push_back(0);
    ++groups.back();
  }
  return groups.size() > 1 && groups[0] > 1 &&
         std::ranges::count(groups, groups[0]) == std::ssize(groups);
}

// Doubts about which lines belong to the matrix.
std::vector<std::string> doubts(const Listing& listing, const Body& body, std::int64_t width) {
  std::vector<std::string> notes;
  const Row& first = listing.rows[0];
  if (&first != body.rows.data() && !body.indexed && counts_up_to(first.cells) == 2) {
    notes.push_back(fmt::format("{} {} was read as a header", listing.unit, first.number));
  }
  const auto above = std::span(listing.heading.cells);
  if (!above.empty() && width > 3 && body.packed && std::ssize(above.back()) == width &&
      is_digits(above.back())) {
    notes.push_back(
        fmt::format("line {} was skipped as a title, but ends like a row", listing.heading.number));
  }
  if (is_stack(body.rows)) {
    notes.emplace_back("rows that stand apart in equal groups were read as one matrix");
  }
  return notes;
}

}  // namespace

bool is_grid(const Listing& listing) {
  const Body body = body_of(listing);
  return std::ranges::all_of(body.rows, [&](const Row& row) {
    const auto cells = body.cells(row);
    return (body.packed && cells.size() == 1) || std::ranges::all_of(cells, [&](const auto& cell) {
             return body.packed ? cell.find_first_not_of("01") == std::string::npos : is_bit(cell);
           });
  });
}

Reading read_grid(const Listing& listing) {
  const Body body = body_of(listing);
  const std::int64_t width = usual_width(body);
  check_matrix_size(std::ssize(body.rows), width);
  Reading reading;
  reading.matrix = Matrix(static_cast<int>(body.rows.size()), static_cast<int>(width));
  for (int row = 0; row < reading.matrix.rows(); ++row)
    read_row(listing, body, row, reading.matrix);
  reading.notes = doubts(listing, body, width);
  return reading;
}

}  // namespace zsolve::formats
