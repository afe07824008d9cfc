#include "solve/premises.h"

#include "expr/eval.h"

static TrmSpan placed(const TrmPremises *premises, TrmSpan span) {
  if (span.p == TRM_NONE)
    return span;
  return (TrmSpan){premises->places[span.p], premises->places[span.q]};
}

static TrmSpan lower_first(TrmSpan span) {
  return (TrmSpan){MIN(span.p, span.q), MAX(span.p, span.q)};
}

int trm_premises_find(const TrmPremises *premises, TrmSpan span) {
  span = lower_first(span);
  TRM_EACH (known, &premises->spans)
    if (known->span.p == span.p && known->span.q == span.q)
      return (int)(known - premises->spans.at);
  return TRM_NONE;
}

bool trm_premises_is_solid(const TrmPremises *premises, TrmSpan span) {
  int index = trm_premises_find(premises, span);
  return index != TRM_NONE && premises->spans.at[index].is_solid;
}

bool trm_premises_equal_angles(const TrmPremises *premises, const TrmRelation *relation, TrmSpan lines[4]) {
  const TrmItem *item = trm_item(premises->system->sketch, relation->item);
  if (!trm_kind_is(item->kind, "equal-angles"))
    return false;
  for (int i = 0; i < 4; i++)
    lines[i] = placed(premises, trm_system_ends(premises->system, item->of[i]));
  return true;
}

bool trm_premises_are_scale_free(const TrmPremises *premises) {
  TrmSpan lines[4];
  TRM_EACH (r, &premises->relations) {
    bool has_length = r->type == TRM_RELATION_SIZE || r->type == TRM_RELATION_OFFSET || r->type == TRM_RELATION_GAP ||
                      r->type == TRM_RELATION_TOUCH;
    if (has_length ? !trm_iv_is(premises->bounds[r->value], 0)
                   : r->type == TRM_RELATION_FORMULA && !trm_premises_equal_angles(premises, r, lines))
      return false;
  }
  return !premises->fixed.n || (premises->fixed.n == 1 && premises->fixed.at[0] < premises->system->n_points);
}

static void note_span(TrmPremises *premises, TrmSpan span, bool is_solid) {
  if (span.q == TRM_NONE)
    return;
  int index = trm_premises_find(premises, span);
  if (index == TRM_NONE)
    index = trm_push(&premises->spans, (TrmKnownSpan){lower_first(span)});
  premises->spans.at[index].is_solid |= is_solid;
}

static void note_spans(TrmPremises *premises, const TrmRelation *r) {
  TrmSpan lines[4];
  if (r->type == TRM_RELATION_FORMULA) {
    for (int i = 0; i < 4 && trm_premises_equal_angles(premises, r, lines); i++)
      note_span(premises, lines[i], true);
  } else if (r->type != TRM_RELATION_GAP) {
    bool is_dimension = r->type == TRM_RELATION_SIZE && r->b.q == TRM_NONE && premises->bounds[r->value].lo > 0;
    bool has_direction =
        r->type == TRM_RELATION_TURN || r->type == TRM_RELATION_OFFSET || r->type == TRM_RELATION_MIRROR;
    note_span(premises, r->a, is_dimension || has_direction);
    note_span(premises, r->b, r->type == TRM_RELATION_TURN && !r->may_vanish);
    note_span(premises, r->c, false);
  }
}

void trm_premises_init(TrmPremises *premises, const TrmSystem *system, const TrmInts *rows, const TrmControl *control) {
  *premises = (TrmPremises){system, control, .places = trm_sets_new(system->n_points),
                            .bounds = trm_tape_new_bounds(&system->tape)};
  trm_tape_enclose(&system->tape, 0, system->tape.nodes.n, premises->bounds);
  g_auto(TrmInts) variables = {0};
  TRM_EACH (row, rows) {
    const TrmRelation *r = &system->relations.at[*row];
    trm_relation_list_variables(system, r, &variables);
    if (r->merges)
      trm_sets_join(premises->places, r->a.p, r->a.q);
  }
  for (int p = 0; p < system->n_points; p++)
    premises->places[p] = trm_sets_find(premises->places, p);
  trm_ints_sort_unique(&variables);
  TRM_EACH (v, &variables)
    if (system->fixed[*v])
      trm_push(&premises->fixed, *v);
  TRM_EACH (row, rows) {
    TrmRelation r = system->relations.at[*row];
    r.a = placed(premises, r.a);
    r.b = placed(premises, r.b);
    r.c = placed(premises, r.c);
    r.point = r.point == TRM_NONE ? TRM_NONE : premises->places[r.point];
    trm_push(&premises->relations, r);
    note_spans(premises, &r);
  }
  TRM_EACH (part, &system->parts) {
    TrmSpan size = part->size;
    if (size.p == TRM_NONE ? trm_ints_contain(&variables, system->n_points + size.q)
                           : trm_ints_contain(&variables, size.p) && trm_ints_contain(&variables, size.q))
      note_span(premises, placed(premises, size), true);
  }
}

void trm_premises_clear(TrmPremises *premises) {
  trm_list_clear(&premises->relations);
  trm_list_clear(&premises->fixed);
  trm_list_clear(&premises->spans);
  g_free(premises->places);
  g_free(premises->bounds);
}
