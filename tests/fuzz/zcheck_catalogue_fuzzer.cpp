// A catalogue's part, whose first bytes are also its kind. No catalogue of a kind that has a matrix
// may pass without a projection.
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "tools/zcheck/marked/completeness.hpp"
#include "tools/zcheck/marked/mark.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // More points would let one node take all the steps that the limit allows.
  if (size < 6 || data[2] > 12 || data[3] > 16) return 0;
  std::istringstream stream(std::string(data, data + size));
  try {
    const zcheck::CatalogueKind named{data[0], data[1], data[2], data[3], data[4], data[5]};
    const zcheck::CatalogueKind kind = zcheck::parse_catalogue_kind(named.name());
    zcheck::MemoryBudget budget(1 << 26);
    zcheck::Catalogue catalogue(kind, &budget);
    zcheck::Input input(stream);
    catalogue.read_part(input, [&](const auto& so_far, const auto& listings) {
      zcheck::check_listings(
          so_far, listings, [](int) { return true; }, &budget);
    });
    if (!catalogue.is_finished()) return 0;
    for (int i = 0; i < catalogue.projections(); ++i) zcheck::given_rows(catalogue, i);
    // Fewer than b full columns make no minor.
    const int full = std::min(kind.b - 1, kind.blocks);
    const bool has_matrix = kind.degree <= full && kind.ones <= full * kind.points;
    if (has_matrix && catalogue.projections() == 0) std::abort();
  } catch (const zcheck::Failure&) {
    return 0;
  }
  return 0;
}
