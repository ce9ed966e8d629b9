#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "encode/matrix.hpp"
#include "search/cubes/plan.hpp"
#include "solver/proof_file.hpp"

namespace zsolve {

/// A finished cube: its only models are in its children or among its solutions.
struct Leaf {
  std::vector<Cube> children;
  std::vector<Matrix> solutions;  ///< As the case sees them, so perhaps transposed.
  /// The techniques of the candidate lists that were off, which the checker must leave out too.
  std::vector<std::string> without;
  std::uint64_t proof_bytes = 0;
  double seconds = 0;
};

/// The leaf of `cube` in a search folder. Nothing if it is absent, or if it or its proof is
/// damaged, in which case the record is removed so that it can be written again.
std::optional<Leaf> read_leaf(const std::filesystem::path& folder, const Cube& cube);

/// Names the finished proof, and then writes the record that makes the leaf count. If another
/// process was first, its leaf stands and is returned, since it may have split differently.
Leaf write_leaf(const std::filesystem::path& folder, const Cube& cube, Leaf leaf,
                const std::filesystem::path& unfinished_proof, const ProofSummary& proof);

}  // namespace zsolve
