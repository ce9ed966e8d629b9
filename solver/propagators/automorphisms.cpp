#include "solver/propagators/automorphisms.hpp"

#include <numeric>

namespace zsolve {

bool AutomorphismTest::refutes(Prefix& prefix) {
  const int first = prefix.shape().given_rows();
  if (prefix.size() == first) return false;
  for (int row = first; row < prefix.size(); ++row) map_row(prefix, row);
  prefix.charge(2 * automorphisms_.size() * (prefix.size() - first));
  for (found_ = 0; found_ < automorphisms_.size(); ++found_) {
    if (makes_greater(prefix, found_)) return true;
  }
  return false;
}

void AutomorphismTest::map_row(Prefix& prefix, int row) {
  if (mapped_[row] == prefix.level(row + 1).stamp) return;
  mapped_[row] = prefix.level(row + 1).stamp;
  const std::size_t count = automorphisms_.size();
  if (sources_.empty()) {
    sources_.resize(count * prefix.shape().n);
    for (std::size_t index = 0; index < count; ++index) {
      for (int col = 0; col < prefix.shape().n; ++col)
        sources_[automorphisms_[index].cols[col] * count + index] = bit(col);
    }
  }
  std::vector<Mask>& images = images_[row];
  images.assign(count, 0);
  for (const int col : Bits(prefix.row(row))) {
    for (std::size_t index = 0; index < count; ++index)
      images[index] |= sources_[col * count + index];
  }
}

// Each place takes the greatest image of its sum that is left, for as long as the two tie.
bool AutomorphismTest::makes_greater(const Prefix& prefix, std::size_t index) {
  const int first = prefix.shape().given_rows();
  std::iota(order_.begin() + first, order_.begin() + prefix.size(), first);
  for (int place = first; place < prefix.size(); ++place) {
    const Mask own = prefix.row(place);
    for (int other = place + 1; other < prefix.size(); ++other) {
      if (count_bits(prefix.row(other)) == count_bits(own) &&
          lex_greater(images_[order_[other]][index], images_[order_[place]][index])) {
        std::swap(order_[place], order_[other]);
      }
    }
    const Mask image = images_[order_[place]][index];
    if (image != own) return lex_greater(image, own);
  }
  return false;
}

void AutomorphismTest::justify(const Prefix& prefix, Lemma& lemma) {
  lemma.by(Rule::kSymmetry);
  if (!lemma.wants_witness()) return;
  const Shape& shape = prefix.shape();
  const Automorphism& automorphism = automorphisms_[found_];
  for (int row = 0; row < shape.m; ++row) {
    lemma.witness(row < shape.given_rows() ? automorphism.rows[row]
                  : row < prefix.size()    ? order_[row]
                                           : row);
  }
  for (int col = 0; col < shape.n; ++col) lemma.witness(automorphism.cols[col]);
}

}  // namespace zsolve
