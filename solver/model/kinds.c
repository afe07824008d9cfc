/* The table of kinds, and what each one means. */
#include "model/edges.h"
#include "model/lower.h"
#include "model/parameters.h"
#include "model/scope.h"
#include "model/values.h"

static int point(const TrmLowering *l, const TrmItem *item, int i) {
  return trm_system_point(l->system, item->of[i]);
}
static TrmSpan ends(const TrmLowering *l, const TrmItem *item, int i) {
  return trm_system_ends(l->system, item->of[i]);
}
static TrmSpan size(const TrmLowering *l, const TrmItem *item, int i) {
  return trm_system_size(l->system, item->of[i]);
}
static TrmSpan pair(const TrmLowering *l, const TrmItem *item, int i, int j) {
  return (TrmSpan){point(l, item, i), point(l, item, j)};
}
static TrmExpr value(const TrmLowering *l) {
  return l->system->value_of[l->item];
}

static bool starts_with_line(const TrmLowering *l, const TrmItem *item) {
  return trm_kind_is_straight(trm_operand(l->system->sketch, item, 0)->kind);
}

/* Of the first operand when that is a line, and of the first two when they are points. */
static TrmSpan first_span(const TrmLowering *l, const TrmItem *item) {
  return starts_with_line(l, item) ? ends(l, item, 0) : pair(l, item, 0, 1);
}

static void lower_equal_sizes(TrmLowering *l, TrmSpan a, TrmSpan b) {
  trm_lower(l, trm_relation_size(a, TRM_ONE, b, TRM_ZERO));
}
static void lower_size(TrmLowering *l, TrmSpan size, TrmExpr length) {
  trm_lower(l, trm_relation_size(size, TRM_ZERO, TRM_NO_SPAN, length));
}
static void lower_on_line(TrmLowering *l, int p, TrmSpan line) {
  trm_lower_offset(l, p, line, TRM_ZERO, TRM_NO_SPAN, 1);
}

/* Points that may be out of line have a direction, so they cannot meet. */
static void lower_squareness(TrmLowering *l, TrmSpan from, TrmSpan to, int quarters, bool may_vanish) {
  TrmExpr out = trm_system_offset(l->system, l->item, 0);
  trm_lower_turn(l, from, to, quarters, may_vanish && out == TRM_ZERO);
  trm_last(l->relations).value = out;
}

static void arc(TrmLowering *l, const TrmItem *item) {
  lower_equal_sizes(l, pair(l, item, 0, 1), pair(l, item, 0, 2));
}
static void coincident(TrmLowering *l, const TrmItem *item) {
  if (!item->text[TRM_PLAY])
    trm_lower_same_place(l, point(l, item, 0), point(l, item, 1));
  for (int k = 0; item->text[TRM_PLAY] && k < 2; k++)
    trm_lower(l, trm_relation_gap(pair(l, item, 0, 1), k, trm_system_offset(l->system, l->item, k)));
}

static void on_circle(TrmLowering *l, const TrmItem *item) {
  lower_equal_sizes(l, pair(l, item, 1, 0), size(l, item, 1));
}
static void equal(TrmLowering *l, const TrmItem *item) {
  lower_equal_sizes(l, size(l, item, 0), size(l, item, 1));
}
static void ratio(TrmLowering *l, const TrmItem *item) {
  trm_lower(l, trm_relation_size(size(l, item, 0), value(l), size(l, item, 1), TRM_ZERO));
}
static void radius(TrmLowering *l, const TrmItem *item) {
  lower_size(l, size(l, item, 0), value(l));
}
static void diameter(TrmLowering *l, const TrmItem *item) {
  lower_size(l, size(l, item, 0), trm_mul(&l->system->tape, value(l), TRM_HALF));
}
static void dx(TrmLowering *l, const TrmItem *item) {
  trm_lower(l, trm_relation_gap(pair(l, item, 0, 1), 0, value(l)));
}
static void dy(TrmLowering *l, const TrmItem *item) {
  trm_lower(l, trm_relation_gap(pair(l, item, 0, 1), 1, value(l)));
}
static void horizontal(TrmLowering *l, const TrmItem *item) {
  lower_squareness(l, TRM_AXIS, first_span(l, item), 0, !starts_with_line(l, item));
}
static void vertical(TrmLowering *l, const TrmItem *item) {
  lower_squareness(l, TRM_AXIS, first_span(l, item), 1, !starts_with_line(l, item));
}
static void parallel(TrmLowering *l, const TrmItem *item) {
  lower_squareness(l, ends(l, item, 0), ends(l, item, 1), 0, false);
}
static void perpendicular(TrmLowering *l, const TrmItem *item) {
  lower_squareness(l, ends(l, item, 0), ends(l, item, 1), 1, false);
}
static void slope(TrmLowering *l, const TrmItem *item) {
  trm_lower(l, trm_relation_angle(TRM_AXIS, ends(l, item, 0), value(l)));
}
static void angle(TrmLowering *l, const TrmItem *item) {
  trm_lower(l, trm_relation_angle(ends(l, item, 0), ends(l, item, 1), value(l)));
}
static void corner(TrmLowering *l, const TrmItem *item) {
  trm_lower(l, trm_relation_angle(pair(l, item, 1, 0), pair(l, item, 1, 2), value(l)));
}
static void through_point(TrmLowering *l, const TrmItem *item) {
  trm_lower_between(l, point(l, item, 2), pair(l, item, 0, 1), TRM_HALF);
}

static void distance(TrmLowering *l, const TrmItem *item) {
  TrmSpan span = first_span(l, item);
  if (!trm_lowering_value_is_zero(l))
    lower_size(l, span, value(l));
  else
    trm_lower_same_place(l, span.p, span.q);
}

static int side_of(const TrmItem *item) {
  return !item->text[TRM_SIDE] ? 0 : g_str_equal(item->text[TRM_SIDE], "left") ? 1 : -1;
}

static void distance_from_line(TrmLowering *l, const TrmItem *item) {
  int side = side_of(item) ? side_of(item) : trm_lowering_value_is_zero(l);
  trm_lower_offset(l, point(l, item, 0), ends(l, item, 1), value(l), TRM_NO_SPAN, side);
}

static void on_line(TrmLowering *l, const TrmItem *item) {
  if (!item->text[TRM_AT]) {
    lower_on_line(l, point(l, item, 0), ends(l, item, 1));
    return;
  }
  TrmExpr fraction = trm_values_parse(l->system, &l->system->tape, item->text[TRM_AT], &l->error);
  trm_lower_between(l, point(l, item, 0), ends(l, item, 1), fraction);
}

static void collinear(TrmLowering *l, const TrmItem *item) {
  parallel(l, item);
  if (trm_lowering_shared_point(l, item->of[0], item->of[1]) == TRM_NONE)
    lower_on_line(l, ends(l, item, 1).p, ends(l, item, 0));
}

/* Where the curves have a point in common, a distance would make that point a double root. An angle does not. */
static void tangent_line(TrmLowering *l, const TrmItem *item) {
  int shared = trm_lowering_shared_point(l, item->of[0], item->of[1]), centre = point(l, item, 1);
  if (shared != TRM_NONE)
    trm_lower_turn(l, ends(l, item, 0), (TrmSpan){centre, shared}, 1, false);
  else
    trm_lower_offset(l, centre, ends(l, item, 0), TRM_ZERO, size(l, item, 1), 0);
}

static void edge_from_line(TrmLowering *l, const TrmItem *item) {
  trm_lower_offset(l, point(l, item, 1), ends(l, item, 0), value(l), size(l, item, 1), 0);
}

/* Size b is that of operand @first. */
static TrmRelation touch_of(const TrmLowering *l, const TrmItem *item, int first) {
  TrmRelation touch = trm_relation(TRM_RELATION_TOUCH);
  touch.a = pair(l, item, 0, 1);
  touch.b = size(l, item, first);
  touch.c = size(l, item, !first);
  return touch;
}

static void edge_to_edge(TrmLowering *l, const TrmItem *item) {
  TrmSense sense = trm_item_drawn_sense(l->system->sketch, item);
  TrmRelation touch = touch_of(l, item, sense == TRM_INSIDE);
  touch.side = sense == TRM_OUTSIDE ? 1 : -1;
  touch.value = value(l);
  trm_lower(l, touch);
}

static void tangent_circles(TrmLowering *l, const TrmItem *item) {
  int shared = trm_lowering_shared_point(l, item->of[0], item->of[1]);
  if (shared != TRM_NONE)
    trm_lower_turn(l, (TrmSpan){point(l, item, 0), shared}, (TrmSpan){point(l, item, 1), shared}, 0, false);
  else
    trm_lower(l, touch_of(l, item, 0));
}

static void mirrored(TrmLowering *l, const TrmItem *item) {
  TrmRelation mirror = trm_relation(TRM_RELATION_MIRROR);
  mirror.a = ends(l, item, 2);
  mirror.b = pair(l, item, 0, 1);
  trm_lower(l, mirror);
  trm_lower_turn(l, mirror.a, mirror.b, 1, true);
}

static void written_equation(TrmLowering *l, const TrmItem *item) {
  int of[4];
  trm_lower_formula(l, item);
  if (l->error || !trm_scope_equates_offsets(l->system, item, of))
    return;
  TrmRelation *relation = &trm_last(l->relations);
  relation->a = trm_system_ends(l->system, of[1]);
  relation->b = trm_system_ends(l->system, of[3]);
  relation->c = (TrmSpan){trm_system_point(l->system, of[0]), trm_system_point(l->system, of[2])};
}

static TrmExprVec vector(TrmScope *s, const TrmItem *item, int i) {
  return trm_scope_vector(s, trm_system_ends(s->system, item->of[i]));
}

static TrmExpr equation(TrmScope *s, const TrmItem *item) {
  return trm_scope_formula(s, item, TRM_FORMULA_EQUATION);
}
static TrmExpr holds(TrmScope *s, const TrmItem *item) {
  return trm_scope_formula(s, item, TRM_FORMULA_INEQUALITY);
}

static TrmExpr equal_angles(TrmScope *s, const TrmItem *item) {
  TrmTape *t = s->tape;
  TrmExprVec first = trm_unturn(t, vector(s, item, 1), vector(s, item, 0)),
             second = trm_unturn(t, vector(s, item, 3), vector(s, item, 2));
  TrmExprVec miss = trm_unturn(t, second, first);
  return trm_mul(t, trm_binary(t, TRM_OP_ATAN2, miss.y, miss.x), trm_number(t, s->system->size));
}

static TrmExpr arc_length(TrmScope *s, const TrmItem *item) {
  return trm_sub(s->tape, trm_scope_arc_length(s, item->of[0]),
                 s->system->value_of[item - s->system->sketch->items.at]);
}

static TrmExpr leftness(TrmScope *s, int p, TrmSpan line) {
  return trm_cross(s->tape, trm_scope_vector(s, line), trm_scope_vector(s, (TrmSpan){line.p, p}));
}

static TrmExpr side(TrmScope *s, const TrmItem *item) {
  TrmSpan line = {trm_system_point(s->system, item->of[1]), trm_system_point(s->system, item->of[2])};
  TrmExpr left = leftness(s, trm_system_point(s->system, item->of[0]), line);
  return side_of(item) > 0 ? left : trm_neg(s->tape, left);
}

/* Positive when all of @segment lies to one side of @line, or past its second end. */
static TrmExpr clear_of(TrmScope *s, TrmSpan segment, TrmSpan line) {
  TrmTape *t = s->tape;
  TrmExprVec along = trm_scope_vector(s, line);
  TrmExpr past = trm_binary(t, TRM_OP_MIN, trm_dot(t, along, trm_scope_vector(s, (TrmSpan){line.q, segment.p})),
                            trm_dot(t, along, trm_scope_vector(s, (TrmSpan){line.q, segment.q})));
  return trm_binary(t, TRM_OP_MAX, past,
                    trm_binary(t, TRM_OP_MIN, leftness(s, segment.p, line), leftness(s, segment.q, line)));
}

static TrmExpr apart(TrmScope *s, const TrmItem *item) {
  TrmSpan a = trm_system_ends(s->system, item->of[0]), b = trm_system_ends(s->system, item->of[1]);
  if (a.p == b.p || a.p == b.q || a.q == b.p || a.q == b.q)
    return TRM_MINUS_ONE;
  TrmExpr from_a = trm_binary(s->tape, TRM_OP_MAX, clear_of(s, b, a), clear_of(s, b, (TrmSpan){a.q, a.p}));
  TrmExpr from_b = trm_binary(s->tape, TRM_OP_MAX, clear_of(s, a, b), clear_of(s, a, (TrmSpan){b.q, b.p}));
  return trm_binary(s->tape, TRM_OP_MAX, from_a, from_b);
}

static TrmExpr near(TrmScope *s, const TrmItem *item) {
  TrmTape *t = s->tape;
  TrmExprVec centre = {trm_constant(t, trm_leaf_decimal(item->x)), trm_constant(t, trm_leaf_decimal(item->y))};
  TrmExprVec away = trm_minus(t, trm_scope_point(s, trm_system_point(s->system, item->of[0])), centre);
  return trm_sub(t, trm_sqr(t, trm_constant(t, trm_leaf_decimal(item->radius))),
                 trm_add(t, trm_sqr(t, away.x), trm_sqr(t, away.y)));
}

#define PROCESS (TRM_HAS(TRM_FROZEN) | TRM_HAS(TRM_DISTRIBUTION) | TRM_HAS(TRM_CP))
#define PLAY (PROCESS | TRM_HAS(TRM_PLAY))
#define TOLERANCE                                                                                                      \
  (PROCESS | TRM_HAS(TRM_MINUS) | TRM_HAS(TRM_PLUS) | TRM_HAS(TRM_LOWER) | TRM_HAS(TRM_UPPER) | TRM_HAS(TRM_SHIFT))
#define LABELLED (TOLERANCE | TRM_HAS(TRM_LABEL))
#define FITTED (LABELLED | TRM_HAS(TRM_FIT))
#define LIMITS (TRM_HAS(TRM_MIN) | TRM_HAS(TRM_MAX) | TRM_HAS(TRM_QUANTITY))
#define ENTITY(klass, more) .role = TRM_ROLE_ENTITY, .curve = (klass), .may = TRM_HAS(TRM_CONSTRUCTION) | (more)
#define GLYPH(function, text) .role = TRM_ROLE_CONSTRAINT, .lower = (function), .glyph = (text)
#define VALUED(function, type, style) .needs = TRM_HAS(TRM_VALUE), .value = (type), .lower = (function), .look = (style)
#define DIMENSION(function, type, style)                                                                               \
  .role = TRM_ROLE_CONSTRAINT, .may = (type) >= TRM_SIGNED_LENGTH ? FITTED : LABELLED, VALUED(function, type, style)

const TrmKind trm_kinds[] = {
    {"point", "", ENTITY(NULL, TRM_HAS(TRM_FIXED) | TOLERANCE | PLAY), .needs = TRM_HAS(TRM_X) | TRM_HAS(TRM_Y)},
    {"line", "PP", ENTITY(&trm_line_class, 0)},
    {"rod", "PP", ENTITY(&trm_line_class, FITTED), VALUED(distance, TRM_POSITIVE_LENGTH, TRM_LOOK_LENGTH),
     .reading = "distance($1, $2)"},
    {"circle", "P", ENTITY(&trm_circle_class, TRM_HAS(TRM_FIXED)), .needs = TRM_HAS(TRM_RADIUS)},
    {"arc", "PPP", ENTITY(&trm_arc_class, 0), .lower = arc},
    {"ellipse", "PP", ENTITY(&trm_ellipse_class, TRM_HAS(TRM_FIXED)), .needs = TRM_HAS(TRM_RADIUS), .version = 2},

    {"coincident", "PP", GLYPH(coincident, "◉"), .may = PLAY},
    {"concentric", "CC", GLYPH(coincident, "◎")},
    {"on", "PL", GLYPH(on_line, "∈"), .may = TRM_HAS(TRM_AT)},
    {"on", "PC", GLYPH(on_circle, "∈")},
    {"on", "PK", GLYPH(trm_lower_formula, "∈"), .formula = trm_scope_on_curve},
    {"horizontal", "L", GLYPH(horizontal, "H"), .may = TOLERANCE},
    {"horizontal", "PP", GLYPH(horizontal, "H"), .may = TOLERANCE},
    {"vertical", "L", GLYPH(vertical, "V"), .may = TOLERANCE},
    {"vertical", "PP", GLYPH(vertical, "V"), .may = TOLERANCE},
    {"parallel", "LL", GLYPH(parallel, "∥"), .may = TOLERANCE},
    {"perpendicular", "LL", GLYPH(perpendicular, "⊥"), .may = TOLERANCE},
    {"collinear", "LL", GLYPH(collinear, "⋯")},
    {"tangent", "LC", GLYPH(tangent_line, "T")},
    {"tangent", "CC", GLYPH(tangent_circles, "T")},
    {"equal", "LL", GLYPH(equal, "=")},
    {"equal", "CC", GLYPH(equal, "=")},
    {"equal-angles", "LLLL", GLYPH(trm_lower_formula, "∠"), .formula = equal_angles, .may_name_twice = true},
    {"symmetric", "PPL", GLYPH(mirrored, "⇔"), .may_name_twice = true},
    {"symmetric", "PPP", GLYPH(through_point, "⇔"), .may_name_twice = true},
    {"equation", "", GLYPH(written_equation, "ƒ"), .formula = equation, .needs = TRM_HAS(TRM_VALUE)},

    {"distance", "PP", DIMENSION(distance, TRM_LENGTH, TRM_LOOK_LENGTH), .reading = "distance($1, $2)"},
    {"distance", "L", DIMENSION(distance, TRM_POSITIVE_LENGTH, TRM_LOOK_LENGTH), .reading = "length($1)"},
    {"distance", "PL", .role = TRM_ROLE_CONSTRAINT, .may = FITTED | TRM_HAS(TRM_SIDE),
     VALUED(distance_from_line, TRM_LENGTH, TRM_LOOK_OFFSET), .reading = "distance($1, $2)"},
    {"distance", "LC", DIMENSION(edge_from_line, TRM_SIGNED_LENGTH, TRM_LOOK_EDGES), .reading = "distance($1, $2)",
     .version = 2},
    {"distance", "CC", .role = TRM_ROLE_CONSTRAINT, .may = FITTED | TRM_HAS(TRM_SENSE),
     VALUED(edge_to_edge, TRM_SIGNED_LENGTH, TRM_LOOK_EDGES), .reading = "distance($1, $2)", .version = 2},
    {"dx", "PP", DIMENSION(dx, TRM_SIGNED_LENGTH, TRM_LOOK_DX), .reading = "x($2) - x($1)"},
    {"dy", "PP", DIMENSION(dy, TRM_SIGNED_LENGTH, TRM_LOOK_DY), .reading = "y($2) - y($1)"},
    {"angle", "L", DIMENSION(slope, TRM_ANGLE, TRM_LOOK_ANGLE), .reading = "angle($1)"},
    {"angle", "LL", DIMENSION(angle, TRM_ANGLE, TRM_LOOK_ANGLE), .reading = "angle($1, $2)"},
    {"angle", "PPP", DIMENSION(corner, TRM_ANGLE, TRM_LOOK_ANGLE), .reading = "angle($1, $2, $3)"},
    {"radius", "R", DIMENSION(radius, TRM_POSITIVE_LENGTH, TRM_LOOK_RADIUS), .reading = "radius($1)"},
    {"diameter", "R", DIMENSION(diameter, TRM_POSITIVE_LENGTH, TRM_LOOK_DIAMETER), .reading = "2 * radius($1)"},
    {"arc-length", "A", DIMENSION(trm_lower_formula, TRM_POSITIVE_LENGTH, TRM_LOOK_ARC_LENGTH), .reading = "length($1)",
     .formula = arc_length},
    {"ratio", "LL", DIMENSION(ratio, TRM_POSITIVE_NUMBER, TRM_LOOK_GLYPH), .reading = "length($1) / length($2)",
     .glyph = "∶"},

    {"parameter", "", TRM_ROLE_PARAMETER, .needs = TRM_HAS(TRM_VALUE), .may = TOLERANCE | LIMITS | TRM_HAS(TRM_FIT),
     .value = TRM_ANY_NUMBER},
    {"measure", "", TRM_ROLE_MEASURE, .needs = TRM_HAS(TRM_VALUE), .may = LIMITS | TRM_HAS(TRM_LABEL)},

    {"side", "PPP", TRM_ROLE_PREDICATE, .needs = TRM_HAS(TRM_SIDE), .formula = side},
    {"apart", "LL", TRM_ROLE_PREDICATE, .formula = apart},
    {"near", "P", TRM_ROLE_PREDICATE, .needs = TRM_HAS(TRM_X) | TRM_HAS(TRM_Y) | TRM_HAS(TRM_RADIUS), .formula = near},
    {"holds", "", TRM_ROLE_PREDICATE, .needs = TRM_HAS(TRM_VALUE), .formula = holds},
    {0},
};

const TrmKind *trm_kind_find(const char *element, const char *signature) {
  for (const TrmKind *kind = trm_kinds; kind->element; kind++)
    if (trm_kind_is(kind, element) && (!signature || g_str_equal(kind->operands, signature)))
      return kind;
  return NULL;
}

const TrmKind *trm_kind_of_class(const TrmCurveClass *klass) {
  const TrmKind *kind = trm_kinds;
  while (kind->element && kind->curve != klass)
    kind++;
  return kind->element ? kind : NULL;
}
