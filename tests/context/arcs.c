/* No edit or drag turns an arc inside out, or a smooth joint into a cusp. Each row runs with and without keep-shape. */
#include "support/harness.h"

#include "context/moving.h"

#define FAN                                                                                                                 \
  "<point id='O' x='0' y='0' fixed='true'/><point id='S' x='10' y='0'/><point id='E' x='6' y='8'/><arc id='a' of='O S E'/>" \
  "<radius of='a' value='10'/>"
#define HELD "<horizontal of='O S'/>"
#define AIMED "<line id='spoke' of='O E'/><angle id='v' of='spoke' value='atan2(4, 3)'/>"
/* A level line, a fillet, and a line that leaves it at 90 degrees. */
#define BEND                                                                                                           \
  "<point id='A' x='0' y='0' fixed='true'/><point id='S' x='40' y='0'/><point id='O' x='40' y='10'/>"                  \
  "<point id='E' x='50' y='10'/><point id='P' x='50' y='40'/><line id='l' of='A S'/><arc id='a' of='O S E'/>"          \
  "<line id='k' of='E P'/><tangent of='l a'/><tangent of='k a'/><radius of='a' value='10'/>"
#define LEVEL "<horizontal of='l'/>"
#define STEERED "<angle id='v' of='k' value='90'/>"
#define LENGTHS "<distance of='l' value='40'/><distance of='k' value='30'/>"

static TrmContext *context_for(const char *body, int row) {
  TrmSketch *sketch = try_sketch(body, NULL);
  sketch->keep_shape = row % 2;
  return solved_context(sketch);
}

static int item_of(const TrmContext *context, const char *id) {
  return trm_sketch_find(trm_context_sketch(context), id);
}

static double sweep_in(const TrmFigure *figure) {
  return trm_figure_curve(figure, trm_sketch_find(trm_figure_sketch(figure), "a")).sweep / TRM_DEGREE;
}

static const struct {
  const char *body, *value;
  double reached;     /* NAN when it is not refused */
  double least, most; /* of the sweep, then */
} edits[] = {
    {FAN HELD AIMED, "-20", 0},
    {FAN HELD AIMED, "0", 0},
    {FAN HELD AIMED, "400", 360},
    {FAN HELD AIMED, "300", NAN, 300, 300},
    {FAN HELD AIMED, "360", NAN, 360, 360},
    {FAN HELD "<dy id='v' of='O E' value='8'/>", "-8", 0},
    {BEND LEVEL LENGTHS STEERED, "-30", 0},
    {BEND LEVEL STEERED, "-30", 0},
    {BEND LEVEL LENGTHS STEERED, "200", NAN, 200, 200},
    /* What is loose gives way. */
    {FAN AIMED, "-90", NAN, 2, 54},
    {FAN AIMED, "500", NAN, 300, 358},
    {BEND LENGTHS STEERED, "-60", NAN, 2, 90},
    /* These have no path of their own. */
    {FAN HELD "<distance id='v' of='S E' value='sqrt(80)'/>", "0", 0},
    {FAN HELD "<point id='F' x='0' y='8' fixed='true'/><point id='G' x='1' y='8' fixed='true'/><line id='m' of='F G'/>"
              "<distance id='v' of='E m' value='0' side='right'/>",
     "12", 8},
};

START_TEST(an_edit_stops_where_the_ends_meet) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = context_for(edits[_i / 2].body, _i);
  g_autoptr(TrmContext) edited = trm_context_edit(context, item_of(context, "v"), edits[_i / 2].value, NULL, &error);
  if (!isnan(edits[_i / 2].reached)) {
    ck_assert_msg(error && strstr(error->message, "there a would turn inside out"), "%s",
                  error ? error->message : "done");
    assert_near(trm_error_fields(error).reached, edits[_i / 2].reached, 1e-4);
    return;
  }
  ck_assert_msg(edited, "%s", error->message);
  g_autoptr(TrmContext) reopened = solved_context(trm_context_draft(edited));
  TrmFigure figure = trm_context_figure(reopened);
  double sweep = sweep_in(&figure);
  ck_assert_msg(sweep > edits[_i / 2].least - 1e-6 && sweep < edits[_i / 2].most + 1e-6, "the sweep is %g", sweep);
}
END_TEST

static TrmPose *grab(TrmContext *context, const char *const *ids) {
  g_auto(TrmInts) selection = {0};
  for (; *ids; ids++)
    trm_push(&selection, item_of(context, *ids));
  g_autoptr(TrmDiagnosis) diagnosis = trm_context_diagnose(context, NULL);
  return trm_pose_new_for_drag(context, diagnosis, selection.at[0], &selection);
}

static const struct {
  const char *body;
  double turn; /* of the pointer, which takes E round O */
  int frames;
  bool arrives;
} drags[] = {
    {FAN HELD, -100, 50}, {FAN HELD, -100, 1},   {FAN HELD, 340, 50},
    {FAN HELD, 340, 5},   {FAN, -150, 50, true}, {FAN, 400, 50, true},
};

START_TEST(a_drag_stops_or_pushes_the_other_end) {
  g_autoptr(TrmContext) context = context_for(drags[_i / 2].body, _i);
  g_autoptr(TrmPose) pose = grab(context, (const char *[]){"E", NULL});
  TrmVec from = {6, 8}, to = from;
  for (int frame = 1, frames = drags[_i / 2].frames; frame <= frames; frame++) {
    to = trm_vec_turn(from, trm_vec_heading(drags[_i / 2].turn * frame / frames));
    trm_pose_drag(pose, from, to);
  }
  TrmFigure figure = trm_pose_figure(pose);
  double sweep = sweep_in(&figure), opening = drags[_i / 2].turn < 0 ? sweep : 360 - sweep;
  ck_assert_msg(opening > 0.1 && opening < 20, "the sweep is %g", sweep);
  ck_assert((trm_vec_distance(figure_place(&figure, "E"), to) < 0.05) == drags[_i / 2].arrives);
}
END_TEST

START_TEST(moving_a_corner_makes_no_cusp) {
  g_autoptr(TrmContext) context = context_for(BEND LEVEL, _i);
  g_autoptr(TrmPose) pose = grab(context, (const char *[]){"k", "a", NULL});
  trm_pose_drag(pose, (TrmVec){50, 30}, (TrmVec){-20, 30});
  TrmFigure figure = trm_pose_figure(pose);
  assert_near(figure_place(&figure, "S").x, 1, 0.5);
  trm_pose_drag(pose, (TrmVec){50, 30}, (TrmVec){40, 30});
  figure = trm_pose_figure(pose);
  assert_near(figure_place(&figure, "S").x, 30, 1e-6);
}
END_TEST

/* Every joint stays smooth, and the sweep changes little from one frame to the next. */
START_TEST(a_wandering_drag_turns_nothing_over) {
  enum { LEGS = 6, FRAMES = 40 };
  static const char *const bodies[] = {BEND, BEND LEVEL, BEND LENGTHS}, *const handles[] = {"P", "E", "S", "O"};
  TrmRandom random = {_i};
  g_autoptr(TrmContext) context = context_for(bodies[trm_random_below(&random, 3)], _i);
  const char *handle = handles[trm_random_below(&random, 4)];
  g_autoptr(TrmPose) pose = grab(context, (const char *[]){handle, NULL});
  TrmFigure figure = trm_pose_figure(pose);
  TrmVec from = figure_place(&figure, handle), at = from, goal = at;
  for (int frame = 0; frame < LEGS * FRAMES; frame++) {
    double before = sweep_in(&figure);
    if (frame % FRAMES == 0)
      goal = (TrmVec){trm_random_below(&random, 160) - 50.0, trm_random_below(&random, 160) - 80.0};
    at = trm_vec_mix(at, goal, 1.0 / (FRAMES - frame % FRAMES));
    trm_pose_drag(pose, from, at);
    figure = trm_pose_figure(pose);
    ck_assert_double_lt(fabs(sweep_in(&figure) - before), 270);
    TrmVec start = figure_place(&figure, "S"), end = figure_place(&figure, "E"), centre = figure_place(&figure, "O");
    ck_assert_double_gt(trm_vec_cross(start, trm_vec_sub(centre, start)), 0);
    ck_assert_double_gt(trm_vec_cross(trm_vec_sub(figure_place(&figure, "P"), end), trm_vec_sub(centre, end)), 0);
  }
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_loop_test(tcase, an_edit_stops_where_the_ends_meet, 0, 2 * G_N_ELEMENTS(edits));
  tcase_add_loop_test(tcase, a_drag_stops_or_pushes_the_other_end, 0, 2 * G_N_ELEMENTS(drags));
  tcase_add_loop_test(tcase, moving_a_corner_makes_no_cusp, 0, 2);
  ADD_SEEDS(a_wandering_drag_turns_nothing_over, 24);
}
