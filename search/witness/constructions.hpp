#pragma once

#include <span>

#include "encode/matrix.hpp"
#include "encode/problem.hpp"

namespace zsolve {

/// The first a-1 rows and the first b-1 columns all ones. It is maximal if a side is shorter than
/// the minor's.
Matrix cross_matrix(const Problem& problem);

/// Roman's construction, which is Čulík's if there are no blocks. The columns are the blocks of a
/// packing, then each set of a rows until it is covered b-1 times, then sets of a-1 rows.
/// Needs m >= a, and at most n blocks.
Matrix packing_matrix(const Problem& problem, std::span<const Mask> blocks);

bool is_prime_power(int number);

/// Reiman's construction: the incidence matrix of the projective plane over the field of `order`
/// elements, a prime power.
Matrix projective_plane(int order);

}  // namespace zsolve
