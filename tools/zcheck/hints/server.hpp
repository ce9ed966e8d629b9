#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "tools/zcheck/store/files.hpp"

namespace zcheck {

/// Answers zformal's requests, one a line, until they end:
///
///     table HEX               take the table with these bytes as the assumptions
///     claims                  list the claims on the cells, or all, as list_claims() does
///     proof CLAIM WORDS...    write the hints for one of its proofs, as ProofHints does
///
/// A reply is a run of chunks, an empty chunk, and a chunk with the error that cut it short, if
/// any. Each chunk follows its length, in four bytes with the highest first.
void serve_hints(const Path& store, const std::vector<std::string>& cells, std::istream& requests,
                 std::ostream& replies);

}  // namespace zcheck
