#pragma once

#include <gmock/gmock.h>

#include <random>
#include <string>
#include <vector>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/base/problem.hpp"

namespace zcheck::test {

using testing::HasSubstr;

/// The message of the Failure that `work` throws, or "" if it throws none.
template <typename Work>
std::string failure_of(const Work& work) {
  try {
    work();
    return "";
  } catch (const Failure& failure) {
    return failure.what();
  }
}

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % (most - least + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }
  Mask mask(int bits) { return engine_() & first_bits(bits); }
  template <typename List>
  const auto& pick(const List& list) {
    return list[engine_() % list.size()];
  }
  /// The identity after `swaps` random exchanges.
  std::vector<int> permutation(int count, int swaps);

 private:
  std::mt19937_64 engine_;
};

/// A matrix, as a mask for each row.
using Rows = std::vector<Mask>;

/// Brute force, by the definitions in docs/certificates.md. For up to about 16 cells.
bool is_admissible(const Cell& cell, const Rows& rows);
/// Those whose row sums never increase, the sparsest first.
const std::vector<Rows>& admissible_matrices(const Cell& cell);
int exact_z(const Cell& cell);
/// With the exact bound for every proper submatrix.
Question exact_question(const Cell& cell, int ones);
std::vector<Rows> models_of(const Question& question, const Sums& sums);

int ones_in(const Rows& rows);
/// The sums of the matrix as fixed intervals, sorted greatest first.
Sums sorted_sums(const Cell& cell, const Rows& rows);

struct TinyCase {
  Question question;
  Sums sums;
};

/// A case with at least one model. Its sums are fixed, widened or open, and its rows in any order.
TinyCase random_case(Dice& dice);

/// A case around a random maximal matrix of up to 6 rows, and that matrix's form as a model.
/// It can be far too wide to list all the models.
TinyCase case_with_model(const Cell& cell, Dice& dice, Rows& model);

/// The bytes of a binary proof's steps.
std::string varints(const std::vector<std::uint64_t>& numbers);
std::string clause_step(char tag, const std::vector<int>& literals);
std::string lemma_step(const std::vector<std::uint64_t>& payload);

}  // namespace zcheck::test
