#define _GNU_SOURCE
#include <caml/mlvalues.h>
#include <sched.h>
#include <sys/resource.h>

/* A negative number of bytes asks for as much as the system allows. */
static void set_soft_limit(int resource, long bytes) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) != 0) return;
  limit.rlim_cur = bytes < 0 || (rlim_t)bytes > limit.rlim_max ? limit.rlim_max : (rlim_t)bytes;
  setrlimit(resource, &limit);
}

value zformal_limit_heap(value bytes) {
  set_soft_limit(RLIMIT_DATA, Long_val(bytes));
  return Val_unit;
}

value zformal_limit_stack(value bytes) {
  set_soft_limit(RLIMIT_STACK, Long_val(bytes));
  return Val_unit;
}

value zformal_cores(value unit) {
  (void)unit;
  cpu_set_t cores;
  return Val_int(sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1);
}
