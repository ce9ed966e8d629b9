#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "encode/techniques.hpp"
#include "solver/propagators/justification.hpp"
#include "solver/propagators/row_test.hpp"

// Rules of one's own as functions; see docs/propagators.md. Each justification is tested as it is
// used, and a wrong one throws Error. Each cube has its own copy of the function.

namespace zsolve {

/// What a cell rule sees, and how it infers. After a conflict, further inferences are ignored.
class CellSearch {
 public:
  virtual ~CellSearch() = default;

  virtual const Board& cells() const = 0;
  /// Gives `cell` that value, since by `why` no model has `causes` and the other value.
  virtual void imply(Cell cell, bool value, const KnownCells& causes, const Justification& why) = 0;
  /// A conflict, since by `why` no model has `causes`.
  virtual void refute(const KnownCells& causes, const Justification& why) = 0;
};

/// Called for each cell that gets a value.
using CellRule = std::function<void(CellSearch& search, Cell cell, bool value)>;
/// Called for each new prefix of complete rows. Says why no model starts with it, if it can.
using RowRule = std::function<std::optional<Justification>(const Prefix& prefix)>;
/// Called for each row that the search is about to put below `above`, before all row tests. Says
/// why no model goes on with it, if it can.
using CandidateFilter =
    std::function<std::optional<Justification>(const Prefix& above, Mask candidate)>;

UserRule cell_rule(std::string name, std::string summary, CellRule rule);
UserRule row_rule(std::string name, std::string summary, RowRule rule);
UserRule candidate_filter(std::string name, std::string summary, CandidateFilter filter);

// These prune where the function is true, and leave the results uncertified.
UserRule unjustified_row_rule(std::string name, std::string summary,
                              std::function<bool(const Prefix& prefix)> refutes);
UserRule unjustified_candidate_filter(
    std::string name, std::string summary,
    std::function<bool(const Prefix& above, Mask candidate)> rejects);

/// Whether the rule justifies all that it infers.
bool is_justified(const UserRule& rule);

// The parts of a rule for one case, each null if it has none.
std::unique_ptr<Propagator> make_cell_part(const UserRule& rule, Board& board);
std::unique_ptr<RowTest> make_filter_part(const UserRule& rule, const Board& board);
std::unique_ptr<RowTest> make_row_part(const UserRule& rule, const Board& board);

}  // namespace zsolve
