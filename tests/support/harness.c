#include "support/harness.h"

#include "formats/file.h"
#include "formats/trammel.h"

#include <glib/gstdio.h>

static char *scratch;

int seed_count(int usual) {
  return g_getenv("TRM_SEEDS") ? (int)g_ascii_strtoll(g_getenv("TRM_SEEDS"), NULL, 10) : usual;
}

char *scratch_path(const char *name) {
  return g_build_filename(scratch, name, NULL);
}

TrmSketch *try_sketch(const char *body, GError **error) {
  g_autofree char *text = g_strconcat("<sketch version='1'>", body, "</sketch>", NULL);
  return trm_sketch_parse(text, strlen(text), "test", error);
}

TrmProblem *problem_from(TrmSketch *sketch, bool closed_forms) {
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_nonnull(sketch);
  TrmProblem *problem = trm_problem_new(sketch, closed_forms, NULL, &error);
  ck_assert_msg(problem, "%s", error->message);
  return problem;
}

TrmProblem *problem_of(const char *body) {
  g_autoptr(GError) error = NULL;
  TrmSketch *sketch = try_sketch(body, &error);
  ck_assert_msg(sketch, "%s", error->message);
  return problem_from(sketch, true);
}

TrmProblem *example(const char *name) {
  g_autofree char *path = g_strdup_printf("%s/%s.trammel", g_getenv("TRM_EXAMPLES"), name);
  return problem_from(trm_sketch_load(path, NULL), true);
}

TrmContext *solved_context(TrmSketch *sketch) {
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_nonnull(sketch);
  TrmContext *context = trm_context_new(sketch, NULL, NULL, &error);
  ck_assert_msg(context && trm_context_require_solution(context, NULL, &error), "%s", error->message);
  return context;
}

TrmContext *context_of(const char *body) {
  g_autoptr(GError) error = NULL;
  TrmSketch *sketch = try_sketch(body, &error);
  ck_assert_msg(sketch, "%s", error->message);
  return solved_context(sketch);
}

TrmVec figure_place(const TrmFigure *figure, const char *id) {
  return trm_figure_point(figure, trm_sketch_find(trm_figure_sketch(figure), id));
}

TrmSolution *intended(const TrmProblem *problem) {
  TrmSolution *solution = trm_problem_pick(problem, &(TrmPicking){0}, NULL, &(TrmTally){0});
  ck_assert_msg(solution, "no solution was found");
  return solution;
}

static bool collect(const TrmSolution *solution, void *solutions) {
  g_ptr_array_add(solutions, trm_solution_dup(solution));
  return true;
}

GPtrArray *all_solutions(const TrmProblem *problem) {
  GPtrArray *solutions = g_ptr_array_new_with_free_func((GDestroyNotify)trm_solution_free);
  ck_assert_msg(trm_problem_enumerate(problem, &(TrmEnumeration){.found = collect, .data = solutions}, NULL).complete,
                "the search is incomplete");
  return solutions;
}

TrmVec place_of(const TrmProblem *problem, const double *configuration, const char *id) {
  return trm_place(configuration, problem->system->variable_of[trm_sketch_find(problem->sketch, id)]);
}

void assert_at(const TrmProblem *problem, const double *configuration, const char *id, double x, double y) {
  TrmVec place = place_of(problem, configuration, id);
  ck_assert_msg(trm_vec_distance(place, (TrmVec){x, y}) < 1e-6 * (1 + fabs(x) + fabs(y)),
                "%s is at (%.9g, %.9g), not (%.9g, %.9g)", id, place.x, place.y, x, y);
}

double configurations_apart(const TrmProblem *problem, const double *a, const double *b) {
  double apart = 0;
  for (int i = 0; i < problem->system->n_coordinates; i++)
    apart = MAX(apart, fabs(a[i] - b[i]));
  return apart;
}

static void remove_scratch(void) {
  g_autoptr(GDir) folder = g_dir_open(scratch, 0, NULL);
  for (const char *name; folder && (name = g_dir_read_name(folder));) {
    g_autofree char *path = scratch_path(name);
    g_remove(path);
  }
  g_rmdir(scratch);
  g_free(scratch);
}

int main(int argc, char **argv) {
  Suite *suite = suite_create(strrchr(argv[0], '/') ? strrchr(argv[0], '/') + 1 : argv[0]);
  TCase *tcase = tcase_create("all");
  scratch = g_dir_make_tmp("trammel-test-XXXXXX", NULL);
  tcase_set_timeout(tcase, 240);
  add_tests(tcase);
  suite_add_tcase(suite, tcase);
  SRunner *runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  remove_scratch();
  return failed > 0;
}
