/* Distances from edge to edge: their plans, their sense, and what is proved of them. */
#include "support/harness.h"

#include "context/moving.h"
#include "formats/trammel.h"
#include "model/dimension.h"
#include "solve/refute.h"

#define WALL BASE "<line id='l' of='A B'/>"
#define BORE "<point id='O' x='0' y='0' fixed='true'/><circle id='o' of='O' radius='10' fixed='true'/>"
#define FREE_HOLE(x, y, r) "<point id='C' x='" #x "' y='" #y "'/><circle id='c' of='C' radius='" #r "'/>"
#define HOLE(x, y) FREE_HOLE(x, y, 2) "<radius id='r' of='c' value='2'/>"
#define LEVEL "<horizontal of='O C'/>"
#define GAP(of, value) "<distance id='gap' of='" of "' value='" #value "'/>"
#define ABOVE WALL HOLE(4, 6) "<dx of='A C' value='4'/>"

static TrmSketch *sketch_of(const char *body) {
  g_autofree char *text = g_strconcat("<sketch>", body, "</sketch>", NULL);
  return trm_sketch_parse(text, strlen(text), "test", NULL);
}

static TrmContext *gap_context(const char *body) {
  return solved_context(sketch_of(body));
}

static const struct {
  const char *body;
  TrmVec centre;
  guint count;
} figures[] = {
    {ABOVE GAP("l c", 3), {4, 5}, 2},
    {ABOVE GAP("c l", -1), {4, 1}, 2},
    {ABOVE GAP("l c", -2), {4, 0}, 1},
    {ABOVE GAP("l c", -3), {0}, 0},
    {BORE HOLE(14, 0) LEVEL GAP("o c", 3), {15, 0}, 2},
    {BORE HOLE(14, 0) LEVEL GAP("o c", -5), {7, 0}, 2},
    {BORE HOLE(14, 0) LEVEL GAP("o c", -13), {0}, 0},
    {BORE HOLE(4, 0) LEVEL GAP("o c", 3), {5, 0}, 2},
    {BORE HOLE(4, 0) LEVEL GAP("c o", 3), {5, 0}, 2},
    {BORE HOLE(4, 0) LEVEL GAP("c o", 8), {0, 0}, 1},
    {BORE HOLE(4, 0) LEVEL GAP("c o", 9), {0}, 0},
    {BORE HOLE(4, 0) LEVEL "<distance of='c o' value='3' sense='outside'/>", {15, 0}, 2},
    /* The gap gives the radius. */
    {BORE FREE_HOLE(0, 0, 6) "<concentric of='o c'/>" GAP("o c", 3), {0, 0}, 1},
    {BORE FREE_HOLE(20, 0, 6) LEVEL "<dx of='O C' value='20'/>" GAP("o c", 3), {20, 0}, 1},
    /* The gap gives the direction of the line. */
    {"<point id='A' x='0' y='0' fixed='true'/><point id='O' x='5' y='0' fixed='true'/>"
     "<circle id='o' of='O' radius='2' fixed='true'/><point id='C' x='4' y='2'/><rod id='l' of='A C' value='5'/>" GAP(
         "l o", 1),
     {4, 3},
     4},
    /* Three gaps give the centre and the radius, which is 3, 11 or 35. */
    {WALL "<point id='D' x='0' y='10' fixed='true'/><line id='m' of='A D'/><point id='O' x='4' y='12' fixed='true'/>"
          "<circle id='o' of='O' radius='2' fixed='true'/>" FREE_HOLE(4.5, 3.5, 3)
              GAP("l c", 1) "<distance of='m c' value='1'/><distance of='o c' value='3'/>",
     {4, 4},
     3},
};

START_TEST(gaps_are_planned_in_closed_form) {
  g_autoptr(TrmProblem) problem = problem_from(sketch_of(figures[_i].body), true);
  g_autoptr(GPtrArray) solutions = all_solutions(problem);
  ck_assert_uint_eq(solutions->len, figures[_i].count);
  if (!figures[_i].count)
    return;
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert_int_eq(trm_plan_largest_block(problem->plan), 0);
  assert_at(problem, solution->configuration, "C", figures[_i].centre.x, figures[_i].centre.y);
}
END_TEST

static const struct {
  const char *body, *overlap;
  TrmVec there, back; /* at 1 */
} overlaps[] = {
    {BORE HOLE(14, 0) LEVEL GAP("o c", 2), "-7", {5, 0}, {13, 0}},
    {BORE HOLE(4, 0) LEVEL GAP("o c", 4), "-7", {15, 0}, {7, 0}},
    {BORE HOLE(4, 0) LEVEL GAP("c o", 4), "-7", {15, 0}, {7, 0}},
    {BORE HOLE(14, 0) GAP("o c", 2), "-7", {5, 0}, {13, 0}},
    {ABOVE GAP("l c", 4), "-1.5", {4, 0.5}, {4, 3}},
};

/* Saves and reopens it, too. */
static TrmContext *with_gap(TrmContext *context, const char *value, TrmVec centre) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) edited =
      trm_context_edit(context, trm_sketch_find(trm_context_sketch(context), "gap"), value, NULL, &error);
  ck_assert_msg(edited, "%s", error->message);
  g_autofree char *text = trm_sketch_to_text(trm_context_sketch(edited));
  ck_assert(strstr(text, "<sketch version=\"2\""));
  TrmContext *reopened = solved_context(trm_sketch_parse(text, strlen(text), "saved", NULL));
  TrmFigure figure = trm_context_figure(reopened);
  assert_near(trm_vec_distance(figure_place(&figure, "C"), centre), 0, 1e-7);
  return reopened;
}

START_TEST(the_sense_survives_an_overlap) {
  g_autoptr(TrmContext) first = gap_context(overlaps[_i].body);
  g_autoptr(TrmContext) there = with_gap(first, overlaps[_i].overlap, overlaps[_i].there);
  trm_context_unref(with_gap(there, "1", overlaps[_i].back));
}
END_TEST

START_TEST(a_gap_ends_where_the_centre_is_on_the_line) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = gap_context(ABOVE GAP("l c", 4));
  ck_assert(!trm_context_edit(context, trm_sketch_find(trm_context_sketch(context), "gap"), "-5", NULL, &error));
  assert_near(trm_error_fields(error).reached, -2, 1e-6);
}
END_TEST

START_TEST(a_preferred_gap_picks_a_side) {
  g_autoptr(TrmContext) context =
      gap_context(BORE HOLE(14, 0) LEVEL "<distance of='O C' value='15'/><point id='P' x='-20' y='0' fixed='true'/>"
                                         "<circle id='p' of='P' radius='1' fixed='true'/><prefer>" GAP(
                                             "p c", 2) "</prefer>"
                                                       "<measure id='m' value='distance(o, c)'/>");
  TrmFigure figure = trm_context_figure(context);
  assert_near(figure_place(&figure, "C").x, -15, 1e-9);
  assert_near(trm_figure_value(&figure, trm_sketch_find(trm_context_sketch(context), "m")), 3, 1e-9);
}
END_TEST

START_TEST(a_reference_reads_what_the_dimension_set) {
  g_autoptr(TrmContext) first = gap_context(overlaps[_i].body);
  g_autoptr(TrmContext) there = with_gap(first, overlaps[_i].overlap, overlaps[_i].there);
  TrmSketch *draft = trm_context_draft(there);
  int gap = trm_sketch_find(draft, "gap");
  double value = g_ascii_strtod(overlaps[_i].overlap, NULL);
  assert_near(trm_dimension_measure(draft, trm_item(draft, gap)), value, 1e-7);
  trm_make_reference(draft, gap);
  g_autoptr(TrmContext) released = solved_context(draft);
  TrmFigure figure = trm_context_figure(released);
  assert_near(trm_figure_value(&figure, gap), value, 1e-7);
}
END_TEST

#define SPACED(value) BORE HOLE(14, 0) "<distance of='O C' value='" #value "'/>"

static const struct {
  const char *body;
  bool conflicts;
} sums[] = {
    {SPACED(15) GAP("o c", 3), false},
    {SPACED(15) GAP("o c", 3.1), true},
    {SPACED(5) GAP("o c", 3), true},
    {SPACED(5) "<distance of='o c' value='3' sense='around'/>", false},
    {SPACED(5) "<distance of='o c' value='3' sense='inside'/>", true},
    {ABOVE GAP("l c", 3) "<distance of='C l' value='5'/>", false},
    {ABOVE GAP("l c", 3) "<distance of='C l' value='1'/>", true},
};

START_TEST(gaps_count_in_proofs_of_conflict) {
  g_autoptr(TrmProblem) problem = problem_from(sketch_of(sums[_i].body), true);
  ck_assert(trm_refute_sketch_by_sums(problem->system, NULL) == sums[_i].conflicts);
}
END_TEST

static const char *const too_new[] = {GAP("l c", 1), "<measure id='m' value='1 + distance (l, c)'/>"};

START_TEST(version_1_has_no_gaps) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = g_strconcat("<sketch version='1'>" ABOVE, too_new[_i], "</sketch>", NULL);
  ck_assert(!trm_sketch_parse(text, strlen(text), "old", &error));
  ck_assert_msg(strstr(error->message, "needs format version 2"), "%s", error->message);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(gaps_are_planned_in_closed_form, figures);
  ADD_ROWS(the_sense_survives_an_overlap, overlaps);
  tcase_add_test(tcase, a_gap_ends_where_the_centre_is_on_the_line);
  tcase_add_test(tcase, a_preferred_gap_picks_a_side);
  ADD_ROWS(a_reference_reads_what_the_dimension_set, overlaps);
  ADD_ROWS(gaps_count_in_proofs_of_conflict, sums);
  ADD_ROWS(version_1_has_no_gaps, too_new);
}
