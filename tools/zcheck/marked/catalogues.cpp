#include "tools/zcheck/marked/catalogues.hpp"

#include "tools/zcheck/base/stopwatch.hpp"
#include "tools/zcheck/marked/completeness.hpp"

namespace zcheck {

Catalogue Catalogues::open(const CatalogueKind& kind, Contents& contents, double& seconds) {
  Verdict& verdict = [&]() -> Verdict& {
    const std::lock_guard lock(mutex_);
    return verdicts_[kind];
  }();
  const auto is_wanted = [&](int node) { return node % shares_ + 1 == share_; };
  const auto check = [&](const Catalogue& so_far, const Listings& listings) {
    const Stopwatch waiting;
    seconds += check_listings(so_far, listings, is_wanted, &budget_);
    seconds -= waiting.seconds();
  };
  Catalogue catalogue(kind, &budget_);
  const auto read = [&](const Catalogue::Visitor& visit) {
    const Stopwatch stopwatch;
    const Digest digest = catalogue.read(store_, visit);
    seconds += stopwatch.seconds();
    return digest;
  };
  tbb::collaborative_call_once(verdict.checked, [&] { verdict.digest = read(check); });
  if (!catalogue.is_finished() && read({}) != verdict.digest)
    fail("the catalogue {} changed during the check", kind.name());
  contents.add(verdict.digest);
  return catalogue;
}

}  // namespace zcheck
