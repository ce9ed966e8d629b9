#include "encode/files/tables/json_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "encode/files/tables/columns.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::tables {
namespace {

using nlohmann::json;

constexpr int kMaxJsonDepth = 16;
constexpr std::ptrdiff_t kMaxJsonValues = 4'000'000;

bool opens_object(std::string_view text) {
  text = trim(text.substr(0, 1000));
  if (text.starts_with('[')) text = trim(text.substr(1));
  return text.starts_with('{') && trim(text.substr(1)).starts_with('"');
}

class RecordCollector {
 public:
  explicit RecordCollector(Document& document) : document_(document) {}

  // `minor` is what the objects around this value say of it.
  void visit(const json& value, int line, std::optional<MinorSize> minor, int depth) {
    if (depth > kMaxJsonDepth) throw Error(fmt::format("JSON nested over {} deep", kMaxJsonDepth));
    if (value.is_object()) {
      // The comparison that `zsolve table` prints beside its cells repeats some of them.
      const bool has_cells = value.contains("cells") && value["cells"].is_structured();
      if (!has_cells && read_record(value, line, minor)) return;
      if (const std::optional<MinorSize> named = minor_of(value)) minor = named;
      if (has_cells) return visit(value["cells"], line, minor, depth + 1);
    }
    for (const json& member : value) {
      if (member.is_structured()) visit(member, line, minor, depth + 1);
    }
  }

 private:
  static std::string field_of(const json& value) {
    return value.is_string() ? std::string(trim(value.get_ref<const std::string&>()))
                             : value.dump();
  }

  // Also keeps the object's strings, which may be its title.
  std::optional<MinorSize> minor_of(const json& object) {
    for (const json& member : object) {
      if (member.is_string()) document_.sections[0].text.push_back(field_of(member));
    }
    const auto field = [&](const char* key) {
      return object.contains(key) && object[key].is_primitive() ? field_of(object[key]) : "?";
    };
    for (const std::string& name :
         {field("a") + "x" + field("b"), field("s") + "x" + field("t"), field("minor")}) {
      if (const std::optional<MinorSize> minor = parse_minor(name)) return minor;
    }
    return std::nullopt;
  }

  bool read_record(const json& object, int line, std::optional<MinorSize> minor) {
    Fields names;
    Fields row;
    // Keys have no order, but in a header the sizes come first.
    for (const bool sizes : {true, false}) {
      for (const auto& [key, member] : object.items()) {
        const bool is_size = key.size() == 1 && key != "z" && key != "k";
        if (!member.is_primitive() || is_size != sizes) continue;
        names.push_back(key);
        row.push_back(field_of(member));
      }
    }
    if (names != names_) {
      names_ = names;
      columns_ = Columns::named(names);
    }
    if (!columns_) return false;
    std::vector<Item>& items = document_.sections[0].items;
    const std::size_t old_count = items.size();
    try {
      columns_->read(row, items);
    } catch (const Error& error) {
      throw Error(fmt::format("JSON record {}: {}", old_count + 1, error.what()));
    }
    for (std::size_t at = old_count; at < items.size(); ++at) {
      items[at].line = line;
      if (!items[at].minor) items[at].minor = minor;
    }
    document_.lists_cells = true;
    document_.has_bounds |= columns_->has_bounds();
    return true;
  }

  Document& document_;
  Fields names_;
  std::optional<Columns> columns_;
};

// Makes Python's NaN and Infinity, and trailing commas, legal without moving any byte.
std::string as_strict_json(std::string_view text) {
  std::string strict;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    in_string ^= rest[0] == '"';
    if (in_string && rest[0] == '\\') {
      strict += text.substr(at++, 2);
    } else if (!in_string && rest.starts_with("NaN")) {
      strict += "\"?\"";
      at += 2;
    } else if (!in_string && rest.starts_with("Infinity")) {
      strict += "null    ";
      at += 7;
    } else if (!in_string && rest[0] == ',' && rest.find_first_not_of(" \t\n", 1) < rest.size() &&
               std::string_view("]}").find(rest[rest.find_first_not_of(" \t\n", 1)]) !=
                   std::string_view::npos) {
      strict += ' ';
    } else {
      strict += rest[0];
    }
  }
  return strict;
}

}  // namespace

std::optional<Document> scan_json(std::string_view text) {
  constexpr std::size_t kMostTitleLines = 20;
  Document document;
  std::vector<std::string>& titles = document.sections.emplace_back().text;
  while (!opens_object(text)) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos || titles.size() == kMostTitleLines) return std::nullopt;
    titles.emplace_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  const auto is_value = [](char letter) { return letter == ',' || letter == '[' || letter == '{'; };
  if (std::ranges::count_if(text, is_value) > kMaxJsonValues) {
    throw Error(fmt::format("JSON with more than the limit of {} values", kMaxJsonValues));
  }
  int line = static_cast<int>(titles.size()) + 1;
  std::istringstream stream(as_strict_json(text));
  RecordCollector collector(document);
  for (std::size_t start = 0; opens_object(text.substr(start));) {
    json value;
    try {
      stream >> value;
    } catch (const json::exception&) {
      throw Error(
          fmt::format("line {}: the JSON that starts here is malformed or cut short", line));
    }
    collector.visit(value, line, std::nullopt, 0);
    if ((stream >> std::ws).eof()) break;
    const std::size_t end = static_cast<std::size_t>(stream.tellg());
    line += static_cast<int>(std::ranges::count(text.substr(start, end - start), '\n'));
    start = end;
  }
  return document;
}

}  // namespace zsolve::tables
