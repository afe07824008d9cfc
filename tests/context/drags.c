/* Drags keep what the pointer does not ask to change: free radii, and the branch. */
#include "support/harness.h"

#include "base/random.h"
#include "context/moving.h"
#include "formats/trammel.h"

static int item_of(const TrmContext *context, const char *id) {
  return trm_sketch_find(trm_context_sketch(context), id);
}

static TrmPose *grab(TrmContext *context, const char *id) {
  g_auto(TrmInts) selection = {0};
  trm_push(&selection, item_of(context, id));
  g_autoptr(TrmDiagnosis) diagnosis = trm_context_diagnose(context, NULL);
  return trm_pose_new_for_drag(context, diagnosis, selection.at[0], &selection);
}

static TrmVec place_at(TrmPose *pose, const char *id) {
  TrmFigure figure = trm_pose_figure(pose);
  return figure_place(&figure, id);
}

static TrmContext *context_of_version_2(const char *body) {
  g_autofree char *text = g_strconcat("<sketch version='2'>", body, "</sketch>", NULL);
  return solved_context(trm_sketch_parse(text, strlen(text), "test", NULL));
}

#define PINNED "<point id='A' x='0' y='0' fixed='true'/>"
#define CORNER                                                                                                         \
  PINNED "<point id='B' x='40' y='0'/><point id='O' x='40' y='10'/><point id='C' x='50' y='10'/>"                      \
         "<point id='P' x='50' y='40'/><line id='l' of='A B'/><horizontal of='l'/><arc id='r' of='O B C'/>"            \
         "<line id='k' of='C P'/><vertical of='k'/><tangent of='l r'/><tangent of='k r'/>"
#define WHEEL(fixed)                                                                                                   \
  PINNED "<point id='O' x='20' y='10' fixed='" fixed "'/><circle id='r' of='O' radius='10'/>"                          \
         "<point id='P' x='40' y='0'/><line id='l' of='A P'/><tangent of='l r'/>"
#define RIM(fixed)                                                                                                     \
  "<point id='O' x='0' y='0' fixed='" fixed "'/><circle id='r' of='O' radius='10'/><point id='P' x='10' y='0'/>"       \
  "<on of='P r'/>"

static const struct {
  const char *body, *grabbed;
  TrmVec from, to;
  double least, most; /* of the radius, which was 10 */
} radii[] = {
    {CORNER, "P", {50, 40}, {80, 45}, 10, 10},
    {CORNER, "P", {50, 40}, {20, 30}, 10, 10},
    {CORNER, "P", {50, 40}, {8, 40}, 3, 7.5},
    {CORNER, "k", {50, 30}, {70, 30}, 10, 10},
    {CORNER, "C", {50, 10}, {70, 10}, 10, 10},
    {CORNER, "C", {50, 10}, {50, 15}, 15, 15},
    {"<point id='O' x='0' y='0'/><point id='B' x='10' y='0'/><point id='C' x='0' y='10'/><arc id='r' of='O B C'/>",
     "r",
     {6, 8},
     {9, 12},
     13,
     17},
    {WHEEL("false"), "P", {40, 0}, {40, -15}, 10, 10},
    {WHEEL("false"), "O", {20, 10}, {20, 20}, 10, 10},
    {WHEEL("true"), "P", {40, 0}, {40, -30}, 20, 20},
    {WHEEL("false"), "r", {20, 20}, {20, 24}, 12, 20},
    {RIM("false"), "P", {10, 0}, {25, 5}, 10, 10},
    {RIM("true"), "P", {10, 0}, {12, 9}, 15, 15},
};

START_TEST(a_drag_keeps_a_free_radius_if_it_can) {
  int row = _i / 2, frames = _i % 2 ? 25 : 1;
  g_autoptr(TrmContext) context = context_of(radii[row].body);
  g_autoptr(TrmPose) pose = grab(context, radii[row].grabbed);
  TrmVec from = radii[row].from, to = radii[row].to;
  for (int frame = 1; frame <= frames; frame++)
    trm_pose_drag(pose, from, trm_vec_along(from, trm_vec_sub(to, from), (double)frame / frames));
  TrmFigure figure = trm_pose_figure(pose);
  double radius =
      trm_span_size(figure.system, figure.configuration, trm_system_size(figure.system, item_of(context, "r")));
  ck_assert_msg(radius > radii[row].least - 1e-4 && radius < radii[row].most + 1e-4, "the radius is %.9g", radius);
  if (g_ascii_isupper(*radii[row].grabbed))
    ck_assert_double_lt(trm_vec_distance(place_at(pose, radii[row].grabbed), to), 1e-4);
}
END_TEST

START_TEST(keeping_a_radius_squeezes_no_line_away) {
  TrmRandom random = {_i + 1};
  g_autoptr(TrmContext) context = context_of(CORNER);
  g_autoptr(TrmPose) pose = grab(context, "P");
  TrmVec from = place_at(pose, "P");
  for (int frame = 0; frame < 12; frame++) {
    trm_pose_drag(pose, from, (TrmVec){trm_random_between(&random, -5, 20), trm_random_between(&random, 0, 40)});
    ck_assert_double_ge(place_at(pose, "B").x, 40 / 100.0);
    ck_assert_double_ge(place_at(pose, "P").y - place_at(pose, "C").y, 30 / 100.0);
  }
  trm_pose_drag(pose, from, from);
  ck_assert_double_lt(trm_vec_distance(place_at(pose, "P"), from), 1e-4);
}
END_TEST

START_TEST(the_end_of_its_axis_resizes_an_ellipse) {
  g_autoptr(TrmContext) context = context_of_version_2(
      "<point id='O' x='0' y='0'/><point id='P' x='10' y='0'/><ellipse id='e' of='O P' radius='4'/>");
  g_autoptr(TrmPose) pose = grab(context, "P");
  trm_pose_drag(pose, (TrmVec){10, 0}, (TrmVec){15, 0});
  assert_near(trm_vec_distance(place_at(pose, "O"), place_at(pose, "P")), 15, 1e-6);
}
END_TEST

/* Every other seed has frames that end exactly flat. The pointer need not be on the crank's circle. */
START_TEST(a_dragged_parallelogram_stays_one) {
  static const double even_strides[] = {1, 5, 10, 15, 30, 45, 90};
  TrmRandom random = {_i + 1};
  int crank = 2 + trm_random_below(&random, 15), ground = crank + 1 + (int)trm_random_below(&random, 30);
  g_autofree char *body = g_strdup_printf(
      PINNED "<point id='D' x='%d' y='0' fixed='true'/><point id='B' x='0' y='%d'/><point id='C' x='%d' y='%d'/>"
             "<rod id='a' of='A B' value='%d'/><rod id='b' of='B C' value='%d'/><rod id='c' of='D C' value='%d'/>",
      ground, crank, ground, crank, crank, ground, crank);
  g_autoptr(TrmContext) context = context_of(body);
  const char *grabbed = _i / 2 % 2 ? "B" : "C";
  g_autoptr(TrmPose) pose = grab(context, grabbed);
  TrmVec from = place_at(pose, grabbed), pivot = {from.x, 0};
  double stride = even_strides[trm_random_below(&random, G_N_ELEMENTS(even_strides))], angle = 90;
  double reach = crank * (_i / 4 % 2 ? trm_random_between(&random, 0.7, 1.5) : 1), sense = _i / 8 % 2 ? 1 : -1;
  while (fabs(angle) < 800) {
    angle += sense * stride * (_i % 2 ? trm_random_between(&random, -0.3, 1) : 1);
    TrmVec outward = {cos(angle * TRM_DEGREE), sin(angle * TRM_DEGREE)};
    trm_pose_drag(pose, from, trm_vec_along(pivot, outward, reach));
    TrmVec coupler = trm_vec_sub(place_at(pose, "C"), place_at(pose, "B"));
    /* Within a degree of flat, the two branches are too close to be told apart. */
    double slack = fabs(remainder(angle, 180)) < 1 ? 0.04 * crank : 1e-6;
    ck_assert_msg(trm_vec_distance(coupler, (TrmVec){ground, 0}) < slack, "crossed at %g, by steps of %g", angle,
                  stride);
    ck_assert_msg(trm_vec_distance(place_at(pose, grabbed), trm_vec_along(pivot, outward, crank)) < 0.01 * crank,
                  "stuck at %g, by steps of %g", angle, stride);
  }
}
END_TEST

START_TEST(a_drag_takes_no_near_miss_for_a_crossing) {
  g_autoptr(TrmContext) context = context_of(
      PINNED "<point id='D' x='20' y='0' fixed='true'/><point id='B' x='0' y='6'/><point id='C' x='20' y='6'/>"
             "<rod id='a' of='A B' value='6'/><rod id='b' of='B C' value='20'/><rod id='c' of='D C' value='6.1'/>");
  g_autoptr(TrmPose) pose = grab(context, "B");
  for (int angle = 90; angle < 810; angle += 1 + _i) {
    trm_pose_drag(pose, (TrmVec){0, 6}, (TrmVec){6 * cos(angle * TRM_DEGREE), 6 * sin(angle * TRM_DEGREE)});
    TrmVec b = place_at(pose, "B");
    ck_assert_msg(trm_vec_cross(trm_vec_sub(place_at(pose, "D"), b), trm_vec_sub(place_at(pose, "C"), b)) > 0,
                  "turned over at %d", angle);
  }
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_loop_test(tcase, a_drag_keeps_a_free_radius_if_it_can, 0, 2 * G_N_ELEMENTS(radii));
  ADD_SEEDS(keeping_a_radius_squeezes_no_line_away, 40);
  tcase_add_test(tcase, the_end_of_its_axis_resizes_an_ellipse);
  ADD_SEEDS(a_dragged_parallelogram_stays_one, 64);
  tcase_add_loop_test(tcase, a_drag_takes_no_near_miss_for_a_crossing, 0, 30);
}
