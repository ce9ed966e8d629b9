#include "search/store/record_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/random.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <functional>
#include <memory>
#include <nlohmann/json.hpp>

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kTail = "}\n";

[[noreturn]] void fail(std::string_view action, const fs::path& path, int error) {
  throw Error(fmt::format("cannot {} {}: {}", action, path.string(), std::strerror(error)));
}

std::string head_for(std::string_view object) {
  return fmt::format(R"({{"xxh64":"{:016x}","record":)", XXH64(object.data(), object.size(), 0));
}

std::string framed(const nlohmann::json& record) {
  const std::string object = record.dump();
  return fmt::format("{}{}{}", head_for(object), object, kTail);
}

// Returns 0 or the error number.
int write_new_file(const fs::path& path, std::string_view bytes) {
  const int fd = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (fd < 0) return errno;
  int error = 0;
  while (!bytes.empty() && error == 0) {
    const ssize_t written = write(fd, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  return close(fd) != 0 && error == 0 ? errno : error;
}

// Returns 0 or the error number. A hard link fails on an existing name, on NFS too.
int give_name(const fs::path& from, const fs::path& to, bool replace) {
  const unsigned flags = replace ? 0 : RENAME_NOREPLACE;
  if (renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), flags) == 0) return 0;
  if (replace || errno != EINVAL || link(from.c_str(), to.c_str()) != 0) return errno;
  unlink(from.c_str());
  return 0;
}

// False if there is no such file.
bool read_in_blocks(const fs::path& path, const std::function<void(std::string_view)>& consume) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file && errno == ENOENT) return false;
  if (!file) fail("read", path, errno);
  std::array<char, 1 << 15> block;
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    consume({block.data(), size});
  }
  if (std::ferror(file.get()) != 0) fail("read", path, errno);
  return true;
}

}  // namespace

fs::path unfinished_path(const fs::path& final_path) {
  std::uint64_t tag = 0;
  if (getrandom(&tag, sizeof tag, 0) != sizeof tag) fail("name", final_path, errno);
  return final_path.parent_path() / fmt::format(".{}.{:016x}", final_path.filename().string(), tag);
}

bool write_file_atomically(const fs::path& path, std::string_view bytes, bool replace) {
  const fs::path unfinished = unfinished_path(path);
  int error = write_new_file(unfinished, bytes);
  if (error == ENOENT) {
    std::error_code folder_error;
    fs::create_directories(path.parent_path(), folder_error);
    error = folder_error ? folder_error.value() : write_new_file(unfinished, bytes);
  }
  if (error == 0) error = give_name(unfinished, path, replace);
  if (error == 0) return true;
  unlink(unfinished.c_str());
  if (error == EEXIST && !replace) return false;
  fail("write", path, error);
}

void write_record(const fs::path& path, const nlohmann::json& record) {
  write_file_atomically(path, framed(record));
}

bool write_record_if_absent(const fs::path& path, const nlohmann::json& record) {
  return write_file_atomically(path, framed(record), false);
}

std::optional<std::string> read_file(const fs::path& path) {
  std::string bytes;
  if (!read_in_blocks(path, [&](std::string_view block) { bytes += block; })) return std::nullopt;
  return bytes;
}

std::optional<nlohmann::json> read_record(const fs::path& path) {
  const std::optional<std::string> bytes = read_file(path);
  if (!bytes) return std::nullopt;
  const std::size_t head_size = head_for("").size();
  if (bytes->size() < head_size + kTail.size() || !bytes->ends_with(kTail)) {
    throw DamagedFile(path, "it is cut short");
  }
  const std::string_view object =
      std::string_view(*bytes).substr(head_size, bytes->size() - head_size - kTail.size());
  if (!bytes->starts_with(head_for(object))) throw DamagedFile(path, "its checksum does not match");
  nlohmann::json record = nlohmann::json::parse(object, nullptr, false);
  if (!record.is_object()) throw DamagedFile(path, "it holds no JSON object");
  return record;
}

std::optional<std::string> file_checksum(const fs::path& path) {
  const std::unique_ptr<XXH64_state_t, XXH_errorcode (*)(XXH64_state_t*)> state(XXH64_createState(),
                                                                                XXH64_freeState);
  XXH64_reset(state.get(), 0);
  const auto add = [&](std::string_view block) {
    XXH64_update(state.get(), block.data(), block.size());
  };
  if (!read_in_blocks(path, add)) return std::nullopt;
  return fmt::format("{:016x}", XXH64_digest(state.get()));
}

void flush_to_disk(const fs::path& path) {
  const int fd = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const int error = fd < 0 || fsync(fd) != 0 ? errno : 0;
  if (fd >= 0) close(fd);
  if (error != 0) fail("write", path, error);
}

}  // namespace zsolve
