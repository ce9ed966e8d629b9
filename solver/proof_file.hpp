#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

struct ZSTD_CCtx_s;
struct XXH64_state_s;

namespace zsolve {

/// A finished file, as it is on disk.
struct ProofSummary {
  std::uint64_t bytes = 0;
  std::uint64_t checksum = 0;  ///< XXH64, seed 0.
};

/// Compresses, hashes and writes blocks of bytes. Every failure throws Error.
class ProofFile {
 public:
  /// Creates or empties the file. The path "-" is standard output.
  ProofFile(std::string path, bool compress);
  ~ProofFile();
  ProofFile(const ProofFile&) = delete;
  ProofFile& operator=(const ProofFile&) = delete;

  void write(std::span<const std::uint8_t> block) { write_block(block, false); }
  /// Writes the last block and closes the file.
  ProofSummary finish(std::span<const std::uint8_t> block);

 private:
  struct Free {
    void operator()(ZSTD_CCtx_s* compressor) const;
    void operator()(XXH64_state_s* hash) const;
  };

  void write_block(std::span<const std::uint8_t> block, bool last);
  void write_to_disk(std::span<const std::uint8_t> bytes);
  [[noreturn]] void fail(const std::string& cause) const;

  std::string path_;
  std::unique_ptr<ZSTD_CCtx_s, Free> compressor_;
  std::unique_ptr<XXH64_state_s, Free> hash_;
  std::uint64_t bytes_ = 0;
  int descriptor_ = -1;
};

}  // namespace zsolve
