#include "cross_cut.hpp"
#include "tools/zsolve/command_line.hpp"

int main(int argc, char** argv) {
  using namespace zsolve;
  const UserRule rule{"cross-cut", "A row and a column hold the ones that the rest cannot",
                      [](Board& board) { return std::make_unique<CrossCut>(board); }};
  return cli::CommandLine({rule}).run(argc, argv);
}
