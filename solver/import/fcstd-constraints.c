/* What each of FreeCAD's constraints means here. */
#include "import/fcstd-sketch.h"

#include <glib/gi18n-lib.h>

enum { NO_GEOMETRY = -2000 };
enum { COINCIDENT = 1, TANGENT = 5, ANGLE = 9, PERPENDICULAR = 10 };

typedef struct {
  FcSketch *sketch;
  TrmTranscript *t;
  int type, count, ids[3];
  FcPosition positions[3];
  double value;
  const char *name, *element;
} Use;

static int operand(Use *u, int i) {
  return i < u->count ? trm_fc_item(u->sketch, u->ids[i], u->positions[i]) : TRM_NONE;
}

static int curve(Use *u, int i) {
  return i < u->count ? trm_fc_item(u->sketch, u->ids[i], FC_CURVE) : TRM_NONE;
}

static bool is_round(const Use *u, int item) {
  return trm_relate_centre(u->t, item) != TRM_NONE;
}

static int plain(Use *u) {
  int of[3];
  for (int i = 0; i < u->count; i++)
    of[i] = operand(u, i);
  return trm_sketch_put_list(u->t->sketch, u->element, of, u->count);
}

static int valued(Use *u) {
  return trm_relate_value(u->t, plain(u), u->value);
}

static int coincident(Use *u) {
  int p = operand(u, 0), q = operand(u, 1);
  return trm_relate_coincident(u->t, p, q);
}

static int block(Use *u) {
  return trm_relate_fixed(u->t, curve(u, 0));
}

static int coordinate(Use *u) {
  int first = operand(u, 0);
  TrmSpan span = u->count > 1                                           ? (TrmSpan){first, operand(u, 1)}
                 : trm_transcript_is(u->t, first, trm_kind_is_straight) ? trm_relate_span(u->t, first, false)
                                                                        : (TrmSpan){trm_transcript_origin(u->t), first};
  return trm_relate_value(u->t, trm_relate(u->t, u->element, span.p, span.q), u->value);
}

/* From a circle to a point, a line or another circle, on the side where it was stored. */
static int gap(Use *u, int round, int other) {
  TrmTranscript *t = u->t;
  TrmCurve circle = trm_curve_of(t->sketch, round);
  int target = is_round(u, other) ? trm_relate_centre(t, other) : other, centre = trm_relate_centre(t, round);
  TrmCurve far = trm_transcript_is(t, other, trm_kind_is_point) ? (TrmCurve){0} : trm_curve_of(t->sketch, other);
  double apart =
      trm_transcript_is(t, other, trm_kind_is_straight)
          ? fabs(trm_vec_cross(trm_curve_heading(&far, circle.centre), trm_vec_sub(circle.centre, far.ends[0])))
          : trm_vec_distance(circle.centre, trm_transcript_place(t, target));
  if (apart < far.radius && circle.radius < far.radius)
    return gap(u, other, round);
  g_autofree char *between = target == centre ? g_strdup("0")
                                              : g_strdup_printf("distance(%s, %s)", trm_relate_id(t, centre, "P"),
                                                                trm_relate_id(t, target, "PL"));
  g_autofree char *less =
      is_round(u, other) ? g_strdup_printf(" - radius(%s)", trm_relate_id(t, other, "C")) : g_strdup("");
  const char *id = trm_relate_id(t, round, "C");
  return apart < circle.radius ? trm_relate_formula(t, u->name, fabs(u->value), "radius(%s) - %s%s", id, between, less)
                               : trm_relate_formula(t, u->name, fabs(u->value), "%s - radius(%s)%s", between, id, less);
}

static int distance(Use *u) {
  int first = operand(u, 0), second = operand(u, 1);
  u->value = fabs(u->value);
  if (u->count == 1 && trm_transcript_is(u->t, first, trm_kind_is_arc))
    u->element = "arc-length";
  if (first == TRM_NONE || second == TRM_NONE || !(is_round(u, first) || is_round(u, second)))
    return valued(u);
  return is_round(u, first) ? gap(u, first, second) : gap(u, second, first);
}

/* Between the tangents of two curves at a point. A radius stands in for each round one, some right angles off. */
static int angle_at_point(Use *u) {
  TrmTranscript *t = u->t;
  int point = operand(u, 2), lines[] = {curve(u, 0), curve(u, 1)};
  TrmSpan spans[2];
  for (int i = 0; i < 2; i++)
    spans[i] =
        is_round(u, lines[i]) ? (TrmSpan){trm_relate_centre(t, lines[i]), point} : trm_relate_span(t, lines[i], false);
  double shift = 90 * round(remainder(trm_relate_turn(t, spans[0], spans[1]) - u->value, 360) / 90);
  int item = trm_relate_value(t, trm_relate_angle(t, spans[0], spans[1], lines), u->value);
  if (item == TRM_NONE || shift == 0 || t->measures)
    return item;
  TrmItem *dimension = trm_item(t->sketch, item);
  int parameter = trm_sketch_add(t->sketch, (TrmItem){.kind = trm_kind_find("parameter", NULL),
                                                      .text[TRM_VALUE] = g_steal_pointer(&dimension->text[TRM_VALUE]),
                                                      .text[TRM_QUANTITY] = g_strdup("angle")});
  trm_transcript_name(t, parameter, "%s", u->name);
  trm_item(t->sketch, item)->text[TRM_VALUE] =
      g_strdup_printf("%s %c %d", trm_item(t->sketch, parameter)->id, shift < 0 ? '-' : '+', (int)fabs(shift));
  return parameter;
}

static int angle(Use *u) {
  TrmTranscript *t = u->t;
  int lines[] = {curve(u, 0), curve(u, 1)}, item;
  if (u->count == 3)
    return angle_at_point(u);
  if (u->count == 2) {
    item = trm_relate_angle(t, trm_relate_span(t, lines[0], u->positions[0] == FC_END),
                            trm_relate_span(t, lines[1], u->positions[1] == FC_END), lines);
  } else if (trm_transcript_is(t, lines[0], trm_kind_is_arc)) {
    const int *of = trm_item(t->sketch, lines[0])->of;
    item = trm_relate(t, "angle", of[1], of[0], of[2]);
  } else {
    item = trm_relate(t, "angle", lines[0]);
  }
  return trm_relate_value(t, item, u->value);
}

static int meet_at_point(Use *u, const int curves[2]) {
  TrmTranscript *t = u->t;
  int point = operand(u, u->count == 3 ? 2 : 0), other = u->count == 2 && u->positions[1] ? operand(u, 1) : point;
  if (other != point)
    trm_relate(t, "coincident", point, other);
  if (u->count == 2 && !u->positions[1] && trm_relate(t, "on", point, curves[1]) != TRM_NONE && u->type == TANGENT &&
      (is_round(u, curves[0]) || is_round(u, curves[1])))
    return trm_relate(t, "tangent", curves[!is_round(u, curves[1])], curves[is_round(u, curves[1])]);
  return trm_relate_tangents(t, curves, point, other, u->type == PERPENDICULAR);
}

static int meet(Use *u) {
  TrmTranscript *t = u->t;
  int curves[] = {curve(u, 0), curve(u, 1)};
  if (curves[0] == TRM_NONE || curves[1] == TRM_NONE)
    return TRM_NONE;
  if (u->positions[0] || u->count == 3)
    return meet_at_point(u, curves);
  int first = curves[is_round(u, curves[0])], second = curves[!is_round(u, curves[0])];
  if (!is_round(u, second))
    return trm_relate(t, u->type == TANGENT ? "collinear" : "perpendicular", first, second);
  if (u->type == TANGENT)
    return trm_relate(t, "tangent", first, second);
  int centres[] = {trm_relate_centre(t, first), trm_relate_centre(t, second)};
  if (!is_round(u, first))
    return trm_relate(t, "on", centres[1], first);
  return centres[0] == centres[1]
             ? TRM_NONE
             : trm_sketch_add_equation(t->sketch, "distance(%s, %s) = sqrt(radius(%s)^2 + radius(%s)^2)",
                                       trm_relate_id(t, centres[0], "P"), trm_relate_id(t, centres[1], "P"),
                                       trm_relate_id(t, first, "C"), trm_relate_id(t, second, "C"));
}

/* By FreeCAD's number. */
static const struct {
  const char *what;
  int (*make)(Use *u);
  const char *element;
} rows[] = {
    {N_("of an unknown type")},
    {N_("coincident"), coincident},
    {N_("horizontal"), plain, "horizontal"},
    {N_("vertical"), plain, "vertical"},
    {N_("parallel"), plain, "parallel"},
    {N_("tangent"), meet},
    {N_("distance"), distance, "distance"},
    {N_("horizontal distance"), coordinate, "dx"},
    {N_("vertical distance"), coordinate, "dy"},
    {N_("angle"), angle},
    {N_("perpendicular"), meet},
    {N_("radius"), valued, "radius"},
    {N_("equal"), plain, "equal"},
    {N_("point on a curve"), plain, "on"},
    {N_("symmetric"), plain, "symmetric"},
    {N_("part of a conic or spline")},
    {N_("refraction")},
    {N_("block"), block},
    {N_("diameter"), valued, "diameter"},
    {N_("spline weight")},
};

static int read_whole(const xmlNode *node, const char *attribute, int missing, int least, int most) {
  double number = trm_fc_number(node, attribute, missing);
  return number >= least && number <= most ? (int)number : missing;
}

double trm_fc_constraint_value(const xmlNode *constraint) {
  return trm_fc_number(constraint, "Value", 0) / (trm_fc_number(constraint, "Type", 0) == ANGLE ? TRM_DEGREE : 1);
}

static Use read_use(FcSketch *sketch, const xmlNode *node) {
  static const char *const keys[][2] = {{"First", "FirstPos"}, {"Second", "SecondPos"}, {"Third", "ThirdPos"}};
  Use u = {sketch, &sketch->t, read_whole(node, "Type", 0, 0, G_N_ELEMENTS(rows) - 1)};
  for (; u.count < 3; u.count++) {
    if ((u.ids[u.count] = read_whole(node, keys[u.count][0], NO_GEOMETRY, NO_GEOMETRY, G_MAXINT)) == NO_GEOMETRY)
      break;
    u.positions[u.count] = read_whole(node, keys[u.count][1], FC_CURVE, FC_CURVE, FC_CENTRE);
  }
  u.value = trm_fc_constraint_value(node);
  u.element = rows[u.type].element;
  return u;
}

static bool is_active(const xmlNode *node) {
  return trm_fc_number(node, "IsActive", 1) != 0;
}

static void join(FcSketch *sketch, const xmlNode *node) {
  Use u = read_use(sketch, node);
  if (!is_active(node) || u.count != 2 || !u.positions[0] || !u.positions[1] ||
      (u.type != COINCIDENT && u.type != TANGENT && u.type != PERPENDICULAR))
    return;
  int p = operand(&u, 0), q = operand(&u, 1);
  trm_transcript_join(u.t, p, q);
  u.t->trouble = NULL;
}

static void add(FcSketch *sketch, const xmlNode *node) {
  TrmTranscript *t = &sketch->t;
  Use u = read_use(sketch, node);
  g_autofree char *number = g_strdup_printf("c%d", sketch->constraints.n + 1);
  u.name = *trm_fc_text(node, "Name") ? trm_fc_text(node, "Name") : number;
  t->measures = trm_fc_number(node, "IsDriving", 1) == 0;
  t->trouble = !is_active(node)     ? _("it is switched off")
               : !rows[u.type].make ? _("a sketch has no such thing")
               : !isfinite(u.value) ? _("it cannot have that value")
                                    : NULL;
  int item = t->trouble ? TRM_NONE : rows[u.type].make(&u);
  trm_relate_conclude(t, item, u.name, _(rows[u.type].what));
  bool has_value = item >= 0 && trm_item_has_value(trm_item(t->sketch, item));
  trm_push(&sketch->constraints, (FcConstraint){node, has_value ? item : TRM_NONE, u.value});
}

void trm_fc_add_constraints(FcSketch *sketch) {
  const xmlNode *list = trm_fc_property(sketch->document, sketch->object, "Constraints");
  FC_EACH (node, list, "Constrain")
    join(sketch, node);
  trm_transcript_settle(&sketch->t);
  FC_EACH (node, list, "Constrain")
    add(sketch, node);
}
