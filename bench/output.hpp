#pragma once

#include <string>

#include "bench/benchmark.hpp"

namespace zsolve::bench {

/// Aligned tables, one for zsolve, one for each peer and one for the ablations. They are also
/// valid Markdown.
std::string to_text(const Report& report);

std::string to_json(const Report& report);

/// A row for each instance, with each solver's time on a logarithmic axis. Ablations are rows too.
std::string to_svg(const Report& report);

}  // namespace zsolve::bench
