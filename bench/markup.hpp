#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace zsolve::bench {

using Row = std::vector<std::string>;

/// An aligned Markdown table whose first row is its heading, and an empty line.
std::string render(const std::vector<Row>& rows);

std::string escape_xml(std::string_view text);

}  // namespace zsolve::bench
