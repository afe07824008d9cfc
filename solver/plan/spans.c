#include "plan/spans.h"

static gpointer span_key(const Planner *pl, int p, int q) {
  return GSIZE_TO_POINTER((gsize)MIN(p, q) * (pl->origin + 1) + MAX(p, q));
}

int planner_find_span(Planner *pl, int p, int q) {
  return GPOINTER_TO_INT(g_hash_table_lookup(pl->span_index, span_key(pl, point_of(pl, p), point_of(pl, q)))) - 1;
}

Span *planner_use_span(Planner *pl, TrmSpan ends, int item) {
  int index = planner_find_span(pl, ends.p, ends.q);
  if (index == TRM_NONE) {
    int p = point_of(pl, ends.p), q = point_of(pl, ends.q);
    index = trm_push(&pl->spans, (Span){.p = p,
                                        .q = q,
                                        .scalar = TRM_NONE,
                                        .axis = TRM_NONE,
                                        .item = item,
                                        .length_item = TRM_NONE,
                                        .turns = TRM_NONE});
    g_hash_table_insert(pl->span_index, span_key(pl, p, q), GINT_TO_POINTER(index + 1));
  }
  return &pl->spans.at[index];
}

bool planner_ties_directions(Planner *pl, const TrmRelation *r) {
  return r->type == TRM_RELATION_TURN && (!r->may_vanish || planner_find_span(pl, r->b.p, r->b.q) != TRM_NONE);
}

int planner_add_scalar(Planner *pl, double drawn, int item) {
  return trm_push(&pl->scalars, (Scalar){.node = TRM_NONE, .drawn = drawn, .item = item, .equations = TRM_NONE});
}

int planner_scalar_of(Planner *pl, TrmSpan size, int item) {
  if (size.p == TRM_NONE)
    return size.q == TRM_NONE ? TRM_NONE : pl->circle_scalars[size.q];
  Span *span = planner_use_span(pl, size, item);
  if (span->scalar == TRM_NONE) {
    span->scalar = planner_add_scalar(pl, trm_span_size(pl->system, pl->start, size), span->item);
    span->length_item = item;
  }
  return span->scalar;
}
