/* Edits and sweeps through flat positions, and of loose sketches. */
#include "support/generate.h"
#include "support/harness.h"
#include "support/script.h"

#include "context/moving.h"
#include "editor/player.h"

/* What can follow a value: formulas, blocks, and the equations of a sketch with freedom. */
enum { BY_FORMULAS, BY_BLOCKS, BY_EQUATIONS, N_WAYS };

#define STRAY "<point id='F' x='0' y='5'/><circle id='stray' of='F' radius='2'/>"

static TrmContext *context_by(int way, const char *body) {
  g_autofree char *whole = g_strconcat(body, way == BY_EQUATIONS ? STRAY : "", NULL);
  TrmContextOptions options = {way == BY_BLOCKS ? TRM_STRATEGY_IBB_C : TRM_STRATEGY_AUTO};
  TrmContext *context = trm_context_new(try_sketch(whole, NULL), &options, NULL, NULL);
  ck_assert(trm_context_solve(context, NULL));
  return context;
}

static int item_of(const TrmContext *context, const char *id) {
  return trm_sketch_find(trm_context_sketch(context), id);
}

static void edit(TrmContext **context, const char *id, const char *text) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) before = *context;
  *context = trm_context_edit(before, item_of(before, id), text, NULL, &error);
  ck_assert_msg(*context, "%s=%s: %s", id, text, error->message);
  trm_context_solve(*context, NULL);
}

/* @edits reads "a=1 b=2". */
static void edit_all(TrmContext **context, const char *edits) {
  g_auto(GStrv) words = g_strsplit_set(edits, " =", 0);
  for (char **word = words; *word; word += 2)
    edit(context, word[0], word[1]);
}

static TrmVec place_in(const TrmContext *context, const char *id) {
  ck_assert_ptr_nonnull(trm_context_solution(context));
  TrmFigure figure = trm_context_figure(context);
  return figure_place(&figure, id);
}

static void assert_place(TrmVec got, TrmVec wanted, double tolerance) {
  ck_assert_msg(trm_vec_distance(got, wanted) <= tolerance, "at (%.9g, %.9g), not (%.9g, %.9g)", got.x, got.y, wanted.x,
                wanted.y);
}

#define ORIGIN "<point id='A' x='0' y='0' fixed='true'/>"
#define KNEE                                                                                                           \
  ORIGIN "<point id='B' x='16' y='0'/><point id='C' x='8' y='-6'/><horizontal of='A B'/>"                              \
         "<dx id='s' of='A B' value='16'/><rod id='a' of='A C' value='10'/><rod id='b' of='B C' value='10'/>"          \
         "<parameter id='other' value='1'/>"
#define BELOW(value)                                                                                                   \
  BASE "<point id='C' x='4' y='-2'/><line id='l' of='A B'/><dx id='x' of='A C' value='4'/>"                            \
       "<parameter id='p' value='2'/><distance id='g' of='C l' value='" value "'/>"
#define FOUR_BAR(rocker)                                                                                               \
  ORIGIN "<point id='D' x='20' y='0' fixed='true'/><point id='B' x='0' y='6'/><point id='C' x='20' y='6'/>"            \
         "<rod id='a' of='A B' value='6'/><rod id='b' of='B C' value='20'/><rod id='c' of='D C' value='" rocker "'/>"  \
         "<angle id='t' of='a' value='90'/>"

static const struct {
  const char *body, *edits;
  TrmVec c;
} returns[] = {
    {KNEE, "s=20 s=16", {8, -6}},
    {KNEE, "s=20 s=12", {6, -8}},
    {KNEE, "s=20 other=2 s=12", {6, -8}},
    {KNEE, "s=20 s=20 s=12", {6, -8}},
    {KNEE, "s=20 a=20", {17.5, -9.682458365518542}},
    {BELOW("2"), "g=0 g=5", {4, -5}},
    {BELOW("2"), "g=0 x=7 g=5", {7, -5}},
    {BELOW("p"), "p=0 p=5", {4, -5}},
    {ORIGIN "<point id='C' x='-3' y='0'/><horizontal of='A C'/><distance id='d' of='A C' value='3'/>",
     "d=0 d=5",
     {-5, 0}},
    {FOUR_BAR("6"), "t=180 t=270", {20, -6}},
    {FOUR_BAR("6"), "t=180 t=150", {14.803847577293368, 3}},
    {FOUR_BAR("6"), "t=270 t=360 t=450", {20, 6}},
};

START_TEST(an_edit_from_a_flat_position_knows_how_it_came) {
  g_autoptr(TrmContext) context = context_by(_i % N_WAYS, returns[_i / N_WAYS].body);
  edit_all(&context, returns[_i / N_WAYS].edits);
  assert_place(place_in(context, "C"), returns[_i / N_WAYS].c, 1e-7);
}
END_TEST

START_TEST(the_editor_returns_as_it_came) {
  g_autoptr(TrmEditor) editor = editor_after("");
  ck_assert(trm_editor_commit(editor, try_sketch(KNEE, NULL), NULL));
  settle(editor);
  if (_i == 0) {
    ck_assert(trm_editor_scrub(editor, item_called(editor, "s"), 20));
    trm_editor_keep_scrub(editor);
  } else {
    ck_assert(edit_value(editor, item_called(editor, "s"), "20", NULL));
  }
  if (_i == 2) {
    trm_document_step(editor->document, -1);
    settle(editor);
    trm_document_step(editor->document, 1);
  }
  settle(editor);
  assert_point_at(editor, 10, 0);
  ck_assert(edit_value(editor, item_called(editor, "s"), "12", NULL));
  assert_point_at(editor, 6, -8);
}
END_TEST

static bool is_parallelogram(const TrmFigure *figure, double value, void *rows) {
  TrmVec ground = figure_place(figure, "D");
  /* Newton's method places a double root to half the digits. */
  assert_place(figure_place(figure, "C"), trm_vec_add(figure_place(figure, "B"), ground),
               fabs(remainder(value, 180)) < 0.01 ? 1e-4 : 1e-7);
  ++*(int *)rows;
  return true;
}

static void sweep(const TrmContext *context, TrmSweep range) {
  g_autoptr(GError) error = NULL;
  int rows = 0;
  range.item = item_of(context, "t");
  range.data = &rows;
  ck_assert_msg(trm_context_sweep(context, &range, NULL, &error), "%s", error->message);
  ck_assert_int_eq(rows, range.count);
}

START_TEST(a_parallelogram_stays_one) {
  static const char *const extras[] = {"", "<parallel of='a c'/>", "<angle of='c' value='t'/>",
                                       "<prefer><parallel of='a c' required='true'/></prefer>"};
  TrmRandom random = {_i + 1};
  int crank = 2 + trm_random_below(&random, 15), ground = crank + 1 + (int)trm_random_below(&random, 30);
  g_autofree char *body = g_strdup_printf(
      ORIGIN "<point id='D' x='%d' y='0' fixed='true'/><point id='B' x='0' y='%d'/><point id='C' x='%d' y='%d'/>"
             "<rod id='a' of='A B' value='%d'/><rod id='b' of='B C' value='%d'/><rod id='c' of='D C' value='%d'/>"
             "<angle id='t' of='a' value='90'/>%s",
      ground, crank, ground, crank, crank, ground, crank, extras[_i / N_WAYS % G_N_ELEMENTS(extras)]);
  g_autoptr(TrmContext) context = context_by(_i % N_WAYS, body);
  sweep(context, (TrmSweep){.from = 90, .to = 810, .count = 9, is_parallelogram});
  sweep(context, (TrmSweep){.from = trm_random_between(&random, -400, 400),
                            .to = trm_random_between(&random, -400, 400),
                            .count = 2 + trm_random_below(&random, 40),
                            is_parallelogram});
}
END_TEST

static bool keeps_its_side(const TrmFigure *figure, double value, void *rows) {
  TrmVec b = figure_place(figure, "B");
  ck_assert_double_gt(
      trm_vec_cross(trm_vec_sub(figure_place(figure, "D"), b), trm_vec_sub(figure_place(figure, "C"), b)), 0);
  ++*(int *)rows;
  return true;
}

START_TEST(a_near_miss_is_no_crossing) {
  static const char *const bodies[] = {FOUR_BAR("6.1"), FOUR_BAR("6.001"), FOUR_BAR("6.00001")};
  g_autoptr(TrmContext) context = context_by(_i % N_WAYS, bodies[_i / N_WAYS % G_N_ELEMENTS(bodies)]);
  sweep(context, (TrmSweep){.from = 90, .to = 810, .count = 8 + _i / N_WAYS, keeps_its_side});
}
END_TEST

START_TEST(a_linkage_drawn_flat_leaves_as_its_constraints_ask) {
  g_autofree char *body = g_strconcat(
      ORIGIN "<point id='D' x='20' y='0' fixed='true'/><point id='B' x='6' y='0'/><point id='C' x='26' y='0'/>"
             "<rod id='a' of='A B' value='6'/><rod id='b' of='B C' value='20'/><rod id='c' of='D C' value='6'/>"
             "<angle id='t' of='a' value='0'/>",
      _i / 2 ? "<parallel of='a c'/>" : "<prefer><parallel of='a c' required='true'/></prefer>", NULL);
  g_autoptr(TrmContext) context = context_of(body);
  sweep(context, (TrmSweep){.from = 0, .to = _i % 2 ? 90 : -90, .count = 3, is_parallelogram});
}
END_TEST

START_TEST(a_kite_passes_over_its_pivot) {
  g_autoptr(TrmContext) context =
      context_of(ORIGIN "<point id='D' x='5' y='0' fixed='true'/><point id='B' x='0' y='5'/><point id='C' x='9' y='9'/>"
                        "<rod id='a' of='A B' value='5'/><rod id='b' of='B C' value='sqrt(97)'/>"
                        "<rod id='c' of='D C' value='sqrt(97)'/><angle id='t' of='a' value='90'/>");
  edit(&context, "t", "-90");
  assert_place(place_in(context, "C"), (TrmVec){9, -9}, 1e-9);
}
END_TEST

/* A step 20 wide in a side 60 long, of which only the whole is given. */
#define STEPPED                                                                                                        \
  ORIGIN "<point id='B' x='60' y='0'/><point id='C' x='60' y='10'/><point id='D' x='20' y='10'/>"                      \
         "<point id='E' x='20' y='30'/><point id='G' x='0' y='30'/><line id='AB' of='A B'/><line id='BC' of='B C'/>"   \
         "<line id='CD' of='C D'/><line id='DE' of='D E'/><line id='EG' of='E G'/><line id='GA' of='G A'/>"            \
         "<horizontal of='AB'/><horizontal of='CD'/><horizontal of='EG'/><vertical of='BC'/><vertical of='DE'/>"       \
         "<vertical of='GA'/><distance id='w' of='AB' value='60'/>"

static const struct {
  const char *edits;
  double least, most; /* x of the step */
} steps[] = {{"w=90", 20, 20}, {"w=45", 20, 20},    {"w=35", 15, 15},
             {"w=15", 4, 9},   {"w=0.6", 0.1, 0.5}, {"w=15 w=60", 20, 20}};

START_TEST(a_side_gives_way_only_when_its_neighbour_is_short) {
  g_autoptr(TrmContext) context = context_of(STEPPED);
  edit_all(&context, steps[_i].edits);
  TrmVec corner = place_in(context, "E");
  assert_place(corner, (TrmVec){CLAMP(corner.x, steps[_i].least, steps[_i].most), 30}, 1e-6);
}
END_TEST

static double radius_in(const TrmContext *context, const char *id) {
  TrmFigure figure = trm_context_figure(context);
  return trm_span_size(figure.system, figure.configuration, trm_system_size(figure.system, item_of(context, id)));
}

#define FILLET                                                                                                         \
  ORIGIN "<point id='B' x='40' y='0'/><point id='O' x='40' y='10'/><point id='C' x='50' y='10'/>"                      \
         "<line id='l' of='A B'/><horizontal of='l'/><arc id='r' of='O B C'/><tangent of='l r'/>"                      \
         "<horizontal of='O C'/><dx id='w' of='A C' value='50'/>"
#define BELT                                                                                                           \
  ORIGIN "<point id='O' x='30' y='0'/><circle id='q' of='A' radius='10'/><circle id='r' of='O' radius='10'/>"          \
         "<point id='B' x='0' y='10'/><point id='C' x='30' y='10'/><line id='l' of='B C'/><on of='B q'/>"              \
         "<on of='C r'/><tangent of='l q'/><tangent of='l r'/><distance id='w' of='A O' value='30'/>"

static const struct {
  const char *body, *edits;
  double least, most; /* of the radius, which was 10 */
} radii[] = {
    {FILLET, "w=90", 10, 10},
    {FILLET, "w=16", 10, 10},
    {FILLET, "w=8", 3, 7},
    {BELT, "w=70", 10, 10},
    {BELT, "w=12", 10, 10},
    {ORIGIN "<point id='B' x='-6' y='8'/><point id='C' x='6' y='8'/><arc id='r' of='A C B'/>"
            "<distance id='w' of='B C' value='12'/>",
     "w=17", 10, 10},
    {BASE "<point id='C' x='20' y='0'/><horizontal of='A C'/><circle id='r' of='B' radius='10'/><on of='C r'/>"
          "<dx id='w' of='A C' value='20'/>",
     "w=25", 15, 15},
};

START_TEST(a_free_radius_stays_if_it_can) {
  g_autoptr(TrmContext) context = context_of(radii[_i].body);
  edit_all(&context, radii[_i].edits);
  double radius = radius_in(context, "r");
  assert_near(radius, CLAMP(radius, radii[_i].least, radii[_i].most), 1e-6);
}
END_TEST

/* Once the square is square, both the arc and the angle put the centre on its diagonal. */
START_TEST(a_point_whose_loci_become_one_stays_near) {
  g_autoptr(TrmContext) context = context_of(
      "<point id='A' x='0' y='-1' fixed='true'/><point id='B' x='1' y='-2'/><point id='C' x='-1' y='0'/>"
      "<point id='O' x='0' y='0'/><line id='l' of='B A'/><line id='k' of='B C'/><distance id='d' of='l' value='1'/>"
      "<angle id='t' of='l' value='0'/><equal of='l k'/><perpendicular of='l k'/><arc id='r' of='O C A'/>"
      "<angle of='A B O' value='45'/>");
  assert_place(place_in(context, "O"), (TrmVec){0, 0}, 3);
  edit_all(&context, "d=2 t=40");
  assert_place(place_in(context, "O"), (TrmVec){0, 0}, 4);
}
END_TEST

/* A dimension goes as far as it can, or else to thrice its value, and then back by way of a value in between. */
START_TEST(there_and_back_is_where_it_began) {
  enum { N_POINTS = 7 };
  TrmVec truth[N_POINTS];
  g_autoptr(TrmContext) first = solved_context(random_sketch(&(Recipe){_i, N_POINTS, .rods_only = true}, truth));
  g_autofree char *id = g_strdup_printf("d%d", _i % N_POINTS);
  TrmFigure figure = trm_context_figure(first);
  double start = trm_figure_value(&figure, item_of(first, id)), far = _i % 2 ? 3 * start : start / 3;
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = trm_context_edit(first, item_of(first, id), trm_digits(far).text, NULL, &error);
  if (!context) {
    ck_assert(g_error_matches(error, TRM_ERROR, TRM_ERROR_IMPOSSIBLE));
    far = trm_error_fields(error).reached;
    context = trm_context_ref(first);
    edit(&context, id, trm_digits(far).text);
  }
  edit(&context, id, trm_digits((start + far) / 2).text);
  edit(&context, id, trm_digits(start).text);
  for (int p = 0; p < N_POINTS; p++) {
    g_autofree char *point = g_strdup_printf("P%d", p);
    assert_place(place_in(context, point), place_in(first, point), 1e-6);
  }
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_loop_test(tcase, an_edit_from_a_flat_position_knows_how_it_came, 0, N_WAYS * G_N_ELEMENTS(returns));
  tcase_add_loop_test(tcase, the_editor_returns_as_it_came, 0, 3);
  ADD_SEEDS(a_parallelogram_stays_one, 24);
  /* Its steps suddenly become short, and stay so all the way to the flat position. */
  tcase_add_loop_test(tcase, a_parallelogram_stays_one, 311, 312);
  ADD_SEEDS(a_near_miss_is_no_crossing, 36);
  tcase_add_loop_test(tcase, a_linkage_drawn_flat_leaves_as_its_constraints_ask, 0, 4);
  tcase_add_test(tcase, a_kite_passes_over_its_pivot);
  ADD_ROWS(a_side_gives_way_only_when_its_neighbour_is_short, steps);
  ADD_ROWS(a_free_radius_stays_if_it_can, radii);
  tcase_add_test(tcase, a_point_whose_loci_become_one_stays_near);
  ADD_SEEDS(there_and_back_is_where_it_began, 30);
}
