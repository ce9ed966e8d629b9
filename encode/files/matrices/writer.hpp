#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "encode/matrix.hpp"

namespace zsolve {

/// The names that `write_matrix` takes.
std::vector<std::string> output_formats();

/// The matrix as text that ends with a line feed. Throws Error for an unknown format.
std::string write_matrix(const Matrix& matrix, std::string_view format);

}  // namespace zsolve
