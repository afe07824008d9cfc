/* What is proved to have no solution, and what must not be. */
#include "support/harness.h"

#include "formats/trammel.h"
#include "solve/angle-sums.h"
#include "solve/length-sums.h"

#define POINTS                                                                                                         \
  "<point id='A' x='0' y='0'/><point id='B' x='30' y='2'/><point id='C' x='28' y='21'/><point id='D' x='-2' y='19'/>"
#define QUADRILATERAL                                                                                                  \
  POINTS "<line id='a' of='A B'/><line id='b' of='B C'/><line id='c' of='C D'/><line id='d' of='D A'/>"
#define SQUARED "<perpendicular id='p' of='a b'/><perpendicular id='q' of='b c'/><perpendicular id='r' of='c d'/>"
#define CORNERS(last)                                                                                                  \
  POINTS "<angle id='p' of='B A C' value='30.1'/><angle id='q' of='C B A' value='90.2'/>"                              \
         "<angle id='r' of='A C B' value='" last "'/>"
#define CIRCLES "<circle id='k' of='A' radius='15'/><circle id='m' of='B' radius='15'/>"

static const struct {
  const char *body, *group;
} conflicts[] = {
    {CORNERS("59.71"), "p q r"},
    {POINTS "<angle id='p' of='B A C' value='100'/><angle id='q' of='C B A' value='95'/>", "p q"},
    {POINTS "<angle id='p' of='B A C' value='90'/><angle id='q' of='C B A' value='90'/>", "p q"},
    {QUADRILATERAL SQUARED "<angle id='s' of='d a' value='sqrt(8000)'/>", "p q r s"},
    {QUADRILATERAL "<parallel id='p' of='a c'/><parallel id='q' of='b d'/><angle id='r' of='a b' value='80'/>"
                   "<angle id='s' of='c d' value='85'/>",
     "p q r s"},
    {QUADRILATERAL "<equal-angles id='p' of='a b c d'/><angle id='q' of='a b' value='80'/>"
                   "<angle id='r' of='c d' value='85'/>",
     "p q r"},
    {QUADRILATERAL "<equal id='p' of='a b'/><angle id='q' of='B A C' value='40'/><angle id='r' of='A C B' value='50'/>",
     "p q r"},
    {QUADRILATERAL "<equal id='p' of='a b'/><equal id='q' of='b c'/><ratio id='r' of='a c' value='1.1'/>", "p q r"},
    {QUADRILATERAL SQUARED "<perpendicular id='s' of='d a'/><ratio id='t' of='a c' value='1.5'/>", NULL},
    {QUADRILATERAL
     "<parallel id='p' of='a c'/><distance id='q' of='C a' value='20'/><distance id='r' of='D a' value='21'/>",
     "p q r"},
    {POINTS "<dx id='p' of='A B' value='0.1'/><dx id='q' of='B C' value='0.2'/><dx id='r' of='A C' value='0.4'/>",
     "p q r"},
    {POINTS CIRCLES "<tangent id='p' of='k m'/><equal id='q' of='k m'/><radius id='r' of='k' value='10'/>"
                    "<distance id='s' of='A B' value='30'/>",
     "p q r s"},
};

START_TEST(a_linear_conflict_is_proved_and_named) {
  g_autoptr(TrmContext) context = trm_context_new(try_sketch(conflicts[_i].body, NULL), NULL, NULL, NULL);
  ck_assert(!trm_context_solve(context, NULL));
  ck_assert(trm_context_tally(context)->complete);
  g_autoptr(TrmDiagnosis) diagnosis = trm_context_diagnose(context, NULL);
  ck_assert_int_ge(diagnosis->conflicts.n, 1);
  ck_assert(diagnosis->conflicts.at[0].proved);
  g_autoptr(GString) group = g_string_new(NULL);
  TRM_EACH (item, &diagnosis->conflicts.at[0].items)
    g_string_append_printf(group, "%s%s", group->len ? " " : "", trm_context_names(context)[*item]);
  /* Any three of a rectangle's right angles will do. */
  ck_assert_msg(conflicts[_i].group ? g_str_equal(group->str, conflicts[_i].group)
                                    : group->len == strlen("p q r t") && g_str_has_suffix(group->str, "t"),
                "%s", group->str);
}
END_TEST

#define REQUIRE(predicate) "<prefer><" predicate " required='true'/></prefer>"
#define FLOATING                                                                                                       \
  "<point id='A' x='0' y='0'/><point id='B' x='10' y='0'/><point id='C' x='4' y='4'/><rod id='a' of='A C' value='6'/>" \
  "<rod id='b' of='B C' value='7'/><rod id='c' of='A B' value='10'/>"
#define SWING                                                                                                          \
  BASE                                                                                                                 \
      "<point id='C' x='3' y='-4'/><rod id='a' of='A C' value='5'/><point id='D' x='9' y='-4'/><rod id='b' of='C D' value='6'/>"

static const struct {
  const char *body;
  bool has_solution;
} requirements[] = {
    {"<point id='P' x='0' y='0'/>" REQUIRE("near of='P' x='9' y='9' radius='1'"), true},
    {SWING REQUIRE("side of='C A B' side='left'"), true},
    {SWING REQUIRE("holds value='distance(B, D) &lt; 1'"), true},
    {FLOATING REQUIRE("holds value='x(C) &gt; 100'"), true},
    {FLOATING REQUIRE("vertical of='c'"), true},
    {FLOATING "<measure id='m' value='angle(c)'/>" REQUIRE("holds value='m &gt; 20'"), true},
    {FLOATING "<point id='P' x='50' y='50' fixed='true'/>" REQUIRE("holds value='distance(A, P) &lt; 1'"), true},
    {SWING REQUIRE("holds value='y(C) &gt; 6'"), false},
    {TRIANGLE "<point id='P' x='0' y='9'/>" REQUIRE("holds value='y(C) &gt; 6'"), false},
    {FLOATING REQUIRE("holds value='distance(C, c) &gt; 6'"), false},
    {FLOATING REQUIRE("perpendicular of='a b'"), false},
};

START_TEST(required_predicates_are_refuted_only_for_all_of_the_freedom) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = g_strconcat("<sketch version='2'>", requirements[_i].body, "</sketch>", NULL);
  TrmSketch *sketch = trm_sketch_parse(text, strlen(text), "test", &error);
  ck_assert_msg(sketch, "%s", error->message);
  g_autoptr(TrmContext) context = trm_context_new(sketch, NULL, NULL, &error);
  ck_assert_msg(context, "%s", error->message);
  bool is_refuted = !trm_context_solve(context, NULL) && trm_context_tally(context)->complete;
  ck_assert_int_eq(is_refuted, !requirements[_i].has_solution);
  TrmTally all = trm_context_list(context, &(TrmEnumeration){0}, NULL);
  ck_assert_int_eq(all.complete && !all.count, is_refuted);
}
END_TEST

/* Points on a small grid, where most things coincide, with lines and circles between them. Doubles are exact there. */
enum { N_POINTS = 7, N_LINES = 8, N_CIRCLES = 3, GRID = 4, N_DRAWS = 60 };

typedef struct {
  TrmRandom random;
  TrmVec points[N_POINTS];
  TrmSpan lines[N_LINES];
  int radii[N_CIRCLES]; /* circle i is about point i */
  GString *body;
} Witness;

static int draw(Witness *w, int count) {
  return trm_random_below(&w->random, count);
}

static TrmVec between(const Witness *w, int p, int q) {
  return trm_vec_sub(w->points[q], w->points[p]);
}

static TrmVec along(const Witness *w, int line) {
  return between(w, w->lines[line].p, w->lines[line].q);
}

static int square(TrmVec v) {
  return (int)trm_vec_dot(v, v);
}

#define STATE_IF(holds, ...) ((holds) ? g_string_append_printf(w->body, __VA_ARGS__) : (void)0)

static void draw_figure(Witness *w) {
  for (int p = 0; p < N_POINTS; p++) {
    w->points[p] = p < 2 ? (TrmVec){2 * p, 0} : (TrmVec){draw(w, GRID), draw(w, GRID)};
    STATE_IF(true, "<point id='P%d' x='%g' y='%g' fixed='%s'/>", p, w->points[p].x, w->points[p].y,
             draw(w, 4) ? "false" : "true");
  }
  for (int l = 0; l < N_LINES; l++) {
    do
      w->lines[l] = (TrmSpan){draw(w, N_POINTS), draw(w, N_POINTS)};
    while (!square(along(w, l)));
    STATE_IF(true, "<line id='L%d' of='P%d P%d'/>", l, w->lines[l].p, w->lines[l].q);
  }
  for (int c = 0; c < N_CIRCLES; c++) {
    w->radii[c] = 1 + draw(w, 3);
    STATE_IF(true, "<circle id='C%d' of='P%d' radius='%d'/>", c, c, w->radii[c]);
  }
}

static void state_directions(Witness *w, int l, int m) {
  TrmVec u = along(w, l), v = along(w, m), turn = {trm_vec_dot(u, v), trm_vec_cross(u, v)};
  int k = draw(w, N_LINES), n = draw(w, N_LINES);
  TrmVec other = {trm_vec_dot(along(w, k), along(w, n)), trm_vec_cross(along(w, k), along(w, n))};
  double degrees = round(trm_vec_angle(turn) / TRM_DEGREE);
  STATE_IF(u.y == 0 && draw(w, 2), "<horizontal of='L%d'/>", l);
  STATE_IF(u.x == 0 && draw(w, 2), "<vertical of='L%d'/>", l);
  STATE_IF(turn.y == 0, "<parallel of='L%d L%d'/>", l, m);
  STATE_IF(turn.x == 0, "<perpendicular of='L%d L%d'/>", l, m);
  STATE_IF(turn.x * turn.y == 0 || fabs(turn.x) == fabs(turn.y), "<angle of='L%d L%d' value='%g'/>", l, m, degrees);
  STATE_IF(trm_vec_cross(turn, other) == 0 && trm_vec_dot(turn, other) > 0, "<equal-angles of='L%d L%d L%d L%d'/>", l,
           m, k, n);
  STATE_IF(square(u) == square(v), "<equal of='L%d L%d'/>", l, m);
  STATE_IF(!draw(w, 3), "<ratio of='L%d L%d' value='sqrt(%d / %d)'/>", l, m, square(u), square(v));
}

static void state_places(Witness *w, int l, int p, int q) {
  TrmVec u = along(w, l), apart = between(w, p, q), to_p = between(w, w->lines[l].p, p);
  int left = (int)trm_vec_cross(u, to_p), c = p % N_CIRCLES, d = q % N_CIRCLES;
  bool is_end = p == w->lines[l].p || p == w->lines[l].q;
  STATE_IF(!square(apart), "<coincident of='P%d P%d'/>", p, q);
  STATE_IF(apart.y == 0, "<horizontal of='P%d P%d'/>", p, q);
  STATE_IF(!draw(w, 3), "<distance of='P%d P%d' value='sqrt(%d)'/>", p, q, square(apart));
  STATE_IF(!draw(w, 4), "<dx of='P%d P%d' value='%g'/>", p, q, apart.x);
  STATE_IF(!is_end && !left, "<on of='P%d L%d'/>", p, l);
  STATE_IF(!is_end && !left, "<on of='P%d L%d' at='%g / %d'/>", p, l, trm_vec_dot(u, to_p), square(u));
  STATE_IF(!is_end && !draw(w, 3), "<distance of='P%d L%d' value='sqrt(%d / %d)'/>", p, l, left * left, square(u));
  STATE_IF(trm_vec_dot(u, apart) == 0 && 2 * left + trm_vec_cross(u, apart) == 0, "<symmetric of='P%d P%d L%d'/>", p, q,
           l);
  STATE_IF(p == c && left * left == w->radii[c] * w->radii[c] * square(u), "<tangent of='L%d C%d'/>", l, c);
  STATE_IF(q != c && square(between(w, c, q)) == w->radii[c] * w->radii[c], "<on of='P%d C%d'/>", q, c);
  STATE_IF(!draw(w, 6), "<radius of='C%d' value='%d'/>", c, w->radii[c]);
  double gap = trm_vec_length(between(w, c, d));
  STATE_IF(gap > 0 && (gap == w->radii[c] + w->radii[d] || gap == abs(w->radii[c] - w->radii[d])),
           "<tangent of='C%d C%d'/>", c, d);
}

static bool sums_conflict(const char *body) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) sketch = try_sketch(body, &error);
  g_autoptr(TrmSystem) system = sketch ? trm_system_new(sketch, &error) : NULL;
  ck_assert_msg(system, "%s", error->message);
  g_auto(TrmInts) rows = {0};
  for (int r = 0; r < system->relations.n; r++)
    trm_push(&rows, r);
  g_auto(TrmPremises) premises = {0};
  trm_premises_init(&premises, system, &rows, NULL);
  return trm_angle_sums_conflict(&premises) || trm_length_sums_conflict(&premises);
}

START_TEST(what_has_a_witness_is_never_proved_to_conflict) {
  g_autoptr(GString) body = g_string_new(NULL);
  Witness w = {{_i + 1}, .body = body};
  draw_figure(&w);
  for (int i = 1 + draw(&w, N_DRAWS); i > 0; i--) {
    int l = draw(&w, N_LINES), p = draw(&w, N_POINTS);
    if (draw(&w, 2))
      state_directions(&w, l, (l + 1 + draw(&w, N_LINES - 1)) % N_LINES);
    else
      state_places(&w, l, p, (p + 1 + draw(&w, N_POINTS - 1)) % N_POINTS);
  }
  ck_assert_msg(!sums_conflict(body->str), "%.3000s", body->str);
  g_string_append(body, _i % 2 ? "<parallel of='L0 L1'/><angle of='L0 L1' value='0.001'/>"
                               : "<equal of='L0 L1'/><ratio of='L0 L1' value='1.001'/>");
  ck_assert(sums_conflict(body->str));
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_linear_conflict_is_proved_and_named, conflicts);
  ADD_ROWS(required_predicates_are_refuted_only_for_all_of_the_freedom, requirements);
  ADD_SEEDS(what_has_a_witness_is_never_proved_to_conflict, 40);
}
