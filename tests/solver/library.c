/* The installed interface, and the files that earlier releases saved. */
#include "support/harness.h"

#include "formats/file.h"
#include "formats/trammel.h"
#include "trammel.h"

static TrammelSketch *sketch_of(const char *elements) {
  TrammelSketch *sketch = trammel_sketch_new("mm");
  ck_assert(trammel_sketch_add(sketch, elements, NULL));
  return sketch;
}

static double height(TrammelSketch *sketch) {
  g_autoptr(TrammelSolution) solution = trammel_solve(sketch, NULL);
  double x = 0, y = 0;
  ck_assert(solution && trammel_solution_get_point(solution, "C", &x, &y));
  return y;
}

START_TEST(a_pick_outlasts_predicates_edits_and_saving) {
  g_autoptr(TrammelSketch) sketch = sketch_of(TRIANGLE "<prefer><side of='C A B' side='left'/></prefer>");
  g_autoptr(GPtrArray) solutions = trammel_list_solutions(sketch, 0, NULL, NULL);
  g_autofree char *path = scratch_path("picked.trammel");
  ck_assert(trammel_pick(sketch, solutions->pdata[0], NULL) && height(sketch) > 0);
  ck_assert(trammel_pick(sketch, solutions->pdata[1], NULL) && trammel_edit(sketch, "b", "8", NULL));
  ck_assert(!trammel_pick(sketch, solutions->pdata[0], NULL) && trammel_sketch_save(sketch, path, NULL));
  g_autoptr(TrammelSketch) loaded = trammel_sketch_load(path, NULL, NULL);
  assert_near(height(loaded), -4.8, 1e-12);
  ck_assert_ptr_null(*trammel_sketch_get_import_notes(loaded));
}
END_TEST

START_TEST(a_failure_changes_nothing) {
  g_autoptr(TrammelSketch) sketch = sketch_of(TRIANGLE);
  g_autoptr(GError) error = NULL;
  double before = height(sketch);
  ck_assert(!trammel_sketch_add(sketch, "<point id='D' x='1' y='1'/><line id='l' of='D E'/>", NULL));
  ck_assert(!trammel_sketch_add_point(sketch, "D'/><x", 0, 0, false, NULL) &&
            !trammel_sketch_add_point(sketch, "D", NAN, 0, false, NULL));
  ck_assert(!trammel_edit(sketch, "A", "1", NULL) && !trammel_edit(sketch, "a", "1 +", NULL));
  ck_assert(!trammel_edit(sketch, "a", "1", &error) && g_error_matches(error, TRAMMEL_ERROR, TRAMMEL_ERROR_IMPOSSIBLE));
  ck_assert(height(sketch) == before && trammel_sketch_add_point(sketch, "D", 1, 1, false, NULL));
}
END_TEST

START_TEST(no_solution_is_told_from_no_time) {
  g_autoptr(TrammelSketch) sketch = sketch_of(TRIANGLE "<distance id='again' of='a' value='5'/>");
  g_autoptr(GError) stopped = NULL;
  g_autoptr(GError) impossible = NULL;
  trammel_sketch_set_time_limit(sketch, 1e-9);
  ck_assert(!trammel_solve(sketch, &stopped) && stopped->code == TRAMMEL_ERROR_UNDECIDED);
  trammel_sketch_set_time_limit(sketch, 0);
  ck_assert(!trammel_solve(sketch, &impossible) && impossible->code == TRAMMEL_ERROR_IMPOSSIBLE);
  ck_assert(trammel_edit(sketch, "again", "a", NULL) && height(sketch) > 0);
}
END_TEST

START_TEST(results_outlive_their_sketch) {
  TrammelSketch *sketch = sketch_of(
      TRIANGLE
      "<parameter id='p' value='2' plus='1'/><measure id='m' value='p * a'/><circle id='c' of='A' radius='3'/>");
  bool complete = true;
  double low = 0, high = 0;
  g_autoptr(GPtrArray) first = trammel_list_solutions(sketch, 1, &complete, NULL);
  g_autoptr(TrammelTolerance) tolerance = trammel_tolerance_new(sketch, NULL, NULL);
  trammel_sketch_free(sketch);
  const TrammelSolution *solution = first->pdata[0];
  ck_assert(first->len == 1 && !complete && trammel_solution_get_freedom(solution) == 1);
  ck_assert(trammel_solution_is_certified(solution) && trammel_solution_get_width(solution) < 1e-12);
  ck_assert(trammel_solution_get_value(solution, "m") == 12 && trammel_solution_get_value(solution, "c") == 3);
  ck_assert(trammel_solution_get_value(solution, "b") == 7 && isnan(trammel_solution_get_value(solution, "A")));
  ck_assert(trammel_tolerance_get_range(tolerance, "m", &low, &high) &&
            !trammel_tolerance_get_range(tolerance, "A", &low, &high));
  ck_assert(low <= 12 && low > 11.99 && high >= 18 && high < 18.01);
}
END_TEST

/* Each fixture is as version 1 saved it, so it is drawn as its solution. These files never change. */
START_TEST(version_1_opens_whole) {
  g_autofree char *folder = g_build_filename(g_getenv("TRM_FILES"), "version-1", NULL);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  int count = 0;
  for (const char *name; (name = g_dir_read_name(listing)); count++) {
    g_autofree char *path = g_build_filename(folder, name, NULL), *text = trm_file_read(path, &(gsize){0}, NULL);
    g_autoptr(TrmProblem) problem = problem_from(trm_sketch_load(path, NULL), true);
    g_autoptr(TrmSolution) solution = intended(problem);
    g_autofree char *saved = trm_sketch_to_text(problem->sketch);
    ck_assert_str_eq(saved, text);
    ck_assert_double_lt(configurations_apart(problem, solution->configuration, problem->system->drawing), 1e-7);
  }
  ck_assert_int_ge(count, 4);
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, a_pick_outlasts_predicates_edits_and_saving);
  tcase_add_test(tcase, a_failure_changes_nothing);
  tcase_add_test(tcase, no_solution_is_told_from_no_time);
  tcase_add_test(tcase, results_outlive_their_sketch);
  tcase_add_test(tcase, version_1_opens_whole);
}
