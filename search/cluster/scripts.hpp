#pragma once

#include <filesystem>
#include <string>

#include "search/cluster/question.hpp"

// The scripts of a round. Paths appear only as quoted words, never in an #SBATCH line.
namespace zsolve {

struct Round;

inline constexpr const char* kWorkScript = "work.sbatch";
inline constexpr const char* kCheckScript = "check.sbatch";
inline constexpr const char* kMergeScript = "merge.sbatch";
inline constexpr const char* kJoinScript = "join.sbatch";
inline constexpr const char* kSubmitScript = "submit";
/// The round's own copy of the assumed bounds.
inline constexpr const char* kAssumedTable = "assumed.tsv";

struct ScriptSetting {
  std::filesystem::path zsolve;
  std::filesystem::path zcheck;
  std::filesystem::path assume;  ///< Not used: the scripts read the round's kAssumedTable.
  int shards = 0;                ///< The tasks that check. A split reads 0 as one for each job.
};

/// `text` as one word of a shell command.
std::string shell_word(const std::string& text);
/// "M N W --minor AxB"
std::string question_words(const Question& question);

std::string work_script(const Question& question, const Round& round, const ScriptSetting& setting);
std::string check_script(const Question& question, const Round& round,
                         const ScriptSetting& setting);
std::string merge_script(const Question& question, const Round& round,
                         const ScriptSetting& setting);
std::string join_script(const Question& question, const Round& round);
std::string submit_script(const Round& round, const ScriptSetting& setting);

/// " --assume" and the round's table, or nothing if no bound is assumed.
std::string assume_words(const Question& question, const Round& round);

}  // namespace zsolve
