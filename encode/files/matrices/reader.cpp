#include "encode/files/matrices/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/files/matrices/blocks.hpp"
#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/graph6.hpp"
#include "encode/files/matrices/grid.hpp"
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

const Listing& choose(const std::vector<Listing>& listings, std::optional<int> index) {
  if (listings.empty()) {
    throw Error("no matrix found: expected 0/1 rows, an array, JSON, blocks, a code or graph6");
  }
  if (index && (*index < 1 || *index > std::ssize(listings))) {
    throw Error(fmt::format("--index {}: the file holds {}", *index, listings.size()));
  }
  if (index || listings.size() == 1) return listings[index.value_or(1) - 1];
  const formats::Row& divider = listings[1].heading;
  const std::string cause = divider.cells.empty()
                                ? ""
                                : fmt::format("line {} ({}) is not a row, so ", divider.number,
                                              formats::excerpt(divider.cells[0]));
  throw Error(fmt::format("ambiguous: {}the file holds {} matrices; choose one with --index", cause,
                          listings.size()));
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

}  // namespace

Reading read_matrix(std::string_view text, const ReadOptions& options) {
  const formats::Scan scan = formats::scan_text(with_straight_quotes(text), options.format);
  const Listing& listing = choose(scan.listings, options.index);
  Reading reading = interpret(listing, scan.remarks, options);
  check_size(reading.matrix, listing.stated, options);
  reading.stated_minor = listing.stated_minor;
  return reading;
}

}  // namespace zsolve
