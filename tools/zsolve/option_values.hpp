#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers and times as they are typed on the command line.
namespace zsolve::cli {

/// A decimal whole number without its leading zeros, which CLI11 would take for octal.
std::optional<std::string> plain_integer(std::string_view text);

/// A finite decimal number, such as 010, 0.5 or 1e3.
std::optional<double> decimal_number(std::string_view text);

/// The seconds in 90, 90s, 1.5h or 1h30m, or in Slurm's M:SS, H:MM:SS and D-H:MM:SS.
std::optional<double> parse_duration(std::string_view text);

}  // namespace zsolve::cli
