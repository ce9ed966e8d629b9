#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solver/propagators/row_test.hpp"

namespace zsolve {

/// A rearrangement that leaves the given rows as they are: cell (i,j) of the image is cell
/// (rows[i], cols[j]), for each given row i.
struct Automorphism {
  std::array<std::uint8_t, 64> rows;
  std::array<std::uint8_t, 64> cols;
};

/// The lex-leader test under automorphisms of the given rows. Each one turns the later rows of a
/// model into those of another matrix of the case. With rows of equal sum sorted again, that matrix
/// cannot be the greater. Any set of automorphisms is sound.
class AutomorphismTest final : public RowTest {
 public:
  explicit AutomorphismTest(std::vector<Automorphism> automorphisms)
      : automorphisms_(std::move(automorphisms)) {}

  std::string_view name() const override { return "automorphisms"; }
  bool refutes(Prefix& prefix) override;
  void justify(const Prefix& prefix, Lemma& lemma) override;

 private:
  void map_row(Prefix& prefix, int row);
  bool makes_greater(const Prefix& prefix, std::size_t index);

  std::vector<Automorphism> automorphisms_;
  std::vector<Mask> sources_;  // By column, then by automorphism: its bit in the image.
  std::array<std::vector<Mask>, 64> images_;  // By row, then by automorphism.
  std::array<std::uint64_t, 64> mapped_{};    // By row: the stamp for which `images_` holds.
  std::array<int, 64> order_{};               // The row put at each place.
  std::size_t found_ = 0;
};

}  // namespace zsolve
