// A leaf's proof, with lemmas or plain. Both cases have a model, so no proof may pass.
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/claims/leaf.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const bool plain = data[0] % 4 == 0;
  zcheck::Question question({2, 2, 3, 4}, 7);
  question.z[3][3] = 6;
  question.z[2][4] = 5;
  const zcheck::Sums fixed{{{3, 3}, {2, 2}, {2, 2}}, {{2, 2}, {2, 2}, {2, 2}, {1, 1}}};
  const zcheck::Sums open{{{2, 4}, {2, 3}, {1, 2}}, std::vector<zcheck::Interval>(4, {1, 3})};
  std::istringstream stream(std::string(data + 1, data + size));
  try {
    zcheck::Input proof(stream);
    zcheck::check_leaf_proof({question, data[0] % 2 == 0 ? fixed : open, plain}, {}, proof);
  } catch (const zcheck::Failure&) {
    return 0;
  }
  std::abort();
}
