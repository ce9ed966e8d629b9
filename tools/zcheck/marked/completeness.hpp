#pragma once

#include <functional>

#include "tools/zcheck/store/catalogue.hpp"

namespace zcheck {

/// Throws a Failure that names the node, unless each node that `is_wanted` lists just the blocks
/// that pass the tests, and each of its permutations is right. If that holds for all nodes, the
/// catalogue is complete. Works in parallel, and returns the seconds that all threads spent.
double check_listings(const Catalogue& catalogue, const Listings& listings,
                      const std::function<bool(int node)>& is_wanted,
                      MemoryBudget* budget = nullptr);

}  // namespace zcheck
