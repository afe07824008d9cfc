/* Keeping the shape. Counts and limits are worked out by hand; soundness/random_outlines.py has the random parts. */
#include "support/harness.h"

#include "context/study.h"
#include "formats/trammel.h"
#include "support/generate.h"

static TrmSketch *shaped(const char *body) {
  g_autofree char *text = g_strconcat("<sketch version='2' keep-shape='true'>", body, "</sketch>", NULL);
  g_autoptr(GError) error = NULL;
  TrmSketch *sketch = trm_sketch_parse(text, strlen(text), "test", &error);
  ck_assert_msg(sketch, "%s", error->message);
  return sketch;
}

#define PLATE RECTANGLE SIZED
/* Each distance has two sides, and so has each of the plate's own. */
#define HOLE(x, y, diameter)                                                                                           \
  "<point id='K' x='" #x "' y='" #y "'/><circle id='hole' of='K' radius='1'/>"                                         \
  "<distance id='inset' of='K DA' value='" #x "'/><distance id='up' of='K AB' value='" #y "'/>"                        \
  "<diameter id='bore' of='hole' value='" #diameter "'/>"
#define OVAL(x)                                                                                                        \
  "<point id='O' x='" #x "' y='20'/><point id='Q' x='40' y='20'/><ellipse id='oval' of='O Q' radius='4'/>"             \
  "<distance id='along' of='O DA' value='" #x "'/><dy of='A O' value='20'/><dx id='axis' of='O Q' value='8'/>"         \
  "<dy of='O Q' value='0'/><radius of='oval' value='4'/>"
#define TONGUE                                                                                                         \
  BASE "<point id='M' x='5' y='-12'/><arc id='bow' of='M B A'/><radius id='r' of='bow' value='13'/>"                   \
       "<line id='AB' of='A B'/>"

static const struct {
  const char *name, *body;
  int all, kept, distinct;
} parts[] = {
    {"a plate has four mirror images", PLATE, 4, 4, 1},
    {"a hole stays inside", PLATE HOLE(10, 8, 6), 16, 4, 1},
    {"a hole stays outside, beside the plate or past its corner", PLATE HOLE(70, 8, 6), 16, 16, 4},
    {"a hole that crosses an edge may be on either side of it", PLATE HOLE(2, 8, 6), 16, 16, 4},
    {"a hole that only touches an edge is free too", PLATE HOLE(3, 8, 6), 16, 16, 4},
    {"an ellipse stays inside", PLATE OVAL(30), 8, 2, 1},
    {"an arc on its chord may be the short or the long one", TONGUE, 2, 2, 2},
    {"rods are no outline", TRIANGLE, 2, 2, 1},
    {"nor is construction geometry",
     PLATE "<point id='K' x='10' y='8'/><circle id='c' of='K' radius='3' construction='true'/>"
           "<radius of='c' value='3'/><distance of='K DA' value='10'/><distance of='K AB' value='8'/>",
     16, 16, 1},
    {"a step may not fold back onto its base",
     BASE "<point id='C' x='14' y='0'/><line id='AB' of='A B'/><line id='BC' of='B C'/><horizontal of='BC'/>"
          "<distance of='BC' value='4'/>",
     2, 1, 1},
    {"a line may not come to touch another, though 0.1 is no double",
     "<point id='A' x='0' y='0.1' fixed='true'/><point id='B' x='10' y='0.1' fixed='true'/><line id='AB' of='A B'/>"
     "<point id='C' x='5' y='0.4' fixed='true'/><point id='D' x='5' y='0.7'/><line id='CD' of='C D'/>"
     "<vertical of='CD'/><distance of='CD' value='0.3'/>",
     2, 1, 1},
};

static TrmTally count(TrmSketch *sketch, TrmStrategy strategy) {
  g_autoptr(TrmContext) context = trm_context_new(sketch, &(TrmContextOptions){strategy}, NULL, NULL);
  TrmTally tally = trm_context_list(context, &(TrmEnumeration){.variant = {strategy}, .counts_distinct = true}, NULL);
  ck_assert(tally.complete);
  return tally;
}

START_TEST(only_solutions_that_keep_the_shape_count) {
  TrmSketch *plain = shaped(parts[_i].body);
  plain->keep_shape = false;
  ck_assert_int_eq(count(plain, TRM_STRATEGY_AUTO).count, parts[_i].all);
  TrmTally kept = count(shaped(parts[_i].body), TRM_STRATEGY_AUTO);
  ck_assert_msg(kept.count == parts[_i].kept && kept.distinct == parts[_i].distinct, "%s: %d, %d distinct",
                parts[_i].name, (int)kept.count, (int)kept.distinct);
  ck_assert_int_eq(count(shaped(parts[_i].body), TRM_STRATEGY_IBB_C).count, parts[_i].kept);
}
END_TEST

/* It has more than 4^400 branches, so this ends only if the shape prunes. */
START_TEST(a_comb_has_one_shape) {
  TrmSketch *comb = comb_sketch(400);
  comb->keep_shape = true;
  ck_assert_int_eq(count(comb, TRM_STRATEGY_AUTO).count, 1);
}
END_TEST

/* Each hole could fall back onto the last but one. */
START_TEST(a_ring_of_holes_is_pruned_hole_by_hole) {
  enum { HOLES = 60 };
  g_autoptr(GString) body = g_string_new("<point id='O' x='0' y='0' fixed='true'/>");
  for (int i = 0; i < HOLES; i++) {
    TrmVec at = trm_vec_scale(trm_vec_heading(360.0 * i / HOLES), 100);
    g_string_append_printf(body, "<point id='H%d' x='%d' y='%d'/><circle id='h%d' of='H%d' radius='2'/>", i,
                           (int)rint(at.x), (int)rint(at.y), i, i);
    g_string_append_printf(body, "<radius of='h%d' value='2'/><distance of='O H%d' value='100'/>", i, i);
    if (i)
      g_string_append_printf(body, "<distance of='H%d H%d' value='10'/>", i - 1, i);
  }
  g_string_append(body, "<dy of='O H0' value='0'/>");
  TrmTally tally = count(shaped(body->str), TRM_STRATEGY_AUTO);
  ck_assert_int_eq(tally.count, 4);
  ck_assert_int_eq(tally.distinct, 1);
}
END_TEST

START_TEST(shards_share_out_the_same_solutions) {
  g_autoptr(TrmContext) context = solved_context(shaped(PLATE HOLE(10, 8, 6)));
  gint64 total = 0;
  for (int shard = 0; shard < 3; shard++) {
    TrmTally tally = trm_context_list(context, &(TrmEnumeration){.shard = shard, .shards = 3}, NULL);
    ck_assert(tally.complete);
    total += tally.count;
  }
  ck_assert_int_eq(total, 4);
}
END_TEST

/* The line is drawn going on from the arc, but its far end is held so that it can only turn back. */
START_TEST(a_joint_that_cannot_be_smooth_is_a_cusp) {
  g_autoptr(TrmContext) context = solved_context(
      shaped("<point id='O' x='0' y='0' fixed='true'/><point id='S' x='5' y='0' fixed='true'/>"
             "<point id='T' x='0' y='5'/><point id='U' x='-4' y='5'/><arc id='bend' of='O S T'/>"
             "<line id='tail' of='T U'/><tangent of='tail bend'/><dx of='O T' value='0'/><dx of='O U' value='3'/>"
             "<prefer><side of='T O S' side='left' required='true'/></prefer>"));
  TrmFigure figure = trm_context_figure(context);
  assert_near(figure_place(&figure, "U").x, 3, 1e-9);
  assert_near(figure_place(&figure, "U").y, 5, 1e-9);
}
END_TEST

START_TEST(a_pick_keeps_the_shape) {
  g_autoptr(TrmContext) context = solved_context(shaped(
      PLATE HOLE(10, 8, 6) "<prefer><holds value='x(K) &lt; 0' weight='3'/><holds value='x(B) &gt; 0' weight='2'/>"
                           "</prefer>"));
  ck_assert(trm_context_solution(context)->optimal);
  ck_assert_double_eq(trm_context_solution(context)->fulfilled, 3);
  TrmFigure figure = trm_context_figure(context);
  assert_near(figure_place(&figure, "B").x, -60, 1e-9);
}
END_TEST

static const struct {
  const char *body, *name;
  int end;
  double limit;
  const char *culprit, *touched;
} limits[] = {
    {PLATE HOLE(10, 8, 6), "bore", 1, 16, "hole", "AB"},
    {PLATE HOLE(10, 8, 6), "inset", 0, 3, "hole", "DA"},
    {PLATE HOLE(10, 8, 6), "inset", 1, 57, "hole", "BC"},
    {PLATE HOLE(10, 8, 6), "height", 0, 11, "hole", "CD"},
    {PLATE OVAL(30), "along", 1, 52, "oval", "BC"},
    /* The hole is under the top of the bow, whose height is r - sqrt(r^2 - 25). */
    {TONGUE "<point id='K' x='5' y='0.3' fixed='true'/><circle id='hole' of='K' radius='0.2' fixed='true'/>", "r", 1,
     25.25, "hole", "bow"},
};

START_TEST(a_safe_range_ends_where_curves_touch) {
  g_autoptr(TrmContext) context = solved_context(shaped(limits[_i].body));
  int variation = trm_context_find_variation(context, limits[_i].name, NULL), end = limits[_i].end;
  g_autoptr(TrmTolerance) found = trm_context_study(context, &(TrmQuestion){.extend = &variation, .n_extend = 1}, NULL);
  const TrmParameterRange *parameter = &found->parameters[variation];
  double short_by = end ? limits[_i].limit - parameter->range.hi : parameter->range.lo - limits[_i].limit;
  ck_assert_msg(short_by > 0 && short_by < 1e-3, "short by %g", short_by);
  ck_assert_str_eq(trm_context_names(context)[parameter->limits[end].item], limits[_i].culprit);
  ck_assert_str_eq(trm_context_names(context)[parameter->limits[end].touched], limits[_i].touched);
}
END_TEST

static TrmSketch *thin_wall(const char *plus) {
  TrmSketch *sketch = shaped(PLATE HOLE(10, 8, 15));
  trm_item_set_text(trm_item(sketch, trm_sketch_find(sketch, "bore")), TRM_PLUS, plus);
  return sketch;
}

START_TEST(a_wall_that_breaks_through_fails_and_lowers_the_yield) {
  g_autoptr(TrmContext) context = solved_context(thin_wall("2"));
  g_autoptr(TrmTolerance) found = trm_context_study(context, &(TrmQuestion){0}, NULL);
  ck_assert_int_eq(found->verdict, TRM_VIOLATED);
  ck_assert_double_ge(found->parameters[trm_context_find_variation(context, "bore", NULL)].counterexample, 16);
  g_autoptr(TrmEstimate) estimate = trm_context_estimate(context, found, (TrmSampling){4000, 1, true}, NULL);
  assert_near(estimate->yield, 0.5, 0.03);
}
END_TEST

/* The arm passes through the base, and is apart from it on either side. */
START_TEST(a_line_that_folds_through_its_neighbour_fails) {
  g_autoptr(TrmContext) context = solved_context(shaped(
      BASE "<point id='C' x='4' y='0.1'/><line id='AB' of='A B'/><line id='BC' of='B C'/>"
           "<dx id='x' of='A C' value='4' minus='0.3' plus='0.3'/><dy id='y' of='A C' value='0.1' minus='0.37'/>"));
  g_autoptr(TrmTolerance) found = trm_context_study(context, &(TrmQuestion){0}, NULL);
  ck_assert_int_eq(found->verdict, TRM_VIOLATED);
  assert_near(found->parameters[trm_context_find_variation(context, "y", NULL)].counterexample, 0, 1e-8);
}
END_TEST

START_TEST(the_largest_box_keeps_the_shape) {
  g_autoptr(TrmContext) context = solved_context(thin_wall("0.1"));
  g_autoptr(TrmTolerance) found = trm_context_study(context, &(TrmQuestion){.maximize = true}, NULL);
  double most = found->parameters[trm_context_find_variation(context, "bore", NULL)].range.hi;
  ck_assert(found->verdict == TRM_HOLDS && most > 15.99 && most < 16);
}
END_TEST

static const struct {
  const char *body;
  int contours, closed_curves, open_ends;
} profiles[] = {
    {PLATE HOLE(10, 8, 6), 2, 5, 0},
    {TONGUE, 1, 2, 0},
    {PLATE "<point id='E' x='70' y='50'/><line id='tail' of='C E'/>", 1, 4, 1},
    {PLATE "<line id='diagonal' of='A C'/>", 1, 0, 0},
    {BASE "<point id='C' x='5' y='5'/><point id='D' x='0' y='1'/><line id='a' of='A B'/><line id='b' of='C B'/>"
          "<line id='c' of='C D'/>",
     1, 0, 2},
    {BASE "<point id='C' x='5' y='5'/><point id='D' x='0' y='1'/><line id='a' of='A B'/><line id='b' of='C B'/>"
          "<line id='c' of='C D'/><coincident of='D A'/>",
     1, 3, 0},
};

START_TEST(a_profile_has_its_loops_and_open_ends) {
  g_autoptr(TrmSketch) sketch = shaped(profiles[_i].body);
  g_auto(TrmProfile) profile;
  trm_profile_init(&profile, sketch);
  int closed = 0;
  TRM_EACH (contour, &profile.contours)
    closed += contour->n_closed;
  ck_assert_int_eq(profile.contours.n, profiles[_i].contours);
  ck_assert_int_eq(closed, profiles[_i].closed_curves);
  ck_assert_int_eq(profile.open_ends.n, profiles[_i].open_ends);
}
END_TEST

static TrmCurve moved(const TrmCurve *curve, TrmVec turn, TrmVec shift, double flip) {
  TrmVec at[] = {curve->ends[flip < 0], curve->ends[flip > 0], curve->centre};
  for (int i = 0; i < 3; i++)
    at[i] = trm_vec_add(trm_vec_turn((TrmVec){at[i].x, flip * at[i].y}, turn), shift);
  return curve->klass->is_straight ? trm_curve_line(at[0], at[1])
         : curve->klass->is_closed ? trm_curve_circle(at[2], curve->radius)
                                   : trm_curve_arc(at[2], at[0], at[1]);
}

START_TEST(congruence_ignores_motion_and_order_but_not_a_nudge) {
  enum { COUNT = 9 };
  TrmRandom random = {_i};
  TrmCurve curves[COUNT], image[COUNT];
  for (int i = 0; i < COUNT; i++) {
    TrmVec a = {trm_random_below(&random, 4), trm_random_below(&random, 4)};
    TrmVec way = trm_vec_heading(90 * trm_random_below(&random, 4));
    curves[i] = i % 3 == 0   ? trm_curve_line(a, trm_vec_add(a, way))
                : i % 3 == 1 ? trm_curve_circle(a, 1)
                             : trm_curve_arc(a, trm_vec_add(a, way), trm_vec_add(a, trm_vec_left(way)));
  }
  TrmVec turn = trm_vec_polar(trm_random_between(&random, 0, 7));
  for (int i = 0; i < COUNT; i++)
    image[(2 * i + 1) % COUNT] = moved(&curves[i], turn, (TrmVec){_i, -3}, _i % 2 ? -1 : 1);
  g_autoptr(TrmCongruence) classes = trm_congruence_new(1e-6);
  ck_assert_int_eq(trm_congruence_classify(classes, curves, COUNT), 0);
  ck_assert_int_eq(trm_congruence_classify(classes, image, COUNT), 0);
  image[_i % COUNT] = moved(&image[_i % COUNT], (TrmVec){1, 0}, (TrmVec){1e-4, 0}, 1);
  ck_assert_int_eq(trm_congruence_classify(classes, image, COUNT), 1);
}
END_TEST

START_TEST(keeping_the_shape_is_saved_as_version_2) {
  g_autoptr(TrmSketch) sketch = shaped(PLATE);
  g_autofree char *text = trm_sketch_to_text(sketch);
  ck_assert(strstr(text, "version=\"2\"") && strstr(text, "keep-shape=\"true\""));
  sketch->keep_shape = false;
  g_autofree char *plain = trm_sketch_to_text(sketch);
  ck_assert(strstr(plain, "<sketch version=\"1\"") && !strstr(plain, "keep-shape"));
}
END_TEST

START_TEST(clearance_needs_version_2_but_stays_a_name_in_version_1) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) named =
      try_sketch("<parameter id='clearance' value='1'/><measure id='m' value='clearance'/>", NULL);
  ck_assert_ptr_nonnull(named);
  ck_assert_ptr_null(try_sketch(BASE "<measure id='m' value='clearance (A, B)'/>", &error));
  ck_assert_ptr_nonnull(strstr(error->message, "uses clearance(), which needs format version 2"));
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(only_solutions_that_keep_the_shape_count, parts);
  tcase_add_test(tcase, a_comb_has_one_shape);
  tcase_add_test(tcase, a_ring_of_holes_is_pruned_hole_by_hole);
  tcase_add_test(tcase, shards_share_out_the_same_solutions);
  tcase_add_test(tcase, a_joint_that_cannot_be_smooth_is_a_cusp);
  tcase_add_test(tcase, a_pick_keeps_the_shape);
  ADD_ROWS(a_safe_range_ends_where_curves_touch, limits);
  tcase_add_test(tcase, a_wall_that_breaks_through_fails_and_lowers_the_yield);
  tcase_add_test(tcase, a_line_that_folds_through_its_neighbour_fails);
  tcase_add_test(tcase, the_largest_box_keeps_the_shape);
  ADD_ROWS(a_profile_has_its_loops_and_open_ends, profiles);
  ADD_SEEDS(congruence_ignores_motion_and_order_but_not_a_nudge, 40);
  tcase_add_test(tcase, keeping_the_shape_is_saved_as_version_2);
  tcase_add_test(tcase, clearance_needs_version_2_but_stays_a_name_in_version_1);
}
