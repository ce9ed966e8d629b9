#pragma once

#include <span>
#include <string>
#include <string_view>

namespace zsolve {

/// " (did you mean NAME?)" for the name that `typed` most likely stands for; empty if none is near.
std::string suggestion(std::string_view typed, std::span<const std::string_view> names);

}  // namespace zsolve
