#include "plan/offsets.h"

#include "plan/agenda.h"
#include "plan/axes.h"
#include "plan/forms.h"
#include "plan/spans.h"
#include "plan/tracks.h"

/* Where @point is across @axis, by equations other than @except. */
static bool find_offset(Planner *pl, int point, int axis, int except, int *anchor, TrmExpr *offset) {
  const Track *track = planner_find_track(pl, point, axis);
  if (track && track->source != except) {
    *anchor = track->anchor;
    *offset = track->offset;
    return true;
  }
  for (int i = pl->points[point].tracks; i != TRM_NONE && !axis_is_known(pl, axis); i = pl->tracks.at[i].next) {
    const Track *first = &pl->tracks.at[i];
    const Track *second = axis_bearing(pl, first->axis) == axis_bearing(pl, axis) && first->axis / 2 != axis / 2
                              ? planner_swing_partner(pl, point, first)
                              : NULL;
    if (!second)
      continue;
    *anchor = first->anchor;
    *offset = trm_cross(pl->tape, planner_local_axis(pl, axis),
                        planner_swing_arm(pl, &pl->equations.at[first->source], &pl->equations.at[second->source]));
    return true;
  }
  return false;
}

static void move_to_anchors(Planner *pl, int index) {
  Equation *equation = &pl->equations.at[index];
  int anchor;
  TrmExpr offset;
  if (equation->state == FRESH && find_offset(pl, equation->p, equation->axis, index, &anchor, &offset)) {
    equation->p = anchor;
    equation->form.constant = trm_add(pl->tape, equation->form.constant, offset);
  }
  if (find_offset(pl, equation->q, equation->axis, index, &anchor, &offset)) {
    equation->q = anchor;
    equation->form.constant = trm_sub(pl->tape, equation->form.constant, offset);
  }
  if (is_placed(&pl->world, equation->q) && !is_placed(&pl->world, equation->p)) {
    int placed = equation->q;
    equation->q = equation->p;
    equation->p = placed;
    planner_negate_form(pl, &equation->form);
  }
  trm_plan_flush(pl->plan);
}

/* Whether an axis through p and q points from the one to the other. */
static TrmExpr sense_between(Planner *pl, const Equation *equation, double drawn) {
  int index = equation->p == pl->origin || equation->q == pl->origin ? TRM_NONE
                                                                     : planner_find_span(pl, equation->p, equation->q);
  Span *span = index == TRM_NONE ? NULL : &pl->spans.at[index];
  if (!span || span->axis != equation->axis) {
    int sign = planner_add_sign(pl, drawn, axis_bearing(pl, equation->axis), equation->item);
    planner_explain_sign(pl, sign, (TrmSignMeaning){TRM_SIGN_OF_AXIS, {equation->p, equation->q}});
    return planner_sign(pl, sign);
  }
  span->gives_bearing = true;
  return trm_mul(pl->tape, planner_sign(pl, span->sense), unit_sign(span->p == equation->p ? span->flip : -span->flip));
}

/* Solves cross(axis, q - p) = offset for the axis: the line through two points, or a tangent to two circles. */
static void solve_bearing(Planner *pl, const Equation *equation, TrmExpr offset) {
  TrmTape *t = pl->tape;
  double drawn = sign_of(trm_vec_dot(drawn_axis(pl, equation->axis), drawn_from(pl, equation->p, equation->q)));
  TrmExpr sense = offset == TRM_ZERO ? sense_between(pl, equation, drawn) : TRM_NONE;
  TrmStep step = trm_plan_open(pl->plan, sense == TRM_NONE ? TRM_STEP_CHOICE : TRM_STEP_FORMULA, equation->item);
  TrmExprVec apart = trm_minus(t, world_at(pl, equation->q), world_at(pl, equation->p));
  TrmExpr length = trm_norm(t, apart);
  TrmExprVec local = {sense, TRM_ZERO};
  if (sense == TRM_NONE) {
    step.clearance = trm_div(t, trm_plan_half_chord(pl->plan, length, offset, step.subject), length);
    step.angular = true;
    local = (TrmExprVec){trm_mul(t, trm_plan_add_choice(pl->plan, drawn), step.clearance),
                         trm_neg(t, trm_div(t, offset, length))};
  }
  trm_conditions_add_divisor(&pl->plan->conditions, length, TRM_ZERO, false, step.subject);
  TrmExprVec along = trm_turn(t, local, trm_over(t, apart, length));
  TrmExprVec unit = trm_unturn(t, along, planner_local_axis(pl, equation->axis));
  TrmStepNote *note = trm_plan_note(pl->plan, &step, sense == TRM_NONE ? "tangent" : "direction", 1, equation->item);
  note->loci[0] = (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, equation->p), TRM_NONE, along};
  note->loci[1] = (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, equation->q), TRM_NONE};
  trm_plan_close(pl->plan, step);
  planner_set_bearing(pl, axis_bearing(pl, equation->axis), unit);
}

static void close_across(Planner *pl, Equation *equation, int unknowns) {
  bool same = equation->p == equation->q;
  if (unknowns == 1 && (same || axis_is_known(pl, equation->axis))) {
    planner_make_signs(pl, &equation->form);
    TrmExprVec apart = trm_minus(pl->tape, world_at(pl, equation->q), world_at(pl, equation->p));
    planner_solve_scalar(pl, equation, same ? TRM_ZERO : trm_cross(pl->tape, planner_axis(pl, equation->axis), apart));
  } else if (unknowns == 0 && (same || axis_is_known(pl, equation->axis))) {
    pl->failed = true;
  } else if (unknowns == 0) {
    equation->state = USED;
    solve_bearing(pl, equation, planner_form_value(pl, &equation->form));
  }
}

void planner_apply_offset(Planner *pl, int index) {
  move_to_anchors(pl, index);
  Equation *equation = &pl->equations.at[index];
  int unknowns = planner_unknown_terms(pl, &equation->form);
  if (!is_placed(&pl->world, equation->p))
    return;
  if (is_placed(&pl->world, equation->q)) {
    close_across(pl, equation, unknowns);
  } else if (unknowns == 0) {
    if (equation->state == FRESH) {
      Point *target = &pl->points[equation->q];
      equation->form = (Form){.constant = planner_form_value(pl, &equation->form)};
      equation->state = LOCUS;
      trm_plan_flush(pl->plan);
      target->tracks =
          trm_push(&pl->tracks, (Track){equation->axis, equation->p, index, equation->form.constant, target->tracks});
      planner_enqueue(pl, target->equations);
    }
    trm_push(&pl->world.queue, equation->q);
  }
}
