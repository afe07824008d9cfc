#include "plan/axes.h"

int planner_add_sign(Planner *pl, double drawn, int bearing, int item) {
  return trm_push(&pl->signs, (Sign){TRM_NONE, drawn, bearing, TRM_NONE, item, TRM_NONE});
}

void planner_explain_sign(Planner *pl, int index, TrmSignMeaning meaning) {
  for (size_t i = 0; i < G_N_ELEMENTS(meaning.points); i++)
    meaning.points[i] = point_item(pl, meaning.points[i]);
  pl->signs.at[index].meaning = meaning;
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
  trm_plan_note(pl->plan, &step, "side", 0, sign->item)->sign = sign->meaning;
  trm_plan_close(pl->plan, step);
  return sign->node;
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

TrmExprVec planner_offsets_vector(Planner *pl, TrmExprVec first_axis, TrmExpr first, TrmExprVec second_axis,
                                  TrmExpr second) {
  TrmTape *t = pl->tape;
  return trm_left(t, trm_plus(t, trm_times(t, first_axis, first), trm_times(t, second_axis, second)));
}

Heading planner_turn(Planner *pl, Heading from, TrmExprVec by) {
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_TURN, TRM_NONE);
  TrmExpr begin = pl->tape->nodes.n;
  Heading to = {trm_turn(pl->tape, from.unit, by), TRM_NONE};
  /* A product that simplified may not even read all four numbers. */
  if (MIN(MIN(from.unit.x, from.unit.y), MIN(by.x, by.y)) < TRM_FIRST_FREE_NODE || MIN(to.unit.x, to.unit.y) < begin ||
      trm_is_constant(pl->tape, to.unit.x) || trm_is_constant(pl->tape, to.unit.y)) {
    trm_plan_flush(pl->plan);
    return to;
  }
  to.turn = step.index = trm_push(&pl->plan->turns, (TrmTurn){from.unit, by, to.unit, from.turn});
  trm_plan_close(pl->plan, step);
  return to;
}
