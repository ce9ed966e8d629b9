#pragma once

#include <nettle/sha2.h>

#include <array>
#include <cstdint>
#include <istream>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "tools/zcheck/store/files.hpp"

// SHA-256 of what a check has read. The store's own checksums find damage, but can be forged.
namespace zcheck {

using Digest = std::array<std::uint8_t, SHA256_DIGEST_SIZE>;

/// The digest of some content under a name.
class Hasher {
 public:
  explicit Hasher(std::string_view name);
  Hasher& add(std::string_view bytes);
  Digest finish();

 private:
  sha256_ctx state_;
};

/// A file that is hashed as it is read, so that the digest is of the very bytes that were checked.
class HashedFile : private std::streambuf {
 public:
  HashedFile(const Path& path, std::string_view name);

  std::istream& stream() { return stream_; }
  /// Reads what is left. Throws Failure if that fails.
  Digest finish();

 private:
  int_type underflow() override;

  Path path_;
  std::ifstream file_;
  Hasher hasher_;
  std::istream stream_;
  std::array<char, 1 << 14> buffer_;
};

/// The digests of all that one claim's check has read, in any order and from any thread.
/// Each belongs to every shard, or to the one shard that checks it.
class Contents {
 public:
  static constexpr int every_shard = 0;

  void add(const Digest& digest, int shard = every_shard);

  /// One digest, in hexadecimal, for each shard that has any.
  std::map<int, std::string> by_shard();

 private:
  std::mutex mutex_;
  std::map<int, std::vector<Digest>> digests_;
};

}  // namespace zcheck
