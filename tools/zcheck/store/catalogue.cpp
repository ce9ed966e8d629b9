#include "tools/zcheck/store/catalogue.hpp"

#include "tools/zcheck/store/varints.hpp"

namespace zcheck {
namespace {

/// The nodes and extensions that a visitor gets at a time: enough to keep many threads busy.
constexpr std::size_t batch_size = 1 << 15;

std::uint64_t number_up_to(Input& input, std::uint64_t most, const char* what) {
  std::uint64_t bytes = 0;
  const std::uint64_t number = take_varint(input, bytes);
  if (number > most) fail("{} is {}, but can be at most {}", what, number, most);
  return number;
}

}  // namespace

Catalogue::Catalogue(const CatalogueKind& kind, MemoryBudget* budget)
    : kind_(kind), budget_(budget), memory_(budget, "the catalogue") {
  memory_.append(parents_, 0);
  memory_.append(blocks_, Mask{0});
}

Digest Catalogue::read(const Path& store, const Visitor& visit) {
  const std::string name = "catalogues/" + kind_.name();
  Hasher parts(name);
  while (!is_finished()) {
    const std::string part = fmt::format("{}/{}.zst", name, listed_);
    HashedFile file(store / part, part);
    within(part, [&] {
      Input input(file.stream());
      read_part(input, visit);
    });
    const Digest digest = file.finish();
    parts.add({reinterpret_cast<const char*>(digest.data()), digest.size()});
  }
  return parts.finish();
}

void Catalogue::read_part(Input& input, const Visitor& visit) {
  for (const int expected :
       {kind_.a, kind_.b, kind_.points, kind_.blocks, kind_.ones, kind_.degree, listed_}) {
    if (std::uint64_t bytes = 0; std::cmp_not_equal(take_varint(input, bytes), expected))
      fail("its heading does not agree with its path");
  }
  Reservation memory(budget_, "the catalogue");
  Listings listings;
  do {
    listings.first_node = listed_;
    listings.ends.clear();
    listings.extensions.clear();
    listings.images.clear();
    do {
      if (is_finished()) fail("it goes on after the last node");
      read_node(input, listings, memory);
    } while (input.peek() != Input::end &&
             listings.ends.size() + listings.extensions.size() < batch_size);
    if (visit) visit(*this, listings);
  } while (input.peek() != Input::end);
}

void Catalogue::read_node(Input& input, Listings& listings, Reservation& memory) try {
  for (auto count = number_up_to(input, max_extensions, "the count"); count > 0; --count) {
    const Mask block = number_up_to(input, first_bits(kind_.points), "a block's mask");
    const auto back = static_cast<int>(number_up_to(input, nodes(), "the way back"));
    const int images_at = back == 0 ? -1 : static_cast<int>(listings.images.size());
    memory.append(listings.extensions, {block, nodes() - back, images_at});
    if (back == 0) {
      if (nodes() == max_nodes) fail("the catalogue is past the limit of {} nodes", max_nodes);
      memory_.append(parents_, listed_);
      memory_.append(blocks_, block);
    }
    for (int point = 0; back > 0 && point < kind_.points; ++point) {
      const auto image = number_up_to(input, kind_.points - 1, "a point's image");
      memory.append(listings.images, static_cast<std::uint8_t>(image));
    }
  }
  memory.append(listings.ends, listings.extensions.size());
  if (++listed_ == level_end_) {
    ++level_;
    level_end_ = nodes();
  }
} catch (const Failure& failure) {
  fail("node {}: {}", listed_, failure.what());
}

std::span<Mask> Catalogue::family(int node, std::array<Mask, max_side>& room) const {
  std::size_t first = room.size();
  for (; node != 0; node = parents_[node]) room[--first] = blocks_[node];
  return std::span(room).subspan(first);
}

}  // namespace zcheck
