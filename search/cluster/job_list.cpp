#include "search/cluster/job_list.hpp"

#include <fmt/core.h>

#include <charconv>
#include <set>

#include "solver/error.hpp"

namespace zsolve {

std::vector<int> parse_job_list(std::string_view text, int jobs) {
  if (text == "all") return parse_job_list(fmt::format("1-{}", jobs), jobs);
  const auto malformed = [text] {
    return Error(fmt::format("\"{}\" is no list of jobs; expected all, or such as 1-3,7", text));
  };
  std::string_view rest = text;
  const auto take = [&](char mark) {
    const bool found = rest.starts_with(mark);
    if (found) rest.remove_prefix(1);
    return found;
  };
  const auto number = [&] {
    int value = 0;
    const auto [end, error] = std::from_chars(rest.begin(), rest.end(), value);
    if (error != std::errc()) throw malformed();
    rest.remove_prefix(end - rest.begin());
    return value;
  };
  std::set<int> numbers;
  do {
    const int first = number();
    const int last = take('-') ? number() : first;
    const int step = take(':') ? number() : 1;
    if (last < first || step < 1) throw malformed();
    if (first < 1 || last > jobs) {
      throw Error(
          fmt::format("there is no job {}: the jobs are 1 to {}", first < 1 ? first : last, jobs));
    }
    for (int index = 0; index <= (last - first) / step; ++index)
      numbers.insert(first + index * step);
  } while (take(','));
  if (!rest.empty()) throw malformed();
  return {numbers.begin(), numbers.end()};
}

std::string format_job_list(const std::vector<int>& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ",", numbers[first]);
    if (last > first) text += fmt::format("-{}", numbers[last]);
  }
  return text;
}

}  // namespace zsolve
