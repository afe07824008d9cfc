#include "model/shape.h"

#include "geometry/gap.h"

/* The sine of an angle. Curves that meet more nearly head on than this are tangent. */
#define TANGENT 1e-6

static int *tie_coordinates(const TrmSystem *system) {
  int *sets = trm_sets_new(system->n_coordinates);
  TRM_EACH (r, &system->relations)
    if (r->merges) {
      trm_sets_join(sets, 2 * r->a.p + r->coordinate, 2 * r->a.q + r->coordinate);
    } else if (r->type == TRM_RELATION_TURN && r->a.p == TRM_NONE && r->value == TRM_ZERO) {
      int across = !(r->quarters & 1);
      trm_sets_join(sets, 2 * r->b.p + across, 2 * r->b.q + across);
    }
  for (int i = 0; i < system->n_coordinates; i++)
    sets[i] = trm_sets_find(sets, i);
  return sets;
}

/* A line has just one point in common with a circle that it touches. */
static int *list_smooth_ends(const TrmSystem *system, const int *joint_of) {
  int *runs_into = trm_ints_filled(2 * system->sketch->items.n, TRM_NONE);
  const TrmKind *tangent = trm_kind_find("tangent", "LC");
  TRM_EACH (r, &system->relations) {
    const TrmItem *item = trm_item(system->sketch, r->item);
    if (item->kind != tangent || !r->directed)
      continue;
    int start = trm_item_end(trm_operand(system->sketch, item, 0), 0);
    runs_into[2 * item->of[0] + (joint_of[start] != joint_of[system->variable_items.at[r->b.q]])] = item->of[1];
  }
  return runs_into;
}

TrmShape *trm_shape_new(const TrmSystem *system, const double *reference) {
  TrmShape *shape = g_new0(TrmShape, 1);
  trm_profile_init(&shape->profile, system->sketch);
  shape->system = system;
  shape->reference = trm_configuration_copy(system, reference);
  shape->tied_to = tie_coordinates(system);
  shape->runs_into = list_smooth_ends(system, shape->profile.joint_of);
  return shape;
}

void trm_shape_free(TrmShape *shape) {
  if (!shape)
    return;
  trm_profile_clear(&shape->profile);
  g_free(shape->reference);
  g_free(shape->tied_to);
  g_free(shape->runs_into);
  g_free(shape);
}

static int count_points(const TrmCurveClass *klass) {
  return trm_kind_arity(trm_kind_of_class(klass));
}

TrmCurveCoordinates trm_shape_coordinates(const TrmShape *shape, int curve) {
  const TrmSystem *system = shape->system;
  const TrmItem *item = trm_item(system->sketch, trm_shape_item(shape, curve));
  TrmCurveCoordinates coordinates = {0};
  for (int k = 0, count = trm_kind_arity(item->kind); k < 2 * count; k++)
    coordinates.at[coordinates.n++] = 2 * system->variable_of[shape->profile.joint_of[item->of[k / 2]]] + k % 2;
  if (trm_kind_owns_radius(item->kind))
    coordinates.at[coordinates.n++] = trm_first_coordinate(system, system->variable_of[trm_shape_item(shape, curve)]);
  return coordinates;
}

TrmCurve trm_shape_curve(const TrmCurveClass *klass, const TrmCurveCoordinates *definition,
                         const double *configuration) {
  TrmVec points[TRM_MAX_OPERANDS];
  for (int k = 0; k < definition->n / 2; k++)
    points[k] = (TrmVec){configuration[definition->at[2 * k]], configuration[definition->at[2 * k + 1]]};
  return klass->define(points, configuration[definition->at[definition->n - 1]]);
}

static TrmVec leaving_way(const TrmShape *shape, int curve, int end) {
  TrmCurve drawn = trm_curve_in(shape->system, shape->reference, trm_shape_item(shape, curve));
  return trm_vec_scale(trm_curve_heading(&drawn, drawn.ends[end]), end ? -1 : 1);
}

static bool ends_meet(const TrmShape *shape, const int joints[2]) {
  const TrmSystem *system = shape->system;
  TrmSpan chord = {system->variable_of[joints[0]], system->variable_of[joints[1]]};
  return trm_span_size(system, shape->reference, chord) <= TRM_RESOLUTION * system->size;
}

bool trm_shape_is_sure(const TrmShape *shape, TrmPair pair) {
  int a = trm_shape_item(shape, pair.a), b = trm_shape_item(shape, pair.b);
  const int *into = shape->runs_into;
  return into[2 * a] == b || into[2 * a + 1] == b || into[2 * b] == a || into[2 * b + 1] == a;
}

TrmPairType trm_shape_type(const TrmShape *shape, TrmPair pair) {
  TrmPairType type = {{trm_shape_class(shape, pair.a), trm_shape_class(shape, pair.b)}};
  int joints[2][2];
  for (int k = 0; k < 2; k++) {
    const TrmItem *item = trm_item(shape->system->sketch, trm_shape_item(shape, k ? pair.b : pair.a));
    for (int end = 0; end < 2; end++)
      joints[k][end] = type.classes[k]->is_closed ? TRM_NONE : shape->profile.joint_of[trm_item_end(item, end)];
    type.closes[k] = !type.classes[k]->is_closed && type.classes[k]->has_centre && ends_meet(shape, joints[k]);
  }
  for (int ends = 0; ends < 4; ends++) {
    if (joints[0][ends / 2] == TRM_NONE || joints[0][ends / 2] != joints[1][ends % 2])
      continue;
    TrmVec first = leaving_way(shape, pair.a, ends / 2), second = leaving_way(shape, pair.b, ends % 2);
    type.shared |= 1 << ends;
    type.smooth |= (trm_vec_dot(first, second) < 0 && fabs(trm_vec_cross(first, second)) < TANGENT) << ends;
  }
  return type;
}

bool trm_pair_type_has_formula(const TrmPairType *type) {
  return trm_gap_has_formula(type->classes[0]) && trm_gap_has_formula(type->classes[1]);
}

TrmCurveTerms trm_curve_terms_at(const TrmCurveClass *klass, TrmTape *tape, const TrmExpr *nodes,
                                 TrmExprVec points[TRM_MAX_OPERANDS]) {
  int count = count_points(klass);
  for (int k = 0; k < count; k++)
    points[k] = (TrmExprVec){nodes[2 * k], nodes[2 * k + 1]};
  return (TrmCurveTerms){tape, points, klass->owns_radius ? nodes[2 * count] : TRM_NONE};
}

TrmExpr trm_pair_margin(const TrmPairType *type, TrmTape *tape, const TrmExpr *const nodes[2]) {
  TrmExprVec points[2][TRM_MAX_OPERANDS], *ends[2];
  TrmGapSide sides[2];
  for (int k = 0; k < 2; k++) {
    sides[k] = (TrmGapSide){type->classes[k], trm_curve_terms_at(type->classes[k], tape, nodes[k], points[k])};
    ends[k] = points[k] + type->classes[k]->has_centre;
    if (type->closes[k])
      ends[k][1] = ends[k][0];
  }
  for (int i = 0; i < 4; i++)
    if (type->shared >> i & 1)
      ends[1][i % 2] = ends[0][i / 2];
  TrmExpr margin = trm_gap_margin(&sides[0], &sides[1]);
  for (int i = 0; i < 4; i++)
    if (type->smooth >> i & 1)
      margin = trm_binary(tape, TRM_OP_MIN, margin, trm_gap_opening(&sides[0], i / 2, &sides[1], i % 2));
  return margin;
}

static TrmCurveCoordinates nodes_of(const TrmShape *shape, int curve, const TrmExpr *outputs) {
  TrmCurveCoordinates nodes = trm_shape_coordinates(shape, curve);
  for (int i = 0; i < nodes.n; i++)
    nodes.at[i] = outputs[shape->tied_to[nodes.at[i]]];
  return nodes;
}

static TrmGapSide side_of(const TrmShape *shape, int curve, TrmTape *tape, const TrmExpr *outputs, TrmExprVec *points) {
  const TrmCurveClass *klass = trm_shape_class(shape, curve);
  TrmCurveCoordinates nodes = nodes_of(shape, curve, outputs);
  return (TrmGapSide){klass, trm_curve_terms_at(klass, tape, nodes.at, points)};
}

TrmExpr trm_shape_margin(const TrmShape *shape, TrmPair pair, TrmTape *tape, const TrmExpr *outputs) {
  if (pair.a == pair.b) {
    TrmExprVec points[TRM_MAX_OPERANDS];
    TrmGapSide arc = side_of(shape, pair.a, tape, outputs, points);
    return trm_gap_chord(&arc);
  }
  TrmCurveCoordinates nodes[] = {nodes_of(shape, pair.a, outputs), nodes_of(shape, pair.b, outputs)};
  TrmPairType type = trm_shape_type(shape, pair);
  return trm_pair_margin(&type, tape, (const TrmExpr *[]){nodes[0].at, nodes[1].at});
}

TrmExpr trm_shape_lead(const TrmShape *shape, TrmPair pair, TrmVec way, TrmTape *tape, const TrmExpr *outputs) {
  TrmExprVec points[2][TRM_MAX_OPERANDS];
  TrmGapSide sides[] = {side_of(shape, pair.a, tape, outputs, points[0]),
                        side_of(shape, pair.b, tape, outputs, points[1])};
  return trm_gap_lead(&sides[0], &sides[1], way);
}
