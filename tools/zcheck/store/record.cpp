#include "tools/zcheck/store/record.hpp"

namespace zcheck {
namespace {

/// What the tree of a JSON text takes, by the marks that start its nodes.
std::uint64_t tree_bytes(std::string_view text) {
  std::uint64_t bytes = text.size();
  for (const char c : text) {
    bytes += c == '[' || c == '{' || c == ':' ? 80 : c == ',' || c == '"' ? 32 : 0;
  }
  return bytes;
}

}  // namespace

Reservation parse_record(const Path& path, const std::string& name, MemoryBudget& budget,
                         Contents& contents, const std::function<void(const std::string&)>& parse) {
  return budget.run([&] {
    Reservation kept(&budget, "the record");
    std::error_code ignored;
    const std::uint64_t size = file_size(path, ignored);
    // A file that is absent or too long is refused unread.
    kept.take(size <= max_record_bytes ? 3 * size : 0);
    const std::string record = read_record(path);
    const std::uint64_t tree = tree_bytes(record);
    kept.take(tree);
    parse(record);
    kept.give_back(tree);
    contents.add(Hasher(name).add(record).finish());
    return kept;
  });
}

}  // namespace zcheck
