#include "encode/files/matrices/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/files/matrices/blocks.hpp"
#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/graph6.hpp"
#include "encode/files/matrices/grid.hpp"
#include "encode/files/matrices/npy.hpp"
#include "encode/files/matrices/scanner.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

using formats::Listing;

// A word processor curls the quotes around a code or a row.
std::string with_straight_quotes(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const std::string_view next = text.substr(0, 3);
    const bool curled = next == "“" || next == "”" || next == "‘" || next == "’";
    plain += curled ? '"' : text[0];
    text.remove_prefix(curled ? next.size() : 1);
  }
  return plain;
}

// The first index that is wanted among `count` matrices, from 0, and the end.
std::pair<int, int> choose(int count, std::optional<int> index, bool all, const std::string& why) {
  if (count == 0) {
    throw Error(
        "no matrix found: expected 0/1 rows, an array, JSON, blocks, a code, graph6 or sparse6");
  }
  if (index && (*index < 1 || *index > count)) {
    throw Error(fmt::format("--index {}: the file holds {}", *index, count));
  }
  if (index) return {*index - 1, *index};
  if (all || count == 1) return {0, count};
  throw Error(fmt::format(
      "ambiguous: {}the file holds {} matrices; choose one with --index, or use verify --all", why,
      count));
}

std::string why_several(const std::vector<Listing>& listings) {
  if (listings.size() < 2 || listings[1].heading.cells.empty()) return "";
  const formats::Row& divider = listings[1].heading;
  return fmt::format("line {} ({}) is not a row, so ", divider.number,
                     formats::excerpt(divider.cells[0]));
}

Reading decode(const Listing& listing, const ReadOptions& options) {
  try {
    if (listing.format == InputFormat::kGraph6)
      return formats::read_graph6(listing.encoded, options);
    return {from_code(listing.encoded), {}, {}};
  } catch (const Error& error) {
    throw Error(fmt::format("line {}: {}", listing.line, error.what()));
  }
}

Reading interpret(const Listing& listing, const formats::Description& remarks,
                  const ReadOptions& options) {
  if (listing.rows.empty()) return decode(listing, options);
  const bool chosen =
      options.format == InputFormat::kGrid || options.format == InputFormat::kBlocks;
  const InputFormat format = chosen ? options.format : listing.format;
  const bool blocks = format == InputFormat::kDetect
                          ? options.base || options.blocks || is_block_list(listing, remarks)
                          : format == InputFormat::kBlocks;
  return blocks ? read_blocks(listing, remarks, options) : read_grid(listing);
}

void check_size(const Matrix& matrix, const formats::Description& stated,
                const ReadOptions& options) {
  const int rows = matrix.rows();
  const int cols = matrix.cols();
  if (options.rows.value_or(rows) != rows || options.cols.value_or(cols) != cols) {
    throw Error(fmt::format("the matrix is {}x{}, which --rows or --cols contradicts", rows, cols));
  }
  // Authors differ on whether m or n counts the rows.
  if (stated.rows && stated.cols && !options.rows && !options.cols &&
      std::minmax(*stated.rows, *stated.cols) != std::minmax(rows, cols)) {
    throw Error(fmt::format("the file gives the size {}x{}, but its matrix is {}x{}", *stated.rows,
                            *stated.cols, rows, cols));
  }
}

// A few bytes of blocks or sparse6 can stand for a large matrix.
void count_cells(const Matrix& matrix, std::int64_t& cells) {
  constexpr std::int64_t kMaxCellsOfAll = 10 * kMaxReadCells;
  cells += std::int64_t{matrix.rows()} * matrix.cols();
  if (cells > kMaxCellsOfAll) {
    throw Error(fmt::format("too large: the matrices have over {} cells in all", kMaxCellsOfAll));
  }
}

std::vector<Reading> read_text(std::string_view text, const ReadOptions& options, bool all) {
  const formats::Scan scan = formats::scan_text(with_straight_quotes(text), options.format);
  const auto [first, end] = choose(static_cast<int>(scan.listings.size()), options.index, all,
                                   why_several(scan.listings));
  std::vector<Reading> readings;
  std::int64_t cells = 0;
  for (int index = first; index < end; ++index) {
    const Listing& listing = scan.listings[index];
    Reading& reading = readings.emplace_back(interpret(listing, scan.remarks, options));
    check_size(reading.matrix, listing.stated, options);
    reading.stated_minor = listing.stated_minor;
    if (!listing.note.empty()) reading.notes.push_back(listing.note);
    count_cells(reading.matrix, cells);
  }
  return readings;
}

std::vector<Reading> read_bytes(std::string_view bytes, const ReadOptions& options, bool all) {
  if (!formats::NpyFile::starts(bytes)) return read_text(decode_text(bytes), options, all);
  const formats::NpyFile file(bytes);
  const auto [first, end] = choose(file.matrices(), options.index, all, "");
  const bool blocks = options.format == InputFormat::kBlocks || options.base || options.blocks;
  std::vector<Reading> readings;
  std::int64_t cells = 0;
  for (int index = first; index < end; ++index) {
    readings.push_back(blocks ? read_blocks(file.blocks(index), {}, options)
                              : Reading{file.matrix(index), {}, {}});
    check_size(readings.back().matrix, {}, options);
    count_cells(readings.back().matrix, cells);
  }
  return readings;
}

}  // namespace

Reading read_matrix(std::string_view text, const ReadOptions& options) {
  return std::move(read_text(text, options, false).front());
}

Reading read_matrix_bytes(std::string_view bytes, const ReadOptions& options) {
  return std::move(read_bytes(bytes, options, false).front());
}

std::vector<Reading> read_all_matrices(std::string_view bytes, const ReadOptions& options) {
  return read_bytes(bytes, options, true);
}

}  // namespace zsolve
