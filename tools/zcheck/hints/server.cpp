#include "tools/zcheck/hints/server.hpp"

#include <charconv>
#include <memory>
#include <optional>
#include <sstream>

#include "tools/zcheck/hints/listing.hpp"
#include "tools/zcheck/hints/proof_hints.hpp"

namespace zcheck {
namespace {

std::string from_hex(const std::string& digits) {
  std::string bytes(digits.size() / 2, '\0');
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    unsigned char byte = 0;
    std::from_chars(&digits[2 * i], &digits[2 * i + 2], byte, 16);
    bytes[i] = static_cast<char>(byte);
  }
  return bytes;
}

class HintServer {
 public:
  HintServer(const Path& folder, const std::vector<std::string>& cells, std::ostream& replies)
      : folder_(folder), cells_(cells), replies_(replies) {}

  void answer(const std::string& line) {
    std::string error;
    try {
      std::istringstream words(line);
      carry_out(words);
    } catch (const std::exception& failure) {
      error = failure.what();
    }
    write_chunk("");
    write_chunk(error);
    replies_.flush();
  }

 private:
  void carry_out(std::istream& words) {
    std::string verb, argument;
    words >> verb >> argument;
    const auto write = [&](std::string_view bytes) {
      if (!bytes.empty()) write_chunk(bytes);
    };
    if (verb == "table") {
      std::istringstream bytes(from_hex(argument));
      request_.assumptions = read_table(bytes);
    } else if (verb == "claims") {
      for (const std::string& cell : cells_) request_.cells.push_back(parse_cell(cell));
      list_claims(store(), request_, write);
    } else if (verb == "proof") {
      HintWriter out(write);
      open(argument).write(words, out);
      out.flush();
    } else {
      fail("there is no request \"{}\"", verb);
    }
  }

  const Store& store() { return store_ ? *store_ : store_.emplace(folder_); }

  ProofHints& open(const std::string& name) {
    if (!open_ || open_->claim_name() != name)
      open_ = std::make_unique<ProofHints>(folder_, store().claims()[store().claim_named(name)]);
    return *open_;
  }

  void write_chunk(std::string_view bytes) {
    for (const int shift : {24, 16, 8, 0}) replies_.put(static_cast<char>(bytes.size() >> shift));
    if (!(replies_ << bytes)) throw std::runtime_error("cannot write the hints");
  }

  const Path& folder_;
  const std::vector<std::string>& cells_;
  std::ostream& replies_;
  Request request_;
  std::optional<Store> store_;
  std::unique_ptr<ProofHints> open_;
};

}  // namespace

void serve_hints(const Path& store, const std::vector<std::string>& cells, std::istream& requests,
                 std::ostream& replies) {
  HintServer server(store, cells, replies);
  for (std::string line; std::getline(requests, line);) server.answer(line);
}

}  // namespace zcheck
