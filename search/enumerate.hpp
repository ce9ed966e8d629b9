#pragma once

#include <optional>
#include <vector>

#include "search/prover.hpp"

namespace zsolve {

struct Classification {
  std::vector<Matrix> classes;     ///< One presentation of each, in a fixed order.
  std::vector<ClassImage> images;  ///< How each of the given matrices arises from its class.
};

/// Sorts matrices into isomorphism classes, on the current TBB arena unless `options` are serial.
Classification classify(const std::vector<Matrix>& matrices, bool transposable);
Classification classify(const std::vector<Matrix>& matrices, bool transposable,
                        const SearchOptions& options);
/// The same until `stop`. If that cuts it short, it gives the first few classes and no images.
Classification classify(const std::vector<Matrix>& matrices, bool transposable,
                        const SearchOptions& options, const Stop& stop, Stage& stage);

struct Enumeration {
  int ones = 0;
  /// One matrix of each class, in the orientation that was asked for.
  std::vector<Matrix> classes;
  /// False after a stop: classes may be missing, and `ones` may be below z if z was asked for.
  bool complete = false;
  Standing standing;
  /// What was proved before the list: the value, or whether there is a matrix with that many ones.
  Decision basis{};
};

/// All admissible matrices with exactly `ones` ones, or with z if none is given, up to isomorphism.
/// A complete list is kept in the store, and one that the store holds is reused.
Enumeration enumerate(const Problem& problem, std::optional<int> ones, Store& store, Prover& prover,
                      const SearchOptions& options, const Stop& stop);

}  // namespace zsolve
