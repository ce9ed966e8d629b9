#pragma once

#include <cstdint>
#include <limits>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tools/zcheck/store/files.hpp"

namespace zcheck {

/// Writes checked leaves as NAME.cnf, NAME.drat and, on request, NAME.lrat, for other checkers.
class Exporter {
 public:
  static constexpr std::size_t every_leaf = std::numeric_limits<std::size_t>::max();

  /// Makes the folder. The sample depends on the seed and the leaves' names alone.
  Exporter(Path folder, std::size_t sample, std::uint64_t seed, bool with_lrat = false);

  /// Thread-safe. Each section of a marked leaf is offered by itself, with its projection.
  void offer(const Path& claim_file, std::size_t case_index, const std::string& leaf,
             std::optional<int> projection = {});

  /// Writes the sample of the leaves on offer, and returns its size. Throws UsageError on failure.
  std::size_t write() const;

 private:
  struct Job {
    std::uint64_t rank;
    std::string name;
    std::string claim_file;
    std::size_t case_index;
    std::string leaf;
    std::optional<int> projection;
    auto operator<=>(const Job&) const = default;
  };

  void write_claim(const Path& claim_file, std::vector<const Job*> jobs) const;

  Path folder_;
  std::size_t sample_;
  std::uint64_t seed_;
  bool with_lrat_;
  std::mutex mutex_;
  std::set<Job> jobs_;
};

}  // namespace zcheck
