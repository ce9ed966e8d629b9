#include "tools/zsolve/common_options.hpp"

#include <fmt/core.h>

#include <charconv>

#include "solver/error.hpp"

namespace zsolve::cli {

void CommonOptions::add_to(Command& command) {
  command.option("--minor", minor, "The forbidden minor: A rows by B columns (default 2)")
      .value_name("A|AxB");
  command.flag("--json", json, "Print one JSON object");
}

Problem CommonOptions::problem(int rows, int cols) const {
  const auto side = [this](std::string_view text) {
    int value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end() || value < 1 || value > kMaxMinorSide) {
      throw Error(fmt::format("--minor {}: expected A or AxB, with sides from 1 to {}", minor,
                              kMaxMinorSide));
    }
    return value;
  };
  const std::string_view text = minor;
  const std::size_t cross = text.find_first_of("xX");
  const int a = side(text.substr(0, cross));
  return {a, cross == std::string_view::npos ? a : side(text.substr(cross + 1)), rows, cols};
}

}  // namespace zsolve::cli
