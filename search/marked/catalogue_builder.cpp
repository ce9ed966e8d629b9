#include "search/marked/catalogue_builder.hpp"

#include <algorithm>

#include "search/common/parallel.hpp"
#include "search/marked/next_blocks.hpp"
#include "solver/proof.hpp"

namespace zsolve {
namespace {

constexpr std::uint64_t kPartWork = 100'000'000;
constexpr std::size_t kMostBatches = 64;
constexpr std::size_t kMostInBatch = 32;

}  // namespace

/// Some consecutive open nodes, and their children.
struct CatalogueBuilder::Batch {
  std::size_t first = 0;
  std::size_t end = 0;
  std::vector<std::uint32_t> counts = {};  // Fewer than the nodes after a stop.
  std::vector<Mask> blocks = {};
  std::vector<std::uint64_t> hashes = {};
  std::vector<std::uint8_t> places = {};
  std::uint64_t work = 0;
};

CatalogueBuilder::CatalogueBuilder(Catalogue& catalogue, const SearchOptions& options)
    : catalogue_(catalogue), options_(options), points_(catalogue.kind().problem.m), table_(16) {
  FamilyLabeller labeller(catalogue.kind().problem.m);
  for (std::size_t node = catalogue.level_end(); node < catalogue.nodes(); ++node) {
    catalogue.read_family(node, target_);
    const FamilyForm form = labeller.form(target_);
    remember(form.hash, form.places.data());
  }
}

CatalogueBuilder::Part CatalogueBuilder::next_part(const Stop& stop) {
  Part part;
  for (const std::uint64_t number : catalogue_.part_header()) append_varint(part.bytes, number);
  while (part.work < kPartWork && !catalogue_.complete() && !stop.requested()) {
    const std::size_t level_end = catalogue_.level_end();
    const std::size_t size =
        std::min(kMostInBatch, 1 + (level_end - catalogue_.next_open()) / kMostBatches);
    std::vector<Batch> batches;
    for (std::size_t first = catalogue_.next_open();
         first < level_end && batches.size() < kMostBatches; first += size) {
      batches.push_back({first, std::min(first + size, level_end)});
    }
    for_each_index(options_, batches.size(),
                   [&](std::size_t index) { label_children(batches[index], stop); });
    for (const Batch& batch : batches) {
      if (batch.first != catalogue_.next_open()) break;
      take(batch, part.bytes);
      part.work += batch.work;
    }
    if (catalogue_.next_open() < level_end) continue;
    hashes_.clear();
    points_at_.clear();
    std::ranges::fill(table_, 0);
  }
  return part;
}

void CatalogueBuilder::label_children(Batch& batch, const Stop& stop) const {
  NextBlocks next(catalogue_.kind());
  FamilyLabeller labeller(catalogue_.kind().problem.m);
  std::vector<Mask> family;
  for (std::size_t node = batch.first; node < batch.end && !stop.requested(); ++node) {
    catalogue_.read_family(node, family);
    const std::span<const Mask> blocks = next.of(family);
    family.emplace_back();
    for (const Mask block : blocks) {
      family.back() = block;
      const FamilyForm form = labeller.form(family);
      batch.blocks.push_back(block);
      batch.hashes.push_back(form.hash);
      batch.places.insert(batch.places.end(), form.places.begin(), form.places.begin() + points_);
    }
    batch.counts.push_back(static_cast<std::uint32_t>(blocks.size()));
  }
  batch.work = next.work() + labeller.work() + kChildWork * batch.blocks.size();
}

void CatalogueBuilder::take(const Batch& batch, std::vector<std::uint8_t>& bytes) {
  std::vector<Mask> family;
  std::size_t child = 0;
  for (const std::uint32_t count : batch.counts) {
    append_varint(bytes, count);
    catalogue_.read_family(catalogue_.next_open(), family);
    family.emplace_back();
    for (const std::size_t end = child + count; child < end; ++child) {
      family.back() = batch.blocks[child];
      append_varint(bytes, family.back());
      const std::uint8_t* places = batch.places.data() + child * points_;
      if (const std::size_t known = table_[slot_of(batch.hashes[child])]; known != 0) {
        PointMap map;
        for (std::size_t point = 0; point < points_; ++point)
          map[point] = points_at_[(known - 1) * points_ + places[point]];
        const std::size_t node = catalogue_.level_end() + known - 1;
        // Equal hashes prove nothing. A class that is kept twice only costs time.
        if (maps_onto(family, map, node)) {
          append_varint(bytes, catalogue_.nodes() - node);
          bytes.insert(bytes.end(), map.begin(), map.begin() + points_);
          continue;
        }
      }
      append_varint(bytes, 0);
      catalogue_.add_child(family.back());
      remember(batch.hashes[child], places);
    }
    catalogue_.close_node();
  }
}

void CatalogueBuilder::remember(std::uint64_t hash, const std::uint8_t* places) {
  const std::size_t start = points_at_.size();
  points_at_.resize(start + points_);
  for (std::size_t point = 0; point < points_; ++point)
    points_at_[start + places[point]] = static_cast<std::uint8_t>(point);
  hashes_.push_back(hash);
  std::size_t index = hashes_.size() - 1;
  if (2 * hashes_.size() > table_.size()) {
    table_.assign(2 * table_.size(), 0);
    index = 0;
  }
  for (; index < hashes_.size(); ++index)
    table_[slot_of(hashes_[index])] = static_cast<std::uint32_t>(index + 1);
}

// The slot that holds the hash, or else the free one that would.
std::size_t CatalogueBuilder::slot_of(std::uint64_t hash) const {
  const std::size_t last = table_.size() - 1;
  std::size_t slot = hash & last;
  while (table_[slot] != 0 && hashes_[table_[slot] - 1] != hash) slot = (slot + 1) & last;
  return slot;
}

bool CatalogueBuilder::maps_onto(std::span<const Mask> family, const PointMap& map,
                                 std::size_t node) {
  catalogue_.read_family(node, target_);
  return std::ranges::all_of(family, [&](Mask block) {
    const auto match = std::ranges::find(target_, mapped_block(block, map));
    if (match == target_.end()) return false;
    *match = target_.back();
    target_.pop_back();
    return true;
  });
}

}  // namespace zsolve
