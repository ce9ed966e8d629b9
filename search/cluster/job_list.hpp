#pragma once

#include <string>
#include <string_view>
#include <vector>

// Lists of job numbers, in the notation of `sbatch --array`.
namespace zsolve {

/// The jobs that "1-3,7,10-20:5" or "all" names, rising and each once. Throws Error if the text is
/// malformed, or names a job outside 1 to `jobs`.
std::vector<int> parse_job_list(std::string_view text, int jobs);

/// "1-3,7" for the rising numbers 1, 2, 3, 7.
std::string format_job_list(const std::vector<int>& numbers);

}  // namespace zsolve
