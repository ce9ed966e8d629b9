#pragma once

#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/files.hpp"
#include "tools/zcheck/store/json_fields.hpp"

// Claims as nested lists of numbers, which tools/formal/theory/claims/Decode.v reads.
// Nothing is judged here: a false claim is passed on like a true one.
namespace zcheck {

struct NamedLeaf {
  std::size_t case_index;
  std::string name;
};

/// Appends each leaf to `leaves`, where its place is its number in the certificate.
/// Throws Failure if a record cannot be read.
Json certificate_term(const Claim& claim, const Path& cell_folder, std::vector<NamedLeaf>& leaves);

/// The claim that the cell is at most `upper`.
Json bound_term(const Cell& cell, std::int64_t upper);

}  // namespace zcheck
