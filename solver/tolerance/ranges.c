/* Each end of each measure is refined in rounds of growing effort, so that a time limit leaves none untouched. All are
 * made useful before much is spent on further digits of any. */
#include "tolerance/study.h"

enum { WORK_FOR_AN_END = 400000000, ROUGH_WORK_FOR_AN_END = 20000000, MOST_STORED_AXES = 20000000 };
/* Each round starts afresh, so the first allows the few boxes that usually do. */
enum { FIRST_BOXES = 4, GROWTH = 32 };
/* An end that is not yet useful is worth this many times the work of further digits. */
enum { PATIENCE = 8 };

/* Of a range: with both ends this close, it is less than 1% too wide. */
#define USEFUL_GAP 0.004
/* Of a range: at an end that is no corner, each further digit costs three times the boxes. */
#define FINEST_GAP 1e-6
/* A measure that is zero throughout has no magnitude to take its noise from. */
#define GAP_AT_ZERO 1e-14

static double wanted_gap(const TrmStudy *s, const TrmMeasureRange *measure, double share) {
  return MAX(s->precision, share) * trm_iv_width(measure->attained) + TRM_NOISE * trm_iv_mag(measure->attained) +
         GAP_AT_ZERO;
}

static bool is_within(const TrmStudy *s, const TrmMeasureRange *measure, int sign, double share) {
  double gap = sign > 0 ? measure->attained.lo - measure->range.lo : measure->range.hi - measure->attained.hi;
  return gap <= wanted_gap(s, measure, share);
}

static void refine_end(TrmStudy *s, TrmExpr node, TrmMeasureRange *measure, int sign, double share, int most_boxes) {
  double *bound = sign > 0 ? &measure->range.lo : &measure->range.hi,
         *attained = sign > 0 ? &measure->attained.lo : &measure->attained.hi;
  TrmCondition goal = {.node = node, .sign = sign, .step = trm_plan_owner(s->plan, node)};
  TrmMinimum minimum = {&goal, s->allowed, 0.9 * wanted_gap(s, measure, share), most_boxes,
                        .attained = sign * *attained};
  trm_study_minimise(s, &minimum);
  *attained = sign * minimum.attained;
  *bound = sign * MAX(sign * *bound, minimum.least);
}

/* Brings gaps down to @share of their ranges, with from @boxes up to @budget for each chart. Ends with a gap of more
 * than
 * @hopeless are left alone. */
static void refine(TrmStudy *s, TrmMeasureRange *measures, double share, double hopeless, int boxes, int budget) {
  for (boxes = MIN(boxes, budget);; boxes = (int)MIN((gint64)GROWTH * boxes, budget)) {
    for (int m = 0; m < s->plan->measures.n; m++)
      for (int sign = 1; sign >= -1; sign -= 2)
        if (!is_within(s, &measures[m], sign, share) && (isinf(hopeless) || is_within(s, &measures[m], sign, hopeless)))
          refine_end(s, s->plan->measures.at[m], &measures[m], sign, share, boxes);
    if (boxes == budget || trm_control_stopped(s->control))
      break;
  }
}

void trm_study_find_ranges(TrmStudy *s, TrmMeasureRange *measures) {
  enum { QUICK_BOXES = FIRST_BOXES * GROWTH };
  bool is_fine = trm_study_is_fine(s);
  int budget = trm_study_budget(s, (is_fine ? WORK_FOR_AN_END : ROUGH_WORK_FOR_AN_END) / (double)s->atlas.n);
  int storable = MAX(MOST_STORED_AXES / (s->n + 10) / MAX(s->atlas.n, 1), FIRST_BOXES);
  budget = is_fine && trm_control_has_deadline(s->control) ? storable : MIN(budget, storable);
  refine(s, measures, FINEST_GAP, INFINITY, FIRST_BOXES, MIN(QUICK_BOXES, budget));
  if (!trm_control_stopped(s->control) && (is_fine || budget > QUICK_BOXES))
    refine(s, measures, USEFUL_GAP, INFINITY, GROWTH * QUICK_BOXES,
           is_fine ? MIN(PATIENCE * budget, storable) : budget);
  if (!trm_control_stopped(s->control) && budget > QUICK_BOXES)
    refine(s, measures, FINEST_GAP, USEFUL_GAP, GROWTH * QUICK_BOXES, budget);
  for (int m = 0; m < s->plan->measures.n; m++)
    measures[m].is_tight = is_within(s, &measures[m], 1, FINEST_GAP) && is_within(s, &measures[m], -1, FINEST_GAP);
}
