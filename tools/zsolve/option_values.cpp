#include "tools/zsolve/option_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <vector>

#include "encode/files/text_input.hpp"

namespace zsolve::cli {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";
constexpr double kMinute = 60;
constexpr double kHour = 60 * kMinute;
constexpr double kDay = 24 * kHour;

std::optional<double> seconds_in_unit(std::string_view unit) {
  if (unit == "ms") return 0.001;
  if (unit.size() > 1 && unit.ends_with('s')) unit.remove_suffix(1);
  constexpr std::pair<std::string_view, double> kNamedUnits[] = {
      {"s", 1},         {"sec", 1},          {"second", 1}, {"m", kMinute},
      {"min", kMinute}, {"h", kHour},        {"hr", kHour}, {"hour", kHour},
      {"d", kDay},      {"minute", kMinute}, {"day", kDay}};
  for (const auto& [name, seconds] : kNamedUnits) {
    if (name == unit) return seconds;
  }
  return std::nullopt;
}

std::string_view take_front(std::string_view& text, std::size_t count) {
  const std::string_view front = text.substr(0, count);
  text.remove_prefix(front.size());
  return trim(front);
}

std::optional<double> sum_of_units(std::string_view text) {
  double total = 0;
  do {
    const auto count = decimal_number(take_front(text, text.find_first_not_of("0123456789.")));
    const auto unit = seconds_in_unit(take_front(text, text.find_first_of(kDecimalDigits)));
    if (!count || !unit) return std::nullopt;
    total += *count * *unit;
  } while (!text.empty());
  return total;
}

// After days, the first number counts hours. Otherwise the last counts seconds.
std::optional<double> clock_time(std::string_view text) {
  const bool has_days = text.find('-') != std::string_view::npos;
  std::vector<double> numbers;
  for (char mark = has_days ? '-' : ':';; mark = ':') {
    const std::optional<double> number = decimal_number(take_front(text, text.find(mark)));
    if (!number || std::signbit(*number)) return std::nullopt;
    numbers.push_back(*number);
    if (text.empty()) break;
    text.remove_prefix(1);
  }
  constexpr double kPlaces[] = {kDay, kHour, kMinute, 1};
  if (numbers.size() > std::size(kPlaces) - (has_days ? 0 : 1)) return std::nullopt;
  const double* const place = has_days ? kPlaces : std::end(kPlaces) - numbers.size();
  double total = 0;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    if (at > 0 && numbers[at] * place[at] >= place[at - 1]) return std::nullopt;
    total += numbers[at] * place[at];
  }
  return total;
}

}  // namespace

std::optional<std::string> plain_integer(std::string_view text) {
  text = trim(text);
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text.find_first_not_of(kDecimalDigits) != std::string_view::npos) {
    return std::nullopt;
  }
  text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return (negative ? "-" : "") + std::string(text);
}

std::optional<double> decimal_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<double> parse_duration(std::string_view text) {
  if (const std::optional<double> seconds = decimal_number(text)) return seconds;
  const bool clock = text.find_first_of(":-") != std::string_view::npos;
  return clock ? clock_time(text) : sum_of_units(lower_case(trim(text)));
}

}  // namespace zsolve::cli
