#pragma once

#include <string>
#include <string_view>

#include "encode/matrix.hpp"

namespace zsolve {

/// The paper's code, such as "3 3 qwE=": the height, the width, and the cells row by row, eight to
/// a byte with the first in the lowest bit, in base64.
std::string to_code(const Matrix& matrix);

/// Throws Error if `code` is malformed or too large. The paper's asterisk may stand at either end.
Matrix from_code(std::string_view code);

/// Whether `text` has the form of a code, with as many characters as its size needs.
bool is_code(std::string_view text);

}  // namespace zsolve
