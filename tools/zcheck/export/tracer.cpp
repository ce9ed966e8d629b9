#include "tools/zcheck/export/tracer.hpp"

namespace zcheck {

Tracer::Slot Tracer::hold(const Clause& clause) {
  while (free_.empty()) {
    if (!clauses_.empty()) free_.push_back(static_cast<Slot>(clauses_.size()));
    memory_.append(clauses_, {});
    memory_.append(last_trace_, std::uint64_t{0});
  }
  const Slot slot = free_.back();
  free_.pop_back();
  free_before_ = free_.size();
  memory_.make_room(clauses_[slot], clause.size());
  clauses_[slot] = clause;
  return slot;
}

std::span<const Tracer::Slot> Tracer::add(Slot slot) {
  free_before_ = free_.size();
  free_.insert(free_.end(), lemmas_.begin(), lemmas_.end());
  lemmas_.clear();
  const bool was_refuted = refuted();
  const std::size_t known = formula_.units().size();
  if (!formula_.add(clauses_[slot], slot)) free_.push_back(slot);
  chain_.clear();
  for (const Literal unit : formula_.units().subspan(known))
    chain_.push_back(formula_.reason(unit));
  if (refuted() && !was_refuted) chain_.push_back(formula_.conflict());
  return chain_;
}

void Tracer::add_lemma(Slot slot) {
  formula_.add_lemma(clauses_[slot], slot);
  lemmas_.push_back(slot);
}

void Tracer::remove(const Clause& clause) {
  free_before_ = free_.size();
  if (const Slot slot = formula_.remove(clause); slot != Formula::no_clause) free_.push_back(slot);
}

bool Tracer::explain(const Clause& clause) {
  chain_.clear();
  if (!formula_.is_rup(clause)) return false;
  if (formula_.conflict() != Formula::no_clause) trace_back(formula_.conflict());
  return true;
}

/// Lists each clause after the reasons of its literals. The literal that a clause implied leads
/// back to that clause, which is marked by then.
void Tracer::trace_back(Slot conflict) {
  last_trace_[Formula::no_clause] = last_trace_[conflict] = ++traces_;
  path_.assign(1, {conflict, 0});
  while (!path_.empty()) {
    auto& [slot, next] = path_.back();
    const Clause& literals = clauses_[slot];
    const auto is_settled = [&](Literal literal) {
      return formula_.is_unit(negation(literal)) ||
             last_trace_[formula_.reason(literal)] == traces_;
    };
    while (next < literals.size() && is_settled(literals[next])) ++next;
    if (next == literals.size()) {
      chain_.push_back(slot);
      path_.pop_back();
    } else {
      const Slot reason = formula_.reason(literals[next]);
      last_trace_[reason] = traces_;
      path_.emplace_back(reason, 0);
    }
  }
}

}  // namespace zcheck
