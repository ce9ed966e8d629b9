#pragma once

#include <optional>

#include "encode/problem.hpp"
#include "search/symmetry/relabelling.hpp"

namespace zsolve {

/// Whether the transpose of an admissible matrix answers the same problem.
inline bool allows_transposition(const Problem& problem) {
  return problem == problem.transposed();
}

struct CanonicalForm {
  Matrix matrix;
  Relabelling from_original;
};

/// The same matrix for all that differ by permuting rows and columns and, if `transposable`, by
/// transposing. It depends on nauty's version, so it is compared but never stored.
CanonicalForm canonical_form(const Matrix& matrix, bool transposable);

/// A relabelling that transposes the matrix and gives it back, if there is one.
std::optional<Relabelling> find_duality(const Matrix& matrix);

/// The matrix with its columns reordered to make it symmetric. None only if no order does.
std::optional<Matrix> symmetric_presentation(const Matrix& matrix);

/// An isomorphic matrix to show: symmetric if it can be, with heavy lines first.
Matrix presentation(const Matrix& matrix);

}  // namespace zsolve
