#pragma once

#include "tools/zcheck/rules/lemmas.hpp"
#include "tools/zcheck/rules/pattern.hpp"

namespace zcheck {

/// What a rule may use. The pattern is narrowed, with no interval empty, and its first `forced`
/// rows are the candidates' path.
struct Premises {
  Pattern& pattern;
  Candidates& candidates;
  int forced;
};

/// A rule of docs/lemmas.md.
struct Rule {
  const char* name;
  /// Reads the witness. Null if it shows that no model agrees with the pattern, else the reason
  /// why it does not.
  const char* (*find_flaw)(const Premises& premises, Payload& witness);
  /// If not null: called just before the last forced row is completed, on a pattern not narrowed.
  void (*learn)(const Premises& premises, Payload witness) = nullptr;
};

const char* weighted_counting_flaw(const Premises& premises, Payload& witness);

/// Gives the list for the last forced row the cut that the witness implies.
void learn_cut(const Premises& premises, Payload witness);

/// Throws Failure if no rule has that number.
const Rule& find_rule(int number);

}  // namespace zcheck
