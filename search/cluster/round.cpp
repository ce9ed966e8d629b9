#include "search/cluster/round.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "encode/cell_label.hpp"
#include "search/store/assumed_table.hpp"
#include "search/store/record_file.hpp"
#include "search/store/search_folder.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kRoundPrefix = "round-";

fs::path round_folder(const Question& question, int number) {
  return question.jobs_folder() / fmt::format("{}{}", kRoundPrefix, number);
}

fs::path job_file(const fs::path& folder, int job) {
  return folder / fmt::format("job-{}.json", job);
}

int latest_round(const Question& question) {
  int latest = 0;
  for (const std::string& name : names_in(question.jobs_folder())) {
    if (!name.starts_with(kRoundPrefix)) continue;
    int number = 0;
    std::from_chars(name.data() + kRoundPrefix.size(), name.data() + name.size(), number);
    latest = std::max(latest, number);
  }
  return latest;
}

template <class Parse>
auto parse_record(const fs::path& path, const Parse& parse) {
  const std::optional<nlohmann::json> record = read_record(path);
  if (!record) throw DamagedFile(path, "it is missing");
  try {
    return parse(*record);
  } catch (const nlohmann::json::exception&) {
    throw DamagedFile(path, "its record is of another kind");
  }
}

nlohmann::json job_record(const Round& round, int number, const ClusterJob& job) {
  nlohmann::json cubes = nlohmann::json::array();
  for (const Cube& cube : job.cubes) {
    cubes.emplace_back(cube_record(cube))
        .update({{"case", cube.case_index}, {"leaf", cube.name}, {"generation", cube.generation}});
  }
  return {{"search", round.search},
          {"round", round.number},
          {"job", number},
          {"cubes", std::move(cubes)},
          {"estimated_seconds", job.estimated_seconds}};
}

nlohmann::json round_record(const Round& round) {
  const SearchOptions& options = round.options;
  return {{"jobs", round.jobs},
          {"search", round.search},
          {"seed", options.seed},
          {"plain", options.plain},
          {"enabled", options.enabled},
          {"disabled", options.disabled},
          {"cube_budget", options.cube_budget}};
}

void write_script(const fs::path& path, const std::string& text) {
  write_file_atomically(path, text);
  fs::permissions(path, fs::perms::owner_exec | fs::perms::group_exec, fs::perm_options::add);
}

}  // namespace

std::vector<Cube> Round::read_job(int job) const {
  const fs::path path = job_file(folder, job);
  return parse_record(path, [&](const nlohmann::json& record) {
    if (record.at("search") != search || record.at("round") != number || record.at("job") != job) {
      throw DamagedFile(path, "it holds another job");
    }
    std::vector<Cube> cubes;
    for (const nlohmann::json& cube : record.at("cubes")) {
      cubes.push_back({cube.at("case"), cube.at("leaf"), cube.at("cube"), cube.at("generation"),
                       projections_in(cube)});
    }
    return cubes;
  });
}

Round write_round(const Question& question, const std::string& search, const SearchOptions& options,
                  const std::vector<ClusterJob>& jobs, const ScriptSetting& setting) {
  const int number = latest_round(question) + 1;
  Round round{number, round_folder(question, number), static_cast<int>(jobs.size()), search,
              options};
  const fs::path draft = unfinished_path(round.folder);
  try {
    write_record(draft / "round.json", round_record(round));
    for (int job = 1; job <= round.jobs; ++job) {
      write_record(job_file(draft, job), job_record(round, job, jobs[job - 1]));
    }
    write_script(draft / kWorkScript, work_script(question, round, setting));
    write_script(draft / kCheckScript, check_script(question, round, setting));
    write_script(draft / kMergeScript, merge_script(question, round, setting));
    write_script(draft / kJoinScript, join_script(question, round));
    write_script(draft / kSubmitScript, submit_script(round, setting));
    if (const Assumptions& assumed = question.store.assumptions(); !assumed.empty()) {
      write_file_atomically(draft / kAssumedTable, assumed_table(assumed));
    }
    // This fails if another split has taken the number meanwhile.
    fs::rename(draft, round.folder);
  } catch (...) {
    std::error_code ignored;
    fs::remove_all(draft, ignored);
    throw;
  }
  return round;
}

std::optional<Round> read_round(const Question& question, int number) {
  const int latest = latest_round(question);
  if (latest == 0) return std::nullopt;
  if (number > latest) {
    throw Error(fmt::format("there is no round {}: the latest is {}", number, latest));
  }
  Round round;
  round.number = number == 0 ? latest : number;
  round.folder = round_folder(question, round.number);
  parse_record(round.folder / "round.json", [&](const nlohmann::json& record) {
    record.at("jobs").get_to(round.jobs);
    record.at("search").get_to(round.search);
    record.at("seed").get_to(round.options.seed);
    record.at("plain").get_to(round.options.plain);
    record.at("enabled").get_to(round.options.enabled);
    record.at("disabled").get_to(round.options.disabled);
    record.at("cube_budget").get_to(round.options.cube_budget);
  });
  if (searched_ones(round.search) != question.ones || round.search.find('/') != std::string::npos) {
    throw DamagedFile(round.folder / "round.json", "it is about another question");
  }
  return round;
}

std::optional<StoredPlan> plan_of_round(const Question& question, const Round& round) {
  const fs::path folder = question.cell_folder() / round.search;
  if (!fs::exists(folder)) return std::nullopt;
  Plan plan = parse_record(folder / "plan.json",
                           [](const nlohmann::json& record) { return record.get<Plan>(); });
  if (plan.problem != question.cell() || plan.ones != question.ones || plan.all_solutions ||
      plan.folder_name() != round.search) {
    throw DamagedFile(folder / "plan.json", "it is the plan of another search");
  }
  return StoredPlan{std::move(plan), folder};
}

void fail_for_lack_of_split(const Question& question, bool has_round) {
  throw Error(fmt::format("{} has no {} for {} with {} ones; `zsolve split` makes them",
                          question.store.folder().value_or("").string(),
                          has_round ? "plan and leaves" : "jobs", cell_label(question.problem),
                          question.ones));
}

}  // namespace zsolve
