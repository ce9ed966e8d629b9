#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "encode/files/table_file.hpp"
#include "search/store/store.hpp"
#include "tools/zsolve/report/check_results.hpp"

namespace zsolve {

enum class CellStatus { kAbsent, kOpen, kConditional, kExact, kFailed };

/// What a store holds about one cell. The witness and the earlier bounds follow `problem`; the
/// other claims are those of the canonical cell.
struct CellReport {
  Problem problem;
  std::optional<LowerClaim> lower;
  std::shared_ptr<const UpperClaim> upper;  ///< The strongest, conditional or not.
  std::optional<int> unconditional_upper;
  std::vector<std::shared_ptr<const ClassesClaim>> classes;
  /// Of the two bounds together, and failed if any claim above did. None if a bound was not
  /// checked.
  std::optional<CheckResult> check;
  std::optional<TableEntry> earlier;
  /// Against the earlier bounds: "agrees", "closes", "improves", "weaker" or "contradicts".
  std::string comparison;

  CellStatus status() const;
  bool conditional() const { return upper && upper->standing.conditional; }
  bool exact() const { return lower && upper && lower->matrix.ones() == upper->upper; }
  /// "69", "129–132", "≥129" or "≤132", with an asterisk if conditional.
  std::string value() const;
  /// Spent on the two bounds, without the smaller cells that they rest on.
  double seconds() const;
  std::uint64_t proof_bytes() const;
  /// The shell command that proves the bounds into `store`, which is quoted already.
  std::string reproduction(const std::string& store) const;
};

CellReport report_cell(Store& store, const Problem& problem, const CheckResults& checks,
                       const BoundTable& earlier);

/// The word for `CellReport::comparison`; empty without a bound.
std::string change_against(const BoundTable& earlier, const Problem& problem,
                           std::optional<int> lower, std::optional<int> upper);
/// "--minor 3", or "--minor 2x3".
std::string minor_option(const Problem& problem);
std::string status_name(CellStatus status);
std::string interval_text(std::optional<int> lower, std::optional<int> upper);
std::string seconds_text(double seconds);
std::string bytes_text(std::uint64_t bytes);

}  // namespace zsolve
