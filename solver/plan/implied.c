#include "plan/implied.h"

#include "plan/spans.h"

static TrmExpr distance_of(Planner *pl, TrmSpan ends) {
  return trm_norm(pl->tape,
                  trm_minus(pl->tape, world_at(pl, point_of(pl, ends.q)), world_at(pl, point_of(pl, ends.p))));
}

/* Its scalar if that has a node, since pruning does not see that the two are the same. */
static TrmExpr length_of(Planner *pl, TrmSpan ends) {
  int span = planner_find_span(pl, ends.p, ends.q), scalar = span == TRM_NONE ? TRM_NONE : pl->spans.at[span].scalar;
  return scalar == TRM_NONE || pl->scalars.at[scalar].node == TRM_NONE ? distance_of(pl, ends)
                                                                       : pl->scalars.at[scalar].node;
}

/* An arc of length L has the chord c = 2 r sin(L / 2r). From x >= sin x >= x - x^3 / 6 follow L >= c, and
 * 24 r^2 (L - c) <= L^3, which keeps the centre near unless the arc is nearly straight. */
static void bound_arc(Planner *pl, int item, TrmInts *nodes) {
  TrmTape *t = pl->tape;
  int arc = trm_item(pl->system->sketch, item)->of[0];
  TrmExpr length = pl->system->value_of[item], radius = length_of(pl, trm_system_size(pl->system, arc));
  TrmExpr slack = trm_sub(t, length, length_of(pl, trm_system_ends(pl->system, arc)));
  trm_push(nodes, slack);
  trm_push(nodes, trm_sub(t, trm_mul(t, length, trm_sqr(t, length)),
                          trm_mul(t, trm_sqr(t, radius), trm_mul(t, slack, trm_number(t, 24)))));
}

void planner_list_implied(Planner *pl, const Pieces *rows, TrmInts *nodes) {
  TRM_EACH (row, rows) {
    const Equation *equation = row->type == EQUATION_PIECE ? &pl->equations.at[row->index] : NULL;
    if (equation && equation->type == GENERAL && equation->relation->type == TRM_RELATION_FORMULA &&
        trm_kind_is(trm_item(pl->system->sketch, equation->item)->kind, "arc-length"))
      bound_arc(pl, equation->item, nodes);
  }
}
