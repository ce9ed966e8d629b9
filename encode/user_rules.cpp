#include "encode/user_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "solver/error.hpp"
#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// One of the functions is set. Only this file can call a rule justified, and it tests those.
struct RuleBody {
  CellRule on_cell{};
  RowRule on_prefix{};
  CandidateFilter on_candidate{};
  bool justified = true;
};

namespace {

UserRule rule_with(std::string name, std::string summary, RuleBody body) {
  return {std::move(name), std::move(summary), nullptr, true,
          std::make_shared<const RuleBody>(std::move(body))};
}

std::string intervals_text(const std::vector<Interval>& sums) {
  std::string text;
  for (const Interval sum : sums)
    text += sum.fixed() ? fmt::format(" {}", sum.lo) : fmt::format(" {}-{}", sum.lo, sum.hi);
  return text;
}

[[noreturn]] void reject_justification(std::string_view name, const char* flaw,
                                       const Justification& why, const KnownCells& pattern,
                                       const Shape& shape) {
  throw Error(
      fmt::format("the rule {} gave a wrong justification: {}\n  lemma: {}\n  pattern: {}\n"
                  "  case: {} ones, no {}x{} minor, row sums{}, column sums{}",
                  name, flaw, why.text(), pattern.text(shape), shape.ones, shape.a, shape.b,
                  intervals_text(shape.rows), intervals_text(shape.cols)));
}

/// Keeps the reason of each inference, by the implied variable, until analysis asks for it.
class JustifiedCells final : public CellPropagator, private CellSearch {
 public:
  JustifiedCells(Board& board, std::string name, CellRule rule)
      : CellPropagator(board),
        name_(std::move(name)),
        rule_(std::move(rule)),
        reasons_(static_cast<std::size_t>(shape().m) * shape().n + 1) {}

  std::string_view name() const override { return name_; }

  void explain(const Trail& /*trail*/, const Inference& inference, Explanation& out) override {
    const KeptReason& reason = reasons_[inference.tag];
    Lemma lemma(board(), inference, out);
    for (const Lit cause : reason.causes) {
      const Cell cell = board().cell(cause);
      lemma.cells(kRows, cell.row, bit(cell.col), cause.positive());
    }
    reason.why.end(lemma);
  }

 private:
  struct KeptReason {
    std::vector<Lit> causes;
    Justification why = Justification::sums();
  };

  bool on_cell(Trail& trail, Cell cell, bool value) override {
    trail_ = &trail;
    rule_(*this, cell, value);
    return !trail.in_conflict();
  }

  const Board& cells() const override { return board(); }

  void imply(Cell cell, bool value, const KnownCells& causes, const Justification& why) override {
    if (cell.row < 0 || cell.row >= shape().m || cell.col < 0 || cell.col >= shape().n)
      throw Error(fmt::format("the rule {} implied a cell outside the matrix", name_));
    const Lit lit = board().lit(cell, value);
    if (trail_->in_conflict() || trail_->is_true(lit)) return;
    const KnownCells pattern = KnownCells(causes).add(cell, !value);
    if (trail_->is_false(lit)) return refute(pattern, why);
    keep(lit.var(), causes, pattern, why);
    board().imply(*trail_, kRows, cell.row, bit(cell.col), value, lit.var());
  }

  void refute(const KnownCells& causes, const Justification& why) override {
    if (trail_->in_conflict()) return;
    keep(reasons_.size() - 1, causes, causes, why);
    trail_->fail(reasons_.size() - 1);
  }

  void keep(Tag tag, const KnownCells& causes, const KnownCells& pattern,
            const Justification& why) {
    if (const char* flaw = find_flaw(shape(), pattern, why))
      reject_justification(name_, flaw, why, pattern, shape());
    KeptReason& reason = reasons_[tag];
    reason.why = why;
    reason.causes.clear();
    for (int row = 0; row < shape().m; ++row) {
      const Mask ones = causes.ones(kRows, row);
      for (const int col : Bits(ones | causes.zeros(kRows, row))) {
        reason.causes.push_back(board().lit({row, col}, has_bit(ones, col)));
        if (!trail_->is_true(reason.causes.back()))
          reject_justification(name_, "a cause is not on the board", why, pattern, shape());
      }
    }
  }

  std::string name_;
  CellRule rule_;
  Trail* trail_ = nullptr;
  std::vector<KeptReason> reasons_;  // The last is the conflict's.
};

/// A row rule or a filter. The checkers' lists know neither, so the row stays on its list, and the
/// search refutes the prefix that ends with it by a lemma.
class UserRowTest final : public RowTest {
 public:
  UserRowTest(const Board& board, std::string name, RuleBody body)
      : board_(board), name_(std::move(name)), body_(std::move(body)) {}

  std::string_view name() const override { return name_; }

  bool refutes(Prefix& prefix) override {
    why_.reset();
    if (body_.on_prefix) {
      if (sums_are_possible(prefix)) why_ = body_.on_prefix(prefix);
    } else if (prefix.size() > prefix.shape().given_rows()) {
      const Mask candidate = prefix.row(prefix.size() - 1);
      prefix.shrink(prefix.size() - 1);
      if (sums_are_possible(prefix)) why_ = body_.on_candidate(prefix, candidate);
      prefix.push(candidate);
    }
    return why_.has_value();
  }

  // The solver explains every conflict, with or without a proof, so none escapes the test.
  void justify(const Prefix& prefix, Lemma& lemma) override {
    const Justification& why = why_.value();
    if (body_.justified) {
      if (const char* flaw = find_flaw(prefix, board_.forced_rows(), why))
        reject_justification(name_, flaw, why, cells_of(prefix), prefix.shape());
    }
    why.end(lemma);
  }

 private:
  // Other prefixes are left to the built-in rules, so that a rule never meets a negative count.
  static bool sums_are_possible(const Prefix& prefix) {
    const ColumnRoom& room = prefix.top().room;
    return prefix.top().quota->balanced() &&
           std::ranges::equal(room.lo, room.hi, std::less_equal<>());
  }

  const Board& board_;
  std::string name_;
  RuleBody body_;
  std::optional<Justification> why_;
};

// It ends the reason's pattern, and no proof is written that would hold it.
std::optional<Justification> placeholder_if(bool refuted) {
  return refuted ? std::optional(Justification::sums()) : std::nullopt;
}

}  // namespace

UserRule cell_rule(std::string name, std::string summary, CellRule rule) {
  return rule_with(std::move(name), std::move(summary), {.on_cell = std::move(rule)});
}

UserRule row_rule(std::string name, std::string summary, RowRule rule) {
  return rule_with(std::move(name), std::move(summary), {.on_prefix = std::move(rule)});
}

UserRule candidate_filter(std::string name, std::string summary, CandidateFilter filter) {
  return rule_with(std::move(name), std::move(summary), {.on_candidate = std::move(filter)});
}

UserRule unjustified_row_rule(std::string name, std::string summary,
                              std::function<bool(const Prefix&)> refutes) {
  RowRule rule = [test = std::move(refutes)](const Prefix& prefix) {
    return placeholder_if(test(prefix));
  };
  return rule_with(std::move(name), std::move(summary),
                   {.on_prefix = std::move(rule), .justified = false});
}

UserRule unjustified_candidate_filter(std::string name, std::string summary,
                                      std::function<bool(const Prefix&, Mask)> rejects) {
  CandidateFilter filter = [test = std::move(rejects)](const Prefix& above, Mask candidate) {
    return placeholder_if(test(above, candidate));
  };
  return rule_with(std::move(name), std::move(summary),
                   {.on_candidate = std::move(filter), .justified = false});
}

bool is_justified(const UserRule& rule) {
  return !rule.make && rule.body && rule.body->justified;
}

std::unique_ptr<Propagator> make_cell_part(const UserRule& rule, Board& board) {
  if (rule.make) return rule.make(board);
  if (!rule.body || !rule.body->on_cell) return nullptr;
  return std::make_unique<JustifiedCells>(board, rule.name, rule.body->on_cell);
}

std::unique_ptr<RowTest> make_filter_part(const UserRule& rule, const Board& board) {
  if (!rule.body || !rule.body->on_candidate) return nullptr;
  return std::make_unique<UserRowTest>(board, rule.name, *rule.body);
}

std::unique_ptr<RowTest> make_row_part(const UserRule& rule, const Board& board) {
  if (!rule.body || !rule.body->on_prefix) return nullptr;
  return std::make_unique<UserRowTest>(board, rule.name, *rule.body);
}

}  // namespace zsolve
