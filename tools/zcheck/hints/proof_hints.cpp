#include "tools/zcheck/hints/proof_hints.hpp"

#include <istream>

#include "tools/zcheck/hints/leaf_hints.hpp"

namespace zcheck {

ProofHints::ProofHints(const Path& store, const ClaimFile& file)
    : store_(store),
      name_(file.name()),
      claim_(file.parse(read_record(file.path))),
      search_(claim_, file.path.parent_path()) {}

void ProofHints::write(std::istream& words, HintWriter& out) {
  std::size_t case_index = 0;
  std::string kind, name;
  int projection = 0;
  if (!(words >> case_index >> kind) || case_index >= claim_.roots.size())
    fail("the claim has no such case");
  if (!claim_.twice_beta) {
    words >> name;
    write_leaf(case_index, name, out);
  } else if (words >> name >> projection) {
    write_section(case_index, name, projection, out);
  } else {
    write_catalogue_hints(claim_.roots[case_index].catalogue, store_, out);
  }
}

void ProofHints::write_leaf(std::size_t case_index, const std::string& name,
                            HintWriter& out) const {
  const Leaf leaf = search_.read_leaf(case_index, name);
  const Path path = search_.proof_path(leaf);
  check_proof_checksum(path);
  std::ifstream file = open_file(path);
  Input proof(file);
  write_leaf_hints(search_.leaf_case(case_index), leaf, proof, out);
}

void ProofHints::write_section(std::size_t case_index, const std::string& name, int projection,
                               HintWriter& out) {
  const CatalogueKind& kind = claim_.roots[case_index].catalogue;
  if (!catalogue_ || catalogue_->kind() != kind) {
    auto catalogue = std::make_unique<Catalogue>(kind);
    catalogue->read(store_);
    catalogue_ = std::move(catalogue);
  }
  // After a Failure no leaf is open, since its reader may have stopped anywhere.
  OpenLeaf open = std::exchange(open_, {});
  if (!open.sections || open.name != name || open.projection >= projection) {
    open.name = name;
    open.leaf = search_.read_leaf(case_index, name);
    open.sections = std::make_unique<SectionReader>(search_.proof_path(open.leaf),
                                                    search_.question(case_index));
  }
  std::optional<SectionHead> head = open.sections->next();
  while (head && head->projection != projection) head = open.sections->next();
  if (!head) fail("the leaf has no such section");
  write_leaf_hints(search_.marked_case(case_index, *catalogue_).of(*head), open.leaf,
                   open.sections->take_steps(), out, projection);
  open.projection = projection;
  open_ = std::move(open);
}

}  // namespace zcheck
