#pragma once

#include <cstdint>
#include <vector>

#include "tools/zcheck/base/clause.hpp"
#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/store/input.hpp"

namespace zcheck {

struct Step {
  enum class Kind { addition, deletion, lemma };
  Kind kind = Kind::addition;
  Clause clause;                       ///< Of an addition or a deletion.
  std::vector<std::uint64_t> payload;  ///< The numbers of a lemma.
};

/// Reads the next step of a binary proof on at most `variables` variables. False at the end.
bool read_binary_step(Input& input, int variables, Step& step);

/// The same for a text proof, which has no lemmas.
bool read_text_step(Input& input, int variables, Step& step);

/// Whether the proof that starts here is binary.
bool looks_binary(Input& input);

/// Reads a DIMACS formula, which must agree with its header.
void read_dimacs(Input& input, const ClauseSink& sink);

}  // namespace zcheck
