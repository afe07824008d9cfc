#include "model/lower.h"

#include "model/scope.h"

void trm_lowering_init(TrmLowering *lowering, TrmSystem *system) {
  const TrmSketch *sketch = system->sketch;
  *lowering = (TrmLowering){.system = system,
                            .same_place = trm_sets_new(system->n_points),
                            .first_point = trm_ints_filled(sketch->items.n, TRM_NONE)};
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (trm_kind_has_ends(item->kind)) {
      TrmSpan ends = trm_system_ends(system, i);
      trm_link(&lowering->links, &lowering->first_point[i], ends.p);
      trm_link(&lowering->links, &lowering->first_point[i], ends.q);
    } else if (item->kind->role != TRM_ROLE_CONSTRAINT || item->is_predicate) {
      continue;
    } else if (trm_kind_is(item->kind, "coincident") && !item->text[TRM_PLAY]) {
      trm_sets_join(lowering->same_place, trm_system_point(system, item->of[0]), trm_system_point(system, item->of[1]));
    } else if (trm_kind_is(item->kind, "on")) {
      trm_link(&lowering->links, &lowering->first_point[item->of[1]], trm_system_point(system, item->of[0]));
    }
  }
}

void trm_lowering_clear(TrmLowering *lowering) {
  g_free(lowering->same_place);
  g_free(lowering->first_point);
  trm_list_clear(&lowering->links);
}

int trm_lowering_shared_point(TrmLowering *lowering, int curve, int other) {
  const TrmLink *links = lowering->links.at;
  for (int i = lowering->first_point[curve]; i != TRM_NONE; i = links[i].next)
    for (int j = lowering->first_point[other]; j != TRM_NONE; j = links[j].next)
      if (trm_sets_find(lowering->same_place, links[i].value) == trm_sets_find(lowering->same_place, links[j].value))
        return links[j].value;
  return TRM_NONE;
}

bool trm_lowering_value_is_zero(const TrmLowering *lowering) {
  return lowering->system->values[lowering->system->value_of[lowering->item]] == 0;
}

TrmRelation trm_relation(TrmRelationType type) {
  return (TrmRelation){
      .type = type, .item = TRM_NONE, .a = TRM_NO_SPAN, .b = TRM_NO_SPAN, .c = TRM_NO_SPAN, .point = TRM_NONE};
}

TrmRelation trm_relation_size(TrmSpan size, TrmExpr factor, TrmSpan other, TrmExpr value) {
  TrmRelation relation = trm_relation(TRM_RELATION_SIZE);
  relation.a = size;
  relation.b = other;
  relation.factor = factor;
  relation.value = value;
  return relation;
}

TrmRelation trm_relation_angle(TrmSpan from, TrmSpan to, TrmExpr degrees) {
  TrmRelation relation = trm_relation(TRM_RELATION_TURN);
  relation.a = from;
  relation.b = to;
  relation.value = degrees;
  relation.directed = true;
  return relation;
}

TrmRelation trm_relation_gap(TrmSpan span, int coordinate, TrmExpr value) {
  TrmRelation relation = trm_relation(TRM_RELATION_GAP);
  relation.a = span;
  relation.coordinate = (signed char)coordinate;
  relation.value = value;
  return relation;
}

void trm_lower(TrmLowering *lowering, TrmRelation relation) {
  relation.item = lowering->item;
  relation.metric = relation.type == TRM_RELATION_FORMULA ||
                    (lowering->system->value_of[lowering->item] != TRM_NONE && !trm_lowering_value_is_zero(lowering));
  trm_push(lowering->relations, relation);
}

void trm_lower_turn(TrmLowering *lowering, TrmSpan from, TrmSpan to, int quarters, bool may_vanish) {
  TrmRelation relation = trm_relation_angle(from, to, TRM_ZERO);
  relation.directed = false;
  relation.quarters = (signed char)quarters;
  relation.may_vanish = may_vanish;
  trm_lower(lowering, relation);
}

void trm_lower_offset(TrmLowering *lowering, int point, TrmSpan line, TrmExpr value, TrmSpan size, int side) {
  TrmRelation relation = trm_relation(TRM_RELATION_OFFSET);
  relation.point = point;
  relation.a = line;
  relation.b = size;
  relation.value = value;
  relation.side = (signed char)side;
  trm_lower(lowering, relation);
}

void trm_lower_same_place(TrmLowering *lowering, int p, int q) {
  for (int coordinate = 0; coordinate < 2; coordinate++) {
    TrmRelation relation = trm_relation_gap((TrmSpan){p, q}, coordinate, TRM_ZERO);
    relation.merges = true;
    trm_lower(lowering, relation);
  }
}

void trm_lower_between(TrmLowering *lowering, int point, TrmSpan span, TrmExpr fraction) {
  for (int coordinate = 0; coordinate < 2; coordinate++) {
    TrmRelation relation = trm_relation_gap(span, coordinate, fraction);
    relation.type = TRM_RELATION_BETWEEN;
    relation.point = point;
    trm_lower(lowering, relation);
  }
}

void trm_lower_formula(TrmLowering *lowering, const TrmItem *item) {
  TrmSystem *system = lowering->system;
  TrmRelation relation = trm_relation(TRM_RELATION_FORMULA);
  relation.first_mention = system->mentions.n;
  trm_scope_dry_run(system, item, &system->mentions, NULL, &lowering->error);
  relation.n_mentions = system->mentions.n - relation.first_mention;
  trm_lower(lowering, relation);
}
