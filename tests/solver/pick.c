#include "support/harness.h"

#include "support/generate.h"

enum { N_POINTS = 11 };

static TrmProblem *contested(guint64 seed) {
  TrmVec truth[N_POINTS];
  TrmRandom random = {seed};
  TrmSketch *sketch = random_sketch(&(Recipe){seed, N_POINTS, .rods_only = true}, truth);
  int first_point = trm_sketch_find(sketch, "P0");
  for (int i = 0; i < 24; i++) {
    int p = trm_random_below(&random, N_POINTS), a = (p + 1 + trm_random_below(&random, 5)) % N_POINTS,
        b = (p + 6 + trm_random_below(&random, 5)) % N_POINTS;
    TrmItem wish = {
        .kind = trm_kind_find("side", NULL), .of = {first_point + p, first_point + a, first_point + b}, .wish = true};
    trm_item_set_text(&wish, TRM_SIDE, trm_random_below(&random, 2) ? "left" : "right");
    trm_item_set_text(&wish, TRM_WEIGHT, trm_digits(1 + trm_random_below(&random, 4)).text);
    trm_sketch_add(sketch, wish);
  }
  return problem_from(sketch, true);
}

/* From the coordinates alone. */
static double weigh(const TrmProblem *problem, const double *at) {
  double weight = 0;
  TRM_EACH (predicate, &problem->system->predicates) {
    const TrmItem *wish = trm_item(problem->sketch, predicate->item);
    TrmVec p[3];
    for (int k = 0; k < 3; k++)
      p[k] = trm_place(at, problem->system->variable_of[wish->of[k]]);
    weight += (trm_vec_cross(trm_vec_sub(p[2], p[1]), trm_vec_sub(p[0], p[1])) > 0) ==
                      g_str_equal(wish->text[TRM_SIDE], "left")
                  ? predicate->weight
                  : 0;
  }
  return weight;
}

START_TEST(searches_agree_with_brute_force) {
  g_autoptr(TrmProblem) problem = contested(_i);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  double most = 0;
  for (guint i = 0; i < all->len; i++)
    most = MAX(most, weigh(problem, ((TrmSolution *)all->pdata[i])->configuration));
  for (TrmSearchMethod method = 0; method <= TRM_SEARCH_EXHAUSTIVE; method++) {
    g_autoptr(TrmSolution) best = trm_problem_pick(problem, &(TrmPicking){method, 1, 40, 100}, NULL, &(TrmTally){0});
    ck_assert(best->fulfilled == weigh(problem, best->configuration));
    if (method == TRM_SEARCH_AUTO || method == TRM_SEARCH_EXHAUSTIVE)
      ck_assert(best->optimal && best->fulfilled == most);
    else
      ck_assert(best->fulfilled >= 0.85 * most && (!best->optimal || best->fulfilled == most));
  }
}
END_TEST

START_TEST(a_seed_repeats_its_search) {
  g_autoptr(TrmProblem) problem = contested(1);
  TrmTally tallies[3];
  for (int i = 0; i < 3; i++)
    trm_solution_free(trm_problem_pick(problem, &(TrmPicking){TRM_SEARCH_CHC, i / 2, 20, 30}, NULL, &tallies[i]));
  ck_assert(tallies[0].evaluations == tallies[1].evaluations && tallies[0].evaluations != tallies[2].evaluations);
}
END_TEST

#define TAIL "<point id='D' x='9' y='6'/><rod id='c' of='C D' value='5'/><rod id='d' of='B D' value='6'/>"

static const struct {
  const char *wishes;
  bool keeps_drawn;
  double side; /* of C */
} wishes[] = {
    {"<holds value='y(C) &lt; 0'/>", false, -1},
    {"<holds value='y(C) &lt; 0'/>", true, 1},
    {"<holds value='y(C) &lt; 0' required='true'/>", true, -1},
    {"<holds value='y(C) &lt; 0'/><holds value='y(C) &gt; 0' weight='1.5'/>", false, 1},
    {"<apart of='a d'/><side of='D C B' side='right'/>", false, 1},
    {"<dy of='A C' value='-sqrt(36 - 4.35^2)'/>", false, -1},
};

START_TEST(wishes_choose) {
  g_autofree char *body = g_strconcat(TRIANGLE TAIL "<prefer>", wishes[_i].wishes, "</prefer>", NULL);
  g_autoptr(TrmProblem) problem = problem_of(body);
  g_autoptr(TrmSolution) best =
      trm_problem_pick(problem, &(TrmPicking){.keeps_drawn = wishes[_i].keeps_drawn}, NULL, &(TrmTally){0});
  assert_at(problem, best->configuration, "C", 4.35, wishes[_i].side * sqrt(36 - 4.35 * 4.35));
}
END_TEST

START_TEST(takes_the_nearest_when_the_drawn_cannot_be_built) {
  g_autoptr(TrmProblem) problem =
      problem_of(TRIANGLE "<point id='F' x='4' y='-9' fixed='true'/><point id='D' x='7' y='0'/>"
                          "<rod id='c' of='C D' value='4'/><rod id='f' of='F D' value='4'/>");
  g_autoptr(TrmSolution) best = intended(problem);
  ck_assert(!best->drawn && place_of(problem, best->configuration, "C").y < 0 &&
            place_of(problem, best->configuration, "D").x > 4);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(searches_agree_with_brute_force, 12);
  tcase_add_test(tcase, a_seed_repeats_its_search);
  ADD_ROWS(wishes_choose, wishes);
  tcase_add_test(tcase, takes_the_nearest_when_the_drawn_cannot_be_built);
}
