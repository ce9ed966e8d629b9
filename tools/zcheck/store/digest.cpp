#include "tools/zcheck/store/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nettle/version.h>

#include <algorithm>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {

Hasher::Hasher(std::string_view name) : state_() {
  sha256_init(&state_);
  add(fmt::format("{}:{}", name.size(), name));
}

Hasher& Hasher::add(std::string_view bytes) {
  sha256_update(&state_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  return *this;
}

Digest Hasher::finish() {
  Digest digest;
#if NETTLE_VERSION_MAJOR < 4
  sha256_digest(&state_, digest.size(), digest.data());
#else
  sha256_digest(&state_, digest.data());
#endif
  return digest;
}

HashedFile::HashedFile(const Path& path, std::string_view name)
    : path_(path), file_(open_file(path)), hasher_(name), stream_(this) {}

HashedFile::int_type HashedFile::underflow() {
  const std::streamsize size = file_.read(buffer_.data(), std::ssize(buffer_)).gcount();
  hasher_.add({buffer_.data(), static_cast<std::size_t>(size)});
  setg(buffer_.data(), buffer_.data(), buffer_.data() + size);
  return size == 0 ? traits_type::eof() : traits_type::to_int_type(buffer_[0]);
}

Digest HashedFile::finish() {
  while (underflow() != traits_type::eof()) {
  }
  if (file_.bad()) fail("the file {} cannot be read", path_.string());
  return hasher_.finish();
}

void Contents::add(const Digest& digest, int shard) {
  const std::lock_guard lock(mutex_);
  digests_[shard].push_back(digest);
}

std::map<int, std::string> Contents::by_shard() {
  std::map<int, std::string> sums;
  for (auto& [shard, digests] : digests_) {
    std::sort(digests.begin(), digests.end());
    const std::string_view bytes(reinterpret_cast<const char*>(digests.data()),
                                 digests.size() * sizeof(Digest));
    const Digest sum = Hasher("contents").add(bytes).finish();
    sums[shard] = fmt::format("{:02x}", fmt::join(sum, ""));
  }
  return sums;
}

}  // namespace zcheck
