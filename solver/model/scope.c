#include "model/scope.h"

#include "base/error.h"
#include "geometry/arc.h"
#include "geometry/gap.h"
#include "model/names.h"
#include "model/values.h"

/* Of the sketch's size. A constraint that is used as a predicate is met to this, which the manual promises. */
#define PREDICATE_TOLERANCE 1e-6
/* A named measure is written out in each formula that depends on it. This bounds that work for a whole sketch. */
enum { MOST_NAMED_MEBIBYTES = 4 };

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

/* @points must have room for the curve's operands. */
static TrmCurveTerms terms_of(TrmScope *scope, int index, TrmExprVec *points) {
  const TrmSystem *system = scope->system;
  const TrmItem *curve = trm_item(system->sketch, index);
  for (int k = 0, count = trm_item_arity(curve); k < count; k++)
    points[k] = trm_scope_point(scope, system->variable_of[trm_item_operand(curve, k)]);
  int own = system->variable_of[index];
  return (TrmCurveTerms){scope->tape, points,
                         own == TRM_NONE ? TRM_NONE : coordinate(scope, trm_first_coordinate(system, own))};
}

TrmExpr trm_scope_arc_length(TrmScope *scope, int arc) {
  TrmExprVec points[TRM_MAX_OPERANDS];
  TrmCurveTerms terms = terms_of(scope, arc, points);
  return trm_arc_length(&terms);
}

TrmExpr trm_scope_on_curve(TrmScope *scope, const TrmItem *item) {
  const TrmItem *curve = trm_operand(scope->system->sketch, item, 1);
  g_autofree TrmExprVec *points = g_new(TrmExprVec, trm_item_arity(curve));
  TrmCurveTerms terms = terms_of(scope, item->of[1], points);
  return curve->kind->curve->residual(&terms, trm_scope_point(scope, trm_system_point(scope->system, item->of[0])));
}

/* Positive on the left. */
static TrmExpr offset(TrmScope *scope, int point, TrmSpan line) {
  const TrmExprVec ends[] = {trm_scope_point(scope, line.p), trm_scope_point(scope, line.q)};
  return trm_line_class.residual(&(TrmCurveTerms){scope->tape, ends}, trm_scope_point(scope, point));
}

static TrmExpr read_angle(TrmScope *scope, TrmSpan from, TrmSpan to) {
  TrmExprVec turn = trm_unturn(scope->tape, trm_scope_vector(scope, to), trm_scope_vector(scope, from));
  return trm_degrees(scope->tape, trm_binary(scope->tape, TRM_OP_ANGLE, turn.y, turn.x));
}

/* A call that reads the geometry. */
typedef struct {
  const TrmSketch *sketch;
  const char *function;
  int of[TRM_MAX_OPERANDS], count;
} Reading;

static bool is(const Reading *r, const char *function, const char *signature) {
  return g_str_equal(r->function, function) &&
         trm_kind_takes(&(TrmKind){.operands = signature}, r->sketch, r->of, r->count);
}

static TrmExpr read_clearance(TrmScope *scope, const Reading *r) {
  TrmExprVec points[2][TRM_MAX_OPERANDS];
  TrmGapSide sides[2];
  for (int k = 0; k < 2; k++) {
    const TrmKind *kind = trm_item(r->sketch, r->of[k])->kind;
    if (!trm_kind_is_entity(kind) || !trm_gap_has_formula(kind->curve))
      return TRM_NONE;
    sides[k] = (TrmGapSide){kind->curve, {scope->tape, points[k]}};
    if (kind->curve)
      sides[k].terms = terms_of(scope, r->of[k], points[k]);
    else
      points[k][0] = trm_scope_point(scope, trm_system_point(scope->system, r->of[k]));
  }
  return trm_gap_clearance(&sides[0], &sides[1]);
}

static TrmExpr read_edge_from_line(TrmScope *scope, int line, int round) {
  const TrmSystem *system = scope->system;
  TrmExpr centre = trm_abs(scope->tape, offset(scope, trm_system_point(system, round), trm_system_ends(system, line)));
  return trm_sub(scope->tape, centre, trm_scope_size(scope, trm_system_size(system, round)));
}

/* In the sense that gives the most. It is zero both at r + s and at |r - s|, which lie either side of the larger
 * radius. */
static TrmExpr edge_distance(TrmScope *scope, TrmSpan centres, TrmSpan first, TrmSpan second) {
  TrmTape *t = scope->tape;
  TrmExpr apart = trm_scope_size(scope, centres), r = trm_scope_size(scope, first), s = trm_scope_size(scope, second);
  return trm_sub(t, trm_abs(t, trm_sub(t, apart, trm_binary(t, TRM_OP_MAX, r, s))), trm_binary(t, TRM_OP_MIN, r, s));
}

static TrmExpr read_entities(TrmScope *scope, const Reading *r) {
  const TrmSystem *system = scope->system;
  const int *of = r->of;
  if (g_str_equal(r->function, "clearance"))
    return r->count == 2 ? read_clearance(scope, r) : TRM_NONE;
  if (is(r, "x", "P"))
    return trm_scope_point(scope, trm_system_point(system, of[0])).x;
  if (is(r, "y", "P"))
    return trm_scope_point(scope, trm_system_point(system, of[0])).y;
  if (is(r, "distance", "PP"))
    return trm_scope_size(scope, (TrmSpan){trm_system_point(system, of[0]), trm_system_point(system, of[1])});
  if (is(r, "distance", "PL"))
    return trm_abs(scope->tape, offset(scope, trm_system_point(system, of[0]), trm_system_ends(system, of[1])));
  if (is(r, "distance", "LC"))
    return read_edge_from_line(scope, of[0], of[1]);
  if (is(r, "distance", "CC"))
    return edge_distance(scope, (TrmSpan){trm_system_point(system, of[0]), trm_system_point(system, of[1])},
                         trm_system_size(system, of[0]), trm_system_size(system, of[1]));
  if (is(r, "length", "L") || is(r, "radius", "R"))
    return trm_scope_size(scope, trm_system_size(system, of[0]));
  if (is(r, "length", "A"))
    return trm_scope_arc_length(scope, of[0]);
  if (is(r, "angle", "L"))
    return read_angle(scope, TRM_AXIS, trm_system_ends(system, of[0]));
  if (is(r, "angle", "LL"))
    return read_angle(scope, trm_system_ends(system, of[0]), trm_system_ends(system, of[1]));
  if (!is(r, "angle", "PPP"))
    return TRM_NONE;
  int corner = trm_system_point(system, of[1]);
  return read_angle(scope, (TrmSpan){corner, trm_system_point(system, of[0])},
                    (TrmSpan){corner, trm_system_point(system, of[2])});
}

/* One formula on its way to the tape. */
typedef struct {
  TrmScope *scope;
  GHashTable *measures; /* by item: one more than the node of each that it depends on; NULL while there are none */
  TrmInts path;         /* the measures that wait for one that they name */
} Expansion;

static TrmExpr read_geometry(void *data, const char *function, char **ids, int n_ids, GError **error) {
  TrmScope *scope = ((Expansion *)data)->scope;
  Reading reading = {scope->system->sketch, function, .count = MIN(n_ids, TRM_MAX_OPERANDS)};
  for (int i = 0; i < reading.count; i++)
    if ((reading.of[i] = trm_sketch_require(reading.sketch, ids[i], error)) == TRM_NONE)
      return TRM_NONE;
  if (scope->readings) {
    for (int i = 0; i < 2; i++)
      trm_push(scope->readings, is(&reading, "distance", "PL") ? reading.of[i] : TRM_NONE);
    return trm_input(scope->tape, trm_leaf_exact(0));
  }
  TrmExpr result = read_entities(scope, &reading);
  if (result == TRM_NONE && g_str_equal(function, "clearance"))
    trm_fail(error, "clearance() takes two points, lines, rods, arcs or circles");
  else if (result == TRM_NONE)
    trm_fail(
        error,
        "%s() cannot read these; the forms are x(P), y(P), distance(P, Q), distance(P, L), distance(L, C), distance(C, D), length(L), length(ARC), radius(C), angle(L), angle(L, M) and angle(P, Q, R)",
        function);
  return result;
}

static TrmExpr node_of(const Expansion *e, int measure) {
  return GPOINTER_TO_INT(e->measures ? g_hash_table_lookup(e->measures, GINT_TO_POINTER(measure)) : NULL) - 1;
}

static TrmExpr resolve(void *data, const char *name, GError **error) {
  const Expansion *e = data;
  TrmExpr measure = e->measures ? node_of(e, trm_sketch_find(e->scope->system->sketch, name)) : TRM_NONE;
  return measure != TRM_NONE ? measure : trm_system_value_named(e->scope->system, name, error);
}

static TrmExpr parse(Expansion *e, const char *text, TrmFormulaType type, GError **error) {
  TrmFormulaScope language = {e->scope->tape, e->scope->system->sketch->unit, resolve, read_geometry, e};
  return trm_formula_parse(&language, text, type, &e->scope->strict, error);
}

static bool report_cycle(const Expansion *e, int closing, GError **error) {
  const TrmSketch *sketch = e->scope->system->sketch;
  g_autoptr(GString) cycle = g_string_new(NULL);
  TRM_EACH (measure, &e->path)
    if (cycle->len || *measure == closing)
      g_string_append_printf(cycle, "%s → ", trm_item(sketch, *measure)->id);
  return trm_fail(error, "measures depend on each other in a cycle: %s%s", cycle->str, trm_item(sketch, closing)->id);
}

/* Puts the measures that @text depends on onto the tape, each once. */
static bool expand_measures(Expansion *e, const char *text, GError **error) {
  const TrmSketch *sketch = e->scope->system->sketch;
  TrmFormulaName name = {.end = text};
  for (int index; (index = trm_sketch_next_measure(sketch, &name)) != TRM_NONE;) {
    const TrmItem *measure = trm_item(sketch, index);
    if (node_of(e, index) != TRM_NONE)
      continue;
    if (trm_ints_contain(&e->path, index))
      return report_cycle(e, index, error);
    if (trm_push(&e->path, index) == TRM_FORMULA_MAX_DEPTH)
      return trm_fail(error, "measures name each other more than %d deep", TRM_FORMULA_MAX_DEPTH);
    if (!expand_measures(e, measure->text[TRM_VALUE], error))
      return false;
    e->path.n--;
    e->scope->n_named_bytes += strlen(measure->text[TRM_VALUE]);
    TrmExpr node = parse(e, measure->text[TRM_VALUE], TRM_FORMULA_VALUE, error);
    if (node == TRM_NONE) {
      g_prefix_error(error, "in “%s”, which this depends on: ", measure->id);
      return false;
    }
    e->measures = e->measures ? e->measures : g_hash_table_new(NULL, NULL);
    g_hash_table_insert(e->measures, GINT_TO_POINTER(index), GINT_TO_POINTER(node + 1));
  }
  return true;
}

TrmExpr trm_scope_formula(TrmScope *scope, const TrmItem *item, TrmFormulaType type) {
  Expansion e = {scope};
  GError **error = scope->error ? NULL : &scope->error;
  const char *text = item->text[TRM_VALUE];
  TrmExpr result = expand_measures(&e, text, error) ? parse(&e, text, type, error) : TRM_NONE;
  g_clear_pointer(&e.measures, g_hash_table_unref);
  trm_list_clear(&e.path);
  return result == TRM_NONE ? TRM_ZERO : result;
}

bool trm_scope_dry_run(TrmSystem *system, const TrmItem *item, TrmInts *mentions, bool *strict, GError **error) {
  TrmTape before = system->tape;
  TrmScope dry = {.system = system, .tape = &system->tape, .mentions = mentions, .strict = true};
  if (item->kind->formula)
    item->kind->formula(&dry, item);
  else
    trm_scope_formula(&dry, item, TRM_FORMULA_VALUE);
  system->tape.nodes.n = before.nodes.n;
  system->tape.leaves.n = before.leaves.n;
  if (strict)
    *strict = dry.strict;
  if (dry.error) {
    g_propagate_error(error, dry.error);
    return false;
  }
  system->n_named_bytes += dry.n_named_bytes;
  return system->n_named_bytes <= (gsize)MOST_NAMED_MEBIBYTES << 20 ||
         trm_fail(error, "with the measures that they name written out, the formulas are past the limit of %d MiB",
                  MOST_NAMED_MEBIBYTES);
}

bool trm_scope_equates_offsets(TrmSystem *system, const TrmItem *item, int operands[4]) {
  TrmTape *t = &system->tape, before = *t;
  g_auto(TrmInts) readings = {0};
  TrmExpr residual =
      trm_scope_formula(&(TrmScope){.system = system, .tape = t, .readings = &readings}, item, TRM_FORMULA_EQUATION);
  TrmNode top = t->nodes.at[residual];
  bool equates = readings.n == 4 && !trm_ints_contain(&readings, TRM_NONE) && top.op == TRM_OP_SUB &&
                 MIN(top.a, top.b) >= before.nodes.n && t->nodes.at[top.a].op == TRM_OP_INPUT &&
                 t->nodes.at[top.b].op == TRM_OP_INPUT;
  t->nodes.n = before.nodes.n;
  t->leaves.n = before.leaves.n;
  if (equates)
    memcpy(operands, readings.at, 4 * sizeof *operands);
  return equates;
}

/* An angle, not its sine or a cross product: it has a slope everywhere, and shrinking a line does not lessen it. */
static TrmExpr turn_residual(TrmScope *scope, const TrmRelation *relation, bool keeps_sign) {
  TrmTape *t = scope->tape;
  TrmExprVec from = trm_scope_vector(scope, relation->a);
  TrmExprVec wanted = trm_quarter_turns(t, trm_turn(t, from, trm_heading(t, relation->value)), relation->quarters);
  TrmExprVec miss = trm_unturn(t, trm_scope_vector(scope, relation->b), wanted);
  if (relation->may_vanish)
    return trm_div(t, miss.y, trm_norm(t, from));
  if (!relation->directed)
    miss = trm_turn(t, miss, miss);
  return trm_mul(t, trm_binary(t, TRM_OP_ATAN2, keeps_sign ? miss.y : trm_abs(t, miss.y), miss.x),
                 trm_number(t, scope->system->size * (relation->directed ? 1 : 0.5)));
}

static TrmExpr touch_residual(TrmScope *scope, const TrmRelation *relation) {
  TrmTape *t = scope->tape;
  if (!relation->side)
    return edge_distance(scope, relation->a, relation->b, relation->c);
  TrmExpr apart = trm_scope_size(scope, relation->a), r = trm_scope_size(scope, relation->b),
          s = trm_scope_size(scope, relation->c);
  TrmExpr to_rim = relation->side > 0 ? trm_sub(t, apart, r) : trm_sub(t, r, apart);
  return trm_sub(t, to_rim, trm_add(t, s, relation->value));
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
    return turn_residual(scope, r, true);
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

TrmExpr trm_scope_disagreement(TrmScope *scope, const TrmRelation *r) {
  return r->type == TRM_RELATION_TURN ? turn_residual(scope, r, false) : trm_scope_residual(scope, r);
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
