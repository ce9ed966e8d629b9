// Claims and leaves, and the arguments of those claims that are small enough to be quick.
#include <cstdint>
#include <string>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/claims/arguments.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  try {
    if (text.find("cube") != std::string::npos) zcheck::parse_leaf(text, {2, 2, 2, 3});
    const zcheck::Claim claim = zcheck::parse_claim(text);
    const bool lists_partitions = claim.argument == "search" || claim.argument == "partitions";
    zcheck::images_of(claim);
    if (!lists_partitions || claim.cell.area() <= 100) zcheck::check_argument(claim);
  } catch (const zcheck::Failure&) {
    return 0;
  }
  return 0;
}
