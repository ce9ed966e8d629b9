#pragma once

#include <iosfwd>
#include <memory>

#include "tools/zcheck/claims/search.hpp"
#include "tools/zcheck/hints/marked_hints.hpp"
#include "tools/zcheck/store/store.hpp"

namespace zcheck {

/// The hints for the proofs of one claim. What was read last stays open for the next request.
class ProofHints {
 public:
  ProofHints(const Path& store, const ClaimFile& file);

  const std::string& claim_name() const { return name_; }

  /// The words are "CASE catalogue", "CASE leaf NAME" or "CASE leaf NAME PROJECTION".
  void write(std::istream& words, HintWriter& out);

 private:
  struct OpenLeaf {
    std::string name;
    Leaf leaf;
    std::unique_ptr<SectionReader> sections;
    int projection = -1;  ///< That of the last section read.
  };

  void write_leaf(std::size_t case_index, const std::string& name, HintWriter& out) const;
  void write_section(std::size_t case_index, const std::string& name, int projection,
                     HintWriter& out);

  Path store_;
  std::string name_;
  Claim claim_;
  Search search_;
  std::unique_ptr<Catalogue> catalogue_;
  OpenLeaf open_;
};

}  // namespace zcheck
