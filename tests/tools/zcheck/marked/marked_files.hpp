#pragma once

#include "tests/tools/zcheck/real_store.hpp"
#include "tools/zcheck/store/catalogue.hpp"
#include "tools/zcheck/store/section.hpp"

// Catalogues and the proofs of marked leaves, in a form that is easy to change.
namespace zcheck::test {

struct ListedBlock {
  Mask block;
  int repeats = -1;  ///< The earlier node that it gives, or -1 if it gives a new one.
  std::vector<std::uint64_t> images = {};
};

struct CatalogueText {
  CatalogueKind kind;
  std::vector<std::vector<ListedBlock>> nodes = {};

  static CatalogueText read(const Path& store, const CatalogueKind& kind);
  /// As one part, not yet compressed.
  std::string bytes() const;
  void write(const Path& store) const;
};

struct Section {
  SectionHead head;
  std::vector<Step> steps;
};

std::vector<Section> read_sections(const Path& leaf, int blocks);
void replace_sections(const RealStore& store, const Path& leaf,
                      const std::vector<Section>& sections);

}  // namespace zcheck::test
