#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "encode/techniques.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace zsolve::cli {

/// An option or a positional argument that has just been declared.
class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}
  Option required();
  Option range(double lowest, double highest);
  Option one_of(const std::vector<std::string>& choices);
  /// The name of the value in the help, such as FILE. A value named SECONDS may also be typed as
  /// 10m or 1:00:00.
  Option value_name(const std::string& name);

 private:
  CLI::Option* option_;
};

/// One subcommand. CLI11 stays behind this class because it is slow to compile.
class Command {
 public:
  Command(CLI::App* app, int* exit_code, const std::vector<UserRule>* rules)
      : app_(app), exit_code_(exit_code), rules_(rules) {}

  /// A name without dashes is positional. `Value` is int, std::uint64_t, double, std::string,
  /// std::optional<int> or std::vector<std::string>. `value` must outlive the run.
  template <class Value>
  Option option(const std::string& name, Value& value, const std::string& help);
  Option flag(const std::string& name, bool& value, const std::string& help);
  /// A function that tells, once the command runs, what was typed for that option; empty if
  /// nothing.
  std::function<std::string()> typed(const std::string& name) const;
  void examples(const std::vector<std::string>& lines);
  /// Sets the command's work, which returns the exit code.
  void run(std::function<int()> action);
  /// The rules that the program was given besides the built-in ones.
  const std::vector<UserRule>& rules() const { return *rules_; }

 private:
  CLI::App* app_;
  int* exit_code_;
  const std::vector<UserRule>* rules_;
};

/// The whole program. Each file commands/NAME.cpp defines `add_NAME_command(CommandLine&)`.
class CommandLine {
 public:
  /// Every solving command uses `rules` too, and can switch them by name.
  explicit CommandLine(std::vector<UserRule> rules = {});
  ~CommandLine();

  Command add(const std::string& name, const std::string& summary);
  const std::vector<UserRule>& rules() const { return rules_; }
  /// Runs the chosen command, once. Any error becomes one message and exit code 1.
  int run(int argc, const char* const* argv);

 private:
  void add_built_in(std::string_view wanted);
  std::string explain(const std::string& first_word, const std::string& complaint) const;

  std::unique_ptr<CLI::App> app_;
  std::vector<UserRule> rules_;
  int exit_code_ = 0;
};

}  // namespace zsolve::cli
