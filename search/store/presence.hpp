#pragma once

#include <filesystem>

namespace zsolve {

/// A mark that this process uses a folder. It is a file there, and so is seen from every node of a
/// cluster, which a lock need not be.
///
/// Each party first makes itself visible and then looks for the other, so of a user and a remover
/// at least one sees the other. A remover that sees a user gives up. A user that sees a remover
/// takes away its bin, without which it can remove nothing. So nobody waits, even after a crash.
class Presence {
 public:
  /// Throws Error if the mark cannot be written, unless the folder is read-only.
  explicit Presence(const std::filesystem::path& folder);
  ~Presence();
  Presence(const Presence&) = delete;
  Presence& operator=(const Presence&) = delete;

  /// Whether no other process uses the folder; only then does `remove` work. The mark of a process
  /// that has ended is recognised, and deleted, only on its own node.
  bool become_remover() const;

  /// Removes an entry of the folder at one stroke, unless a user has come since become_remover().
  void remove(const std::filesystem::path& entry) const;

 private:
  std::filesystem::path mark_;
  std::filesystem::path bin_;
};

}  // namespace zsolve
