#include "motion/edit.h"

#include "base/error.h"
#include "expr/formula.h"

bool trm_check_value(const TrmSketch *sketch, int item, const char *text, double *value, GError **error) {
  if (!trm_item_has_value(trm_item(sketch, item)))
    return trm_fail(error, "a <%s> has no value to change", trm_item(sketch, item)->kind->element);
  g_autoptr(TrmSketch) changed = trm_sketch_copy(sketch);
  g_clear_pointer(&changed->path, g_free);
  trm_item_set_text(trm_item(changed, item), TRM_VALUE, text);
  g_autoptr(TrmSystem) system = trm_system_new(changed, error);
  if (system)
    *value = system->values[system->value_of[item]];
  return system;
}

TrmMotion *trm_motion_new_for(TrmProblem *problem, const TrmSolution *solution, int item, const TrmControl *control,
                              GError **error) {
  const TrmSystem *system = problem->system;
  if (trm_formula_is_plain(trm_item(problem->sketch, item)->text[TRM_VALUE]))
    return trm_motion_new(problem, solution, control);
  TrmSketch *plain = trm_problem_sketch_at(problem, solution->configuration);
  trm_item_set_text(trm_item(plain, item), TRM_VALUE, trm_digits(system->values[system->value_of[item]]).text);
  g_autoptr(TrmProblem) freed = trm_problem_new(plain, problem->closed_forms, control, error);
  if (freed && !freed->drawn)
    g_set_error(error, TRM_ERROR, TRM_ERROR_IMPOSSIBLE, "the solution is too near a dead point to be followed");
  return freed && freed->drawn ? trm_motion_new(freed, freed->drawn, control) : NULL;
}

/* Points at no distance are one point, and part in no particular direction: there is no path to follow. */
static bool has_path(const TrmItem *item, double from, double to) {
  return !(item->kind->look == TRM_LOOK_LENGTH && (from == 0 || to == 0)) &&
         !(item->kind->look == TRM_LOOK_OFFSET && from == 0);
}

TrmSketch *trm_edit_value(TrmProblem *problem, const TrmSolution *solution, int item, const char *text,
                          const TrmControl *control, GError **error) {
  const TrmSystem *system = problem->system;
  double value = 0;
  if (!trm_check_value(problem->sketch, item, text, &value, error))
    return NULL;
  g_autoptr(TrmMotion) motion = NULL;
  if (solution && has_path(trm_item(problem->sketch, item), system->values[system->value_of[item]], value)) {
    motion = trm_motion_new_for(problem, solution, item, control, error);
    if (!motion || !trm_motion_set_value(motion, item, value, error))
      return NULL;
  }
  TrmSketch *edited = trm_problem_sketch_at(problem, motion     ? trm_motion_configuration(motion)
                                                     : solution ? solution->configuration
                                                                : system->drawing);
  trm_item_set_text(trm_item(edited, item), TRM_VALUE, text);
  return edited;
}
