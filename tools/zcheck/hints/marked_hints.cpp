#include "tools/zcheck/hints/marked_hints.hpp"

#include "tools/zcheck/drat/proof_reader.hpp"

namespace zcheck {

SectionReader::SectionReader(const Path& proof, const Cell& cell)
    : cell_(cell), file_(open_file(proof)), input_(file_) {
  check_proof_checksum(proof);
}

std::optional<SectionHead> SectionReader::next() {
  for (Step step; at_steps_ && read_binary_step(input_, cell_.m * cell_.n, step);)
    at_steps_ = step.kind != Step::Kind::addition || !step.clause.empty();
  at_steps_ = true;
  return read_section_head(input_, cell_.n - 1);
}

Input& SectionReader::take_steps() {
  at_steps_ = false;
  return input_;
}

std::vector<Mask> ordered_blocks(const Catalogue& catalogue, const SectionHead& head) {
  if (head.projection >= catalogue.projections() ||
      std::ssize(head.order) != catalogue.kind().blocks) {
    fail("the catalogue has no projection {} of {} blocks", head.projection, head.order.size());
  }
  std::array<Mask, max_side> room{};
  const std::span<const Mask> family = catalogue.family(catalogue.node_of(head.projection), room);
  std::vector<Mask> blocks;
  blocks.reserve(family.size());
  for (const int index : head.order) blocks.push_back(family[index]);
  return blocks;
}

void write_catalogue_hints(const CatalogueKind& kind, const Path& store, HintWriter& out) {
  std::vector<std::uint64_t> record;
  int nodes = 1;
  Catalogue(kind).read(store, [&](const Catalogue&, const Listings& listings) {
    for (int node = listings.first_node; node < listings.end_node(); ++node) {
      record = {listings.of(node).size()};
      for (const Extension& extension : listings.of(node)) {
        record.insert(record.end(),
                      {extension.block, static_cast<std::uint64_t>(nodes - extension.target)});
        if (extension.is_new()) {
          ++nodes;
        } else {
          const auto images = listings.images.begin() + extension.images_at;
          record.insert(record.end(), images, images + kind.points);
        }
      }
      out.record(record);
    }
  });
}

}  // namespace zcheck
