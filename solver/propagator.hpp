#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "solver/literal.hpp"

namespace zsolve {

class Trail;

/// One word that a propagator attaches to an inference, and gets back when asked to explain it.
using Tag = std::uint64_t;

/// An implication or a conflict that awaits its reason.
struct Inference {
  Lit implied;  ///< None for a conflict reported with `Trail::fail`.
  Tag tag = 0;
  int trail_size = 0;  ///< The reason may use only the literals before this trail position.
};

/// Why an inference holds, and how the proof justifies it.
struct Explanation {
  enum class Basis {
    kUnitPropagation,  ///< Follows from the formula; logged as a DRAT step.
    kLemma,            ///< Logged as a lemma whose payload is `witness`.
    kGiven,            ///< Is a clause of the formula; not logged.
  };

  /// True literals that together force the implied literal, or cannot all hold. Starts empty.
  std::vector<Lit> causes;
  Basis basis = Basis::kUnitPropagation;
  /// Set by the solver when a proof is written. Otherwise `witness` may stay empty.
  bool wants_witness = false;
  std::vector<std::uint8_t> witness;
};

/// A constraint that takes part in the search without being expanded into clauses.
///
/// Propagators run in the order in which they were added, each only when clauses and all earlier
/// propagators have nothing left to imply. A total assignment that none rejects is a model.
class Propagator {
 public:
  virtual ~Propagator() = default;

  virtual std::string_view name() const = 0;

  /// Infers what it can through `Trail::imply` and `Trail::fail`. Must return at once after a
  /// conflict. If it implies anything it is called again, so it need not reach a fixed point.
  virtual void propagate(Trail& trail) = 0;

  /// Gives the reason for an inference that is still on the trail, or is the current conflict.
  /// Called only when conflict analysis or the proof needs it, possibly more than once.
  virtual void explain(const Trail& trail, const Inference& inference, Explanation& out) = 0;

  /// Called before the trail shrinks to `size` literals.
  virtual void backtrack(const Trail& /*trail*/, int /*size*/) {}

  /// An unassigned literal to branch on, or none to leave the choice to others.
  virtual Lit suggest(const Trail& /*trail*/) { return {}; }

  /// How many inferences it has made that are no literals, such as a lower limit on a sum. They
  /// count as propagations in the statistics.
  virtual std::uint64_t narrowings() const { return 0; }
};

}  // namespace zsolve
