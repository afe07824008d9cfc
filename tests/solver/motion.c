#include "support/harness.h"

#include "context/moving.h"
#include "motion/motion.h"

#define SWING "<point id='A' x='0' y='0' fixed='true'/><point id='C' x='3' y='4'/><rod id='a' of='A C' value='5'/>"
#define STEP                                                                                                           \
  RECTANGLE SIZED                                                                                                      \
      "<point id='E' x='20' y='0'/><line id='EB' of='E B'/><horizontal of='EB'/><dx id='inset' of='A E' value='20'/>"
#define JAMS                                                                                                                   \
  BASE                                                                                                                         \
      "<point id='C' x='3' y='4'/><point id='D' x='8' y='5'/><rod id='a' of='A C' value='5'/><rod id='b' of='C D' value='6'/>" \
      "<rod id='c' of='B D' value='5'/><angle id='turn' of='a' value='50'/>"

static const struct {
  const char *body, *id, *value;
  double x, y; /* of C */
  const char *refusal;
} edits[] = {
    {TRIANGLE, "a", "16", 15.35, 4.514144437},
    {TRIANGLE, "a", "b", 5, 4.898979486},
    {TRIANGLE, "a", "17", 17, 0},
    {TRIANGLE, "a", "20", .refusal = "a can only go up to 17, not to 20: there C can no longer be placed"},
    {TRIANGLE, "a", "-1", .refusal = "cannot be negative"},
    {RECTANGLE SIZED, "width", "6e7", 6e7, 40},
    {RECTANGLE SIZED, "height", "4e-5", 60, 4e-5},
    {RECTANGLE "<distance id='width' of='AB' value='2 * height'/><distance id='height' of='BC' value='40'/>", "width",
     "10", 10, 40},
    {STEP, "inset", "70", .refusal = "inset can only go up to 60, not to 70: there EB would collapse"},
    {SWING, "a", "500", 300, 400},
    {SWING "<angle id='turn' of='a' value='50'/>", "turn", "1170", 0, 5},
    {JAMS, "turn", "410", .refusal = "turn can only go up to 87.7076"},
    {BASE
     "<point id='C' x='3' y='1'/><point id='D' x='7' y='1'/><rod id='a' of='A C' value='4'/><rod id='b' of='C D' value='4'/><rod id='c' of='D B' value='4'/>",
     "b", "1", .refusal = "b can only go down to 2"},
};

START_TEST(edits_follow_the_branch) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmContext) context = context_of(edits[_i].body);
  g_autoptr(TrmContext) edited = trm_context_edit(context, trm_sketch_find(trm_context_sketch(context), edits[_i].id),
                                                  edits[_i].value, NULL, &error);
  if (edits[_i].refusal) {
    ck_assert_msg(error && strstr(error->message, edits[_i].refusal), "%s",
                  error ? error->message : "it was not refused");
    return;
  }
  ck_assert_msg(edited, "%s", error->message);
  g_autoptr(TrmProblem) reopened = problem_from(trm_context_draft(edited), true);
  g_autoptr(TrmSolution) after = intended(reopened);
  assert_at(reopened, after->configuration, "C", edits[_i].x, edits[_i].y);
}
END_TEST

static const struct {
  const char *body;
  TrmVec target, reached; /* of C */
  const char *still;
} drags[] = {
    {SWING, {-30, 40}, {-3, 4}, "A"},
    {SWING, {0.1, 0}, {5, 0}, "A"},
    {TRIANGLE, {4, -4}, {4.35, 4.132493194}, "B"},
    {RECTANGLE "<distance of='AB' value='60'/>", {90, 70}, {60, 70}, "B"},
    {BASE
     "<point id='C' x='3' y='4'/><point id='D' x='8' y='8'/><point id='E' x='9' y='9'/><line id='l' of='C D'/><rod id='r' of='D E' value='2'/>",
     {1, 6},
     {1, 6},
     "D"},
};

START_TEST(drags_come_nearest_and_move_least) {
  g_autoptr(TrmProblem) problem = problem_of(drags[_i].body);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmMotion) motion = trm_motion_new(problem, solution, NULL);
  trm_motion_drag(motion, problem->system->variable_of[trm_sketch_find(problem->sketch, "C")], drags[_i].target);
  TrmVec before = place_of(problem, solution->configuration, drags[_i].still);
  ck_assert_double_lt(trm_vec_distance(place_of(problem, trm_motion_configuration(motion), "C"), drags[_i].reached),
                      2e-3);
  assert_at(problem, trm_motion_configuration(motion), drags[_i].still, before.x, before.y);
}
END_TEST

START_TEST(a_drag_does_not_turn_a_shape_over) {
  g_autoptr(TrmProblem) problem = problem_of(RECTANGLE);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmMotion) motion = trm_motion_new(problem, solution, NULL);
  for (int frame = 0; frame < 20; frame++)
    trm_motion_drag(motion, 2, (TrmVec){80, -30});
  TrmVec corner = place_of(problem, trm_motion_configuration(motion), "C");
  ck_assert_msg(corner.y > 1e-3 && corner.y < 2 && fabs(corner.x - 80) < 1, "C is at (%g, %g)", corner.x, corner.y);
}
END_TEST

START_TEST(a_full_turn_comes_back_at_any_step) {
  g_autoptr(TrmProblem) problem = example("jansen");
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmMotion) motion = trm_motion_new(problem, solution, NULL);
  for (int i = 1; i <= _i; i++)
    ck_assert(trm_motion_set_value(motion, trm_sketch_find(problem->sketch, "theta"), 90 + 360.0 * i / _i, NULL));
  ck_assert_double_lt(configurations_apart(problem, solution->configuration, trm_motion_configuration(motion)), 1e-9);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(edits_follow_the_branch, edits);
  ADD_ROWS(drags_come_nearest_and_move_least, drags);
  tcase_add_test(tcase, a_drag_does_not_turn_a_shape_over);
  tcase_add_loop_test(tcase, a_full_turn_comes_back_at_any_step, 1, 5);
}
