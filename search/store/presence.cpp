#include "search/store/presence.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <charconv>
#include <csignal>
#include <cstring>
#include <fstream>

#include "search/store/layout.hpp"
#include "search/store/record_file.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kMarkPrefix = ".in-use-";
constexpr std::string_view kBinPrefix = ".removing-";

/// The same for two processes only if their process numbers mean the same. Empty if unknown.
std::string node_tag() {
  std::string boot;
  std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
  std::error_code error;
  const fs::path numbering = fs::read_symlink("/proc/self/ns/pid", error);
  std::array<char, 256> host{};
  if (boot.empty() || error || gethostname(host.data(), host.size() - 1) != 0) return "";
  const std::string node = boot + numbering.string() + host.data();
  return fmt::format("{:016x}", XXH64(node.data(), node.size(), 0));
}

/// A mark's name is the prefix, the node's tag, '-', the process's number, '.' and a random tag.
bool has_ended(const std::string& mark, const std::string& own_mark) {
  const std::size_t start = own_mark.rfind('-') + 1;
  const bool node_is_known = start > kMarkPrefix.size() + 1;
  if (!node_is_known || !mark.starts_with(own_mark.substr(0, start))) return false;
  pid_t process = 0;
  std::from_chars(mark.data() + start, mark.data() + mark.size(), process);
  return process > 0 && kill(process, 0) != 0 && errno == ESRCH;
}

/// Its owner may still be moving entries in, or emptying it.
void take_away(const fs::path& bin) {
  constexpr int kTries = 100;
  std::error_code error;
  for (int tries = 0; tries < kTries && fs::exists(bin, error); ++tries) fs::remove_all(bin, error);
}

}  // namespace

Presence::Presence(const fs::path& folder)
    : mark_(unfinished_path(folder /
                            fmt::format("{}{}-{}", kMarkPrefix.substr(1), node_tag(), getpid()))),
      bin_(folder / (std::string(kBinPrefix) + mark_.filename().string())) {
  const int fd = open(mark_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (fd < 0 && (errno == EROFS || errno == EACCES)) return;
  if (fd < 0) throw Error(fmt::format("cannot write {}: {}", mark_.string(), std::strerror(errno)));
  close(fd);
  for (const std::string& name : names_in(folder)) {
    if (name.starts_with(kBinPrefix)) take_away(folder / name);
  }
}

Presence::~Presence() {
  std::error_code ignored;
  fs::remove_all(bin_, ignored);
  fs::remove(mark_, ignored);
}

bool Presence::become_remover() const {
  std::error_code error;
  if (!fs::create_directory(bin_, error)) return false;
  const std::string own_mark = mark_.filename();
  for (const std::string& name : names_in(mark_.parent_path())) {
    if (!name.starts_with(kMarkPrefix) || name == own_mark) continue;
    const bool ended = has_ended(name, own_mark);
    fs::remove(ended ? mark_.parent_path() / name : bin_, error);
    if (!ended) return false;
  }
  return true;
}

void Presence::remove(const fs::path& entry) const {
  std::error_code ignored;
  fs::rename(entry, bin_ / entry.filename(), ignored);
}

}  // namespace zsolve
