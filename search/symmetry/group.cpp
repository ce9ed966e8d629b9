#include "search/symmetry/group.hpp"

#include <algorithm>

#include "search/common/parallel.hpp"
#include "search/symmetry/canonical.hpp"
#include "search/symmetry/labelling.hpp"

namespace zsolve {
namespace {

std::string decimal_product(const std::vector<int>& factors) {
  std::string digits = "1";  // The lowest first.
  for (const int factor : factors) {
    int carry = 0;
    for (std::size_t place = 0; place < digits.size() || carry > 0; ++place, carry /= 10) {
      if (place == digits.size()) digits += '0';
      carry += (digits[place] - '0') * factor;
      digits[place] = static_cast<char>('0' + carry % 10);
    }
  }
  std::ranges::reverse(digits);
  return digits;
}

std::vector<std::vector<int>> orbits_of(const std::vector<int>& first_of_orbit) {
  std::vector<std::vector<int>> orbits(first_of_orbit.size());
  for (int line = 0; line < std::ssize(orbits); ++line)
    orbits[first_of_orbit[line]].push_back(line);
  std::erase(orbits, std::vector<int>());
  return orbits;
}

}  // namespace

AutomorphismGroup automorphism_group(const Matrix& matrix, bool transposable) {
  Labelling labelling = label_matrix(matrix);
  // Giving nauty both sides in one colour would also turn single components of the graph over.
  const std::optional<Relabelling> duality = transposable ? find_duality(matrix) : std::nullopt;
  if (duality) {
    labelling.generators.push_back(*duality);
    labelling.indices.push_back(2);
  }
  return {decimal_product(labelling.indices), std::move(labelling.generators),
          orbits_of(labelling.row_orbit), orbits_of(labelling.col_orbit), ""};
}

std::vector<AutomorphismGroup> automorphism_groups(const std::vector<Matrix>& matrices,
                                                   bool transposable) {
  return automorphism_groups(matrices, transposable, {});
}

std::vector<AutomorphismGroup> automorphism_groups(const std::vector<Matrix>& matrices,
                                                   bool transposable,
                                                   const SearchOptions& options) {
  std::vector<AutomorphismGroup> groups(matrices.size());
  for_each_index(options, matrices.size(), [&](std::size_t index) {
    groups[index] = automorphism_group(matrices[index], transposable);
  });
  return groups;
}

std::string AutomorphismGroup::orbits_text() const {
  std::string text;
  for (const char side : {'r', 'c'}) {
    for (const std::vector<int>& orbit : side == 'r' ? row_orbits : col_orbits) {
      text += text.empty() ? "{" : " {";
      for (const int line : orbit) text += side + std::to_string(line + 1) + ' ';
      text.back() = '}';
    }
  }
  return text;
}

}  // namespace zsolve
