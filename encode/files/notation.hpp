#pragma once

// How people write minors and cells, on a command line and in the titles of files.

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace zsolve {

/// The rows and the columns of a minor.
using MinorSize = std::pair<int, int>;

/// The minor that all of `text` names: 3, 3x4, 3×4, 3,4, K_{3,4}, K3,4 or K(3,4). The sides are
/// not checked against any limit.
std::optional<MinorSize> parse_minor(std::string_view text);

/// A name of the function or of a cell: z3(m,n), z_{2,3}(7,8), z(7,8;2,3), z(2,3,7,8) or k_2(n).
struct FunctionLabel {
  std::optional<MinorSize> minor;
  std::optional<std::pair<int, int>> size;
  /// Named k, as Guy and the OEIS name z + 1.
  bool is_k = false;
};

/// Takes such a name from the front of `text`, which stays as it is if there is none.
std::optional<FunctionLabel> take_function_label(std::string_view& text);

/// The different minors that a line names, as in "K_{3,3}-free", "z3(m,n)" or "no 3x3 submatrix".
std::vector<MinorSize> minors_named_in(std::string_view line);

}  // namespace zsolve
