/* Each end of each measure is refined in rounds of growing effort, so that a time limit leaves none untouched. */
#include "tolerance/study.h"

enum { WORK_FOR_AN_END = 400000000, ROUGH_WORK_FOR_AN_END = 20000000, MOST_STORED_AXES = 20000000 };

/* Of a range: at an end that is no corner, each further digit costs three times the boxes. */
#define FINEST_GAP 1e-6
/* A measure that is zero throughout has no magnitude to take its noise from. */
#define GAP_AT_ZERO 1e-14

static double wanted_gap(const TrmStudy *s, const TrmMeasureRange *measure) {
  return MAX(s->precision, FINEST_GAP) * trm_iv_width(measure->attained) + TRM_NOISE * trm_iv_mag(measure->attained) +
         GAP_AT_ZERO;
}

/* Gives whether the end is tight. */
static bool refine_end(TrmStudy *s, TrmExpr node, TrmMeasureRange *measure, int sign, int most_boxes) {
  double *bound = sign > 0 ? &measure->range.lo : &measure->range.hi,
         *attained = sign > 0 ? &measure->attained.lo : &measure->attained.hi;
  if (sign * (*attained - *bound) <= wanted_gap(s, measure))
    return true;
  TrmCondition goal = {.node = node, .sign = sign, .step = trm_plan_owner(s->plan, node)};
  TrmMinimum minimum = {&goal, s->allowed, 0.9 * wanted_gap(s, measure), most_boxes, .attained = sign * *attained};
  trm_study_minimise(s, &minimum);
  *attained = sign * minimum.attained;
  *bound = sign * MAX(sign * *bound, minimum.least);
  return sign * (*attained - *bound) <= wanted_gap(s, measure);
}

void trm_study_find_ranges(TrmStudy *s, TrmMeasureRange *measures) {
  const TrmPlan *plan = s->plan;
  bool is_fine = trm_study_is_fine(s), all_tight = false;
  int budget = is_fine && trm_control_has_deadline(s->control)
                   ? MOST_STORED_AXES / (s->n + 10)
                   : trm_study_budget(s, (is_fine ? WORK_FOR_AN_END : ROUGH_WORK_FOR_AN_END) / (double)s->atlas.n);
  /* Each round starts afresh, so the first allows the few boxes that usually do. */
  for (int boxes = MIN(4, budget); !all_tight; boxes = MIN(32 * boxes, budget)) {
    all_tight = true;
    for (int m = 0; m < plan->measures.n; m++) {
      measures[m].is_tight = refine_end(s, plan->measures.at[m], &measures[m], 1, boxes);
      measures[m].is_tight &= refine_end(s, plan->measures.at[m], &measures[m], -1, boxes);
      all_tight &= measures[m].is_tight;
    }
    if (boxes == budget || trm_control_stopped(s->control))
      break;
  }
}
