#include "support/harness.h"

#include "solve/diagnosis.h"
#include "support/generate.h"

#define POINT(id, x, y) "<point id='" #id "' x='" #x "' y='" #y "'/>"
#define ROD(from, to, length) "<rod id='" #from #to "' of='" #from " " #to "' value='" #length "'/>"

static const struct {
  const char *name, *body;
  int freedom;
  const char *moving, *redundant, *conflicts;
} cases[] = {
    {"nothing", "", 0, "", "", ""},
    {"a lone circle", POINT(A, 1, 2) "<circle id='c' of='A' radius='2'/>", 3, "A c", "", ""},
    {"a floating triangle", POINT(A, 0, 0) POINT(B, 5, 0) POINT(C, 2, 3) ROD(A, B, 5) ROD(B, C, 4) ROD(A, C, 3), 3,
     "A B C", "", ""},
    {"a pendulum on a triangle", TRIANGLE POINT(D, 4, 9) ROD(C, D, 3), 1, "D", "", ""},
    {"drawn flat, but not flat", BASE POINT(C, 4, 0) ROD(A, C, 6) ROD(B, C, 7), 0, "", "", ""},
    {"drawn on one spot", POINT(A, 0, 0) POINT(B, 0, 0) POINT(C, 0, 0) ROD(A, B, 5) ROD(B, C, 4), 4, "A B C", "", ""},
    {"truly flat", BASE POINT(C, 4, 1) ROD(A, C, 3) ROD(B, C, 7), 0, "", "", ""},
    {"always a double root",
     RECTANGLE SIZED POINT(E, 60, 40.5) "<line id='BE' of='B E'/><on of='E CD'/><equal of='BE DA'/>", 0, "", "", ""},
    {"no height", RECTANGLE "<distance of='AB' value='60'/>", 1, "C D", "", ""},
    {"said twice", RECTANGLE SIZED "<parallel id='p' of='AB CD'/>", 0, "", "h1 h2 p", ""},
    {"both widths", RECTANGLE SIZED "<distance id='w' of='CD' value='60'/>", 0, "", "h1 v1 h2 v2 width w", ""},
    {"between fixed points", BASE ROD(A, B, 10), 0, "", "AB", ""},
    {"coincident twice", BASE POINT(C, 9, 1) "<coincident id='p' of='B C'/><coincident id='q' of='C B'/>", 0, "",
     "p q; p q", ""},
    {"a third crank on a parallelogram",
     BASE "<point id='M' x='4' y='0' fixed='true'/>" POINT(C, 1, 3) POINT(D, 11, 3) POINT(E, 5, 3) ROD(A, C, 3)
         ROD(B, D, 3) ROD(C, D, 10) ROD(M, E, 3) "<on id='o' of='E CD' at='0.4'/>",
     1, "C D E", "AC BD CD ME o", ""},
    {"wrong between fixed points", BASE ROD(A, B, 11), 0, "", "", "AB"},
    {"too short", BASE POINT(C, 4, 1) POINT(D, 4, 9) ROD(A, C, 3) ROD(C, D, 3) ROD(B, C, 4), 1, "D", "", "AC BC"},
    {"a chain too short", BASE POINT(C, 3, 1) POINT(D, 7, 1) ROD(A, C, 3) ROD(C, D, 3) ROD(D, B, 3), 1, "C D", "",
     "AC CD DB"},
    {"level and upright", RECTANGLE SIZED "<vertical id='v' of='AB'/>", 0, "", "", "h1 v"},
    {"two widths, no height", RECTANGLE "<distance id='w1' of='AB' value='60'/><distance id='w2' of='CD' value='50'/>",
     1, "C D", "", "h1 v1 v2 w1 w2"},
    {"a rod between coincident points", TRIANGLE POINT(D, 5, 5) ROD(C, D, 2) "<coincident id='p' of='C D'/>", 0, "", "",
     "CD p"},
    {"two conflicts", RECTANGLE SIZED "<distance id='w' of='AB' value='61'/><distance id='h' of='BC' value='30'/>", 0,
     "", "", "height h; width w"},
};

static char *spell(const TrmProblem *problem, const TrmGroups *groups) {
  GString *text = g_string_new(NULL);
  TRM_EACH (group, groups)
    for (int i = 0; i < group->items.n; i++)
      g_string_append_printf(text, "%s%s",
                             i           ? " "
                             : text->len ? "; "
                                         : "",
                             trm_item(problem->sketch, group->items.at[i])->id);
  return g_string_free(text, FALSE);
}

START_TEST(diagnoses) {
  g_autoptr(TrmProblem) problem = problem_of(cases[_i].body);
  g_autoptr(TrmDiagnosis) diagnosis = trm_diagnose(problem, NULL, NULL);
  TrmGroup loose = {0};
  for (int v = 0; v < problem->system->n_variables; v++)
    if (diagnosis->moving[v])
      trm_push(&loose.items, problem->system->variable_items.at[v]);
  g_autofree char *moving = spell(problem, &(TrmGroups){&loose, 1});
  g_autofree char *redundant = spell(problem, &diagnosis->redundant);
  g_autofree char *conflicts = spell(problem, &diagnosis->conflicts);
  trm_list_clear(&loose.items);
  ck_assert_int_eq(diagnosis->freedom, cases[_i].freedom);
  ck_assert_str_eq(moving, cases[_i].moving);
  ck_assert_str_eq(redundant, cases[_i].redundant);
  ck_assert_str_eq(conflicts, cases[_i].conflicts);

  TrmTally tally;
  g_autoptr(TrmSolution) solution = trm_problem_pick(problem, &(TrmPicking){0}, NULL, &tally);
  ck_assert_msg(*conflicts ? !solution && tally.complete : solution != NULL, "%s", cases[_i].name);
}
END_TEST

START_TEST(a_floating_triangle_has_two_solutions) {
  g_autoptr(TrmProblem) problem = problem_of(cases[2].body);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  ck_assert_int_eq(all->len, 2);
}
END_TEST

START_TEST(redundancy_is_certified_only_when_exact) {
  g_autoptr(TrmProblem) exact = problem_of(RECTANGLE SIZED "<distance of='CD' value='60'/>");
  g_autoptr(TrmProblem) near = problem_of(RECTANGLE SIZED "<distance of='CD' value='60.00000001'/>");
  g_autoptr(TrmSolution) first = intended(exact);
  g_autoptr(TrmSolution) second = intended(near);
  ck_assert(first->doubt == TRM_NO_DOUBT && second->doubt == TRM_DOUBT_INEXACT);
}
END_TEST

START_TEST(a_local_conflict_in_a_large_sketch_is_proved) {
  TrmSketch *sketch = truss_sketch(400);
  trm_item_set_text(trm_item(sketch, trm_sketch_find(sketch, "r300_2")), TRM_VALUE, "30");
  g_autoptr(TrmProblem) problem = problem_from(sketch, true);
  g_autoptr(TrmDiagnosis) diagnosis = trm_diagnose(problem, NULL, NULL);
  g_autofree char *conflicts = spell(problem, &diagnosis->conflicts);
  ck_assert_str_eq(conflicts, "r299_1 r300_2 r300_1");
  ck_assert(problem->refuted && diagnosis->conflicts.at[0].proved);
}
END_TEST

START_TEST(a_chain_that_must_travel_far_is_no_conflict) {
  g_autoptr(GString) body = g_string_new(BASE "<point id='P0' x='20' y='0'/><distance of='A P0' value='90000'/>");
  for (int i = 1; i < 16; i++)
    g_string_append_printf(body, "<point id='P%d' x='%d' y='%d'/><rod id='r%d' of='P%d P%d' value='1'/>", i, 20 + i,
                           i % 2, i, i - 1, i);
  g_autoptr(TrmProblem) problem = problem_of(body->str);
  ck_assert(problem->drawn && trm_problem_freedom(problem) == 16);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(diagnoses, cases);
  tcase_add_test(tcase, a_local_conflict_in_a_large_sketch_is_proved);
  tcase_add_test(tcase, a_chain_that_must_travel_far_is_no_conflict);
  tcase_add_test(tcase, a_floating_triangle_has_two_solutions);
  tcase_add_test(tcase, redundancy_is_certified_only_when_exact);
}
