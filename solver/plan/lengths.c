#include "plan/lengths.h"

#include "plan/agenda.h"
#include "plan/axes.h"
#include "plan/forms.h"

/* The radius of a circle that touches another can lie on either side of that one's. */
static TrmExpr signed_distance(Planner *pl, const Equation *equation, TrmExpr distance) {
  const Term *terms = equation->form.terms;
  double drawn =
      pl->scalars.at[terms[0].scalar].drawn + pl->signs.at[terms[1].sign].drawn * pl->scalars.at[terms[1].scalar].drawn;
  int sign = planner_add_sign(pl, sign_of(drawn), 0, equation->item);
  pl->signs.at[sign].magnitude = distance;
  return trm_mul(pl->tape, planner_sign(pl, sign), distance);
}

void planner_apply_distance(Planner *pl, Equation *equation) {
  bool from = is_placed(&pl->world, equation->p), to = is_placed(&pl->world, equation->q);
  int unknowns = planner_unknown_terms(pl, &equation->form);
  if (from != to && unknowns == 0) {
    trm_push(&pl->world.queue, from ? equation->q : equation->p);
  } else if (from && to && unknowns == 0) {
    pl->failed = true;
  } else if (from && to && unknowns == 1) {
    TrmExpr distance = trm_norm(pl->tape, trm_minus(pl->tape, world_at(pl, equation->q), world_at(pl, equation->p)));
    planner_solve_scalar(pl, equation,
                         equation->form.n_terms > 1 && !equation->is_reach ? signed_distance(pl, equation, distance)
                                                                           : distance);
  }
}

void planner_apply_sum(Planner *pl, Equation *equation) {
  if (planner_unknown_terms(pl, &equation->form) == 1)
    planner_solve_scalar(pl, equation, TRM_ZERO);
}

void planner_apply_fraction(Planner *pl, Equation *equation) {
  TrmTape *t = pl->tape;
  const TrmRelation *r = equation->relation;
  const int points[] = {point_of(pl, r->a.p), point_of(pl, r->a.q), point_of(pl, r->point)};
  int missing = 0, n_placed = 0;
  for (int i = 0; i < 3; i++)
    if (is_placed(&pl->world, points[i]))
      n_placed++;
    else
      missing = i;
  pl->failed |= n_placed == 3;
  if (n_placed != 2)
    return;
  int from = points[missing == 0], to = points[missing == 2 ? 1 : 2];
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, point_item(pl, points[missing]));
  TrmExprVec apart = trm_minus(t, world_at(pl, to), world_at(pl, from));
  TrmExpr fraction = missing == 0 ? trm_sub(t, TRM_ONE, r->value) : r->value;
  if (missing != 2)
    trm_conditions_add_divisor(&pl->plan->conditions, fraction, trm_norm(t, apart), true, step.subject);
  set_site(
      &pl->world, points[missing],
      trm_plus(t, world_at(pl, from), missing == 2 ? trm_times(t, apart, fraction) : trm_over(t, apart, fraction)));
  TrmStepNote *note = trm_plan_note(pl->plan, &step, "along", 2, step.subject);
  note->loci[0] = (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, from), TRM_NONE};
  note->loci[1] = (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, to), TRM_NONE};
  trm_plan_close(pl->plan, step);
  equation->state = USED;
  planner_placed(pl, &pl->world, points[missing]);
}
