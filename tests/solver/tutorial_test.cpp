#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

TEST(Tutorial, ShowsTheExampleAsItIs) {
  const std::string page = read_text(ZSOLVE_SOURCE_DIR "/docs/propagators.md");
  std::ptrdiff_t lines = 0;
  for (const std::string name : {"cross_cut.hpp", "main.cpp", "check.cpp", "CMakeLists.txt"}) {
    const std::string code = read_text(ZSOLVE_SOURCE_DIR "/docs/examples/propagator/" + name);
    const std::string fence = name.ends_with(".txt") ? "```cmake\n" : "```cpp\n";
    EXPECT_NE(page.find(fmt::format("{}{}```\n", fence, code)), std::string::npos) << name;
    lines += std::count(code.begin(), code.end(), '\n');
  }
  EXPECT_LT(lines, 100);
}

}  // namespace
}  // namespace zsolve::test
