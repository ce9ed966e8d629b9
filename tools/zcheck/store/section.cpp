#include "tools/zcheck/store/section.hpp"

#include "tools/zcheck/store/catalogue.hpp"
#include "tools/zcheck/store/varints.hpp"

namespace zcheck {

std::optional<SectionHead> read_section_head(Input& proof, int blocks) {
  constexpr int max_head_bytes = 1000;
  const int tag = proof.get();
  if (tag == Input::end) return std::nullopt;
  if (tag != 'p') fail("no section starts with the byte {}", tag);
  std::vector<std::uint64_t> numbers;
  take_varints(proof, "a section's head", max_head_bytes, numbers);
  if (std::ssize(numbers) != 1 + blocks || numbers[0] >= Catalogue::max_nodes)
    fail("a section's head must hold a projection and {} indices", blocks);
  SectionHead head{static_cast<int>(numbers[0]), BlockOrder(numbers.begin() + 1, numbers.end())};
  Mask seen = 0;
  for (const std::uint64_t index : std::span(numbers).subspan(1))
    seen |= index < max_side ? bit(static_cast<int>(index)) : 0;
  if (seen != first_bits(blocks))
    fail("projection {}: the order of its blocks is not a permutation", head.projection);
  return head;
}

}  // namespace zcheck
