#pragma once

#include <span>
#include <string>

#include "search/prover.hpp"

// Tables of results. The grids come one for each minor, with m down and n across.
namespace zsolve {

std::string render_text(std::span<const CellResult> cells);
std::string render_markdown(std::span<const CellResult> cells);
/// A whole document, which needs no package.
std::string render_latex(std::span<const CellResult> cells);
/// A table file, with one row for each cell.
std::string render_tsv(std::span<const CellResult> cells);

}  // namespace zsolve
