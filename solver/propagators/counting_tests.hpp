#pragma once

#include "solver/propagators/row_test.hpp"

namespace zsolve {

/// The row sums keep their rank order, and can still make up the total.
class TotalTest final : public RowTest {
 public:
  std::string_view name() const override { return "total"; }
  bool refutes(Prefix& prefix) override { return !prefix.top().quota->balanced(); }
  void justify(const Prefix& /*prefix*/, Lemma& lemma) override { lemma.by(Rule::kSums); }
};

/// Residual counting: argument D for a set T of prefix rows, counting only the r later rows. If
/// column j still lacks q_j ones, the sum of C(q_j, a-t) over T's columns is at most (b-1) C(r,
/// a-t).
class ResidualTest final : public RowTest {
 public:
  std::string_view name() const override { return "residual"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& prefix, Lemma& lemma) override;

 private:
  Mask set_ = 0;
};

/// Argument I: without some of the prefix's last rows, the heaviest columns form a smaller
/// admissible matrix, which must respect the bound for its size.
class InclusionTest final : public RowTest {
 public:
  std::string_view name() const override { return "argument-i"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& prefix, Lemma& lemma) override;

 private:
  bool too_dense(const Shape& shape, const ColumnCounts& sums, int rows);

  Mask deleted_rows_ = 0;
  Mask kept_cols_ = 0;
};

}  // namespace zsolve
