#include "encode/files/matrices/code.hpp"

#include <fmt/core.h>

#include <optional>
#include <sstream>

#include "encode/files/matrices/limits.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::string_view kAlphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

struct CodeParts {
  int rows = 0;
  int cols = 0;
  std::string digits;  ///< Without padding.
};

std::int64_t digit_count(std::int64_t cells) {
  return ((cells + 7) / 8 * 8 + 5) / 6;
}

// Base64 reads each byte from its highest bit, and the code fills it from its lowest.
std::int64_t cell_of_bit(std::int64_t position) {
  return position ^ 7;
}

std::optional<CodeParts> split_code(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t*");
  if (first == std::string_view::npos) return std::nullopt;
  std::istringstream words(
      std::string(text.substr(first, text.find_last_not_of(" \t\r\n*=") + 1 - first)));
  CodeParts parts;
  std::string extra;
  if (!(words >> parts.rows) || std::isspace(words.peek()) == 0 || !(words >> parts.cols) ||
      std::isspace(words.peek()) == 0 || !(words >> parts.digits) || words >> extra) {
    return std::nullopt;
  }
  return parts;
}

}  // namespace

std::string to_code(const Matrix& matrix) {
  const std::int64_t cells = std::int64_t{matrix.rows()} * matrix.cols();
  std::string digits;
  for (std::int64_t digit = 0; digit < digit_count(cells); ++digit) {
    int value = 0;
    for (int offset = 0; offset < 6; ++offset) {
      const std::int64_t cell = cell_of_bit(6 * digit + offset);
      const bool one = cell < cells && matrix.at(cell / matrix.cols(), cell % matrix.cols());
      value = 2 * value + (one ? 1 : 0);
    }
    digits += kAlphabet[value];
  }
  digits.append((4 - digits.size() % 4) % 4, '=');
  return fmt::format("{} {} {}", matrix.rows(), matrix.cols(), digits);
}

Matrix from_code(std::string_view code) {
  const std::optional<CodeParts> parts = split_code(code);
  if (!parts) throw Error("a code is a height, a width and base64 text, such as \"3 3 qwE=\"");
  const auto& [rows, cols, digits] = *parts;
  check_matrix_size(rows, cols);
  const std::int64_t cells = std::int64_t{rows} * cols;
  if (const std::size_t bad = digits.find_first_not_of(kAlphabet); bad != std::string::npos) {
    throw Error(fmt::format("character {} of the code's text is not base64", bad + 1));
  }
  if (std::ssize(digits) != digit_count(cells)) {
    throw Error(fmt::format("the code of a {}x{} matrix needs {} base64 characters, but has {}",
                            rows, cols, digit_count(cells), digits.size()));
  }
  Matrix matrix(rows, cols);
  for (std::int64_t position = 0; position < 6 * std::ssize(digits); ++position) {
    if (!has_bit(kAlphabet.find(digits[position / 6]), 5 - position % 6)) continue;
    const std::int64_t cell = cell_of_bit(position);
    if (cell >= cells) {
      throw Error(fmt::format("the code has a one beyond its {}x{} cells", rows, cols));
    }
    matrix.set(cell / cols, cell % cols, true);
  }
  return matrix;
}

bool is_code(std::string_view text) {
  const std::optional<CodeParts> parts = split_code(text);
  return parts && parts->rows > 0 && parts->cols > 0 &&
         std::ssize(parts->digits) == digit_count(std::int64_t{parts->rows} * parts->cols) &&
         parts->digits.find_first_not_of(kAlphabet) == std::string::npos;
}

}  // namespace zsolve
