#include "support/harness.h"

#include "context/drawn.h"
#include "context/moving.h"
#include "context/study.h"
#include "formats/trammel.h"

static int item_of(const TrmContext *context, const char *id) {
  return trm_sketch_find(trm_context_sketch(context), id);
}

/* S slides on the x axis, at x = 20 + sqrt(r² - 100). */
#define SLIDER                                                                                                         \
  BASE "<line id='l' of='A B'/><point id='O' x='20' y='10' fixed='true'/><point id='S' x='25' y='0'/><on of='S l'/>"   \
       "<rod id='r' of='O S' value='12'/>"
#define LOOSE "<point id='F' x='0' y='5'/>"
#define REQUIRE(inequality) "<prefer><holds id='stay' value='" inequality "' required='true'/></prefer>"

static const struct {
  const char *body;
  double x; /* of S, where it is stopped */
} fences[] = {
    {SLIDER REQUIRE("x(S) &lt;= 30"), 30},
    {SLIDER LOOSE REQUIRE("x(S) &lt;= 30"), 30},
    {SLIDER REQUIRE("abs(x(S) - 31) &gt; 0.01"), 30.99},
    {SLIDER LOOSE REQUIRE("(x(S) - 31)^2 &gt; 0.0001"), 30.99},
    {SLIDER "<prefer><holds value='y(S) &gt;= 0' required='true'/><near id='stay' of='S' x='26' y='0' radius='3' "
            "required='true'/></prefer>",
     29},
};

static void assert_fenced(const TrmContext *context, const GError *error, double x) {
  ck_assert(g_error_matches(error, TRM_ERROR, TRM_ERROR_IMPOSSIBLE));
  TrmErrorFields fields = trm_error_fields(error);
  ck_assert_int_eq(fields.cause, TRM_CAUSE_PREDICATE);
  ck_assert_int_eq(fields.item, item_of(context, "r"));
  ck_assert_int_eq(fields.culprit, item_of(context, "stay"));
  assert_near(fields.reached, hypot(x - 20, 10), 1e-6);
}

START_TEST(an_edit_stops_at_a_required_predicate) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = context_of(fences[_i].body);
  ck_assert_ptr_null(trm_context_edit(context, item_of(context, "r"), "17", NULL, &error));
  assert_fenced(context, error, fences[_i].x);
}
END_TEST

static bool note_row(const TrmFigure *figure, double value, void *last) {
  assert_near(figure_place(figure, "S").x, 20 + sqrt(value * value - 100), 1e-9);
  *(double *)last = value;
  return true;
}

START_TEST(a_sweep_stops_at_a_required_predicate) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = context_of(fences[_i].body);
  double last = 0;
  ck_assert(!trm_context_sweep(context, &(TrmSweep){item_of(context, "r"), 11, 17, 7, note_row, &last}, NULL, &error));
  ck_assert_double_eq(last, floor(hypot(fences[_i].x - 20, 10)));
  assert_fenced(context, error, fences[_i].x);
}
END_TEST

#define FREE_LINE "<point id='P' x='0' y='0'/><point id='Q' x='0' y='10'/><line id='l' of='P Q'/>"

static const struct {
  const char *body, *grabbed;
  double x; /* of P, after a drag of 20 to the right */
} drags[] = {
    {FREE_LINE REQUIRE("x(P) &lt;= 7"), "P", 7},
    {FREE_LINE REQUIRE("x(P) &lt;= 7"), "l", 7},
    {FREE_LINE REQUIRE("abs(x(P) - 10) &gt; 0.1"), "P", 9.9},
    {FREE_LINE "<vertical of='l'/>" REQUIRE("x(Q) &lt; 3"), "P", 3},
    {FREE_LINE REQUIRE("x(P) &lt;= 70"), "P", 20},
    {FREE_LINE "<prefer><holds id='stay' value='x(P) &lt;= 7'/></prefer>", "P", 20},
};

START_TEST(a_drag_stops_at_a_required_predicate) {
  g_autoptr(TrmContext) context = context_of(drags[_i].body);
  g_autoptr(TrmDiagnosis) diagnosis = trm_context_diagnose(context, NULL);
  int grabbed = item_of(context, drags[_i].grabbed);
  g_autoptr(TrmPose) pose = trm_pose_new_for_drag(context, diagnosis, grabbed, &(TrmInts){&grabbed, 1});
  for (int frame = 0; frame < 3; frame++)
    ck_assert_int_eq(trm_pose_drag(pose, (TrmVec){0, 0}, (TrmVec){20, 0}),
                     drags[_i].x < 20 ? item_of(context, "stay") : TRM_NONE);
  TrmFigure figure = trm_pose_figure(pose);
  assert_near(figure_place(&figure, "P").x, drags[_i].x, 1e-3);
  TrmSketch *dropped = trm_context_draft(context);
  trm_figure_choose(&figure, false, dropped);
  g_autoptr(TrmContext) after = solved_context(dropped);
  figure = trm_context_figure(after);
  assert_near(figure_place(&figure, "P").x, drags[_i].x, 1e-3);
  ck_assert_int_eq(trm_pose_drag(pose, (TrmVec){0, 0}, (TrmVec){-5, 0}), TRM_NONE);
}
END_TEST

START_TEST(a_file_opens_on_the_solution_that_followed_an_edit) {
  g_autoptr(TrmContext) context = context_of(TRIANGLE "<prefer><holds value='y(C) * (8 - a) &gt; 0'/></prefer>");
  g_autoptr(TrmContext) edited = trm_context_edit(context, item_of(context, "a"), "9", NULL, NULL);
  ck_assert(trm_context_solve(edited, NULL));
  ck_assert(!trm_context_solution(edited)->optimal);
  g_autoptr(TrmSketch) draft = trm_context_draft(edited);
  g_autofree char *text = trm_sketch_to_text(draft);
  g_autoptr(TrmContext) reopened = solved_context(trm_sketch_parse(text, strlen(text), NULL, NULL));
  TrmFigure figure = trm_context_figure(reopened);
  assert_near(figure_place(&figure, "C").y, sqrt(81 - 6.6 * 6.6), 1e-9);
}
END_TEST

static const struct {
  const char *body;
  TrmCause cause;
} failures[] = {
    {TRIANGLE "<distance of='A C' value='5'/>", TRM_CAUSE_CONFLICT},
    {TRIANGLE REQUIRE("y(C) &gt; 50"), TRM_CAUSE_PREDICATE},
};

START_TEST(an_error_says_why_there_is_no_solution) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = trm_context_new(try_sketch(failures[_i].body, NULL), NULL, NULL, NULL);
  ck_assert_ptr_null(trm_context_require_solution(context, NULL, &error));
  g_autoptr(GError) copy = g_error_copy(error);
  ck_assert(g_error_matches(copy, TRM_ERROR, TRM_ERROR_IMPOSSIBLE));
  ck_assert_int_eq(trm_error_fields(copy).cause, failures[_i].cause);
}
END_TEST

START_TEST(a_sentence_keeps_the_case_of_a_name) {
  g_autoptr(GError) prose = NULL;
  g_autoptr(GError) named = NULL;
  g_autoptr(GError) placed = NULL;
  trm_fail(&prose, "min is above max");
  trm_fail(&named, "%s is odd", "width");
  ck_assert_ptr_null(trm_context_new(try_sketch("\n\n<parameter id='p' value='q'/>", NULL), NULL, NULL, &placed));
  g_autofree char *first = trm_error_sentence(prose), *second = trm_error_sentence(named),
                  *third = trm_error_sentence(placed);
  ck_assert_str_eq(first, "Min is above max");
  ck_assert_str_eq(second, "width is odd");
  ck_assert(g_str_has_prefix(third, "test:3: "));
  ck_assert_int_eq(trm_error_fields(placed).line, 3);
}
END_TEST

static TrmContext *chain_of_gaps(int count) {
  g_autoptr(GString) body = g_string_new("<point id='P0' x='0' y='0' fixed='true'/>");
  for (int i = 1; i <= count; i++)
    g_string_append_printf(body,
                           "<point id='P%d' x='%d' y='0'/><horizontal of='P%d P%d'/>"
                           "<dx id='d%d' of='P%d P%d' value='1' minus='0.125' plus='0.125'/>",
                           i, i, i - 1, i, i, i - 1, i);
  g_string_append_printf(body, "<measure id='far' value='x(P%d)' max='%d'/>", count, 2 * count);
  return context_of(body->str);
}

/* The small one is done within the grace that a stopped study gets, and the large one is not. */
START_TEST(a_stopped_study_claims_only_what_is_true) {
  int count = _i ? 3000 : 3;
  g_autoptr(TrmContext) context = chain_of_gaps(count);
  TrmControl control = {.cancelled = 1};
  for (int maximize = 0; maximize < 2; maximize++) {
    g_autoptr(TrmTolerance) found = trm_context_study(
        context, &(TrmQuestion){.maximize = maximize, .with_measures = true, .with_regions = true}, &control);
    double least = 0, most = 0;
    for (int p = 0; p < count; p++) {
      least += found->parameters[p].range.lo;
      most += found->parameters[p].range.hi;
    }
    ck_assert_int_ne(found->verdict, TRM_VIOLATED);
    ck_assert(found->measures[0].range.lo <= least && found->measures[0].range.hi >= most);
    ck_assert(_i || (found->verdict == TRM_HOLDS && trm_iv_is_bounded(found->measures[0].range)));
  }
}
END_TEST

START_TEST(a_stopped_search_is_made_again) {
  g_autoptr(TrmContext) context =
      trm_context_new(try_sketch(TRIANGLE "<prefer><holds value='y(C) &lt; 0'/></prefer>", NULL), NULL, NULL, NULL);
  trm_context_solve(context, &(TrmControl){.cancelled = 1});
  ck_assert(trm_context_solve(context, NULL));
  TrmFigure figure = trm_context_figure(context);
  ck_assert_double_lt(figure_place(&figure, "C").y, 0);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(an_edit_stops_at_a_required_predicate, fences);
  ADD_ROWS(a_sweep_stops_at_a_required_predicate, fences);
  ADD_ROWS(a_drag_stops_at_a_required_predicate, drags);
  tcase_add_test(tcase, a_file_opens_on_the_solution_that_followed_an_edit);
  ADD_ROWS(an_error_says_why_there_is_no_solution, failures);
  tcase_add_test(tcase, a_sentence_keeps_the_case_of_a_name);
  tcase_add_loop_test(tcase, a_stopped_study_claims_only_what_is_true, 0, 2);
  tcase_add_test(tcase, a_stopped_search_is_made_again);
}
