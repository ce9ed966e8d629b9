#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "encode/case.hpp"
#include "encode/matrix.hpp"
#include "encode/smaller_bounds.hpp"
#include "search/common/query.hpp"

// The claims of docs/certificates.md.
namespace zsolve {

/// How far a result can be believed.
struct Standing {
  bool conditional = false;  ///< It rests on an assumed bound, directly or not.
  bool certified = true;     ///< The checker knows every rule behind it.

  /// Whether this is at least as good as `other` in both respects.
  bool meets(const Standing& other) const {
    return (!conditional || other.conditional) && (certified || !other.certified);
  }
  /// Lower is better.
  int rank() const { return (conditional ? 1 : 0) + (certified ? 0 : 2); }
};

struct LowerClaim {
  Matrix matrix;
  std::string method;
  double seconds = 0;
};

/// The finished search behind a claim.
struct SearchProof {
  std::string folder;
  bool plain = false;
  std::vector<Case> cases;
  std::uint64_t leaves = 0;
  std::uint64_t proof_bytes = 0;
};

struct UpperClaim {
  int upper = 0;
  std::string argument{};  ///< trivial, roman, deletion, partitions or search
  std::vector<Dependency> dependencies{};
  std::optional<SearchProof> search{};  ///< Present if the argument is a search.
  double seconds = 0;
  Standing standing{};  ///< The store lowers it to that of the dependencies.
};

/// Cell (i,j) of the image is cell (rows[i], cols[j]) of that class, transposed first if asked.
struct ClassImage {
  int index = 0;
  bool transposed = false;
  std::vector<int> rows;
  std::vector<int> cols;
};

struct ClassesClaim {
  int ones = 0;
  std::vector<Matrix> classes;
  std::vector<ClassImage> images;
  std::vector<Dependency> dependencies;
  SearchProof search;
  double seconds = 0;
  Standing standing;  ///< The store lowers it to that of the dependencies.
};

inline std::string root_leaf_name(std::size_t case_index) {
  return std::to_string(case_index);
}

SearchProof proof_of(const SearchResult& result, bool plain);
/// The claim that a refutation of `ones` ones proves.
UpperClaim upper_claim_of(int ones, const SearchResult& refutation, bool plain);

// A claim's record, but for the keys of its cell. The standing is told by the file's name.
void to_json(nlohmann::json& json, const LowerClaim& claim);
void from_json(const nlohmann::json& json, LowerClaim& claim);
void to_json(nlohmann::json& json, const UpperClaim& claim);
void from_json(const nlohmann::json& json, UpperClaim& claim);
void to_json(nlohmann::json& json, const ClassesClaim& claim);
void from_json(const nlohmann::json& json, ClassesClaim& claim);

}  // namespace zsolve
