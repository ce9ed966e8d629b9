// The table of assumptions.
#include <cstdint>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/store/table.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    zcheck::parse_table(std::string(data, data + size));
  } catch (const zcheck::Failure&) {
    return 0;
  }
  return 0;
}
