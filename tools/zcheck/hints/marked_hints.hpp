#pragma once

#include "tools/zcheck/claims/sections.hpp"
#include "tools/zcheck/hints/hint_writer.hpp"
#include "tools/zcheck/store/files.hpp"

// The parts of a marked search, as zformal takes them. All throw Failure if a file cannot be read.
namespace zcheck {

/// Goes through the sections of a leaf's proof.
class SectionReader {
 public:
  SectionReader(const Path& proof, const Cell& cell);

  /// Passes over the steps of the current section, unless they were taken. Null at the end.
  std::optional<SectionHead> next();

  /// The caller must read them up to the empty clause.
  Input& take_steps();

 private:
  Cell cell_;
  std::ifstream file_;
  Input input_;
  bool at_steps_ = false;
};

/// The blocks of the section's projection, in the order of its columns.
std::vector<Mask> ordered_blocks(const Catalogue& catalogue, const SectionHead& head);

/// A record for each node, with the numbers that the catalogue's file has for it.
void write_catalogue_hints(const CatalogueKind& kind, const Path& store, HintWriter& out);

}  // namespace zcheck
