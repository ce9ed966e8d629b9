#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

TEST(Tutorial, ShowsTheExampleAsItIs) {
  const std::string page = read_text(ZSOLVE_SOURCE_DIR "/docs/propagators.md");
  for (const std::string name : {"cells.cpp", "rows.cpp", "CMakeLists.txt"}) {
    const std::string code = read_text(ZSOLVE_SOURCE_DIR "/docs/examples/certified/" + name);
    const std::string fence = name.ends_with(".txt") ? "```cmake\n" : "```cpp\n";
    EXPECT_NE(page.find(fmt::format("{}{}```\n", fence, code)), std::string::npos) << name;
    EXPECT_LT(std::count(code.begin(), code.end(), '\n'), 50) << name;
  }
}

}  // namespace
}  // namespace zsolve::test
