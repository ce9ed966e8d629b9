#pragma once

// Reading has two steps. Scanners cut a file into listings, which are rows of cells of text.
// Then the chosen listing is interpreted as a grid, a block list, a code or a graph.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "encode/files/matrices/limits.hpp"
#include "encode/files/matrices/reader.hpp"
#include "encode/files/text_input.hpp"

namespace zsolve::formats {

/// A file may list this many entries: the largest matrix, with a header and an index.
inline constexpr std::int64_t kMaxEntries = kMaxReadCells + 2 * kMaxLongSide;

struct Row {
  int number = 0;            ///< Its line, or its place in a JSON list; from 1.
  std::optional<int> label;  ///< The 3 of "3: ..." or "row 3: ...".
  int indent = 0;            ///< Empty cells before the first.
  std::vector<std::string> cells;
};

/// What a file says about its matrix, in JSON keys or in comments.
struct Description {
  std::optional<int> rows;
  std::optional<int> cols;
  std::optional<Side> blocks;
  std::optional<int> base;
};

struct Listing {
  InputFormat format = InputFormat::kDetect;
  int line = 0;               ///< Where it starts.
  std::string unit = "line";  ///< What the number of a row counts.
  std::vector<Row> rows;
  std::int64_t entries = 0;
  Row heading;          ///< The line of text just above the rows.
  std::string encoded;  ///< A code or a graph, instead of rows.
  Description stated;   ///< From JSON keys, which must be true.
  std::optional<std::pair<int, int>> stated_minor;
  std::string note;  ///< What the scanner changed in `encoded`.

  /// Throws Error if the listing grows past any matrix that may be read.
  void add(Row row);
  /// Throws Error with the row's place before `cause`.
  [[noreturn]] void fail(const Row& row, const std::string& cause) const;
};

/// Appends to the row, and throws Error if it grows too long.
void add_cell(Row& row, std::string_view cell);

/// The value of "1", "1.0", "1,0", "1e+00", "True" and the like.
std::optional<double> cell_value(std::string_view cell);
/// The value of a cell that holds a whole number from 0 to the largest int.
std::optional<int> cell_integer(std::string_view cell);
bool is_bit(std::string_view cell);
bool is_digits(std::string_view text);
bool is_digit(char letter);
/// `text` without any of `letters` at its ends.
std::string_view strip(std::string_view text, std::string_view letters);
std::string lower_case(std::string_view text);
/// A short, printable piece of the user's text, in quotes.
std::string excerpt(std::string_view text);

}  // namespace zsolve::formats
