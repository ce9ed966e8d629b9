#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace zsolve {

class Board;
class Propagator;
struct RuleBody;

/// Something that the search does, and that can be switched by name.
struct Technique {
  std::string_view name;
  std::string_view summary;
  bool on_by_default = true;
};

/// The built-in techniques.
std::span<const Technique> techniques();

/// A pruning rule from outside the library. With `make` it is a propagator, and a refutation that
/// it takes part in is uncertified. encode/user_rules.hpp makes rules that justify themselves.
struct UserRule {
  std::string name;
  std::string summary;
  /// Called for each cube, from any thread. The propagator runs after the built-in cell rules.
  std::function<std::unique_ptr<Propagator>(Board&)> make;
  bool on_by_default = true;
  std::shared_ptr<const RuleBody> body{};
};

/// Which techniques and user rules take part in a search.
class Switches {
 public:
  /// Throws Error if a name is unknown, or is both enabled and disabled.
  Switches(std::span<const std::string> enabled, std::span<const std::string> disabled,
           std::span<const UserRule> rules, bool plain);
  Switches() : Switches({}, {}, {}, false) {}

  /// `name` must be a built-in technique.
  bool on(std::string_view name) const;
  const std::vector<UserRule>& user_rules() const { return user_rules_; }
  /// Whether the checkers can follow every rule that takes part.
  bool certifiable() const;

 private:
  std::vector<std::string_view> on_;
  std::vector<UserRule> user_rules_;
};

}  // namespace zsolve
