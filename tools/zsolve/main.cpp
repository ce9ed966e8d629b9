#include "tools/zsolve/command_line.hpp"

int main(int argc, char** argv) {
  return zsolve::cli::CommandLine().run(argc, argv);
}
