#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "encode/matrix.hpp"
#include "encode/problem.hpp"

// The results table of docs/reproducing.md: a table file that also says what each bound cost, and
// who accepted it.
namespace zsolve {

struct ResultRow {
  Problem problem;
  std::optional<Matrix> witness{};  ///< Its ones are the lower bound.
  std::optional<int> upper{};
  std::string argument{};
  std::optional<int> classes{};  ///< The number of maximal matrices.
  std::uint64_t proof_bytes = 0;
  std::uint64_t disk_bytes = 0;
  double solve_seconds = 0;
  /// Present only if that checker accepted every claim of the row.
  std::optional<double> zcheck_seconds{};
  std::optional<double> zformal_seconds{};
  std::string change{};  ///< Against earlier bounds, if any were compared.

  std::optional<int> lower() const;
  bool accepted() const { return zcheck_seconds && zformal_seconds; }
  bool settled() const { return accepted() && upper && lower() == upper; }
  /// "settled", "open", or "unchecked" unless both checkers accepted the row.
  std::string_view status() const;
};

std::string results_text(std::span<const ResultRow> rows);

/// Throws an Error that names the line if a row is malformed, if its witness does not show its
/// lower bound, or if a cell comes twice.
std::vector<ResultRow> parse_results(std::string_view text);
/// The same for a file, or for standard input if `path` is "-".
std::vector<ResultRow> read_results_file(const std::string& path);

}  // namespace zsolve
