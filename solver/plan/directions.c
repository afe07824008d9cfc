#include "plan/directions.h"

#include "model/lower.h"
#include "plan/axes.h"
#include "plan/spans.h"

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
  to->sense = from->sense;
  if (!r->directed) {
    to->sense =
        planner_add_sign(pl, sign_of(trm_vec_dot(first_axis, pl->families.at[family].drawn)), bearing, to->item);
    planner_explain_sign(pl, to->sense, (TrmSignMeaning){TRM_SIGN_OF_SPAN, {to->p, to->q}});
  }
  if (r->value != TRM_ZERO) {
    TrmExpr degrees =
        trm_binary(pl->tape, way > 0 ? TRM_OP_ADD : TRM_OP_SUB, pl->families.at[family].degrees, r->value);
    family = add_family(pl, bearing, degrees, trm_vec_scale(first_axis, pl->signs.at[to->sense].drawn));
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
  planner_explain_sign(pl, root->sense, (TrmSignMeaning){TRM_SIGN_OF_SPAN, {root->p, root->q}});
  root->flip = 1;
}

static bool is_incidence(const TrmRelation *r) {
  return r->type == TRM_RELATION_OFFSET && r->value == TRM_ZERO && r->b.q == TRM_NONE;
}

/* The x axis comes after the spans. */
static int direction_of(Planner *pl, TrmSpan ends) {
  return ends.p == TRM_NONE ? pl->spans.n : planner_find_span(pl, ends.p, ends.q);
}

void planner_align_spans(Planner *pl, const TrmRelation **relations, int count, TrmRelations *turns) {
  g_auto(TrmInts) incidences = {0};
  for (int i = 0; i < count; i++)
    if (is_incidence(relations[i]))
      trm_push(&incidences, i);
  if (!incidences.n)
    return;
  g_autofree int *tied = trm_sets_new(pl->spans.n + 1);
  for (int i = 0; i < count; i++)
    if (planner_ties_directions(pl, relations[i]))
      trm_sets_join(tied, direction_of(pl, relations[i]->a), direction_of(pl, relations[i]->b));
  *turns = (TrmRelations){g_new(TrmRelation, incidences.n), 0, incidences.n};
  TRM_EACH (i, &incidences) {
    const TrmRelation *r = relations[*i];
    for (int end = 0; end < 2 && relations[*i] == r; end++) {
      TrmSpan ends = {end ? r->a.q : r->a.p, r->point};
      int span = direction_of(pl, ends);
      if (span == TRM_NONE || !pl->spans.at[span].directed || !trm_sets_join(tied, span, direction_of(pl, r->a)))
        continue;
      TrmRelation turn = trm_relation_angle(r->a, ends, TRM_ZERO);
      turn.directed = false;
      turn.item = r->item;
      trm_push(turns, turn);
      relations[*i] = &trm_last(turns);
    }
  }
}

void planner_tie_directions(Planner *pl, const TrmRelation *const *relations, int count) {
  g_autofree bool *followed = g_new0(bool, count + 1);
  Span x_axis = {.turns = TRM_NONE, .item = TRM_NONE};
  for (int i = count - 1; i >= 0; i--) {
    const TrmRelation *r = relations[i];
    if (!planner_ties_directions(pl, r))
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
    if (!span->directed || span->axis != TRM_NONE)
      continue;
    start_bearing(pl, span, s, drawn_direction(pl, span));
    spread(pl, relations, followed, span);
  }
}
