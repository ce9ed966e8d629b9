#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "search/combinatorics/subsets.hpp"

// The notation of Tan's table of packings. A point is a base-36 digit; with more than 36 points it
// is a decimal number, and dots separate the points of a cycle or block.
namespace zsolve {

/// Permutations in cycle notation with commas between them: "(0123456), (013)(254)".
/// Throws Error if the text is malformed.
std::vector<Permutation> parse_permutations(std::string_view text, int points);

/// Blocks of `size` points with blanks or commas between them: "0135 0136".
/// Throws Error if the text is malformed.
std::vector<Mask> parse_blocks(std::string_view text, int points, int size);

std::string format_permutations(std::span<const Permutation> permutations);
std::string format_blocks(std::span<const Mask> blocks, int points);

}  // namespace zsolve
