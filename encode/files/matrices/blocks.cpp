#include "encode/files/matrices/blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "encode/files/matrices/grid.hpp"
#include "encode/files/matrices/limits.hpp"
#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

bool has_repeat(const Row& row) {
  return std::set<std::string_view>(row.cells.begin(), row.cells.end()).size() < row.cells.size();
}

// A block is a row or a column; the lines that it names are its points.
class BlockReader {
 public:
  BlockReader(const Listing& listing, const Description& remarks, const ReadOptions& options)
      : listing_(listing), options_(options), said_(listing.stated) {
    for (const Row& row : listing.rows) add_block(row);
    if (!said_.rows && !said_.cols && (fits(Side::kRows, remarks) || fits(Side::kCols, remarks))) {
      said_.rows = remarks.rows;
      said_.cols = remarks.cols;
    }
    if (!said_.blocks) said_.blocks = remarks.blocks;
    if (!said_.base) said_.base = remarks.base;
    if (options.rows) said_.rows = options.rows;
    if (options.cols) said_.cols = options.cols;
  }

  Reading read() {
    const Side side = choose_side();
    const std::optional<int> points = side == Side::kCols ? said_.rows : said_.cols;
    const int base = choose_base(points);
    const std::int64_t width = points.value_or(highest_ + 1 - base);
    check_matrix_size(side == Side::kRows ? count() : width, side == Side::kRows ? width : count());
    Matrix matrix(count(), static_cast<int>(width));
    for (int block = 0; block < count(); ++block) {
      for (const int point : blocks_[block]) {
        if (point < base || point - base >= width) {
          listing_.fail(listing_.rows[block],
                        fmt::format("{} is not from {} to {}", point, base, base + width - 1));
        }
        if (matrix.at(block, point - base)) {
          listing_.fail(listing_.rows[block], fmt::format("the block lists {} twice", point));
        }
        matrix.set(block, point - base, true);
      }
    }
    reading_.matrix = side == Side::kRows ? matrix : matrix.transposed();
    return std::move(reading_);
  }

 private:
  int count() const { return static_cast<int>(blocks_.size()); }
  bool labelled() const { return listing_.rows[0].label.has_value(); }

  void add_block(const Row& row) {
    const int first_label = std::min(listing_.rows[0].label.value_or(0), 1);
    if (labelled() && row.label != first_label + count()) {
      listing_.fail(row, fmt::format("expected the block numbered {}", first_label + count()));
    }
    blocks_.emplace_back();
    for (const std::string& cell : row.cells) {
      const std::optional<int> point = cell_integer(cell);
      if (!point || *point > kMaxLongSide) {
        listing_.fail(row,
                      fmt::format("{} is not an index from 0 to {}", excerpt(cell), kMaxLongSide));
      }
      blocks_.back().push_back(*point);
      lowest_ = std::min(lowest_, *point);
      highest_ = std::max(highest_, *point);
    }
  }

  int fewest_points() const { return highest_ + (lowest_ == 0 ? 1 : 0); }

  bool fits(Side side, const Description& size) const {
    const std::optional<int> blocks = side == Side::kRows ? size.rows : size.cols;
    const std::optional<int> points = side == Side::kRows ? size.cols : size.rows;
    return blocks.value_or(count()) == count() && points.value_or(kMaxLongSide) >= fewest_points();
  }

  Side choose_side() {
    if (options_.blocks) return *options_.blocks;
    const bool as_rows = fits(Side::kRows, said_);
    if (as_rows != fits(Side::kCols, said_)) return as_rows ? Side::kRows : Side::kCols;
    if (!as_rows) {
      const auto side = [](std::optional<int> size) { return size ? std::to_string(*size) : "?"; };
      throw Error(
          fmt::format("{} blocks on {} points do not make a matrix of the given size, {}x{}",
                      count(), fewest_points(), side(said_.rows), side(said_.cols)));
    }
    if (said_.blocks) return *said_.blocks;
    const std::string doubt = "ambiguous: the file does not say if its blocks are rows or columns";
    if (options_.orientation_matters) throw Error(doubt + "; add --blocks rows or --blocks cols");
    const bool rows = count() < fewest_points() || (count() == fewest_points() && labelled());
    reading_.notes.push_back(fmt::format("{}; read as {} (--blocks rows|cols decides)", doubt,
                                         rows ? "rows" : "columns"));
    return rows ? Side::kRows : Side::kCols;
  }

  int choose_base(std::optional<int> points) {
    if (options_.base) return *options_.base;
    if (lowest_ == 0 || lowest_ > highest_) return 0;
    if (points == highest_) return 1;
    if (said_.base) return *said_.base;
    if (listing_.rows[0].label == 1) return 1;
    const std::string doubt = "ambiguous: the blocks may be 0-based or 1-based, as none holds 0";
    // Counting from 1 is the better guess only if it leaves the first and the last point in use.
    if (points || lowest_ > 1) throw Error(doubt + "; add --base 0 or --base 1");
    reading_.notes.push_back(doubt + "; read as 1-based (--base 0|1 decides)");
    return 1;
  }

  const Listing& listing_;
  const ReadOptions& options_;
  Description said_;
  std::vector<std::vector<int>> blocks_;
  int lowest_ = std::numeric_limits<int>::max();
  int highest_ = 0;
  Reading reading_;
};

}  // namespace

bool is_block_list(const Listing& listing, const Description& remarks) {
  const bool sets = std::ranges::none_of(listing.rows, has_repeat);
  const bool labelled = listing.rows[0].label.has_value();

  std::int64_t above_one = 0;
  bool above_two = false;
  bool padded = false;
  for (const Row& row : listing.rows) {
    for (const std::string& cell : row.cells) {
      const double value = cell_value(cell).value_or(0);

      above_one += value > 1 ? 1 : 0;
      above_two |= value > 2;
      padded |= cell.size() > 1 && cell[0] == '0';
    }
  }
  if (sets && labelled && remarks.blocks && remarks.base && !padded) return true;
  if (is_grid(listing)) return false;
  // One stray number in a grid is a slip, to be reported as one.
  return (sets && (labelled || (above_two && above_one > 1))) ||
         (above_two && 2 * above_one > listing.entries);
}

Reading read_blocks(const Listing& listing, const Description& remarks,
                    const ReadOptions& options) {
  return BlockReader(listing, remarks, options).read();
}

std::string write_blocks(const Matrix& matrix) {
  std::string text = fmt::format("# {}x{}; each line is one column, with rows numbered from 1\n",
                                 matrix.rows(), matrix.cols());
  for (int col = 0; col < matrix.cols(); ++col) {
    text += fmt::format("{}:", col + 1);
    for (int row = 0; row < matrix.rows(); ++row) {
      if (matrix.at(row, col)) text += fmt::format(" {}", row + 1);
    }
    text += '\n';
  }
  return text;
}

}  // namespace zsolve::formats
