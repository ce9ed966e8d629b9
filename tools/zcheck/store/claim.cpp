#include "tools/zcheck/store/claim.hpp"

#include <algorithm>

#include "tools/zcheck/store/catalogue.hpp"
#include "tools/zcheck/store/json_fields.hpp"

namespace zcheck {
namespace {

std::int64_t read_count(const Field& field) {
  return field.integer<std::int64_t>(0, 1'000'000'000'000'000);
}

/// A name that cannot lead out of its folder.
std::string read_name(const Field& field) {
  const std::string& name = field.text();
  const auto allowed = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '.' || c == '-' || c == '_';
  };
  if (name.empty() || name.size() > 200 || name[0] == '.' ||
      !std::all_of(name.begin(), name.end(), allowed)) {
    fail("a name must be up to 200 letters, digits, '.', '-' and '_', and not start with '.'");
  }
  return name;
}

Matrix read_matrix(const Field& field, const Cell& cell) {
  const auto read_row = [&](const Field& row) {
    if (std::ssize(row.text()) != cell.n ||
        row.text().find_first_not_of("01") != std::string::npos) {
      fail("each row of a matrix must be {} characters, all 0 or 1", cell.n);
    }
    return row.text();
  };
  return field.list(read_row, cell.m);
}

std::vector<Matrix> read_matrices(const Field& field, const Cell& cell) {
  return field.list([&](const Field& matrix) { return read_matrix(matrix, cell); });
}

Clause read_cube(const Field& field, const Cell& cell) {
  const int cells = cell.m * cell.n;
  Clause cube = field.list([&](const Field& literal) {
    const int number = literal.integer(-cells, cells);
    if (number == 0) fail("a cube cannot hold the literal 0");
    return from_dimacs(number);
  });
  std::sort(cube.begin(), cube.end());
  cube.erase(std::unique(cube.begin(), cube.end()), cube.end());
  return cube;
}

std::vector<Interval> read_intervals(const Field& field, int count, int length) {
  const auto read_interval = [&](const Field& interval) {
    const auto ends = interval.list([&](const Field& end) { return end.integer(0, length); }, 2);
    if (ends[0] > ends[1]) fail("the interval [{}, {}] is empty", ends[0], ends[1]);
    return Interval{ends[0], ends[1]};
  };
  return field.list(read_interval, count);
}

std::vector<int> read_permutation(const Field& field, int count) {
  auto lines = field.list([&](const Field& line) { return line.integer(0, count - 1); }, count);
  Mask seen = 0;
  for (const int line : lines) seen |= bit(line);
  if (seen != first_bits(count))
    fail("row ranks, and the rows and cols of an image, must be permutations");
  return lines;
}

Dependency read_dependency(const Field& field, const Cell& cell) {
  const Cell smaller{cell.a, cell.b, field["m"].integer(0, max_long_side),
                     field["n"].integer(0, max_long_side)};
  if (smaller.m > cell.m || smaller.n > cell.n || smaller == cell) {
    fail("the dependency on {} is not strictly smaller than the claim, so it could be circular",
         smaller.name());
  }
  return {smaller, read_count(field["upper"]), field["assumed"].boolean()};
}

Without read_without(const Field& record) {
  Without without;
  if (!record.has("without")) return without;
  for (const std::string& name : record["without"].list(std::mem_fn(&Field::text))) {
    bool* const part = name == "packing-bound" ? &without.packing_bound
                       : name == "look-ahead"  ? &without.look_ahead
                       : name == "squares"     ? &without.squares
                       : name == "scores"      ? &without.scores
                                               : nullptr;
    if (part == nullptr) fail("\"without\" has an unknown name");
    *part = true;
  }
  return without;
}

Interval read_projections(const Field& record) {
  if (!record.has("projections")) return no_projections;
  const auto read_end = [](const Field& end) { return end.integer(0, Catalogue::max_nodes); };
  const auto ends = record["projections"].list(read_end, 2);
  if (ends[0] > ends[1]) fail("the range [{}, {}] is empty", ends[0], ends[1]);
  return {ends[0], ends[1]};
}

void read_marked_cases(const Field& cases, Claim& claim) {
  if (claim.plain) fail("a marked search cannot be plain");
  std::optional<bool> side;
  claim.roots = cases.list([&](const Field& field) {
    Root root{read_name(field["leaf"]),
              field["transposed"].boolean(),
              {},
              parse_catalogue_kind(field["catalogue"].text())};
    const int twice_beta = field["twice_beta"].integer(0, 2 * max_side);
    if (side && (*side != root.transposed || claim.twice_beta != twice_beta))
      fail("the cases of a marked search must agree on \"transposed\" and \"twice_beta\"");
    side = root.transposed;
    claim.twice_beta = twice_beta;
    return root;
  });
}

void read_search(const Field& record, Claim& claim) {
  const Cell& cell = claim.cell;
  claim.search = read_name(record["search"]);
  claim.plain = record["plain"].boolean();
  const auto marks =
      record["cases"].list([](const Field& field) { return field.has("catalogue"); });
  if (std::count(marks.begin(), marks.end(), true) > 0)
    return read_marked_cases(record["cases"], claim);
  claim.cases = record["cases"].list([&](const Field& field) {
    return Sums{read_intervals(field["rows"], cell.m, cell.n),
                read_intervals(field["cols"], cell.n, cell.m)};
  });
  claim.roots = record["cases"].list([&](const Field& field) {
    Root root{read_name(field["leaf"]), field["transposed"].boolean(), {}};
    if (field.has("row_ranks") && !field["row_ranks"].is_empty_list()) {
      root.row_ranks = read_permutation(field["row_ranks"], root.transposed ? cell.n : cell.m);
    }
    return root;
  });
}

void read_classes(const Field& record, Claim& claim) {
  claim.matrices = read_matrices(record["classes"], claim.cell);
  claim.images = record["images"].list([&](const Field& field) {
    Image image{field["class"].integer(0, static_cast<int>(claim.matrices.size()) - 1),
                field["transposed"].boolean(), read_permutation(field["rows"], claim.cell.m),
                read_permutation(field["cols"], claim.cell.n)};
    if (image.transposed && !claim.cell.is_square()) {
      fail("an image can be transposed only if m = n and a = b");
    }
    return image;
  });
}

}  // namespace

Claim parse_claim(const std::string& text) {
  const Json json = Field::parse(text);
  const Field record(json, "record");
  const auto size = [&](const char* key) { return record[key].integer(1, max_long_side); };
  Claim claim;
  claim.kind = record["kind"].text();
  claim.cell = parse_cell(Cell{size("a"), size("b"), size("m"), size("n")}.name());
  if (claim.kind == "lower") {
    claim.value = read_count(record["lower"]);
    claim.argument = "matrix";
    claim.matrices.push_back(read_matrix(record["matrix"], claim.cell));
    return claim;
  }
  const bool classes = claim.kind == "classes";
  if (!classes && claim.kind != "upper") fail("\"kind\" must be lower, upper or classes");
  claim.value = read_count(record[classes ? "ones" : "upper"]);
  claim.argument = classes ? "search" : record["argument"].text();
  claim.dependencies = record["dependencies"].list(
      [&](const Field& field) { return read_dependency(field, claim.cell); });
  if ((claim.argument == "search" || claim.argument == "partitions") &&
      std::max(claim.cell.m, claim.cell.n) > max_side) {
    fail("the argument \"{}\" is limited to sides of {}", claim.argument, max_side);
  }
  if (claim.argument == "search") read_search(record, claim);
  if (classes) read_classes(record, claim);
  return claim;
}

Leaf parse_leaf(const std::string& text, const Cell& cell) {
  const Json json = Field::parse(text);
  const Field record(json, "record");
  const auto read_child = [&](const Field& child) {
    return Child{read_name(child["leaf"]), read_cube(child["cube"], cell), read_projections(child)};
  };
  return {read_cube(record["cube"], cell),
          record["children"].list(read_child),
          read_matrices(record["solutions"], cell),
          read_name(record["proof"]),
          read_without(record),
          read_projections(record)};
}

}  // namespace zcheck
