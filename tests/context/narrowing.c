/* Counting without listing, and narrowing down, against plain enumeration. */
#include "support/generate.h"
#include "support/harness.h"

#include "context/choosing.h"
#include "context/drawn.h"
#include "context/private.h"
#include "ibb/counter.h"

static const TrmPins no_pins;

static void assert_count(TrmCount count, double wanted) {
  ck_assert_msg(count.is_decided && count.least == wanted && count.most == wanted, "%g to %g, not %g", count.least,
                count.most, wanted);
}

static TrmContext *example_context(const char *name) {
  g_autoptr(TrmProblem) problem = example(name);
  return solved_context(trm_sketch_copy(problem->sketch));
}

static int count_meeting(const TrmContext *context, const GPtrArray *all, const TrmPins *pins) {
  int count = 0;
  for (guint i = 0; i < all->len; i++) {
    TrmFigure figure = trm_context_figure_of(context, all->pdata[i]);
    count += trm_figure_meets_pins(&figure, pins);
  }
  return count;
}

/* Each place has as many as the listing has there, and together they have all that @pins leave. */
static void assert_places(const TrmContext *context, const GPtrArray *all, TrmPins *pins, const TrmJoint *joint) {
  double sum = 0;
  ck_assert(joint->is_complete);
  TRM_EACH (place, &joint->places) {
    trm_push(pins, place->pin);
    assert_count(place->count, count_meeting(context, all, pins));
    pins->n--;
    sum += place->count.least;
  }
  ck_assert(sum == count_meeting(context, all, pins));
}

/* Some of the predicates that the drawing meets become required. */
static TrmSketch *with_requirements(TrmSketch *sketch, int every) {
  g_autoptr(TrmProblem) problem = problem_from(trm_sketch_copy(sketch), true);
  for (int i = 0; i < problem->system->predicates.n; i += every)
    trm_item(sketch, problem->system->predicates.at[i].item)->required = problem->drawn->met[i];
  return sketch;
}

static TrmSketch *seeded_sketch(int seed) {
  if (seed % 3 == 0)
    return random_sketch(&(Recipe){.seed = seed, .n_points = 5 + seed % 5, .rods_only = seed % 2}, (TrmVec[10]){0});
  Contest contest = seed % 3 == 1 ? (Contest){seed, 11, 8, seed % 2 ? 3 : 0} : (Contest){seed, 4, 3, 3, 3};
  return with_requirements(contested_sketch(&contest), 1 + seed % 4);
}

START_TEST(counts_agree_with_the_listing) {
  g_autoptr(TrmContext) context = solved_context(seeded_sketch(_i));
  const TrmProblem *problem = context->problem;
  g_autoptr(GPtrArray) all = all_solutions(problem);
  g_autoptr(TrmCounter) counter = trm_counter_new(problem->plan, problem->system->n_points, NULL);
  assert_count(trm_counter_count(counter), all->len);
  g_auto(TrmPins) pins = {0};
  for (int turn = 0;; turn++) {
    g_autoptr(TrmCensus) census = trm_census_new(context, &pins, NULL);
    assert_count(trm_census_count(census), count_meeting(context, all, &pins));
    for (int point = 0; point < problem->system->n_points; point++) {
      g_autoptr(TrmJoint) joint = trm_census_joint(census, problem->system->variable_items.at[point], 4096);
      assert_places(context, all, &pins, joint);
    }
    g_autoptr(TrmJoint) offered = trm_census_offer(census);
    if (!offered)
      break;
    trm_push(&pins, offered->places.at[(_i + turn) % offered->places.n].pin);
  }
  ck_assert_int_eq(count_meeting(context, all, &pins), 1);
}
END_TEST

/* Follows every click that is offered, and gives the most that a solution takes. */
static int click_through(const TrmContext *context, const GPtrArray *all, TrmPins *pins, int *reached) {
  g_autoptr(TrmCensus) census = trm_census_new(context, pins, NULL);
  g_autoptr(TrmJoint) joint = trm_census_offer(census);
  int most = 0;
  ck_assert(joint);
  assert_places(context, all, pins, joint);
  TRM_EACH (place, &joint->places) {
    trm_push(pins, place->pin);
    int clicks = place->count.most == 1 ? pins->n : click_through(context, all, pins, reached);
    *reached += place->count.most == 1;
    most = MAX(most, clicks);
    pins->n--;
  }
  return most;
}

START_TEST(every_solution_of_ponts_is_seven_clicks_away_at_most) {
  g_autoptr(TrmContext) context = example_context("ponts");
  g_autoptr(GPtrArray) all = all_solutions(context->problem);
  g_auto(TrmPins) pins = {0};
  int reached = 0;
  ck_assert_int_le(click_through(context, all, &pins, &reached), 7);
  ck_assert_int_eq(reached, 128);
}
END_TEST

START_TEST(a_strip_of_sixty_triangles_is_counted_and_narrowed_to_one) {
  g_autoptr(TrmContext) context = solved_context(truss_sketch(62));
  g_auto(TrmPins) pins = {0};
  for (double left = 0x1p60; left > 1;) {
    g_autoptr(TrmCensus) census = trm_census_new(context, &pins, NULL);
    g_autoptr(TrmJoint) joint = trm_census_offer(census);
    assert_count(trm_census_count(census), left);
    left /= joint->places.n;
    TRM_EACH (place, &joint->places)
      assert_count(place->count, left);
    trm_push(&pins, joint->places.at[pins.n % joint->places.n].pin);
  }
  ck_assert_int_le(pins.n, 20);
  g_autoptr(TrmGallery) gallery = trm_context_gallery(context, 0, NULL);
  trm_list_copy(&gallery->pins, &pins);
  trm_gallery_fill(gallery, NULL);
  ck_assert(gallery->solutions.n == 1 && gallery->tally.complete);
}
END_TEST

START_TEST(a_count_that_is_cut_short_is_a_bound) {
  TrmSketch *sketch = truss_sketch(62);
  TrmItem side = {.kind = trm_kind_find("side", NULL), .required = true, .is_predicate = true};
  for (int k = 0; k < 3; k++)
    side.of[k] = trm_sketch_find(sketch, (const char *[]){"P61", "P0", "P1"}[k]);
  trm_item_set_text(&side, TRM_SIDE, "right");
  trm_sketch_add(sketch, side);
  g_autoptr(TrmContext) context = trm_context_new(sketch, NULL, NULL, NULL);
  g_autoptr(TrmCensus) census = trm_census_new(context, &no_pins, NULL);
  /* Mirroring in the base halves them. */
  TrmCount count = trm_census_count(census);
  ck_assert(!count.is_decided && count.least > 0 && count.least <= 0x1p59 && count.most >= 0x1p59);
}
END_TEST

static const struct {
  const char *name, *body;
  double least, most;
} small[] = {
    {"a block", PRISM, -1, -1},
    {"a double root",
     BASE "<point id='C' x='4' y='1'/><rod id='AC' of='A C' value='4'/><rod id='BC' of='B C' value='6'/>", 1, 1},
    {"no root", BASE "<point id='C' x='4' y='1'/><rod id='AC' of='A C' value='3'/><rod id='BC' of='B C' value='6'/>", 0,
     0},
    {"a rod too many", TRIANGLE "<rod id='AC' of='A C' value='6'/>", 2, 2},
    {"a continuum",
     TRIANGLE "<point id='D' x='4' y='-4'/><rod id='AD' of='A D' value='6'/><rod id='BD' of='B D' value='7'/>"
              "<point id='E' x='12' y='0'/><rod id='CE' of='C E' value='9'/><rod id='DE' of='D E' value='9'/>",
     4, INFINITY},
};

START_TEST(odd_roots_are_counted_or_bounded) {
  g_autoptr(TrmContext) context = trm_context_new(try_sketch(small[_i].body, NULL), NULL, NULL, NULL);
  g_autoptr(TrmCensus) census = trm_census_new(context, &no_pins, NULL);
  TrmCount count = trm_census_count(census);
  if (small[_i].least < 0)
    assert_count(count, (double)trm_context_list(context, &(TrmEnumeration){0}, NULL).count);
  else
    ck_assert_msg(count.least == small[_i].least && count.most == small[_i].most, "%s: %g to %g", small[_i].name,
                  count.least, count.most);
}
END_TEST

START_TEST(a_kept_shape_counts) {
  for (int keeps = 0; keeps < 2; keeps++) {
    TrmSketch *sketch = comb_sketch(4);
    sketch->keep_shape = keeps;
    g_autoptr(TrmContext) context = solved_context(sketch);
    g_autoptr(TrmCensus) census = trm_census_new(context, &no_pins, NULL);
    TrmTally tally = trm_context_list(context, &(TrmEnumeration){0}, NULL);
    ck_assert(tally.complete && (keeps ? tally.count <= 4 : tally.count > 100));
    assert_count(trm_census_count(census), (double)tally.count);
  }
}
END_TEST

static const struct {
  TrmCount count;
  const char *brief, *full;
} wordings[] = {
    {{1, 1, true}, "1", "1 solution"},
    {{0x1p60, 0x1p60, true}, "2⁶⁰", "2⁶⁰ (1.2e18) solutions"},
    {{30000000, 30000000, true}, "≈3.0e7", "30000000 solutions"},
    {{7.17e23, 7.18e23, true}, "≈7.2e23", "About 7.2e23 solutions"},
    {{0, 7.11e23}, "≤7.2e23", "At most 7.2e23 solutions"},
    {{7.19e23, INFINITY}, "≥7.1e23", "At least 7.1e23 solutions"},
    {{3, 8}, "≤8", "At least 3 and at most 8 solutions"},
    {{0, INFINITY}, "?", "An undecided number of solutions"},
};

START_TEST(bounds_are_rounded_outward_and_called_bounds) {
  g_autofree char *brief = trm_count_abbreviate(wordings[_i].count), *full = trm_count_describe(wordings[_i].count);
  ck_assert_str_eq(brief, wordings[_i].brief);
  ck_assert_str_eq(full, wordings[_i].full);
}
END_TEST

START_TEST(a_name_outlasts_taking_another_solution) {
  g_autoptr(TrmContext) context = _i ? solved_context(truss_sketch(14)) : example_context("ponts");
  g_autoptr(TrmGallery) before = trm_context_gallery(context, 0, NULL);
  trm_gallery_fill(before, NULL);
  TrmFigure other = trm_context_figure_of(context, before->solutions.at[37]);
  TrmSketch *draft = trm_context_draft(context);
  trm_figure_choose(&other, true, draft);
  g_autoptr(TrmContext) reopened = solved_context(draft);
  g_autoptr(TrmGallery) after = trm_context_gallery(reopened, 0, NULL);
  trm_gallery_fill(after, NULL);
  ck_assert_int_eq(trm_gallery_find(after, other.configuration), 0);
  int compared = 0;
  for (int i = 0; i < before->solutions.n; i++) {
    int position = trm_gallery_find(after, before->solutions.at[i]->configuration);
    if (position == TRM_NONE)
      continue;
    TrmDigits was = trm_gallery_name(before, i), is = trm_gallery_name(after, position);
    ck_assert_str_eq(was.text, is.text);
    compared++;
  }
  ck_assert_int_ge(compared, 128);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(counts_agree_with_the_listing, 30);
  tcase_add_test(tcase, every_solution_of_ponts_is_seven_clicks_away_at_most);
  tcase_add_test(tcase, a_strip_of_sixty_triangles_is_counted_and_narrowed_to_one);
  tcase_add_test(tcase, a_count_that_is_cut_short_is_a_bound);
  ADD_ROWS(odd_roots_are_counted_or_bounded, small);
  tcase_add_test(tcase, a_kept_shape_counts);
  ADD_ROWS(bounds_are_rounded_outward_and_called_bounds, wordings);
  tcase_add_loop_test(tcase, a_name_outlasts_taking_another_solution, 0, 2);
}
