#include "bench/duel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <sstream>

#include "solver/error.hpp"

namespace zsolve::bench {
namespace {

// The 97.5% quantile of Student's t. Past the table, the series in 1/freedom is right to 0.001.
double student_quantile(std::size_t freedom) {
  constexpr std::array kFirst{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262};
  if (freedom <= kFirst.size()) return kFirst.at(freedom - 1);
  const double inverse = 1 / static_cast<double>(freedom);
  return 1.95996 + inverse * (2.3723 + inverse * (2.8225 + inverse * 2.5558));
}

bool is_switch(std::string_view option) {
  return option.starts_with("--enable=") || option.starts_with("--disable=");
}

// One word for each option, and for each name that is switched.
std::vector<std::string> one_word_each(const std::vector<std::string>& words) {
  std::vector<std::string> joined;
  for (const std::string& word : words) {
    if (word.starts_with("--")) {
      joined.push_back(word);
    } else if (!joined.empty() && joined.back().find('=') == std::string::npos) {
      joined.back() += "=" + word;
    } else {
      throw Error(fmt::format("{} is not an option of zsolve decide", word));
    }
  }
  std::vector<std::string> options;
  for (const std::string& option : joined) {
    if (!is_switch(option)) {
      options.push_back(option);
      continue;
    }
    const std::size_t start = option.find('=') + 1;
    std::istringstream names(option.substr(start));
    for (std::string name; std::getline(names, name, ',');)
      options.push_back(option.substr(0, start) + name);
  }
  return options;
}

// What an option sets: a technique, or the option itself.
std::string_view subject_of(std::string_view option) {
  const std::size_t equals = option.find('=');
  return is_switch(option) ? option.substr(equals) : option.substr(0, equals);
}

}  // namespace

std::vector<std::string> changed_options(const std::vector<std::string>& options,
                                         const std::vector<std::string>& changes) {
  std::vector<std::string> result = one_word_each(options);
  for (const std::string& change : one_word_each(changes)) {
    std::erase_if(result,
                  [&](const std::string& old) { return subject_of(old) == subject_of(change); });
    result.push_back(change);
  }
  return result;
}

std::optional<Ratio> paired_ratio(std::span<const std::array<double, 2>> pairs) {
  if (pairs.size() < 2) return std::nullopt;
  std::vector<double> logs;
  for (const auto& [first, second] : pairs) {
    if (first <= 0 || second <= 0) return std::nullopt;
    logs.push_back(std::log(second / first));
  }
  const auto count = static_cast<double>(logs.size());
  const double mean = std::accumulate(logs.begin(), logs.end(), 0.0) / count;
  double squares = 0;
  for (const double value : logs) squares += (value - mean) * (value - mean);
  const double margin =
      student_quantile(logs.size() - 1) * std::sqrt(squares / (count - 1) / count);
  return Ratio{std::exp(mean), std::exp(mean - margin), std::exp(mean + margin)};
}

bool DuelReport::sound() const {
  const auto rejected = [](const std::optional<Check>& check) { return check && !check->accepted; };
  return std::ranges::all_of(results, [&](const DuelResult& result) {
    return result.agree && std::ranges::none_of(result.checks, rejected);
  });
}

std::vector<RunPair> DuelReport::totals() const {
  std::vector<RunPair> sums;
  for (const DuelResult& result : results) {
    if (!result.finished()) continue;
    sums.resize(result.pairs.size());
    for (std::size_t seed = 0; seed < sums.size(); ++seed) {
      for (const int side : {0, 1}) {
        const Run& run = result.pairs[seed][side];
        Run& sum = sums[seed][side];
        sum.status = run.status;
        sum.seconds += run.seconds;
        sum.work += run.work;
        sum.conflicts += run.conflicts;
      }
    }
  }
  return sums;
}

}  // namespace zsolve::bench
