#include "tools/zsolve/command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cstdio>
#include <type_traits>

#include "command_list.hpp"
#include "encode/nearest_name.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/option_values.hpp"

namespace zsolve::cli {

#define ZSOLVE_DECLARE(name) void add_##name##_command(CommandLine&);
ZSOLVE_COMMANDS(ZSOLVE_DECLARE)

namespace {

std::string to_plain_integer(const std::string& text) {
  if (const std::optional<std::string> plain = plain_integer(text)) return *plain;
  throw CLI::ValidationError(fmt::format("\"{}\" is not a whole number in decimal digits", text));
}

std::string require_decimal(const std::string& text) {
  return decimal_number(text) ? "" : fmt::format("\"{}\" is not a decimal number", text);
}

std::string to_seconds(const std::string& text) {
  if (const std::optional<double> seconds = parse_duration(text))
    return fmt::format("{}", *seconds);
  throw CLI::ValidationError(
      fmt::format("\"{}\" is not a time, such as 90, 90s, 10m, 2h or 1:00:00", text));
}

// The arguments as CLI11 should see them. A shell makes two words of an unquoted K_{3,4}.
std::vector<std::string> as_meant(int argc, const char* const* argv) {
  std::vector<std::string> words;
  for (int at = 1; at < argc; ++at) {
    const std::string word = argv[at];
    const std::string_view start = std::string_view(word).substr(0, word.size() - 1);
    const bool after_minor = words.size() > 1 && words[words.size() - 2] == "--minor";
    const bool second_half = start == "--minor=K_" || start == "--minor=K" ||
                             (after_minor && (start == "K_" || start == "K"));
    if (second_half && !words.empty() && words.back().starts_with(start)) {
      words.back() += {',', word.back()};
    } else {
      words.push_back(word);
    }
  }
  if (!words.empty() && words[0] == "help") {
    words.erase(words.begin());
    if (!words.empty() && words[0] == "help") words.clear();
    words.emplace_back("--help");
  }
  return words;
}

}  // namespace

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
  if (name == "SECONDS") option_->transform(to_seconds);
  return Option(option_->type_name(name));
}

template <class Value>
Option Command::option(const std::string& name, Value& value, const std::string& help) {
  CLI::Option* added = app_->add_option(name, value, help);
  // A repeatable option takes one value each time, so that it cannot swallow a positional.
  if (name.starts_with('-')) added->allow_extra_args(false);
  if constexpr (std::is_floating_point_v<Value>) {
    added->check(require_decimal, "");
  } else if constexpr (std::is_integral_v<Value> || std::is_same_v<Value, std::optional<int>>) {
    added->transform(to_plain_integer);
  }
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

std::function<std::string()> Command::typed(const std::string& name) const {
  return [app = app_, name] {
    const CLI::Option* option = app->get_option_no_throw(name);
    return option == nullptr || option->empty() ? "" : option->results().back();
  };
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
      .examples({"zsolve value 11 11 --minor 3 --store results --check", "zsolve help value"});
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

// CLI11's complaint, or a better one if a command or an option is mistyped.
std::string CommandLine::explain(const std::string& first_word,
                                 const std::string& complaint) const {
  if (first_word.empty()) return complaint;
  if (app_->get_subcommands().empty()) {
    std::vector<std::string_view> names{"help"};
    for (const CLI::App* command : app_->get_subcommands({})) names.push_back(command->get_name());
    return "unknown command " + first_word + suggestion(first_word, names);
  }
  const CLI::App& command = *app_->get_subcommands().front();
  std::vector<std::string> options;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) options.push_back("--" + name);
  }
  const std::vector<std::string_view> names(options.begin(), options.end());
  for (const std::string& word : command.remaining()) {
    const std::string name = word.substr(0, word.find('='));
    const std::string hint = name.starts_with("--") ? suggestion(name, names) : "";
    if (!hint.empty()) return fmt::format("unknown option {}{}", name, hint);
  }
  return complaint;
}

int CommandLine::run(int argc, const char* const* argv) {
  std::string first_word;
  try {
    std::vector<std::string> words = as_meant(argc, argv);
    if (!words.empty()) first_word = words[0];
    add_built_in(first_word);
    std::ranges::reverse(words);  // CLI11 takes them from the back.
    app_->parse(words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw Error("cannot write to standard output");
    }
    return exit_code_;
  } catch (const CLI::Success& request) {
    const bool has_command = !app_->get_subcommands().empty();
    if (has_command || first_word.starts_with('-')) return app_->exit(request);
    std::fprintf(stderr, "zsolve: %s (see --help)\n", explain(first_word, "no command").c_str());
  } catch (const CLI::ParseError& error) {
    std::fprintf(stderr, "zsolve: %s (see --help)\n", explain(first_word, error.what()).c_str());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "zsolve: %s\n", error.what());
  }
  return 1;
}

}  // namespace zsolve::cli
