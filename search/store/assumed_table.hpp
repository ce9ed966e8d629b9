#pragma once

#include <string>

#include "search/store/store.hpp"

namespace zsolve {

/// The bounds as a table file in the plainest form, which every program of the project reads.
std::string assumed_table(const Assumptions& assumptions);

}  // namespace zsolve
