#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "search/cluster/question.hpp"
#include "search/common/options.hpp"
#include "search/cubes/plan_folder.hpp"

namespace zsolve {

/// A finished cube.
struct TimedLeaf {
  double seconds = 0;
  int job = 0;      ///< 0 if it lies below no job's cubes.
  int parent = -1;  ///< The index of an earlier leaf; -1 for a case's root.
};

struct OpenCube {
  Cube cube;
  int job = 0;
  int parent = -1;
};

/// The split tree of a search, as far as its folder holds it intact.
struct Survey {
  std::vector<TimedLeaf> leaves;
  std::vector<OpenCube> open;  ///< The search is finished exactly if there are none.
  std::uint64_t proof_bytes = 0;

  double seconds() const;
};

/// Walks down from the cases' roots on the current TBB arena, and reads every leaf and proof. After
/// the stop, the cubes that were not read count as open. `jobs` gives the job of a cube by its
/// name.
Survey survey_tree(const StoredPlan& search, const std::map<std::string, int>& jobs,
                   const Stop& stop);
/// The same, on the calling thread if `options` are serial.
Survey survey_tree(const StoredPlan& search, const std::map<std::string, int>& jobs,
                   const SearchOptions& options, const Stop& stop);

/// Stores the upper bound if no cube is open. Throws Error if the store lacks a bound that the plan
/// rests on.
void claim_if_finished(const Question& question, const StoredPlan& search, const Survey& survey);

}  // namespace zsolve
