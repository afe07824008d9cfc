#include "tolerance/study.h"

/* Slopes are read off a box of this radius, as a fraction of the value: its curvature is then lost in rounding. A value
 * near zero counts as the second, a fraction of the sketch's size. */
#define SPECK 1e-9
#define SMALL_VALUE 1e-3
/* A form with no terms is a constant if its error is only rounding: a few hundred units in the last place of its value,
 * or a few of 1. Any more means a kink or a jump. */
#define ROUNDING_OF_VALUE 1e-13
#define ROUNDING_NEAR_ZERO 1e-15

int trm_study_find_axis(const TrmStudy *s, int parameter) {
  for (int i = 0; i < s->n; i++)
    if (s->varied.at[i] == parameter)
      return i;
  return TRM_NONE;
}

void trm_study_set_axis(TrmStudy *s, int axis, TrmInterval range) {
  s->allowed[axis] = trm_iv_hull(range, trm_iv(trm_study_home(s, axis)));
  s->box[axis] = trm_iv_hull(range, s->home[axis]);
}

void trm_study_move_along(const TrmStudy *s, const TrmInterval *from, const TrmInterval *to, double fraction,
                          TrmInterval *point) {
  for (int i = 0; i < s->n; i++)
    point[i] = trm_iv(
        CLAMP(from[i].lo + fraction * (to[i].lo - from[i].lo), MIN(from[i].lo, to[i].lo), MAX(from[i].lo, to[i].lo)));
}

int trm_study_budget(const TrmStudy *s, double work) {
  return (int)CLAMP(work / (s->plan->tape.nodes.n * (100.0 + s->n)), 6, 200000);
}

static void make_speck(TrmStudy *s, const TrmInterval *point) {
  for (int i = 0; i < s->n; i++)
    s->spare[i] = trm_iv_around(trm_iv_mid(point[i]), SPECK * (trm_iv_mag(point[i]) + SMALL_VALUE * s->plan->size));
}

void trm_study_linearise(TrmStudy *s, const TrmInterval *point, int last) {
  make_speck(s, point);
  trm_cell_enclose(&s->cell, s->spare, last);
}

bool trm_study_linearise_home(TrmStudy *s) {
  const TrmPlan *plan = s->plan;
  TRM_EACH (measure, &plan->measures)
    s->cell.affine.watched[*measure] = true;
  TRM_EACH (output, &plan->outputs)
    s->cell.affine.watched[*output] = true;
  make_speck(s, s->home);
  trm_cell_anchor_at_home(&s->cell);
  return trm_cell_open(&s->cell, s->spare) == plan->steps.n;
}

double trm_study_slope(const TrmStudy *s, TrmExpr node, int axis) {
  const TrmAffine *form = trm_cell_form(&s->cell, node);
  if (axis >= s->cell.affine.most_symbols ||
      (!form->n && !(form->error <= ROUNDING_OF_VALUE * fabs(form->centre) + ROUNDING_NEAR_ZERO)))
    return NAN;
  return axis < form->n ? form->terms[axis] / trm_iv_radius_about(s->spare[axis], trm_iv_mid(s->spare[axis])) + 0.0 : 0;
}

double *trm_study_new_configuration(TrmStudy *s, const TrmInterval *point) {
  const TrmPlan *plan = s->plan;
  trm_cell_enclose(&s->cell, point, plan->steps.n - 1);
  g_autofree double *configuration = g_new(double, plan->outputs.n + 1);
  for (int i = 0; i < plan->outputs.n; i++) {
    if (!trm_iv_is_bounded(s->cell.bounds[plan->outputs.at[i]]))
      return NULL;
    configuration[i] = trm_iv_mid(s->cell.bounds[plan->outputs.at[i]]);
  }
  return trm_cell_is_spent(&s->cell) ? NULL : g_steal_pointer(&configuration);
}
