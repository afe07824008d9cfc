/* What each of SolveSpace's constraints means here. */
#include "import/slvs-plane.h"

#include <glib/gi18n-lib.h>

enum { COINCIDENT = 20, FROM_LINE = 32, COMMENT = 1000 };

typedef struct {
  SlvsPlane *plane;
  TrmTranscript *t;
  const SlvsRecord *record;
  const char *name, *element;
  int of[4]; /* the row's operands */
  int side;  /* of an edge-on plane's normal */
} Use;

static int plain(Use *u) {
  int count = 0;
  while (count < 4 && u->of[count] != TRM_ABSORBED)
    count++;
  return trm_sketch_put_list(u->t->sketch, u->element, u->of, count);
}

static int valued(Use *u) {
  return trm_relate_value(u->t, plain(u), fabs(u->record->value));
}

static int coincident(Use *u) {
  return trm_relate_coincident(u->t, u->of[0], u->of[1]);
}

static int dragged(Use *u) {
  return trm_relate_fixed(u->t, u->of[0]);
}

/* SolveSpace shows the size of a signed distance, and so does the sketch. In space, one from a line has no sign. */
static int sided(Use *u) {
  int item = valued(u);
  if (item != TRM_NONE && !u->t->measures && (u->record->workplane || u->record->type != FROM_LINE))
    trm_item_set_text(trm_item(u->t->sketch, item), TRM_SIDE,
                      (u->record->value < 0) == (u->side < 0) ? "left" : "right");
  return item;
}

static int halfway(TrmTranscript *t, int point, int line) {
  int item = trm_transcript_is(t, line, trm_kind_is_straight) ? trm_relate(t, "on", point, line) : TRM_NONE;
  if (item != TRM_NONE)
    trm_item_set_text(trm_item(t->sketch, item), TRM_AT, "1/2");
  return item;
}

static int midpoint(Use *u) {
  return halfway(u->t, u->of[0], u->of[1]);
}

static int midpoint_in_plane(Use *u) {
  TrmSpan ends = trm_relate_span(u->t, u->of[0], false);
  if (ends.p == TRM_NONE)
    return TRM_NONE;
  TrmVec middle = trm_vec_mix(trm_transcript_place(u->t, ends.p), trm_transcript_place(u->t, ends.q), 0.5);
  int point = trm_transcript_aid(u->t, trm_transcript_point(u->t, middle));
  halfway(u->t, point, u->of[0]);
  return trm_relate(u->t, "on", point, u->of[1]);
}

static const char *id(Use *u, int operand, const char *choices) {
  return trm_relate_id(u->t, u->of[operand], choices);
}

static int projected(Use *u) {
  const char *p = id(u, 0, "P"), *q = id(u, 1, "P"), *line = id(u, 2, "L");
  const char *from = u->record->value < 0 ? p : q, *to = u->record->value < 0 ? q : p;
  return trm_relate_formula(u->t, u->name, fabs(u->record->value),
                            "(x(%s) - x(%s)) * cos(angle(%s)) + (y(%s) - y(%s)) * sin(angle(%s))", to, from, line, to,
                            from, line);
}

static int compared(Use *u) {
  const char *first = id(u, 0, "LA"), *second = id(u, 1, "LA");
  return trm_relate_formula(u->t, u->name, u->record->value, "length(%s) %s length(%s)", first, u->element, second);
}

static int equal_lengths(Use *u) {
  const char *line = id(u, 0, "L"), *arc = id(u, 1, "A");
  return u->t->trouble ? TRM_NONE : trm_sketch_add_equation(u->t->sketch, "length(%s) = length(%s)", line, arc);
}

static int length_is_distance(Use *u) {
  const char *line = id(u, 0, "L"), *p = id(u, 1, "P"), *other = id(u, 2, "L");
  return u->t->trouble ? TRM_NONE
                       : trm_sketch_add_equation(u->t->sketch, "length(%s) = distance(%s, %s)", line, p, other);
}

static int equal_distances(Use *u) {
  const char *p = id(u, 0, "P"), *first = id(u, 1, "L"), *q = id(u, 2, "P"), *second = id(u, 3, "L");
  return u->t->trouble
             ? TRM_NONE
             : trm_sketch_add_equation(u->t->sketch, "distance(%s, %s) = distance(%s, %s)", p, first, q, second);
}

static int angle(Use *u) {
  TrmSpan spans[] = {trm_relate_span(u->t, u->of[0], u->record->other != 0), trm_relate_span(u->t, u->of[1], false)};
  double value = u->t->measures ? 90 : u->record->value;
  bool swaps = trm_relate_turn(u->t, spans[0], spans[1]) * remainder(value, 360) < 0;
  return trm_relate_value(
      u->t, trm_relate_angle(u->t, spans[swaps], spans[!swaps], (int[]){u->of[swaps], u->of[!swaps]}), value);
}

static int equal_angles(Use *u) {
  TrmSpan spans[4];
  for (int i = 0; i < 4; i++)
    if ((spans[i] = trm_relate_span(u->t, u->of[i], i == 0 && u->record->other != 0)).p == TRM_NONE)
      return TRM_NONE;
  bool swaps = trm_relate_turn(u->t, spans[0], spans[1]) * trm_relate_turn(u->t, spans[2], spans[3]) < 0;
  int first = trm_relate_line(u->t, spans[0], u->of[0]);
  return trm_relate(u->t, "equal-angles", first, u->of[1], u->of[2 + swaps], u->of[3 - swaps]);
}

static int tangent(Use *u) {
  const SlvsRecord *record = u->record;
  int p = trm_slvs_arc_end(u->plane, record->entities[0], record->other != 0);
  int q = trm_transcript_is(u->t, u->of[1], trm_kind_is_straight)
              ? p
              : trm_slvs_arc_end(u->plane, record->entities[1], record->other_second != 0);
  return trm_relate_tangents(u->t, u->of, p, q, false);
}

/* Operands are p and q for the points, A to D for the entities, a and b for a plane seen edge-on, and x and y for the
 * axes. The first row whose operands the constraint has is taken. */
static const struct {
  int type;
  const char *what, *operands;
  int (*make)(Use *u);
  const char *element;
  bool needs_axes;
} rows[] = {
    {COINCIDENT, N_("coincident"), "pq", coincident},
    {30, N_("distance"), "pq", valued, "distance"},
    {31, N_("distance from a plane"), "pa", sided, "distance"},
    {FROM_LINE, N_("distance from a line"), "pA", sided, "distance"},
    {33, N_("distance from a face")},
    {34, N_("projected distance"), "pqA", projected},
    {41, N_("point in a plane"), "pa", plain, "on"},
    {42, N_("point on a line"), "pA", plain, "on"},
    {43, N_("point on a face")},
    {50, N_("equal lengths"), "AB", plain, "equal"},
    {51, N_("length ratio"), "AB", valued, "ratio"},
    {52, N_("length equal to a distance"), "ApB", length_is_distance},
    {53, N_("equal distances"), "pAqB", equal_distances},
    {54, N_("equal angles"), "ABCD", equal_angles},
    {55, N_("equal lengths"), "AB", equal_lengths},
    {56, N_("length difference"), "AB", compared, "-"},
    {60, N_("symmetric"), "pqa", plain, "symmetric"},
    {61, N_("symmetric"), "pqy", plain, "symmetric", true},
    {62, N_("symmetric"), "pqx", plain, "symmetric", true},
    {63, N_("symmetric"), "pqA", plain, "symmetric"},
    {70, N_("midpoint"), "pA", midpoint},
    {70, N_("midpoint"), "Ab", midpoint_in_plane},
    {80, N_("horizontal"), "A", plain, "horizontal", true},
    {80, N_("horizontal"), "pq", plain, "horizontal", true},
    {81, N_("vertical"), "A", plain, "vertical", true},
    {81, N_("vertical"), "pq", plain, "vertical", true},
    {90, N_("diameter"), "A", valued, "diameter"},
    {100, N_("point on a circle"), "pA", plain, "on"},
    {110, N_("same orientation")},
    {120, N_("angle"), "AB", angle},
    {121, N_("parallel"), "AB", plain, "parallel"},
    {122, N_("perpendicular"), "AB", plain, "perpendicular"},
    {123, N_("tangent"), "AB", tangent},
    {124, N_("tangent"), "AB", tangent},
    {125, N_("tangent"), "AB", tangent},
    {130, N_("equal radii"), "AB", plain, "equal"},
    {200, N_("locked in place"), "p", dragged},
    {210, N_("length ratio"), "AB", compared, "/"},
    {211, N_("length ratio"), "BA", compared, "/"},
    {212, N_("length difference"), "AB", compared, "-"},
    {213, N_("length difference"), "BA", compared, "-"},
    {COMMENT, N_("comment")},
    {0, N_("of an unknown type")},
};

static SlvsHandle handle_of(const SlvsRecord *record, char letter) {
  return letter > 'q'    ? 1
         : letter >= 'p' ? record->points[letter - 'p']
                         : record->entities[g_ascii_toupper(letter) - 'A'];
}

static int find_row(const SlvsRecord *record) {
  for (int row = 0;; row++) {
    bool fits = rows[row].type == (int)record->type;
    for (const char *letter = rows[row].operands; fits && letter && *letter; letter++)
      fits = handle_of(record, *letter);
    if (fits || !rows[row].type)
      return row;
  }
}

static int make(Use *u, int row) {
  const SlvsRecord *record = u->record;
  SlvsPlane *plane = u->plane;
  bool is_elsewhere = record->workplane && record->workplane != plane->workplane &&
                      !trm_slvs_shares_axes(plane, record->workplane, !rows[row].needs_axes);
  if (plane->group->relaxed != 0 && rows[row].type != COINCIDENT)
    u->t->trouble = _("its group has constraints relaxed");
  else if (is_elsewhere || !rows[row].make)
    u->t->trouble =
        rows[row].type == COMMENT || !rows[row].type ? _("a sketch has no such thing") : _("it is a 3D constraint");
  for (int i = 0; !u->t->trouble && rows[row].operands[i]; i++) {
    char letter = rows[row].operands[i];
    SlvsHandle handle = handle_of(record, letter);
    u->of[i] = letter >= 'x'                    ? trm_transcript_axis(u->t, letter - 'x')
               : letter == 'a' || letter == 'b' ? trm_slvs_edge(plane, handle, &u->side)
                                                : trm_slvs_item(plane, handle);
  }
  return u->t->trouble ? TRM_NONE : rows[row].make(u);
}

void trm_slvs_join(SlvsPlane *plane, const SlvsRecord *record) {
  plane->in_space = !record->workplane;
  if (record->type != COINCIDENT || (record->workplane && !trm_slvs_shares_axes(plane, record->workplane, true)))
    return;
  int p = trm_slvs_item(plane, record->points[0]), q = trm_slvs_item(plane, record->points[1]);
  trm_transcript_join(&plane->t, p, q);
  plane->t.trouble = NULL;
}

void trm_slvs_add_constraint(SlvsPlane *plane, const SlvsRecord *record) {
  int row = find_row(record);
  g_autofree char *name = g_strdup_printf("c%u", record->handle);
  Use use = {
      plane, &plane->t, record, name, rows[row].element, {TRM_ABSORBED, TRM_ABSORBED, TRM_ABSORBED, TRM_ABSORBED}, -1};
  plane->in_space = !record->workplane;
  plane->t.measures = record->reference != 0 || plane->group->reference != 0;
  trm_relate_conclude(&plane->t, make(&use, row), name, _(rows[row].what));
}
