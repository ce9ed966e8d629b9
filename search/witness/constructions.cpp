#include "search/witness/constructions.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "search/combinatorics/subsets.hpp"

namespace zsolve {
namespace {

// Steps to the next increasing list of indices below `count`; false after the last.
bool next_combination(std::vector<int>& indices, int count) {
  const int size = static_cast<int>(indices.size());
  for (int place = 0; place < size; ++place) {
    if (++indices[place] < (place + 1 < size ? indices[place + 1] : count)) return true;
    indices[place] = place;
  }
  return false;
}

int smallest_factor(int number) {
  int factor = 2;
  while (number % factor != 0) ++factor;
  return factor;
}

// An element is a polynomial over the prime field, written as the digits of a number.
class FiniteField {
 public:
  explicit FiniteField(int order) : order_(order), prime_(smallest_factor(order)), log_(order) {
    for (int rule = 1; !tabulate_powers(rule);) ++rule;
  }

  int sum(int left, int right) const {
    int result = 0;
    for (int place = 1; place < order_; place *= prime_) {
      result += (left / place + right / place) % prime_ * place;
    }
    return result;
  }

  int product(int left, int right) const {
    return left == 0 || right == 0 ? 0 : powers_[(log_[left] + log_[right]) % (order_ - 1)];
  }

 private:
  // Whether the powers of x are all the nonzero elements when its highest power stands for `rule`.
  bool tabulate_powers(int rule) {
    powers_.clear();
    int power = 1;
    do {
      log_[power] = static_cast<int>(powers_.size());
      powers_.push_back(power);
      const int shifted = power * prime_;
      power = shifted % order_;
      for (int carry = shifted / order_; carry > 0; --carry) power = sum(power, rule);
    } while (power != 1 && std::ssize(powers_) < order_);
    return std::ssize(powers_) == order_ - 1;
  }

  int order_;
  int prime_;
  std::vector<int> log_;
  std::vector<int> powers_;
};

}  // namespace

Matrix cross_matrix(const Problem& problem) {
  Matrix matrix(problem.m, problem.n);
  for (int row = 0; row < problem.m; ++row) {
    const int length = row < problem.a - 1 ? problem.n : std::min(problem.n, problem.b - 1);
    for (int col = 0; col < length; ++col) matrix.set(row, col, true);
  }
  return matrix;
}

Matrix packing_matrix(const Problem& problem, std::span<const Mask> blocks) {
  Matrix matrix(problem.m, problem.n);
  int col = 0;
  const auto append = [&](const auto& rows) {
    for (const int row : rows) matrix.set(row, col, true);
    ++col;
  };
  std::map<std::vector<int>, int> covered;
  for (const Mask block : blocks) {
    append(Bits(block));
    for (const int left_out : Bits(block)) {
      std::vector<int> rows;
      for (const int row : Bits(block ^ bit(left_out))) rows.push_back(row);
      ++covered[rows];
    }
  }
  std::vector<int> rows = first_indices(problem.a);
  do {
    for (int times = covered[rows]; times < problem.b - 1 && col < problem.n; ++times) append(rows);
  } while (problem.b > 1 && col < problem.n && next_combination(rows, problem.m));
  rows = first_indices(problem.a - 1);
  while (col < problem.n) append(rows);
  return matrix;
}

bool is_prime_power(int number) {
  if (number < 2) return false;
  const int prime = smallest_factor(number);
  while (number % prime == 0) number /= prime;
  return number == 1;
}

Matrix projective_plane(int order) {
  const FiniteField field(order);
  // Points (x,y), then a point for each slope, then one for the vertical direction. Lines likewise.
  const int affine = order * order;
  const int last = affine + order;
  Matrix plane(last + 1, last + 1);
  for (int first = 0; first < order; ++first) {
    for (int second = 0; second < order; ++second) {
      const int index = first * order + second;
      for (int x = 0; x < order; ++x) {
        plane.set(x * order + field.sum(field.product(first, x), second), index, true);
      }
      plane.set(affine + first, index, true);
      plane.set(index, affine + first, true);
    }
  }
  for (int index = affine; index <= last; ++index) {
    plane.set(index, last, true);
    plane.set(last, index, true);
  }
  return plane;
}

}  // namespace zsolve
