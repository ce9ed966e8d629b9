#include "tools/zsolve/command_line.hpp"
#include "tools/zsolve/heap.hpp"

int main(int argc, char** argv) {
  const auto filler = zsolve::cli::start_heap_on_huge_page();
  return zsolve::cli::CommandLine().run(argc, argv);
}
