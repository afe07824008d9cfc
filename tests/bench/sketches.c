/* Times one piece of work and prints its best seconds and the peak memory, for compare.py to compare.
 *
 *   sketches solve FILE | edit FILE NAME | drag FILE POINT | truss N | rectangles N | squares N | comb N | count N */
#include "bench/clock.h"
#include "formats/file.h"
#include "motion/motion.h"
#include "support/generate.h"

#include <stdio.h>
#include <sys/resource.h>

enum { REPEATS = 5 };

/* From the parsed sketch to its certified solution: analysis, planning, solving and proof. */
static double time_solve(const TrmSketch *sketch) {
  TrmSketch *copy = trm_sketch_copy(sketch);
  double start = now();
  g_autoptr(TrmProblem) problem = trm_problem_new(copy, true, NULL, NULL);
  g_autoptr(TrmSolution) solution = trm_problem_pick(problem, &(TrmPicking){0}, NULL, &(TrmTally){0});
  double seconds = now() - start;
  if (!solution || !trm_solution_is_certified(solution))
    g_error("the solution is not certified");
  return seconds;
}

/* The same, but to the count of the solutions that keep its shape, on one thread. */
static double time_count(const TrmSketch *sketch) {
  TrmSketch *copy = trm_sketch_copy(sketch);
  copy->keep_shape = true;
  double start = now();
  g_autoptr(TrmProblem) problem = trm_problem_new(copy, true, NULL, NULL);
  TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){0}, &(TrmControl){.threads = 1});
  double seconds = now() - start;
  if (!tally.complete || tally.count != 1)
    g_error("the count is wrong");
  return seconds;
}

/* One step: the value grows by a hundredth, or the point moves by a hundredth of a rod. */
static double time_motion(const TrmSketch *sketch, const char *id) {
  g_autoptr(TrmProblem) problem = trm_problem_new(trm_sketch_copy(sketch), true, NULL, NULL);
  g_autoptr(TrmMotion) motion = trm_motion_new(problem, problem->drawn, NULL);
  const TrmSystem *system = problem->system;
  int item = trm_sketch_find(sketch, id), point = system->variable_of[item];
  double start = 0;
  for (int step = 1; step <= 2; step++) {
    start = now();
    if (point != TRM_NONE)
      trm_motion_drag(motion, point, trm_vec_add(trm_place(trm_motion_configuration(motion), point), (TrmVec){0, 0.1}));
    else if (!trm_motion_set_value(motion, item, system->values[system->value_of[item]] * (1 + 0.01 * step), NULL))
      g_error("the edit failed");
  }
  return now() - start;
}

static TrmSketch *make_sketch(const char *work, const char *argument) {
  int count = (int)g_ascii_strtoll(argument, NULL, 10);
  if (g_str_equal(work, "truss"))
    return truss_sketch(count);
  if (g_str_equal(work, "rectangles"))
    return rectangles_sketch(count);
  if (g_str_equal(work, "comb") || g_str_equal(work, "count"))
    return comb_sketch(count);
  return g_str_equal(work, "squares") ? rounded_squares_sketch(count) : trm_sketch_load(argument, NULL);
}

int main(int argc, char **argv) {
  g_autoptr(TrmSketch) sketch = argc > 2 ? make_sketch(argv[1], argv[2]) : NULL;
  if (!sketch)
    return 2;
  double best = INFINITY;
  /* A repeat reuses the pages of a small sketch but not of a large one, so sizes are compared in fresh processes. */
  int repeats = sketch->path && g_str_equal(sketch->path, argv[2]) ? REPEATS : 1;
  for (int i = 0; i < repeats; i++)
    best = fmin(best, argc > 3                        ? time_motion(sketch, argv[3])
                      : g_str_equal(argv[1], "count") ? time_count(sketch)
                                                      : time_solve(sketch));
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  printf("%s %ld\n", trm_digits(best).text, usage.ru_maxrss);
  return 0;
}
