#include "encode/files/matrices/npy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

std::uint64_t unsigned_value(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? at : bytes.size() - 1 - at]);
  }
  return value;
}

double half_precision(std::uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 31);
  const double fraction = static_cast<double>(bits & 1023);
  if (exponent == 31) return std::numeric_limits<double>::quiet_NaN();
  const double size = std::ldexp(fraction + (exponent > 0 ? 1024 : 0), std::max(exponent, 1) - 25);
  return bits >> 15 != 0 ? -size : size;
}

// The header is a Python dictionary. This is what follows a key and its colon.
std::string_view after_key(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) throw Error(fmt::format("the .npy header has no {}", key));
  return trim(header.substr(colon + 1));
}

}  // namespace

NpyFile::NpyFile(std::string_view bytes) {
  constexpr std::size_t kVersionAt = 6;
  constexpr std::size_t kLengthAt = 8;
  const auto require = [&](std::uint64_t size) {
    if (bytes.size() < size) throw Error("the .npy file is cut short");
  };
  require(kLengthAt + 4);
  const int version = static_cast<unsigned char>(bytes[kVersionAt]);
  if (version < 1 || version > 3) throw Error(fmt::format("unknown .npy version {}", version));
  const std::size_t start = kLengthAt + (version == 1 ? 2 : 4);
  const std::uint64_t length = unsigned_value(bytes.substr(kLengthAt, start - kLengthAt), false);
  require(start + length);
  const std::string_view header = bytes.substr(start, length);
  read_type(after_key(header, "descr"));
  read_shape(after_key(header, "shape"));
  fortran_order_ = after_key(header, "fortran_order").starts_with("True");
  const std::uint64_t size = std::int64_t{matrices_} * rows_ * cols_ * width_;
  require(start + length + size);
  data_ = bytes.substr(start + length);
  if (data_.size() > size) {
    throw Error(fmt::format("{} bytes follow the .npy array", data_.size() - size));
  }
}

void NpyFile::read_type(std::string_view type) {
  type = strip(type.substr(0, type.find_first_of(",}")), "'\" ");
  big_endian_ = type.starts_with('>');
  const std::string_view name = strip(type, "<>|=");
  constexpr std::string_view kTypes[] = {"b1", "i1", "i2", "i4", "i8", "u1",
                                         "u2", "u4", "u8", "f2", "f4", "f8"};
  if (std::ranges::count(kTypes, name) == 0) {
    throw Error(fmt::format(
        "the array has the type {}; save it as booleans, or integers or floats of up to 64 bits",
        excerpt(type)));
  }
  kind_ = name[0];
  width_ = name[1] - '0';
}

void NpyFile::read_shape(std::string_view shape) {
  std::vector<int> sides;
  for (shape = strip(shape.substr(0, shape.find(')')), "(, "); !shape.empty();) {
    const std::string_view side = shape.substr(0, shape.find(','));
    const std::optional<int> length = cell_integer(strip(side, " L"));  // Python 2 wrote 7L.
    if (!length) throw Error(fmt::format("the array has a side of {}", excerpt(side)));
    sides.push_back(*length);
    shape.remove_prefix(std::min(side.size() + 1, shape.size()));
  }
  if (sides.size() != 2 && sides.size() != 3) {
    throw Error(fmt::format("the array is {}-dimensional, but a matrix has rows and columns",
                            sides.size()));
  }
  matrices_ = sides.size() == 3 ? sides[0] : 1;
  rows_ = sides[sides.size() - 2];
  cols_ = sides.back();
  check_matrix_size(rows_, cols_);
  if (matrices_ > kMaxLongSide) throw Error("too large: too many matrices");
}

double NpyFile::entry(int index, int row, int col) const {
  const std::int64_t place = fortran_order_ ? (std::int64_t{col} * rows_ + row) * matrices_ + index
                                            : (std::int64_t{index} * rows_ + row) * cols_ + col;
  const std::uint64_t bits = unsigned_value(data_.substr(place * width_, width_), big_endian_);
  if (kind_ == 'i') {
    const int spare = 64 - 8 * width_;
    return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
  }
  if (kind_ != 'f') return static_cast<double>(bits);
  if (width_ == 2) return half_precision(bits);
  return width_ == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                     : std::bit_cast<double>(bits);
}

Matrix NpyFile::matrix(int index) const {
  Matrix matrix(rows_, cols_);
  for (int row = 0; row < rows_; ++row) {
    for (int col = 0; col < cols_; ++col) {
      const double value = entry(index, row, col);
      if (value != 0 && value != 1) {
        throw Error(fmt::format("row {}: column {} is {}, not 0 or 1{}", row + 1, col + 1, value,
                                value > 1 ? " (for a block list, add --from blocks)" : ""));
      }
      matrix.set(row, col, value == 1);
    }
  }
  return matrix;
}

Listing NpyFile::blocks(int index) const {
  Listing listing;
  listing.format = InputFormat::kBlocks;
  listing.unit = "row";
  for (int row = 0; row < rows_; ++row) {
    Row block;
    block.number = row + 1;
    for (int col = 0; col < cols_; ++col)
      add_cell(block, fmt::format("{}", entry(index, row, col)));
    listing.add(std::move(block));
  }
  return listing;
}

}  // namespace zsolve::formats
