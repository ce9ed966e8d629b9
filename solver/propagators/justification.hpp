#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "solver/propagators/lemma.hpp"

namespace zsolve {

/// A pattern: cells that are known to be ones or zeros.
class KnownCells {
 public:
  /// Adds the cells `places` of a line.
  KnownCells& add(LineSide side, int line, Mask places, bool value);
  KnownCells& add(Cell cell, bool value) { return add(kRows, cell.row, bit(cell.col), value); }
  Mask ones(LineSide side, int line) const { return known_[1][side][line]; }
  Mask zeros(LineSide side, int line) const { return known_[0][side][line]; }
  /// The rows, with 1, 0 and a dot for an unknown cell, between slashes.
  std::string text(const Shape& shape) const;

 private:
  std::array<std::array<std::array<Mask, 64>, 2>, 2> known_{};  // By value, side and line.
};

/// Why no model agrees with a pattern: a rule of docs/lemmas.md and its witness. With `kCols` for
/// `side`, rows and columns change places.
class Justification {
 public:
  /// The counting inequality of the complete rows `held`, taken `weight` times.
  struct Term {
    Mask held = 0;
    std::int64_t weight = 0;
  };

  /// The sums cannot be met.
  static Justification sums();
  /// These rows and columns are a forbidden minor.
  static Justification minor(Mask rows, Mask cols);
  /// The matrix whose cell (i,j) is cell (rows[i], cols[j]) is a greater one of the same case.
  static Justification symmetry(std::span<const int> rows, std::span<const int> cols);
  /// Argument D fails for the rows `held`, outside the rows `removed`, which include them.
  static Justification counting(LineSide side, Mask removed, Mask held);
  /// Without the rows `removed`, the columns `kept` exceed the bound for their size.
  static Justification inclusion(LineSide side, Mask removed, Mask kept);
  /// The terms, added to `price` times the total of the later rows, give a false inequality.
  static Justification weighted_counting(std::int64_t price, std::span<const Term> terms);

  Rule rule() const { return rule_; }
  /// The witness, as a proof holds it.
  std::span<const std::uint64_t> numbers() const { return numbers_; }
  /// The rule's name and the witness.
  std::string text() const;
  /// Ends the lemma's pattern with this.
  void end(Lemma& lemma) const;

 private:
  Justification(Rule rule, std::vector<std::uint64_t> numbers)
      : rule_(rule), numbers_(std::move(numbers)) {}

  Rule rule_;
  std::vector<std::uint64_t> numbers_;
};

/// Why the checkers would reject `why` for this pattern, or null if they accept it. The given rows
/// count as known.
const char* find_flaw(const Shape& shape, const KnownCells& pattern, const Justification& why);

/// The same for a whole prefix, whose first `forced` rows came from candidate lists. The list of
/// the last such row has narrowed the columns.
const char* find_flaw(const Prefix& prefix, int forced, const Justification& why);

/// The rows of `prefix` as a pattern.
KnownCells cells_of(const Prefix& prefix);

}  // namespace zsolve
