/* Figures whose points meet, whose sizes vanish or whose formulas are 0/0, worked out by hand. */
#include "support/harness.h"

#include "context/moving.h"
#include "tolerance/estimate.h"

#define POINT(id, x, y) "<point id='" #id "' x='" #x "' y='" #y "'/>"
#define FIXED(id, x, y) "<point id='" #id "' x='" #x "' y='" #y "' fixed='true'/>"
#define AB BASE "<line id='AB' of='A B'/>"
#define DISC(x, y) POINT(P, x, y) "<circle id='p' of='P' radius='4'/>"
#define THROUGH_ABC "<on of='A p'/><on of='B p'/><on of='C p'/>"
/* P and Q are on a level line between the uprights x = 0 and x = 10, as far from the one as from the other. */
#define MARGINS(width)                                                                                                 \
  BASE FIXED(C, 0, 5) FIXED(D, 10, 5) POINT(P, 2, 1)                                                                   \
      POINT(Q, 8, 1) "<line id='AC' of='A C'/><line id='BD' of='B D'/><dy of='A P' value='1'/><horizontal of='P Q'/>"  \
                     "<dx id='w' of='P Q' value='" #width "'/><equation value='distance(P, AC) = distance(Q, BD)'/>"
/* P and Q are mirror images in the x axis, and the ends of an arc of radius 5 about A. */
#define CHORD                                                                                                          \
  AB POINT(P, 3, 4) POINT(Q, 3, -4) "<arc id='c' of='A Q P'/><symmetric of='P Q AB'/><radius of='c' value='5'/>"

static const struct {
  const char *name, *body;
  int count;
} counts[] = {
    {"a point may be its own mirror image",
     FIXED(A, 0, 0) FIXED(P, 3, 4) POINT(B, 9, 0)
         POINT(Q, 3, -4) "<rod id='m' of='A B' value='9'/><symmetric of='P Q m'/><vertical of='P Q'/>",
     4},
    {"level and plumb points meet", BASE POINT(P, 11, 0) "<horizontal of='B P'/><vertical of='P B'/>", 1},
    {"a radius of zero", AB DISC(4, 1) "<on of='P AB'/><dx of='A P' value='4'/><tangent of='AB p'/>", 0},
    {"a signed dimension is no length",
     AB POINT(P, 3, 1) POINT(Q, 10, 3) "<line id='AP' of='A P'/><line id='BQ' of='B Q'/><angle of='AP' value='0'/>"
                                       "<dx of='A P' value='-3'/><vertical of='BQ'/><equal of='AP BQ'/>",
     0},
    {"a circle through three points in a row", BASE FIXED(C, 4, 0) DISC(5, 3) THROUGH_ABC, 0},
    {"a circle through three points, two of which meet", BASE FIXED(C, 10, 0) DISC(5, 3) THROUGH_ABC, 1},
    {"equal margins", MARGINS(6), 1},
    {"equal distances of zero are one figure",
     AB FIXED(C, 0, 5) POINT(P, 1, 1) "<line id='AC' of='A C'/><vertical of='A P'/>"
                                      "<equation value='distance(P, AC) = distance(P, AB)'/>",
     1},
    {"equal distances from a line that swings",
     AB FIXED(C, 0, 3)
         POINT(P, 8, 3) "<rod id='r' of='A P' value='8'/><equation value='distance(C, AB) = distance(B, r)'/>",
     4},
    {"a formula that says more than that",
     AB FIXED(C, 0, 3)
         POINT(P, 8, 3) "<dx of='A P' value='8'/><equation value='distance(P, AB) = distance(C, AB) * x(A)'/>",
     1},
    /* Four places for the level side. Then a pentagon, a pentagram, or a triangle with one of five sides folded back.
     */
    {"five equal chords",
     FIXED(A, 0, 0) POINT(P, -3, -4) POINT(Q, 3, -4) POINT(R, 5, 2) POINT(S, 0, 5) POINT(
         T, -5,
         2) "<circle id='k' of='A' radius='5'/><on of='P k'/><on of='Q k'/><on of='R k'/><on of='S k'/><on of='T k'/>"
            "<rod id='a' of='P Q' value='6'/><line id='b' of='Q R'/><line id='c' of='R S'/><line id='d' of='S T'/>"
            "<line id='e' of='T P'/><equal of='a b'/><equal of='a c'/><equal of='a d'/><equal of='a e'/><horizontal of='a'/>",
     4 * 7},
    {"an arc that is little longer than its chord",
     BASE POINT(P, 5, 9) "<arc id='c' of='P A B'/><arc-length of='c' value='10.5'/>", 1},
    {"an arc that is shorter than its chord",
     BASE POINT(P, 5, 9) "<arc id='c' of='P A B'/><arc-length of='c' value='9'/>", 0},
};

START_TEST(counts_are_right) {
  g_autoptr(TrmProblem) problem = problem_of(counts[_i].body);
  TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){0}, NULL);
  ck_assert_msg(tally.complete && !tally.continua && tally.count == counts[_i].count,
                "%s: %d solutions, %d continua, complete %d", counts[_i].name, (int)tally.count, (int)tally.continua,
                tally.complete);
}
END_TEST

static const char *const dots[] = {
    POINT(P, 2, 2) POINT(Q, 2, 2) "<line id='l' of='P Q'/>",
    FIXED(P, 2, 2) POINT(Q, 2, 2) "<line id='l' of='P Q'/>",
};

START_TEST(holds_leave_a_line_its_length) {
  g_autoptr(TrmProblem) problem = problem_of(dots[_i]);
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert(trm_solution_is_certified(solution));
  ck_assert_double_gt(trm_vec_distance(place_of(problem, solution->configuration, "P"),
                                       place_of(problem, solution->configuration, "Q")),
                      1e-4);
}
END_TEST

/* P belongs just where Q is drawn, and Q could be anywhere else. */
START_TEST(a_hold_in_the_way_proves_nothing) {
  g_autoptr(TrmProblem) problem = problem_of(
      BASE POINT(P, 1, 1) POINT(Q, 2, 2) "<line id='l' of='P Q'/><dx of='A P' value='2'/><dy of='A P' value='2'/>");
  TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){0}, NULL);
  ck_assert(tally.count || !tally.complete);
}
END_TEST

static const struct {
  const char *body, *id, *value;
  TrmVec place; /* of P */
} edits[] = {
    {MARGINS(6), "w", "13", {-1.5, 1}},
    {CHORD "<dx id='h' of='A P' value='3'/>", "h", "-4", {-4, 3}},
    {CHORD "<distance id='w' of='P Q' value='8'/>", "w", "10", {0, 5}},
};

START_TEST(edits_pass_where_the_figure_is_regular) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = context_of(edits[_i].body);
  g_autoptr(TrmContext) edited = trm_context_edit(context, trm_sketch_find(trm_context_sketch(context), edits[_i].id),
                                                  edits[_i].value, NULL, &error);
  ck_assert_msg(edited, "%s", error->message);
  TrmFigure figure = trm_context_figure(edited);
  TrmVec place = figure_place(&figure, "P");
  ck_assert_double_lt(trm_vec_distance(place, edits[_i].place), 1e-6);
}
END_TEST

static const char *const sound_boxes[] = {
    /* Three equal cranks that carry a triangle, and pass the line of their pivots A and C at 36.87 degrees. */
    BASE FIXED(C, 4, 3) POINT(P, 0, 2) POINT(Q, 10, 2) POINT(
        R, 4,
        5) "<rod id='a' of='A P' value='2'/><rod id='b' of='B Q' value='2'/><rod id='c' of='C R' value='2'/>"
           "<rod id='PQ' of='P Q' value='10'/><rod id='PR' of='P R' value='5'/><rod id='QR' of='Q R' value='sqrt(45)'/>"
           "<angle id='t' of='a' value='90' minus='60' plus='10'/>",
    /* A circle between three others, of which the first takes every size from the smallest to the largest. */
    BASE FIXED(C, 4, 9) DISC(
        5, 3) "<circle id='a' of='A' radius='2'/><circle id='b' of='B' radius='2' fixed='true'/>"
              "<circle id='c' of='C' radius='1.5' fixed='true'/><radius id='r' of='a' value='2' minus='1.9' plus='4'/>"
              "<tangent of='a p'/><tangent of='b p'/><tangent of='c p'/>",
};

START_TEST(tolerances_hold_where_the_figure_is_regular) {
  g_autoptr(TrmProblem) problem = problem_of(sound_boxes[_i]);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){0}, NULL);
  ck_assert_int_eq(found->verdict, TRM_HOLDS);
}
END_TEST

START_TEST(a_line_that_turns_over_fails) {
  g_autoptr(TrmProblem) problem = problem_of(BASE POINT(
      P, 10, 1) "<line id='BP' of='B P'/><vertical of='BP'/><dy id='h' of='A P' value='1' minus='1.7' plus='0.3'/>");
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  g_autoptr(TrmEstimate) estimate = trm_estimate_new(problem, solution, found, (TrmSampling){100000, 1, true}, NULL);
  ck_assert(found->verdict == TRM_VIOLATED && found->parameters[0].counterexample <= 0);
  assert_near(estimate->yield, 1.3 / 2, 0.01);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(counts_are_right, counts);
  ADD_ROWS(holds_leave_a_line_its_length, dots);
  tcase_add_test(tcase, a_hold_in_the_way_proves_nothing);
  ADD_ROWS(edits_pass_where_the_figure_is_regular, edits);
  ADD_ROWS(tolerances_hold_where_the_figure_is_regular, sound_boxes);
  tcase_add_test(tcase, a_line_that_turns_over_fails);
}
