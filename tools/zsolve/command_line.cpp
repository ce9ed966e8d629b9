#include "tools/zsolve/command_line.hpp"

#include <CLI/CLI.hpp>
#include <cstdio>

#include "command_list.hpp"
#include "solver/error.hpp"

namespace zsolve::cli {

#define ZSOLVE_DECLARE(name) void add_##name##_command(CommandLine&);
ZSOLVE_COMMANDS(ZSOLVE_DECLARE)

Option Option::required() {
  return Option(option_->required());
}

Option Option::range(double lowest, double highest) {
  const auto check = [=](const std::string& text) {
    double value = 0;
    if (CLI::detail::lexical_cast(text, value) && value >= lowest && value <= highest) {
      return std::string();
    }
    std::ostringstream message;
    message << std::setprecision(15) << text << " is not a number from " << lowest << " to "
            << highest;
    return message.str();
  };
  return Option(option_->check(check, ""));
}

Option Option::one_of(const std::vector<std::string>& choices) {
  return Option(option_->check(CLI::IsMember(choices)));
}

Option Option::value_name(const std::string& name) {
  return Option(option_->type_name(name));
}

template <class Value>
Option Command::option(const std::string& name, Value& value, const std::string& help) {
  CLI::Option* added = app_->add_option(name, value, help);
  // A repeatable option takes one value each time, so that it cannot swallow a positional.
  if (name.starts_with('-')) added->allow_extra_args(false);
  return Option(added);
}

template Option Command::option(const std::string&, int&, const std::string&);
template Option Command::option(const std::string&, std::uint64_t&, const std::string&);
template Option Command::option(const std::string&, double&, const std::string&);
template Option Command::option(const std::string&, std::string&, const std::string&);
template Option Command::option(const std::string&, std::optional<int>&, const std::string&);
template Option Command::option(const std::string&, std::vector<std::string>&, const std::string&);

Option Command::flag(const std::string& name, bool& value, const std::string& help) {
  return Option(app_->add_flag(name, value, help));
}

void Command::examples(const std::vector<std::string>& lines) {
  std::string footer = "Examples:";
  for (const std::string& line : lines) footer += "\n  " + line;
  app_->footer(footer);
}

void Command::run(std::function<int()> action) {
  app_->callback([exit_code = exit_code_, work = std::move(action)] { *exit_code = work(); });
}

CommandLine::CommandLine(std::vector<UserRule> rules)
    : app_(std::make_unique<CLI::App>("Zarankiewicz numbers, with certificates.", "zsolve")),
      rules_(std::move(rules)) {
  app_->set_version_flag("--version", "zsolve " ZSOLVE_VERSION);
  app_->require_subcommand(1);
  Command(app_.get(), &exit_code_, &rules_)
      .examples({"zsolve value 11 11 --minor 3 --store results --check", "zsolve value --help"});
}

CommandLine::~CommandLine() = default;

Command CommandLine::add(const std::string& name, const std::string& summary) {
  return {app_->add_subcommand(name, summary), &exit_code_, &rules_};
}

// Declaring every command takes as long as solving a small instance.
void CommandLine::add_built_in(std::string_view wanted) {
#define ZSOLVE_ADD_IF_WANTED(name) \
  if (wanted == #name) return add_##name##_command(*this);
  ZSOLVE_COMMANDS(ZSOLVE_ADD_IF_WANTED)
#define ZSOLVE_ADD(name) add_##name##_command(*this);
  ZSOLVE_COMMANDS(ZSOLVE_ADD)
}

int CommandLine::run(int argc, const char* const* argv) {
  try {
    add_built_in(argc > 1 ? argv[1] : "");
    app_->parse(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw Error("cannot write to standard output");
    }
    return exit_code_;
  } catch (const CLI::Success& request) {
    return app_->exit(request);
  } catch (const CLI::ParseError& error) {
    const bool unknown_command = argc > 1 && app_->get_subcommands().empty();
    const std::string cause =
        unknown_command ? std::string("unknown command ") + argv[1] : error.what();
    std::fprintf(stderr, "zsolve: %s (see --help)\n", cause.c_str());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "zsolve: %s\n", error.what());
  }
  return 1;
}

}  // namespace zsolve::cli
