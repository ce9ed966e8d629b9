#include "solver/proof_file.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <xxhash.h>
#include <zstd.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "solver/error.hpp"

namespace zsolve {
namespace {

// A proof repeats its recent past, so a small window loses little and is quick to set up.
constexpr int kLevel = 1;
constexpr int kWindowLog = 16;
constexpr int kHashLog = 12;
constexpr std::size_t kOutputBytes = 1 << 15;

std::string last_system_error() {
  return std::generic_category().message(errno);
}

}  // namespace

void ProofFile::Free::operator()(ZSTD_CCtx* compressor) const {
  ZSTD_freeCCtx(compressor);
}

void ProofFile::Free::operator()(XXH64_state_t* hash) const {
  XXH64_freeState(hash);
}

ProofFile::ProofFile(std::string path, bool compress)
    : path_(std::move(path)),
      compressor_(compress ? ZSTD_createCCtx() : nullptr),
      hash_(XXH64_createState()) {
  if (!hash_ || (compress && !compressor_)) fail("out of memory");
  XXH64_reset(hash_.get(), 0);
  if (compress) {
    ZSTD_CCtx_setParameter(compressor_.get(), ZSTD_c_compressionLevel, kLevel);
    ZSTD_CCtx_setParameter(compressor_.get(), ZSTD_c_windowLog, kWindowLog);
    ZSTD_CCtx_setParameter(compressor_.get(), ZSTD_c_hashLog, kHashLog);
  }
  descriptor_ = path_ == "-"
                    ? ::dup(STDOUT_FILENO)
                    : ::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail(last_system_error());
}

ProofFile::~ProofFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

ProofSummary ProofFile::finish(std::span<const std::uint8_t> block) {
  write_block(block, true);
  if (::close(std::exchange(descriptor_, -1)) != 0) fail(last_system_error());
  return {bytes_, XXH64_digest(hash_.get())};
}

void ProofFile::write_block(std::span<const std::uint8_t> block, bool last) {
  if (descriptor_ < 0) fail("it is closed");
  if (!compressor_) return write_to_disk(block);
  std::array<std::uint8_t, kOutputBytes> packed;
  ZSTD_inBuffer input{block.data(), block.size(), 0};
  std::size_t unflushed = 0;
  do {
    ZSTD_outBuffer output{packed.data(), packed.size(), 0};
    unflushed = ZSTD_compressStream2(compressor_.get(), &output, &input,
                                     last ? ZSTD_e_end : ZSTD_e_continue);
    if (ZSTD_isError(unflushed) != 0) fail(ZSTD_getErrorName(unflushed));
    write_to_disk({packed.data(), output.pos});
  } while (input.pos < input.size || (last && unflushed != 0));
}

void ProofFile::write_to_disk(std::span<const std::uint8_t> bytes) {
  XXH64_update(hash_.get(), bytes.data(), bytes.size());
  bytes_ += bytes.size();
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    if (written <= 0) {
      const std::string cause = written < 0 ? last_system_error() : "short write";
      // Bytes are lost, so no later call may succeed.
      ::close(std::exchange(descriptor_, -1));
      fail(cause);
    }
    bytes = bytes.subspan(written);
  }
}

void ProofFile::fail(const std::string& cause) const {
  throw Error("cannot write the proof " + path_ + ": " + cause);
}

}  // namespace zsolve
