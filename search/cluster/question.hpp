#pragma once

#include <filesystem>

#include "search/prover.hpp"

namespace zsolve {

/// Has `problem` an admissible matrix with at least `ones` ones? The store keeps all that is known.
struct Question {
  Store& store;
  Problem problem;  ///< As it was asked, while searches are of cell().
  int ones = 0;

  Problem cell() const { return problem.canonical(); }
  /// These two need a store with a folder.
  std::filesystem::path cell_folder() const { return store.cell_folder(problem).value_or(""); }
  std::filesystem::path jobs_folder() const;
  /// What the store's claims say now. It proves nothing.
  Decision answer() const;
  bool is_answered() const { return answer().status != Status::kUnknown; }
};

}  // namespace zsolve
