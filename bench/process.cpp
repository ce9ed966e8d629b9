#include "bench/process.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <sstream>

#include "solver/error.hpp"

namespace zsolve {
namespace {

// A file in memory takes a child's stream whole, so no pipe can fill up and block it.
class MemoryFile {
 public:
  explicit MemoryFile(const std::string& text = "") : fd_(memfd_create("stream", MFD_CLOEXEC)) {
    if (fd_ < 0 || pwrite(fd_, text.data(), text.size(), 0) != std::ssize(text)) {
      throw Error(fmt::format("cannot buffer a program's stream: {}", std::strerror(errno)));
    }
  }
  ~MemoryFile() { close(fd_); }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  int fd() const { return fd_; }
  std::string text() const {
    std::string text(lseek(fd_, 0, SEEK_END), '\0');
    if (pread(fd_, text.data(), text.size(), 0) != std::ssize(text)) {
      throw Error("cannot read a program's output");
    }
    return text;
  }

 private:
  int fd_;
};

pid_t spawn(const std::vector<std::string>& arguments, std::initializer_list<int> streams) {
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (const std::string& argument : arguments) argv.push_back(const_cast<char*>(argument.c_str()));
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int target = 0;
  for (const int stream : streams) posix_spawn_file_actions_adddup2(&actions, stream, target++);
  // The caller may block Ctrl-C for itself; the child must still get it.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t no_signals;
  sigemptyset(&no_signals);
  posix_spawnattr_setsigmask(&attributes, &no_signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) throw Error(fmt::format("cannot run {}: {}", argv[0], std::strerror(error)));
  return child;
}

}  // namespace

std::optional<std::filesystem::path> find_program(const std::string& name) {
  const auto runnable = [](const std::filesystem::path& path) {
    return access(path.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(path);
  };
  if (name.find('/') != std::string::npos) {
    return runnable(name) ? std::optional<std::filesystem::path>(name) : std::nullopt;
  }
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path candidate = std::filesystem::path(folder) / name;
    if (runnable(candidate)) return candidate;
  }
  return std::nullopt;
}

ProcessResult run_process(const std::vector<std::string>& arguments, const std::string& input,
                          const Stop* stop) {
  const MemoryFile in(input);
  const MemoryFile out;
  const MemoryFile err;
  const Stopwatch watch;
  const pid_t child = spawn(arguments, {in.fd(), out.fd(), err.fd()});

  ProcessResult result;
  int status = 0;
  rusage usage{};
  // Polling the pidfd wakes at the child's exit; without one, poll is a plain 5 ms sleep.
  pollfd exit_event{static_cast<int>(syscall(SYS_pidfd_open, child, 0)), POLLIN, 0};
  while (wait4(child, &status, WNOHANG, &usage) == 0) {
    if (stop != nullptr && !result.stopped && stop->requested()) {
      result.stopped = kill(child, SIGKILL) == 0;
    }
    poll(&exit_event, 1, 5);
  }
  if (exit_event.fd >= 0) close(exit_event.fd);

  result.seconds = watch.seconds();
  result.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  result.peak_kilobytes = usage.ru_maxrss;
  result.out = out.text();
  result.err = err.text();
  return result;
}

ScratchFolder::ScratchFolder() {
  std::string name = std::filesystem::temp_directory_path() / "zsolve-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw Error(fmt::format("cannot create {}: {}", name, std::strerror(errno)));
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace zsolve
