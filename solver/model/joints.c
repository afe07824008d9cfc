#include "model/joints.h"

#include "model/profile.h"

/* Which end of @curve is at @joint; TRM_NONE for neither or both. */
static int end_at(const TrmItem *curve, const int *joint_of, int joint) {
  if (!trm_item_is_outline(curve) || !trm_kind_has_ends(curve->kind))
    return TRM_NONE;
  bool at_start = joint_of[trm_item_end(curve, 0)] == joint, at_end = joint_of[trm_item_end(curve, 1)] == joint;
  return at_start == at_end ? TRM_NONE : at_end;
}

/* Span b runs from the centre of the second curve to the point of contact. */
static bool is_drawn_smooth(const TrmSystem *system, const int *joint_of, const TrmRelation *tangent) {
  const TrmItem *item = trm_item(system->sketch, tangent->item);
  const TrmSpan spans[] = {tangent->a, tangent->b};
  TrmVec ways[2];
  for (int k = 0; k < 2; k++) {
    const TrmItem *curve = trm_operand(system->sketch, item, k);
    int end = end_at(curve, joint_of, joint_of[system->variable_items.at[tangent->b.q]]);
    if (end == TRM_NONE)
      return false;
    TrmVec span = trm_span_vector(system->drawing, spans[k]);
    ways[k] = trm_vec_scale(trm_kind_is_straight(curve->kind) ? span : trm_vec_left(span), end ? -1 : 1);
  }
  return trm_vec_dot(ways[0], ways[1]) < 0;
}

bool trm_system_direct_joints(TrmSystem *system) {
  const TrmKind *tangents[] = {trm_kind_find("tangent", "LC"), trm_kind_find("tangent", "CC")};
  g_autofree int *joint_of = trm_sketch_find_joints(system->sketch);
  bool found = false;
  TRM_EACH (r, &system->relations) {
    const TrmKind *kind = trm_item(system->sketch, r->item)->kind;
    if (r->type != TRM_RELATION_TURN || (kind != tangents[0] && kind != tangents[1]) ||
        !is_drawn_smooth(system, joint_of, r))
      continue;
    TrmVec turned = trm_span_vector(system->drawing, r->a);
    if (trm_vec_dot(r->quarters ? trm_vec_left(turned) : turned, trm_span_vector(system->drawing, r->b)) < 0)
      r->quarters += 2;
    found = r->directed = true;
  }
  return found;
}
