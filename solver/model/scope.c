#include "model/scope.h"

#include "base/error.h"
#include "model/values.h"

/* A constraint used as a predicate is met to this share of the sketch's size. */
#define PREDICATE_TOLERANCE 1e-6

static TrmExpr coordinate(TrmScope *scope, int index) {
  if (scope->mentions)
    trm_push(scope->mentions, trm_coordinate_variable(scope->system, index));
  return scope->coordinates ? scope->coordinates[index] : TRM_ONE;
}

TrmExprVec trm_scope_point(TrmScope *scope, int point) {
  return (TrmExprVec){coordinate(scope, 2 * point), coordinate(scope, 2 * point + 1)};
}

TrmExprVec trm_scope_vector(TrmScope *scope, TrmSpan span) {
  return span.p == TRM_NONE ? TRM_X_AXIS
                            : trm_minus(scope->tape, trm_scope_point(scope, span.q), trm_scope_point(scope, span.p));
}

TrmExpr trm_scope_size(TrmScope *scope, TrmSpan size) {
  if (size.q == TRM_NONE)
    return TRM_ZERO;
  return size.p == TRM_NONE ? coordinate(scope, 2 * scope->system->n_points + size.q)
                            : trm_norm(scope->tape, trm_scope_vector(scope, size));
}

TrmExpr trm_scope_arc_length(TrmScope *scope, int arc) {
  TrmTape *t = scope->tape;
  TrmSpan start = trm_system_size(scope->system, arc), end = {start.p, trm_system_ends(scope->system, arc).q};
  TrmExprVec turn = trm_unturn(t, trm_scope_vector(scope, end), trm_scope_vector(scope, start));
  /* Measured from half a turn, so that the cut of atan2 lies where the arc closes. */
  TrmExpr sweep = trm_add(t, trm_pi(t), trm_binary(t, TRM_OP_ATAN2, trm_neg(t, turn.y), trm_neg(t, turn.x)));
  return trm_mul(t, sweep, trm_scope_size(scope, start));
}

/* Positive on the left. */
static TrmExpr offset(TrmScope *scope, int point, TrmSpan line) {
  TrmExprVec along = trm_scope_vector(scope, line), away = trm_scope_vector(scope, (TrmSpan){line.p, point});
  return trm_div(scope->tape, trm_cross(scope->tape, along, away), trm_norm(scope->tape, along));
}

static TrmExpr read_angle(TrmScope *scope, TrmSpan from, TrmSpan to) {
  TrmExprVec turn = trm_unturn(scope->tape, trm_scope_vector(scope, to), trm_scope_vector(scope, from));
  return trm_degrees(scope->tape, trm_binary(scope->tape, TRM_OP_ANGLE, turn.y, turn.x));
}

static TrmExpr read_shapes(TrmScope *scope, const char *call, const int *of) {
  const TrmSystem *system = scope->system;
  int first = trm_system_point(system, of[0]);
  if (g_str_equal(call, "x P"))
    return trm_scope_point(scope, first).x;
  if (g_str_equal(call, "y P"))
    return trm_scope_point(scope, first).y;
  if (g_str_equal(call, "distance PP"))
    return trm_scope_size(scope, (TrmSpan){first, trm_system_point(system, of[1])});
  if (g_str_equal(call, "distance PL"))
    return trm_abs(scope->tape, offset(scope, first, trm_system_ends(system, of[1])));
  if (g_str_equal(call, "length L") || g_str_equal(call, "radius C"))
    return trm_scope_size(scope, trm_system_size(system, of[0]));
  if (g_str_equal(call, "length C") && trm_item(system->sketch, of[0])->kind->shape == 'A')
    return trm_scope_arc_length(scope, of[0]);
  if (g_str_equal(call, "angle L"))
    return read_angle(scope, TRM_AXIS, trm_system_ends(system, of[0]));
  if (g_str_equal(call, "angle LL"))
    return read_angle(scope, trm_system_ends(system, of[0]), trm_system_ends(system, of[1]));
  if (!g_str_equal(call, "angle PPP"))
    return TRM_NONE;
  int corner = trm_system_point(system, of[1]);
  return read_angle(scope, (TrmSpan){corner, first}, (TrmSpan){corner, trm_system_point(system, of[2])});
}

static TrmExpr read_geometry(void *data, const char *function, char **ids, int n_ids, GError **error) {
  TrmScope *scope = data;
  const TrmSketch *sketch = scope->system->sketch;
  int of[TRM_MAX_OPERANDS] = {0};
  char shapes[TRM_MAX_OPERANDS + 1] = "", call[32];
  for (int i = 0; i < MIN(n_ids, TRM_MAX_OPERANDS); i++) {
    if ((of[i] = trm_sketch_require(sketch, ids[i], error)) == TRM_NONE)
      return TRM_NONE;
    const TrmKind *kind = trm_item(sketch, of[i])->kind;
    shapes[i] = (char)(trm_kind_is_round(kind) ? 'C' : kind->shape ? kind->shape : '?');
  }
  g_snprintf(call, sizeof call, "%s %s", function, shapes);
  TrmExpr result = strchr(shapes, '?') ? TRM_NONE : read_shapes(scope, call, of);
  if (result == TRM_NONE)
    trm_fail(
        error,
        "%s() cannot read these; the forms are x(P), y(P), distance(P, Q), distance(P, L), length(L), length(ARC), radius(C), angle(L), angle(L, M) and angle(P, Q, R)",
        function);
  return result;
}

static TrmExpr resolve(void *data, const char *name, GError **error) {
  return trm_values_resolve(((TrmScope *)data)->system, name, error);
}

TrmExpr trm_scope_formula(TrmScope *scope, const TrmItem *item, TrmFormulaType type) {
  TrmFormulaScope language = {scope->tape, scope->system->sketch->unit, resolve, read_geometry, scope};
  TrmExpr result =
      trm_formula_parse(&language, item->text[TRM_VALUE], type, &scope->strict, scope->error ? NULL : &scope->error);
  return result == TRM_NONE ? TRM_ZERO : result;
}

/* An angle, not its sine or a cross product: it has a slope everywhere, and shrinking a line does not lessen it. */
static TrmExpr turn_residual(TrmScope *scope, const TrmRelation *relation) {
  TrmTape *t = scope->tape;
  TrmExprVec from = trm_scope_vector(scope, relation->a);
  TrmExprVec wanted = trm_quarter_turns(t, trm_turn(t, from, trm_heading(t, relation->value)), relation->quarters);
  TrmExprVec miss = trm_unturn(t, trm_scope_vector(scope, relation->b), wanted);
  if (relation->may_vanish)
    return trm_div(t, miss.y, trm_norm(t, from));
  if (!relation->directed)
    miss = trm_turn(t, miss, miss);
  return trm_mul(t, trm_binary(t, TRM_OP_ATAN2, miss.y, miss.x),
                 trm_number(t, scope->system->size * (relation->directed ? 1 : 0.5)));
}

static TrmExpr touch_residual(TrmScope *scope, const TrmRelation *relation) {
  TrmTape *t = scope->tape;
  TrmExpr apart = trm_scope_size(scope, relation->a), r = trm_scope_size(scope, relation->b),
          s = trm_scope_size(scope, relation->c);
  /* Zero both at r + s and at |r - s|, which lie either side of the larger radius. */
  return trm_sub(t, trm_abs(t, trm_sub(t, apart, trm_binary(t, TRM_OP_MAX, r, s))), trm_binary(t, TRM_OP_MIN, r, s));
}

static TrmExpr gap(TrmScope *scope, int from, int to, int axis) {
  return trm_sub(scope->tape, coordinate(scope, 2 * to + axis),
                 from == TRM_NONE ? TRM_ZERO : coordinate(scope, 2 * from + axis));
}

TrmExpr trm_scope_residual(TrmScope *scope, const TrmRelation *r) {
  TrmTape *t = scope->tape;
  switch (r->type) {
  case TRM_RELATION_SIZE:
    return trm_sub(t, trm_scope_size(scope, r->a),
                   trm_add(t, trm_mul(t, r->factor, trm_scope_size(scope, r->b)), r->value));
  case TRM_RELATION_TOUCH:
    return touch_residual(scope, r);
  case TRM_RELATION_TURN:
    return turn_residual(scope, r);
  case TRM_RELATION_OFFSET: {
    TrmExpr left = offset(scope, r->point, r->a), wanted = trm_add(t, r->value, trm_scope_size(scope, r->b));
    return trm_sub(t, r->side > 0 ? left : r->side < 0 ? trm_neg(t, left) : trm_abs(t, left), wanted);
  }
  case TRM_RELATION_GAP:
    return trm_sub(t, gap(scope, r->a.p, r->a.q, r->coordinate), r->value);
  case TRM_RELATION_BETWEEN:
    return trm_sub(t, gap(scope, r->a.p, r->point, r->coordinate),
                   trm_mul(t, r->value, gap(scope, r->a.p, r->a.q, r->coordinate)));
  case TRM_RELATION_MIRROR:
    return trm_mul(t, TRM_HALF, trm_add(t, offset(scope, r->b.p, r->a), offset(scope, r->b.q, r->a)));
  default: {
    const TrmItem *item = trm_item(scope->system->sketch, r->item);
    return item->kind->formula(scope, item);
  }
  }
}

TrmExpr trm_scope_margin(TrmScope *scope, const TrmPredicate *predicate) {
  const TrmItem *item = trm_item(scope->system->sketch, predicate->item);
  TrmTape *t = scope->tape;
  if (item->kind->role == TRM_ROLE_PREDICATE)
    return item->kind->formula(scope, item);
  TrmExpr worst = TRM_ZERO;
  for (int i = 0; i < predicate->n_relations; i++) {
    TrmExpr miss =
        trm_abs(t, trm_scope_residual(scope, &scope->system->predicate_relations.at[predicate->first_relation + i]));
    worst = i ? trm_binary(t, TRM_OP_MAX, worst, miss) : miss;
  }
  return trm_sub(t, trm_number(t, PREDICATE_TOLERANCE * scope->system->size), worst);
}
