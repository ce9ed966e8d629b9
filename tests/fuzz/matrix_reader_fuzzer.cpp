// Any bytes give a matrix or an Error, and a matrix that was read survives being written.

#include <cstdint>
#include <cstdlib>

#include "encode/files/matrices/reader.hpp"
#include "encode/files/matrices/writer.hpp"
#include "solver/error.hpp"

namespace {

// The length picks the options, so that a seed is an ordinary file.
zsolve::ReadOptions options_for(std::size_t size) {
  zsolve::ReadOptions options;
  const int choice = static_cast<int>(size % 16);
  if (choice < 5) options.format = static_cast<zsolve::InputFormat>(choice);
  if (choice == 5 || choice == 6) options.base = choice - 5;
  if (choice == 7) options.rows = 3;
  if (choice == 8) options.cols = 4;
  if (choice == 9) options.index = 2;
  if (choice == 10) options.blocks = zsolve::Side::kRows;
  return options;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  zsolve::Matrix matrix;
  try {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    matrix = zsolve::read_matrix_bytes(bytes, options_for(size)).matrix;
  } catch (const zsolve::Error&) {
    return 0;
  }
  if (matrix.rows() * matrix.cols() > 400) return 0;
  for (const char* format : {"rows", "code", "csv", "json", "python", "blocks"}) {
    if (zsolve::read_matrix(zsolve::write_matrix(matrix, format)).matrix != matrix) std::abort();
  }
  return 0;
}
