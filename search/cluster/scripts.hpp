#pragma once

#include <filesystem>
#include <string>

#include "search/cluster/question.hpp"

// The array scripts of a round. Paths appear only as quoted words, never in an #SBATCH line.
namespace zsolve {

struct Round;

inline constexpr const char* kWorkScript = "work.sbatch";
inline constexpr const char* kCheckScript = "check.sbatch";

struct ScriptSetting {
  std::filesystem::path zsolve;
  std::filesystem::path zcheck;
  std::filesystem::path assume;  ///< Empty if nothing is assumed.
  int shards = 0;                ///< The tasks that check. A split reads 0 as one for each job.
};

/// `text` as one word of a shell command.
std::string shell_word(const std::string& text);
/// "M N W --minor AxB"
std::string question_words(const Question& question);

std::string work_script(const Question& question, const Round& round, const ScriptSetting& setting);
std::string check_script(const Question& question, const Round& round,
                         const ScriptSetting& setting);

}  // namespace zsolve
