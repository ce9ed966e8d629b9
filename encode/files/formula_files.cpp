#include "encode/files/formula_files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "encode/bounds.hpp"
#include "encode/paper_cnf.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

struct Stopped : std::exception {};

void heed(const Stop& stop) {
  if (stop.requested()) throw Stopped();
}

class FormulaFile {
 public:
  FormulaFile(const fs::path& path, const std::string& header, const Stop& stop)
      : stop_(stop),
        path_(path),
        unfinished_(path.parent_path() / fmt::format(".{}.{}", path.filename().string(), getpid())),
        stream_(unfinished_, std::ios::binary),
        buffer_(header + '\n') {
    check();
  }
  ~FormulaFile() { unlink(unfinished_.c_str()); }
  FormulaFile(const FormulaFile&) = delete;
  FormulaFile& operator=(const FormulaFile&) = delete;

  void add_line(std::string_view prefix, std::span<const int> literals) {
    buffer_ += prefix;
    for (const int literal : literals) {
      const fmt::format_int digits(literal);
      buffer_.append(digits.data(), digits.size()).push_back(' ');
    }
    buffer_ += "0\n";
    if (buffer_.size() < kBlockBytes) return;
    heed(stop_);
    flush();
  }
  ClauseVisitor clause_writer() {
    return [this](std::span<const int> clause) { add_line("", clause); };
  }
  void finish() {
    flush();
    stream_.close();
    if (stream_ && std::rename(unfinished_.c_str(), path_.c_str()) == 0) return;
    fail();
  }

 private:
  static constexpr std::size_t kBlockBytes = 1 << 16;

  void flush() {
    stream_ << buffer_;
    buffer_.clear();
    check();
  }
  void check() const {
    if (!stream_) fail();
  }
  [[noreturn]] void fail() const {
    throw Error(fmt::format("cannot write {}: {}", path_.string(), std::strerror(errno)));
  }

  const Stop& stop_;
  fs::path path_;
  fs::path unfinished_;
  std::ofstream stream_;
  std::string buffer_;
};

void add_native_sum(FormulaFile& file, std::vector<int> cells, const Interval& sum) {
  file.add_line(fmt::format("k {} ", sum.lo), cells);
  for (int& cell : cells) cell = -cell;
  file.add_line(fmt::format("k {} ", std::ssize(cells) - sum.hi), cells);
}

// Element k - 1 of the result holds exactly when at least k of `bits` do.
std::vector<int> add_unary_counter(CnfBuilder& builder, std::span<const int> bits) {
  std::vector<int> before;
  for (const int bit : bits) {
    std::vector<int> after;
    for (std::size_t k = 0; k <= before.size(); ++k) {
      // after[k] = before[k] or (bit and before[k - 1]), with false above and true below `before`.
      const int reached = builder.new_variable();
      const int already = k < before.size() ? before[k] : 0;
      const int one_short = k > 0 ? before[k - 1] : 0;
      if (already != 0) builder.add_clause({-already, reached});
      builder.add_clause({-bit, -one_short, reached});
      builder.add_clause({-reached, already, bit});
      if (one_short != 0) builder.add_clause({-reached, one_short});
      after.push_back(reached);
    }
    before = std::move(after);
  }
  return before;
}

// What a cube sets for one row or column.
struct LineControls {
  std::vector<int> at_least;
  int ordered = 0;  // Switches on the comparison with the line before.
};

std::vector<LineControls> add_controls(CnfBuilder& builder, int lines,
                                       std::vector<int> (CnfBuilder::*cells)(int) const) {
  std::vector<LineControls> controls(lines);
  for (int i = 0; i < lines; ++i) {
    controls[i].at_least = add_unary_counter(builder, (builder.*cells)(i));
    if (i == 0) continue;
    controls[i].ordered = builder.new_variable();
    builder.add_at_most((builder.*cells)(i), (builder.*cells)(i - 1), controls[i].ordered);
  }
  return controls;
}

void append_to_cube(const std::vector<LineControls>& controls, const std::vector<Interval>& sums,
                    std::vector<int>& cube) {
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const auto& [at_least, ordered] = controls[i];
    if (sums[i].lo > 0) cube.push_back(at_least[sums[i].lo - 1]);
    if (sums[i].hi < std::ssize(at_least)) cube.push_back(-at_least[sums[i].hi]);
    if (i > 0) cube.push_back(sums[i] == sums[i - 1] ? ordered : -ordered);
  }
}

}  // namespace

void validate_for_encoding(const Problem& problem) {
  validate_for_search(problem);
  if (minor_count(problem) > kMaxMinorLiterals / (problem.a * problem.b)) {
    throw Error(fmt::format(
        "size {}x{} with minor {}x{}: the minor clauses would pass the limit of {} literals a file",
        problem.m, problem.n, problem.a, problem.b, kMaxMinorLiterals));
  }
}

bool write_dimacs(const Problem& problem, const Case& sums, const fs::path& path,
                  const Stop& stop) try {
  validate_for_encoding(problem);
  std::int64_t clauses = 0;
  const int variables = for_each_paper_clause(problem, sums, [&](auto) {
    if (++clauses % 4096 == 0) heed(stop);
  });
  FormulaFile file(path, fmt::format("p cnf {} {}", variables, clauses), stop);
  for_each_paper_clause(problem, sums, file.clause_writer());
  file.finish();
  return true;
} catch (const Stopped&) {
  return false;
}

bool write_knf(const Problem& problem, const Case& sums, const fs::path& path,
               const Stop& stop) try {
  if (sums.transposed) return write_knf(problem.transposed(), {sums.cols, sums.rows}, path, stop);
  validate_for_encoding(problem);
  std::int64_t constraints = 2 * (problem.m + problem.n) + minor_count(problem);
  CnfBuilder counter(problem, [&](auto) { ++constraints; });
  counter.add_order(sums);

  FormulaFile file(path, fmt::format("p knf {} {}", counter.variables(), constraints), stop);
  CnfBuilder builder(problem, file.clause_writer());
  for (int i = 0; i < problem.m; ++i) add_native_sum(file, builder.row(i), sums.rows[i]);
  for (int j = 0; j < problem.n; ++j) add_native_sum(file, builder.col(j), sums.cols[j]);
  builder.add_order(sums);
  builder.add_minors();
  file.finish();
  return true;
} catch (const Stopped&) {
  return false;
}

bool write_icnf(const Problem& problem, std::span<const Case> cases, const fs::path& path,
                const Stop& stop) try {
  validate_for_encoding(problem);
  FormulaFile file(path, "p inccnf", stop);
  CnfBuilder builder(problem, file.clause_writer());
  const std::vector<LineControls> rows = add_controls(builder, problem.m, &CnfBuilder::row);
  const std::vector<LineControls> cols = add_controls(builder, problem.n, &CnfBuilder::col);
  builder.add_minors();
  // Solvers read a file without cubes as one plain formula, which the zero matrix would satisfy.
  if (cases.empty()) builder.add_clause({});
  for (const Case& sums : cases) {
    std::vector<int> cube;
    append_to_cube(rows, sums.rows, cube);
    append_to_cube(cols, sums.cols, cube);
    file.add_line("a ", cube);
  }
  file.finish();
  return true;
} catch (const Stopped&) {
  return false;
}

void write_dimacs(const Problem& problem, const Case& sums, const fs::path& path) {
  write_dimacs(problem, sums, path, Stop());
}

void write_knf(const Problem& problem, const Case& sums, const fs::path& path) {
  write_knf(problem, sums, path, Stop());
}

void write_icnf(const Problem& problem, std::span<const Case> cases, const fs::path& path) {
  write_icnf(problem, cases, path, Stop());
}

}  // namespace zsolve
