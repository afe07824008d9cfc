#include "model/dimension.h"

#include "expr/formula.h"
#include "geometry/nearest.h"
#include "model/build.h"
#include "model/edges.h"

const TrmKind trm_clearance_kind = {"clearance", "GG", TRM_ROLE_MEASURE, .look = TRM_LOOK_CLEARANCE,
                                    .reading = "clearance($1, $2)"};

int trm_dimension_points(const TrmSketch *sketch, const TrmItem *dimension, int points[4]) {
  int count = 0;
  for (int i = 0; dimension->kind->operands[i]; i++) {
    const TrmItem *operand = trm_operand(sketch, dimension, i);
    points[count++] = trm_kind_is_point(operand->kind) ? dimension->of[i] : operand->of[0];
    if (trm_kind_is_straight(operand->kind))
      points[count++] = operand->of[1];
  }
  return count;
}

static double degrees_between(TrmVec from, TrmVec to) {
  return atan2(trm_vec_cross(from, to), trm_vec_dot(from, to)) / TRM_DEGREE;
}

double trm_clearance_places(const TrmCurve *a, const TrmCurve *b, TrmVec places[2]) {
  if (a && b)
    return trm_curves_nearest(a, b, places);
  if (a || b)
    places[!a] = trm_curve_nearest(a ? a : b, places[!b]);
  return trm_vec_distance(places[0], places[1]);
}

static double measure_gap(const TrmSketch *sketch, const TrmItem *dimension) {
  TrmCurve curves[2] = {{0}};
  TrmVec places[2];
  for (int k = 0; k < 2; k++) {
    const TrmItem *operand = trm_operand(sketch, dimension, k);
    places[k] = trm_item_place(operand);
    if (trm_kind_is_curve(operand->kind))
      curves[k] = trm_curve_of(sketch, dimension->of[k]);
  }
  if (dimension->kind->look == TRM_LOOK_EDGES)
    return trm_edge_gap(dimension, curves).length;
  return trm_clearance_places(curves[0].klass ? &curves[0] : NULL, curves[1].klass ? &curves[1] : NULL, places);
}

double trm_dimension_measure(const TrmSketch *sketch, const TrmItem *dimension) {
  int points[4], count = trm_dimension_points(sketch, dimension, points);
  TrmVec at[4] = {{0}};
  for (int i = 0; i < count; i++)
    at[i] = trm_item_place(trm_item(sketch, points[i]));
  TrmVec first = trm_vec_sub(at[1], at[0]), middle = trm_vec_sub(at[2], at[1]), last = trm_vec_sub(at[3], at[2]);
  TrmCurve curve = count == 1 ? trm_curve_of(sketch, dimension->of[0]) : (TrmCurve){0};
  switch (dimension->kind->look) {
  case TRM_LOOK_LENGTH:
    return trm_vec_length(first);
  case TRM_LOOK_OFFSET:
    return fabs(trm_vec_cross(first, trm_vec_unit(middle)));
  case TRM_LOOK_DX:
    return first.x;
  case TRM_LOOK_DY:
    return first.y;
  case TRM_LOOK_ANGLE:
    return count == 2   ? degrees_between((TrmVec){1, 0}, first)
           : count == 3 ? degrees_between(trm_vec_scale(first, -1), middle)
                        : degrees_between(first, last);
  case TRM_LOOK_RADIUS:
    return curve.radius;
  case TRM_LOOK_DIAMETER:
    return 2 * curve.radius;
  case TRM_LOOK_ARC_LENGTH:
    return trm_curve_length(&curve);
  case TRM_LOOK_EDGES:
  case TRM_LOOK_CLEARANCE:
    return measure_gap(sketch, dimension);
  default:
    return trm_vec_length(first) / trm_vec_length(last);
  }
}

/* For circles that overlap so far that distance(C, D) would read the other gap; otherwise NULL. */
static char *spell_out_sense(const TrmSketch *sketch, const TrmItem *dimension) {
  TrmSense sense = trm_item_drawn_sense(sketch, dimension);
  TrmCurve curves[] = {trm_curve_of(sketch, dimension->of[0]), trm_curve_of(sketch, dimension->of[1])};
  if (sense == trm_sense_between(&curves[0], &curves[1]))
    return NULL;
  const TrmItem *a = trm_operand(sketch, dimension, sense == TRM_INSIDE),
                *b = trm_operand(sketch, dimension, sense != TRM_INSIDE);
  const char *p = trm_operand(sketch, a, 0)->id, *q = trm_operand(sketch, b, 0)->id;
  return sense == TRM_OUTSIDE ? g_strdup_printf("distance(%s, %s) - radius(%s) - radius(%s)", p, q, a->id, b->id)
                              : g_strdup_printf("radius(%s) - radius(%s) - distance(%s, %s)", a->id, b->id, p, q);
}

char *trm_dimension_formula(const TrmSketch *sketch, const TrmItem *dimension) {
  char *spelt = dimension->text[TRM_SENSE] ? spell_out_sense(sketch, dimension) : NULL;
  if (spelt)
    return spelt;
  GString *text = g_string_new(NULL);
  for (const char *at = dimension->kind->reading; *at; at++)
    if (*at == '$')
      g_string_append(text, trm_operand(sketch, dimension, *++at - '1')->id);
    else
      g_string_append_c(text, *at);
  return g_string_free(text, FALSE);
}

static bool reads(const TrmSketch *sketch, const char *text, const TrmKind *kind, int *of) {
  for (const char *at = kind->reading; *at; at++) {
    const char *end = trm_id_end(text = trm_text_skip_space(text));
    if (*at == '$') {
      g_autofree char *id = g_strndup(text, end - text);
      of[*++at - '1'] = trm_sketch_find(sketch, id);
      text = end;
    } else if (*at != ' ' && *text++ != *at) {
      return false;
    }
  }
  return !*trm_text_skip_space(text) && trm_kind_takes(kind, sketch, of, trm_kind_arity(kind));
}

bool trm_item_as_dimension(const TrmSketch *sketch, const TrmItem *item, TrmItem *dimension) {
  *dimension = *item;
  if (item->kind->role != TRM_ROLE_MEASURE)
    return item->kind->reading && !item->is_predicate;
  const TrmKind *kind = trm_kinds;
  while (kind->element &&
         !(kind->reading && !trm_kind_is_entity(kind) && reads(sketch, item->text[TRM_VALUE], kind, dimension->of)))
    kind++;
  if (!kind->element && !reads(sketch, item->text[TRM_VALUE], kind = &trm_clearance_kind, dimension->of))
    return false;
  dimension->kind = kind;
  return trm_item_find_repeat(dimension) == TRM_NONE;
}

static void keep_allowed_texts(TrmItem *item) {
  for (int i = 0; i < TRM_N_TEXTS; i++)
    if (!((item->kind->needs | item->kind->may) & TRM_HAS(i)))
      trm_item_set_text(item, i, NULL);
}

void trm_make_reference(TrmSketch *sketch, int index) {
  TrmItem *item = trm_item(sketch, index);
  g_autofree char *formula = trm_dimension_formula(sketch, item);
  trm_item_set_text(item, TRM_QUANTITY, trm_item_is_angle(item) ? "angle" : NULL);
  item->kind = trm_kind_find("measure", NULL);
  keep_allowed_texts(item);
  trm_sketch_set_value(sketch, index, formula);
}

void trm_make_driving(TrmSketch *sketch, int index, const char *value) {
  TrmItem *item = trm_item(sketch, index), dimension;
  g_return_if_fail(trm_item_as_dimension(sketch, item, &dimension) && dimension.kind != &trm_clearance_kind);
  *item = dimension;
  keep_allowed_texts(item);
  trm_item_settle_sense(sketch, item);
  trm_item_set_text(item, TRM_VALUE, value);
  /* An old file may have a measure with the constant's name, which no formula can have meant. */
  if (g_strcmp0(item->id, "pi") == 0)
    trm_sketch_name(sketch, index, trm_sketch_new_id(sketch, "d"));
}

bool trm_label_offset(const TrmItem *item, TrmVec *offset) {
  const char *text = item->text[TRM_LABEL], *space = text ? strchr(text, ' ') : NULL;
  g_autofree char *first = space ? g_strndup(text, space - text) : NULL;
  TrmDecimal x, y;
  if (!first || !trm_decimal_parse(first, &x, NULL) || !trm_decimal_parse(space, &y, NULL))
    return false;
  *offset = (TrmVec){x.value, y.value};
  return true;
}

TrmVec trm_label_anchor(const TrmSketch *sketch, const TrmItem *dimension) {
  int points[4], count = trm_dimension_points(sketch, dimension, points);
  TrmVec mean = {0, 0};
  for (int i = 0; i < count; i++)
    mean = trm_vec_along(mean, trm_item_place(trm_item(sketch, points[i])), 1.0 / count);
  return mean;
}

void trm_label_move(TrmSketch *sketch, int index, TrmVec place) {
  TrmItem *item = trm_item(sketch, index), dimension;
  if (!trm_item_as_dimension(sketch, item, &dimension))
    return;
  TrmVec offset = trm_vec_sub(place, trm_label_anchor(sketch, &dimension));
  g_autofree char *text =
      g_strconcat(trm_digits_rounded(offset.x, 4).text, " ", trm_digits_rounded(offset.y, 4).text, NULL);
  trm_item_set_text(item, TRM_LABEL, text);
}
