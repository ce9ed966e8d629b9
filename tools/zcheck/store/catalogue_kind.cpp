#include "tools/zcheck/store/catalogue_kind.hpp"

#include <algorithm>
#include <charconv>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

std::string CatalogueKind::name() const {
  return fmt::format("{}x{}-{}x{}-{}-{}", a, b, points, blocks, ones, degree);
}

CatalogueKind parse_catalogue_kind(const std::string& name) {
  constexpr int max_ones = 1'000'000;
  CatalogueKind kind;
  const char* const end = name.data() + name.size();
  const char* at = name.data();
  for (int* number : {&kind.a, &kind.b, &kind.points, &kind.blocks, &kind.ones, &kind.degree}) {
    at = std::from_chars(at, end, *number).ptr;
    if (at != end) ++at;
  }
  if (kind.name() != name || std::min({kind.points, kind.ones, kind.degree}) < 0) {
    fail("\"{}\" is not a catalogue's name, such as 3x2-9x16-63-6", name);
  }
  if (std::min({kind.a, kind.b, kind.blocks}) < 1 || std::max(kind.a, kind.b) > max_minor ||
      std::max(kind.points, kind.blocks) > max_side ||
      std::max(kind.ones, kind.degree) > max_ones) {
    fail(
        "the catalogue {} is past the limits: minors from 1x1 to {}x{}, sizes from 0x1 to {}x{}, "
        "and {} ones",
        name, max_minor, max_minor, max_side, max_side, max_ones);
  }
  return kind;
}

}  // namespace zcheck
