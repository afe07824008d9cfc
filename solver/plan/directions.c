/* Directions follow from each other by sums of angles. */
#include "plan/planner-private.h"

int planner_add_sign(Planner *pl, double drawn, int bearing, int item) {
  return trm_push(&pl->signs, (Sign){TRM_NONE, drawn, bearing, TRM_NONE, item});
}

TrmExpr planner_sign(Planner *pl, int index) {
  Sign *sign = &pl->signs.at[index];
  Bearing *bearing = &pl->bearings.at[sign->bearing];
  if (sign->node != TRM_NONE)
    return sign->node;
  if (!bearing->sense_fixed) {
    bearing->sense_fixed = true;
    return sign->node = unit_sign(sign->drawn);
  }
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_CHOICE, sign->item);
  sign->node = trm_plan_add_choice(pl->plan, sign->drawn);
  if (sign->magnitude != TRM_NONE)
    trm_conditions_add_margin(&pl->plan->conditions, step.clearance = sign->magnitude, step.subject);
  trm_plan_note(pl->plan, &step, "side", 0, sign->item);
  trm_plan_close(pl->plan, step);
  return sign->node;
}

static int add_family(Planner *pl, int bearing, TrmExpr degrees, TrmVec drawn) {
  return trm_push(&pl->families, (Family){bearing, degrees, trm_heading(pl->tape, degrees), TRM_NOWHERE, drawn});
}

static TrmVec drawn_direction(const Planner *pl, const Span *span) {
  return trm_vec_unit(drawn_from(pl, span->p, span->q));
}

static int quarters_of(const Span *span) {
  return span->axis % 2 + (span->flip < 0 ? 2 : 0);
}

static int reversal(Planner *pl, TrmSpan ends) {
  return ends.p == TRM_NONE || pl->spans.at[planner_find_span(pl, ends.p, ends.q)].p == point_of(pl, ends.p) ? 0 : 2;
}

/* Gives @to its axis from that of @from, where @way is 1 when the relation turns from the one to the other. */
static void follow_turn(Planner *pl, const TrmRelation *r, const Span *from, Span *to, int way) {
  int quarters = (quarters_of(from) + way * r->quarters + reversal(pl, r->a) + reversal(pl, r->b)) & 3;
  int family = from->axis / 2, bearing = axis_bearing(pl, from->axis);
  TrmVec first_axis = drawn_direction(pl, to);
  for (int i = quarters; i % 4; i++)
    first_axis = trm_vec_left(first_axis);
  if (r->directed) {
    TrmExpr degrees =
        trm_binary(pl->tape, way > 0 ? TRM_OP_ADD : TRM_OP_SUB, pl->families.at[family].degrees, r->value);
    family = add_family(pl, bearing, degrees, trm_vec_scale(first_axis, pl->signs.at[from->sense].drawn));
    to->sense = from->sense;
  } else {
    to->sense =
        planner_add_sign(pl, sign_of(trm_vec_dot(first_axis, pl->families.at[family].drawn)), bearing, to->item);
  }
  to->axis = 2 * family + quarters % 2;
  to->flip = quarters < 2 ? 1 : -1;
}

static void spread(Planner *pl, const TrmRelation *const *relations, bool *followed, Span *root) {
  TRM_LIST(Span *) reached = {0};
  trm_push(&reached, root);
  for (int next = 0; next < reached.n; next++) {
    const Span *from = reached.at[next];
    EACH_LINKED(pl, i, from->turns) {
      if (followed[i])
        continue;
      followed[i] = true;
      const TrmRelation *r = relations[i];
      Span *to = &pl->spans.at[planner_find_span(pl, r->b.p, r->b.q)];
      int way = to == from ? -1 : 1;
      if (way < 0)
        to = &pl->spans.at[planner_find_span(pl, r->a.p, r->a.q)];
      if (to->axis != TRM_NONE) {
        pl->failed = true;
        continue;
      }
      follow_turn(pl, r, from, to, way);
      trm_push(&reached, to);
    }
  }
  trm_list_clear(&reached);
}

static void start_bearing(Planner *pl, Span *root, int index, TrmVec drawn) {
  int bearing = trm_push(&pl->bearings, (Bearing){TRM_NOWHERE, drawn, false, index, TRM_NONE});
  root->axis = 2 * add_family(pl, bearing, TRM_ZERO, drawn);
  root->sense = planner_add_sign(pl, 1, bearing, root->item);
  root->flip = 1;
}

void planner_tie_directions(Planner *pl, const TrmRelation *const *relations, int count) {
  g_autofree bool *followed = g_new0(bool, count + 1);
  Span x_axis = {.turns = TRM_NONE, .item = TRM_NONE};
  for (int i = count - 1; i >= 0; i--) {
    const TrmRelation *r = relations[i];
    if (r->type != TRM_RELATION_TURN)
      continue;
    trm_link(&pl->links,
             r->a.p == TRM_NONE ? &x_axis.turns : &pl->spans.at[planner_find_span(pl, r->a.p, r->a.q)].turns, i);
    trm_link(&pl->links, &pl->spans.at[planner_find_span(pl, r->b.p, r->b.q)].turns, i);
  }
  start_bearing(pl, &x_axis, TRM_NONE, (TrmVec){1, 0});
  planner_sign(pl, x_axis.sense);
  pl->bearings.at[0].unit = TRM_X_AXIS;
  spread(pl, relations, followed, &x_axis);
  for (int s = 0; s < pl->spans.n; s++) {
    Span *span = &pl->spans.at[s];
    if (!span->directed || span->axis != TRM_NONE || !(span->solid || span->scalar != TRM_NONE))
      continue;
    start_bearing(pl, span, s, drawn_direction(pl, span));
    spread(pl, relations, followed, span);
  }
}

TrmExprVec planner_local_axis(Planner *pl, int axis) {
  return trm_quarter_turns(pl->tape, pl->families.at[axis / 2].local, axis % 2);
}

TrmExprVec planner_axis(Planner *pl, int axis) {
  Family *family = &pl->families.at[axis / 2];
  if (family->world.x == TRM_NONE)
    family->world = trm_turn(pl->tape, family->local, pl->bearings.at[family->bearing].unit);
  return trm_quarter_turns(pl->tape, family->world, axis % 2);
}

/* Whether an axis through p and q points from the one to the other. */
static TrmExpr sense_between(Planner *pl, const Equation *equation, double drawn) {
  int index = equation->p == pl->origin || equation->q == pl->origin ? TRM_NONE
                                                                     : planner_find_span(pl, equation->p, equation->q);
  const Span *span = index == TRM_NONE ? NULL : &pl->spans.at[index];
  if (!span || span->axis != equation->axis)
    return planner_sign(pl, planner_add_sign(pl, drawn, axis_bearing(pl, equation->axis), equation->item));
  return trm_mul(pl->tape, planner_sign(pl, span->sense), unit_sign(span->p == equation->p ? span->flip : -span->flip));
}

/* Solves cross(axis, q - p) = offset for the axis: the line through two points, or a tangent to two circles. */
void planner_bearing_from_equation(Planner *pl, const Equation *equation, TrmExpr offset) {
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
  TrmExprVec unit =
      trm_unturn(t, trm_turn(t, local, trm_over(t, apart, length)), planner_local_axis(pl, equation->axis));
  TrmStepNote *note = trm_plan_note(pl->plan, &step, sense == TRM_NONE ? "tangent" : "direction", 1, equation->item);
  note->loci[0] = (TrmLocusNote){'P', point_item(pl, equation->p), TRM_NONE};
  note->loci[1] = (TrmLocusNote){'P', point_item(pl, equation->q), TRM_NONE};
  trm_plan_close(pl->plan, step);
  planner_set_bearing(pl, axis_bearing(pl, equation->axis), unit);
}
