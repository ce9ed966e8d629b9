#include "search/packing_certificate.hpp"

#include "encode/bounds.hpp"

namespace zsolve {

std::optional<PackingCertificate> certify_packing_bound(const PackingProblem& problem,
                                                        std::int64_t goal, Prover& prover) {
  const auto [a, b, m] = problem;
  // Each block covers a+1 sets of a points, which is all that Roman's bound counts here.
  const std::int64_t counted = (b - 1) * binomial(m, a) / (a + 1);
  if (counted >= kMaxLongSide) return std::nullopt;
  std::optional<PackingCertificate> best;
  for (auto blocks = static_cast<int>(counted); blocks >= goal; --blocks) {
    if (best && blocks >= kMaxSearchSide) break;
    Decision decision = prover.decide({a, b, m, blocks + 1}, (a + 1) * (blocks + 1));
    if (decision.status != Status::kUnsat) break;
    best = {blocks, std::move(decision)};
  }
  return best;
}

}  // namespace zsolve
