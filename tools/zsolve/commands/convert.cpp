#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/writer.hpp"
#include "search/store/json.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/matrix_input.hpp"

namespace zsolve::cli {
namespace {

struct ConvertOptions {
  CommonOptions common;
  MatrixInput input;
  std::string to = "rows";
};

int run_convert(const ConvertOptions& options) {
  const Matrix matrix = options.input.read(options.common.problem(0, 0)).matrix;
  const std::string text = write_matrix(matrix, options.to);
  if (options.common.json) {
    const nlohmann::json json{
        {"rows", matrix.rows()}, {"cols", matrix.cols()},   {"ones", matrix.ones()},
        {"matrix", matrix},      {"code", to_code(matrix)}, {"format", options.to},
        {"text", text}};
    fmt::print("{}\n", json.dump());
  } else {
    fmt::print("{}", text);
  }
  return 0;
}

}  // namespace

void add_convert_command(CommandLine& program) {
  const auto options = std::make_shared<ConvertOptions>();
  Command command = program.add("convert", "Write a matrix in another format, or as a picture");
  options->input.add_to(command);
  command.option("--to", options->to, "The format to write (default rows)")
      .one_of(output_formats());
  options->common.add_to(command);
  command.examples({"zsolve convert matrix.csv --to code",
                    "echo '7 7 CwsLGxMXAQ==' | zsolve convert --to svg > fano.svg",
                    "zsolve convert blocks.txt --base 1 --blocks cols --to terminal"});
  command.run([options] { return run_convert(*options); });
}

}  // namespace zsolve::cli
