#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "solver/propagators/board.hpp"
#include "solver/propagators/lemma.hpp"

namespace zsolve {

/// A rule that judges the leading complete rows as a whole. It needs no trail, so the cost
/// estimator can run it too.
class RowTest {
 public:
  virtual ~RowTest() = default;

  virtual std::string_view name() const = 0;
  /// Whether no model starts with `prefix`.
  virtual bool refutes(Prefix& prefix) = 0;
  /// After `refutes` was true: names the checker's rule and its witness. The pattern is the prefix.
  virtual void justify(const Prefix& prefix, Lemma& lemma) = 0;
  /// See Propagator::narrowings.
  virtual std::uint64_t narrowings() const { return 0; }
};

/// Runs a row test once on each new prefix.
class RowTestPropagator final : public Propagator {
 public:
  RowTestPropagator(Board& board, RowTest& test) : board_(board), test_(test) {}

  std::string_view name() const override { return test_.name(); }
  std::uint64_t narrowings() const override { return test_.narrowings(); }

  void propagate(Trail& trail) override {
    Prefix& prefix = board_.prefix();
    std::uint64_t& passed = passed_[prefix.size()];
    if (passed == prefix.top().stamp) return;
    if (test_.refutes(prefix)) {
      trail.fail(0);
    } else {
      passed = prefix.top().stamp;
    }
  }

  void explain(const Trail& /*trail*/, const Inference& inference, Explanation& out) override {
    Lemma lemma(board_, inference, out);
    lemma.prefix(board_.prefix().size());
    test_.justify(board_.prefix(), lemma);
  }

 private:
  Board& board_;
  RowTest& test_;
  std::array<std::uint64_t, 65> passed_{};  // By depth: the stamp of the last prefix that passed.
};

}  // namespace zsolve
