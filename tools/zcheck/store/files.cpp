#include "tools/zcheck/store/files.hpp"

#include <xxhash.h>

#include <array>
#include <memory>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

std::string record_head(std::uint64_t sum) {
  return fmt::format(R"({{"xxh64":"{:016x}","record":)", sum);
}

}  // namespace

std::uint64_t checksum(std::string_view bytes, std::uint64_t seed) {
  return XXH64(bytes.data(), bytes.size(), seed);
}

std::ifstream open_file(const Path& path) {
  std::error_code error;
  if (!is_regular_file(path, error)) fail("the file {} is missing", path.string());
  std::ifstream stream(path, std::ios::binary);
  if (!stream) fail("the file {} cannot be read", path.string());
  return stream;
}

std::string read_file(const Path& path, std::uintmax_t max_bytes) {
  std::ifstream stream = open_file(path);
  std::error_code error;
  const std::uintmax_t size = file_size(path, error);
  if (size > max_bytes) fail("the file {} is past the limit of {} bytes", path.string(), max_bytes);
  std::string text(size, '\0');
  if (!stream.read(text.data(), std::ssize(text)))
    fail("the file {} cannot be read", path.string());
  return text;
}

std::string read_record(const Path& path) {
  constexpr std::string_view tail = "}\n";
  const std::string text = read_file(path, max_record_bytes);
  const std::size_t start = record_head(0).size();
  if (text.size() >= start + tail.size() && text.ends_with(tail)) {
    std::string record = text.substr(start, text.size() - start - tail.size());
    if (text.starts_with(record_head(checksum(record)))) return record;
  }
  fail("the file {} is damaged: its checksum does not match", path.string());
}

void check_proof_checksum(const Path& path) {
  std::ifstream stream = open_file(path);
  const std::unique_ptr<XXH64_state_t, decltype(&XXH64_freeState)> state(XXH64_createState(),
                                                                         XXH64_freeState);
  if (!state) throw std::bad_alloc();
  XXH64_reset(state.get(), 0);
  std::array<char, 1 << 15> buffer;
  while (stream.read(buffer.data(), buffer.size()).gcount() > 0) {
    XXH64_update(state.get(), buffer.data(), stream.gcount());
  }
  if (!path.string().ends_with(fmt::format("-{:016x}.drat.zst", XXH64_digest(state.get())))) {
    fail("the file {} is damaged: its checksum does not match", path.string());
  }
}

}  // namespace zcheck
