#include "encode/files/sat/compressed_input.hpp"

#include <archive.h>
#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kBlockBytes = 1 << 16;

using Reader = std::unique_ptr<archive, int (*)(archive*)>;

// Only filters that libarchive has built in: for the others it would start a program.
Reader make_reader() {
  Reader reader(archive_read_new(), archive_read_free);
  if (!reader) throw std::bad_alloc();
  archive_read_support_filter_gzip(reader.get());
  archive_read_support_filter_bzip2(reader.get());
  archive_read_support_filter_xz(reader.get());
  archive_read_support_filter_lzma(reader.get());
  archive_read_support_filter_zstd(reader.get());
  archive_read_support_filter_lz4(reader.get());
  archive_read_support_filter_compress(reader.get());
  archive_read_support_format_empty(reader.get());
  archive_read_support_format_raw(reader.get());
  return reader;
}

Error damage(const Reader& reader) {
  const char* cause = archive_error_string(reader.get());
  return Error{fmt::format("damaged or cut short ({})", cause != nullptr ? cause : "bad data")};
}

Error too_long(std::size_t max_bytes) {
  return Error{fmt::format("longer than the limit of {} bytes", max_bytes)};
}

std::string read_all(int descriptor, std::size_t max_bytes) {
  const Reader reader = make_reader();
  if (archive_read_open_fd(reader.get(), descriptor, kBlockBytes) != ARCHIVE_OK) {
    throw damage(reader);
  }
  archive_entry* entry = nullptr;
  int status = archive_read_next_header(reader.get(), &entry);
  std::string bytes;
  while (status == ARCHIVE_OK) {
    const void* block = nullptr;
    std::size_t size = 0;
    la_int64_t offset = 0;
    status = archive_read_data_block(reader.get(), &block, &size, &offset);
    if (status != ARCHIVE_OK) break;
    if (bytes.size() + size > max_bytes) throw too_long(max_bytes);
    bytes.append(static_cast<const char*>(block), size);
  }
  if (status != ARCHIVE_EOF) throw damage(reader);
  return bytes;
}

}  // namespace

std::string read_decompressed(const std::string& path, std::size_t max_bytes) {
  if (path == "-") return read_all(fileno(stdin), max_bytes);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) throw Error(std::generic_category().message(errno));
  if (std::filesystem::is_directory(path)) throw Error("is a folder");
  if (std::filesystem::is_regular_file(path) && std::filesystem::file_size(path) > max_bytes) {
    throw too_long(max_bytes);
  }
  return read_all(fileno(file.get()), max_bytes);
}

}  // namespace zsolve
