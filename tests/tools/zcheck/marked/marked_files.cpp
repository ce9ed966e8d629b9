#include "tests/tools/zcheck/marked/marked_files.hpp"

namespace zcheck::test {

CatalogueText CatalogueText::read(const Path& store, const CatalogueKind& kind) {
  CatalogueText text{kind};
  Catalogue(kind).read(store, [&](const Catalogue&, const Listings& listings) {
    for (int node = listings.first_node; node < listings.end_node(); ++node) {
      std::vector<ListedBlock>& listed = text.nodes.emplace_back();
      for (const Extension& extension : listings.of(node)) {
        listed.push_back({extension.block});
        if (extension.is_new()) continue;
        const auto images = listings.images.begin() + extension.images_at;
        listed.back() = {extension.block, extension.target, {images, images + kind.points}};
      }
    }
  });
  return text;
}

std::string CatalogueText::bytes() const {
  std::vector<std::uint64_t> numbers;
  for (const int number : {kind.a, kind.b, kind.points, kind.blocks, kind.ones, kind.degree, 0})
    numbers.push_back(number);
  int next_free = 1;
  for (const std::vector<ListedBlock>& listed : nodes) {
    numbers.push_back(listed.size());
    for (const auto& [block, repeats, images] : listed) {
      numbers.push_back(block);
      numbers.push_back(repeats < 0 ? 0 : next_free - repeats);
      numbers.insert(numbers.end(), images.begin(), images.end());
      next_free += repeats < 0 ? 1 : 0;
    }
  }
  return varints(numbers);
}

void CatalogueText::write(const Path& store) const {
  const Path folder = store / "catalogues" / kind.name();
  remove_all(folder);
  create_directories(folder);
  write_text(folder / "0.zst", zstd_frame(bytes()));
}

std::vector<Section> read_sections(const Path& leaf, int blocks) {
  std::ifstream file = open_file(RealStore::proof_of(leaf));
  Input input(file);
  std::vector<Section> sections;
  while (const auto head = read_section_head(input, blocks)) {
    sections.push_back({*head, {}});
    for (Step step; read_binary_step(input, max_variables, step);) {
      sections.back().steps.push_back(step);
      if (step.kind == Step::Kind::addition && step.clause.empty()) break;
    }
  }
  return sections;
}

void replace_sections(const RealStore& store, const Path& leaf,
                      const std::vector<Section>& sections) {
  std::string bytes;
  for (const auto& [head, steps] : sections) {
    std::vector<std::uint64_t> numbers{static_cast<std::uint64_t>(head.projection)};
    numbers.insert(numbers.end(), head.order.begin(), head.order.end());
    bytes += "p" + varints({varints(numbers).size()}) + varints(numbers) + proof_bytes(steps);
  }
  store.replace_proof_file(leaf, zstd_frame(bytes));
}

}  // namespace zcheck::test
