#include "context/moving.h"

#include "context/drawn.h"
#include "context/private.h"
#include "expr/formula.h"
#include "motion/motion.h"

struct TrmPose {
  TrmContext *context;
  TrmMotion *motion;
  int item;         /* whose value is set, or that is grabbed */
  double *measures; /* NULL until they are asked for, after each move */
  bool is_resumed;  /* its motion began where the context's approach did */

  /* Of a drag, by variable: */
  bool *moving;
  TrmInts selected;
  bool moves_as_one; /* the selection is tried as a whole first */
};

/* The error names no file or line, since the value was typed elsewhere. */
static bool read_value(TrmSketch *draft, int item, double *value, GError **error) {
  char *path = g_steal_pointer(&draft->path);
  g_autoptr(TrmSystem) system = trm_system_new(draft, error);
  draft->path = path;
  if (system)
    *value = system->values[system->value_of[item]];
  return system;
}

static TrmSketch *draft_with_value(const TrmContext *context, int item, const char *text, GError **error) {
  const TrmItem *changed = trm_item(context->problem->sketch, item);
  if (!trm_item_has_value(changed)) {
    trm_fail(error, "a <%s> has no value to change", changed->kind->element);
    return NULL;
  }
  TrmSketch *draft = trm_sketch_copy(context->problem->sketch);
  trm_item_set_text(trm_item(draft, item), TRM_VALUE, text);
  return draft;
}

bool trm_context_check_value(const TrmContext *context, int item, const char *text, double *value, GError **error) {
  g_autoptr(TrmSketch) draft = draft_with_value(context, item, text, error);
  return draft && read_value(draft, item, value, error);
}

/* Only a plain number is an input of the plan, so an expression gives way to its value in a plan of its own. */
static TrmMotion *new_motion_for(TrmProblem *problem, const TrmSolution *solution, int item, const TrmControl *control,
                                 GError **error) {
  if (trm_formula_is_plain(trm_item(problem->sketch, item)->text[TRM_VALUE]))
    return trm_motion_new(problem, solution, control);
  TrmFigure figure = {problem->system, solution->configuration};
  TrmSketch *plain = trm_problem_sketch_at(problem, figure.configuration);
  trm_item_set_text(trm_item(plain, item), TRM_VALUE, trm_digits(trm_figure_value(&figure, item)).text);
  g_autoptr(TrmProblem) freed = trm_problem_new(plain, problem->closed_forms, control, error);
  if (freed && !freed->drawn && trm_control_stopped(control))
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the edit was done");
  else if (freed && !freed->drawn)
    trm_error_set(error, TRM_ERROR_IMPOSSIBLE, TRM_CAUSE_BRANCH_ENDS,
                  "the solution is too near a dead point to be followed");
  return freed && freed->drawn ? trm_motion_new(freed, freed->drawn, control) : NULL;
}

static TrmPose *new_pose(const TrmContext *context, TrmMotion *motion, int item) {
  return motion ? g_memdup2(&(TrmPose){trm_context_ref(context), motion, item}, sizeof(TrmPose)) : NULL;
}

static TrmPose *resume(const TrmContext *context, TrmMotion *motion, int item) {
  TrmPose *pose = new_pose(context, motion, item);
  if (pose)
    pose->is_resumed = true;
  return pose;
}

/* NULL where the solution is as good a start. */
static TrmPose *replay(const TrmContext *context, int item, const TrmControl *control) {
  if (!context->approach)
    return NULL;
  const double *configuration = context->solution->configuration;
  return resume(context, trm_approach_replay(context->approach, context->problem, configuration, item, control), item);
}

TrmPose *trm_pose_new(const TrmContext *context, int item, const TrmControl *control, GError **error) {
  g_return_val_if_fail(context->solution, NULL);
  TrmPose *pose = replay(context, item, control);
  return pose ? pose
              : new_pose(context, new_motion_for(context->problem, context->solution, item, control, error), item);
}

void trm_pose_free(TrmPose *pose) {
  if (!pose)
    return;
  trm_motion_free(pose->motion);
  trm_context_unref(pose->context);
  trm_list_clear(&pose->selected);
  g_free(pose->measures);
  g_free(pose->moving);
  g_free(pose);
}

TrmFigure trm_pose_figure(TrmPose *pose) {
  const TrmSystem *system = trm_motion_system(pose->motion);
  if (!pose->measures)
    trm_motion_get_measures(pose->motion, pose->measures = g_new(double, system->measures.n + 1));
  return (TrmFigure){system, trm_motion_configuration(pose->motion), pose->measures, trm_motion_values(pose->motion)};
}

bool trm_pose_set_value(TrmPose *pose, double value, GError **error) {
  g_clear_pointer(&pose->measures, g_free);
  return trm_motion_set_value(pose->motion, pose->item, value, error);
}

/* Points at no distance are one point, and part in no particular direction: there is no path to follow. */
static bool has_path(const TrmItem *item, double from, double to) {
  return !(item->kind->look == TRM_LOOK_LENGTH && (from == 0 || to == 0)) &&
         !(item->kind->look == TRM_LOOK_OFFSET && from == 0);
}

/* The pose from which @item goes to @value; NULL, with no error, where there is no path. An edit that undoes the last
 * one, or that has no path from here, starts from where the last one did. */
static bool find_start(const TrmContext *context, int item, double value, const TrmControl *control, TrmPose **pose,
                       GError **error) {
  const TrmItem *changed = trm_item(context->problem->sketch, item);
  TrmFigure figure = trm_context_figure(context);
  bool goes_on = has_path(changed, trm_figure_value(&figure, item), value);
  double first = context->approach ? trm_approach_sole_start(context->approach, item) : NAN;
  if (!isnan(first) && has_path(changed, first, value) && (value == first || !goes_on || !context->solution))
    *pose = resume(context, trm_approach_rewind(context->approach, context->problem, item, control), item);
  if (*pose || !context->solution)
    return true;
  if (goes_on)
    return (*pose = trm_pose_new(context, item, control, error));
  *pose = changed->kind->look == TRM_LOOK_OFFSET ? replay(context, item, control) : NULL;
  return true;
}

/* For a change from @context to @next that has no path. */
static bool keeps_arcs(const TrmContext *context, const TrmContext *next, int item, const TrmControl *control,
                       GError **error) {
  TrmFigure figure = trm_context_figure(context);
  bool has_arcs = false, starts_at_zero = trm_figure_value(&figure, item) == 0;
  TRM_EACH (curve, &figure.system->curves)
    has_arcs |= trm_kind_is_arc(trm_item(figure.system->sketch, *curve)->kind);
  if (!has_arcs || !context->solution || (starts_at_zero && !next->problem->drawn))
    return true;
  g_autoptr(TrmMotion) motion = starts_at_zero
                                    ? new_motion_for(next->problem, next->problem->drawn, item, control, NULL)
                                    : new_motion_for(context->problem, context->solution, item, control, NULL);
  return !motion || trm_motion_check_way_to_zero(motion, item, starts_at_zero, error);
}

/* @pose is NULL for a change that has no path. */
static TrmApproach *new_approach(const TrmContext *context, int item, const TrmPose *pose) {
  TrmDeparture departure = {context->problem->system, trm_context_figure(context).configuration,
                            pose && pose->is_resumed ? context->approach : NULL, item};
  return pose || context->solution ? trm_approach_new(&departure, pose ? pose->motion : NULL) : NULL;
}

TrmContext *trm_context_follow(const TrmContext *context, TrmSketch *draft, int item, const TrmControl *control,
                               GError **error) {
  g_autoptr(TrmSketch) edited = draft;
  g_autoptr(TrmPose) pose = NULL;
  TrmFigure figure = trm_context_figure(context);
  double value = 0;
  if (!read_value(edited, item, &value, error))
    return NULL;
  /* Without the solution to start from, the edit could land on any branch. */
  if (!context->solution && trm_control_stopped(control)) {
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the edit was done");
    return NULL;
  }
  if (!find_start(context, item, value, control, &pose, error) || (pose && !trm_pose_set_value(pose, value, error)))
    return NULL;
  if (pose)
    figure.configuration = trm_motion_configuration(pose->motion);
  if (!trm_figure_store(&figure, edited)) {
    trm_fail(error, "that would make the sketch too large for a file");
    return NULL;
  }
  TrmContextOptions options = context->options;
  options.picking.keeps_drawn = context->solution || pose;
  TrmContext *next = trm_context_new(g_steal_pointer(&edited), &options, control, error);
  if (next && !pose && !keeps_arcs(context, next, item, control, error))
    g_clear_pointer(&next, trm_context_unref);
  if (next)
    next->approach = new_approach(context, item, pose);
  return next;
}

TrmContext *trm_context_edit(TrmContext *context, int item, const char *text, const TrmControl *control,
                             GError **error) {
  trm_context_solve(context, control);
  TrmSketch *draft = draft_with_value(context, item, text, error);
  return draft ? trm_context_follow(context, draft, item, control, error) : NULL;
}

bool trm_context_sweep(const TrmContext *context, const TrmSweep *sweep, const TrmControl *control, GError **error) {
  g_autoptr(TrmPose) pose = trm_pose_new(context, sweep->item, control, error);
  for (gint64 i = 0, last = sweep->count - 1; pose && i <= last; i++) {
    double value =
        i == last && i ? sweep->to : sweep->from + (sweep->to - sweep->from) * (double)i / (double)MAX(last, 1);
    if (trm_control_stopped(control)) {
      trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the sweep was done");
      return false;
    }
    if (!trm_pose_set_value(pose, value, error))
      return false;
    TrmFigure figure = trm_pose_figure(pose);
    if (!sweep->row(&figure, value, sweep->data))
      break;
  }
  return pose;
}

/* The centre of the curve that @grabbed is the handle for the size of, or TRM_NONE. An arc is its own handle, so its
 * ends are none. */
static int find_resized_centre(const TrmSystem *system, int grabbed) {
  const TrmKind *kind = trm_item(system->sketch, grabbed)->kind;
  if (trm_kind_is_arc(kind))
    return trm_system_point(system, grabbed);
  for (int i = 0; trm_kind_is_point(kind) && i < system->parts.n; i++) {
    const TrmPart *part = &system->parts.at[i];
    if (part->size.p != TRM_NONE && part->size.q == system->variable_of[grabbed] &&
        trm_kind_owns_radius(trm_item(system->sketch, part->item)->kind))
      return part->size.p;
  }
  return TRM_NONE;
}

TrmPose *trm_pose_new_for_drag(const TrmContext *context, const TrmDiagnosis *diagnosis, int grabbed,
                               const TrmInts *selection) {
  g_return_val_if_fail(context->solution, NULL);
  const TrmSystem *system = context->problem->system;
  TrmPose *pose = new_pose(context, trm_motion_new(context->problem, context->solution, NULL), grabbed);
  pose->moving = g_memdup2(diagnosis->moving, sizeof(bool) * (system->n_variables + 1));
  pose->moves_as_one = selection->n > 1 || trm_kind_is_straight(trm_item(system->sketch, grabbed)->kind);
  trm_motion_limit(pose->motion, pose->moving);
  trm_motion_resize_about(pose->motion, find_resized_centre(system, grabbed));
  TRM_EACH (index, selection) {
    const TrmItem *item = trm_item(system->sketch, *index);
    if (trm_kind_is_point(item->kind))
      trm_push(&pose->selected, system->variable_of[*index]);
    for (int k = 0; trm_kind_is_curve(item->kind) && k < trm_item_arity(item); k++)
      trm_push(&pose->selected, system->variable_of[trm_item_operand(item, k)]);
  }
  trm_ints_sort_unique(&pose->selected);
  return pose;
}

/* Its ends go to the radius of the pointer. */
static void drag_arc(TrmPose *pose, TrmVec to) {
  const TrmSystem *system = trm_motion_system(pose->motion);
  const double *now = trm_motion_configuration(pose->motion);
  TrmSpan ends = trm_system_ends(system, pose->item);
  TrmVec centre = trm_place(now, trm_system_point(system, pose->item));
  for (int end = 0; end < 2; end++) {
    int point = end ? ends.q : ends.p;
    TrmVec outward = trm_vec_unit(trm_vec_sub(trm_place(now, point), centre));
    trm_motion_drag(pose->motion, point, trm_vec_along(centre, outward, trm_vec_distance(to, centre)));
  }
}

int trm_pose_drag(TrmPose *pose, TrmVec from, TrmVec to) {
  const TrmSystem *system = trm_motion_system(pose->motion);
  const TrmItem *item = trm_item(system->sketch, pose->item);
  const double *start = pose->context->solution->configuration;
  TrmFigure now = {system, trm_motion_configuration(pose->motion)};
  TrmVec by = trm_vec_sub(to, from);
  int first = trm_system_point(system, pose->item), own = system->variable_of[pose->item];
  TrmVec rest = trm_vec_sub(trm_vec_add(trm_place(start, first), by), trm_place(now.configuration, first));
  g_clear_pointer(&pose->measures, g_free);
  if (pose->moves_as_one && trm_motion_shift(pose->motion, &pose->selected, rest))
    return trm_motion_obstacle(pose->motion);
  if (trm_kind_is_point(item->kind)) {
    trm_motion_drag(pose->motion, own, to);
  } else if (trm_kind_owns_radius(item->kind) && pose->moving[own]) {
    TrmCurve curve = trm_figure_curve(&now, pose->item);
    trm_motion_drag(pose->motion, own, (TrmVec){trm_curve_radius_through(&curve, to), 0});
  } else if (trm_kind_is_arc(item->kind)) {
    drag_arc(pose, to);
  } else {
    for (int k = 0; k < trm_item_arity(item); k++) {
      int point = system->variable_of[trm_item_operand(item, k)];
      trm_motion_drag(pose->motion, point, trm_vec_add(trm_place(start, point), by));
    }
  }
  return trm_motion_obstacle(pose->motion);
}

void trm_trail_clear(TrmTrail *trail) {
  g_clear_pointer(&trail->approach, trm_approach_unref);
}

void trm_trail_note(TrmTrail *trail, const TrmPose *pose) {
  trm_trail_clear(trail);
  trail->approach = new_approach(pose->context, pose->item, pose);
}

void trm_trail_pass(TrmTrail *trail, TrmContext *context) {
  if (context->approach) {
    trm_trail_clear(trail);
    trail->approach = trm_approach_ref(context->approach);
  } else if (trail->approach && context->solution &&
             trm_approach_fits(trail->approach, context->problem->system, context->solution->configuration)) {
    context->approach = trm_approach_ref(trail->approach);
  }
}
