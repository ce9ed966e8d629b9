#pragma once

#include <string>

#include "encode/matrix.hpp"

namespace zsolve {

/// A square for each one and a dot for each zero, in UTF-8.
std::string terminal_picture(const Matrix& matrix);

/// A complete SVG file.
std::string svg_picture(const Matrix& matrix);

/// A tikzpicture environment. Throws Error for a matrix that TeX could not hold.
std::string tikz_picture(const Matrix& matrix);

}  // namespace zsolve
