#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

/// A file of NumPy's `save`: a matrix, or a stack of them, of booleans, integers or floats.
class NpyFile {
 public:
  static bool starts(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

  /// `bytes` must outlive this. Throws Error unless they are one whole array of such a kind.
  explicit NpyFile(std::string_view bytes);

  int matrices() const { return matrices_; }
  /// The matrix with that index, from 0. Throws Error for an entry other than 0 and 1.
  Matrix matrix(int index) const;
  /// The same entries, which must be whole numbers, as the rows of a block list.
  Listing blocks(int index) const;

 private:
  void read_type(std::string_view type);
  void read_shape(std::string_view shape);
  double entry(int index, int row, int col) const;

  std::string_view data_;
  char kind_ = 0;
  int width_ = 0;
  bool big_endian_ = false;
  bool fortran_order_ = false;
  int matrices_ = 1;
  int rows_ = 0;
  int cols_ = 0;
};

}  // namespace zsolve::formats
