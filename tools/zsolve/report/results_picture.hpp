#pragma once

#include <span>
#include <string>

#include "encode/files/results/results_file.hpp"

namespace zsolve {

/// An SVG with one grid for each minor, coloured by status and by change.
std::string results_picture(std::span<const ResultRow> rows);

}  // namespace zsolve
