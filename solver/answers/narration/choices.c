#include "answers/narration/choices.h"

static char *tell_span(const TrmNarrator *narrator, int from, int to) {
  TrmWay way = trm_way_of(trm_narrator_span(narrator, from, to));
  return g_strdup_printf(way == TRM_WAY_RIGHT  ? _("%s is chosen to the right of %s, not to the left")
                         : way == TRM_WAY_UP   ? _("%s is chosen above %s, not below")
                         : way == TRM_WAY_LEFT ? _("%s is chosen to the left of %s, not to the right")
                                               : _("%s is chosen below %s, not above"),
                         trm_narrator_name(narrator, to), trm_narrator_name(narrator, from));
}

static char *tell_axis(const TrmNarrator *narrator, int line, const int points[]) {
  TrmCurve curve = trm_figure_curve(narrator->figure, line);
  TrmWay way = trm_way_of(trm_vec_sub(curve.ends[1], curve.ends[0]));
  return g_strdup_printf(
      way == TRM_WAY_RIGHT  ? _("%s, which takes its direction from %s and %s, is chosen to run to the right")
      : way == TRM_WAY_UP   ? _("%s, which takes its direction from %s and %s, is chosen to run upward")
      : way == TRM_WAY_LEFT ? _("%s, which takes its direction from %s and %s, is chosen to run to the left")
                            : _("%s, which takes its direction from %s and %s, is chosen to run downward"),
      narrator->names[line], trm_narrator_name(narrator, points[0]), trm_narrator_name(narrator, points[1]));
}

static char *tell_corner(const TrmNarrator *narrator, const int points[]) {
  double turn = trm_vec_cross(trm_narrator_span(narrator, points[2], points[0]),
                              trm_narrator_span(narrator, points[2], points[1]));
  return g_strdup_printf(turn > 0 ? _("%s is chosen counter-clockwise from %s about %s")
                                  : _("%s is chosen clockwise from %s about %s"),
                         trm_narrator_name(narrator, points[1]), trm_narrator_name(narrator, points[0]),
                         trm_narrator_name(narrator, points[2]));
}

/* @subject is a point, or a curve with a centre. */
static char *tell_side_of_line(const TrmNarrator *narrator, int subject, int line) {
  TrmCurve curve = trm_figure_curve(narrator->figure, line);
  TrmVec place = trm_figure_point(narrator->figure, subject);
  TrmWay way = trm_way_of(trm_vec_sub(place, trm_curve_foot(&curve, place)));
  return g_strdup_printf(way == TRM_WAY_RIGHT  ? _("%s is chosen to the right of the line %s, not to the left")
                         : way == TRM_WAY_UP   ? _("%s is chosen above the line %s, not below")
                         : way == TRM_WAY_LEFT ? _("%s is chosen to the left of the line %s, not to the right")
                                               : _("%s is chosen below the line %s, not above"),
                         narrator->names[subject], narrator->names[line]);
}

static char *tell_touch(const TrmNarrator *narrator, int first, int second) {
  TrmCurve a = trm_figure_curve(narrator->figure, first), b = trm_figure_curve(narrator->figure, second);
  if (trm_vec_distance(a.centre, b.centre) > MAX(a.radius, b.radius))
    return g_strdup_printf(_("%s and %s are chosen to touch from outside"), narrator->names[first],
                           narrator->names[second]);
  return g_strdup_printf(_("%s is chosen to touch %s from inside"),
                         narrator->names[a.radius < b.radius ? first : second],
                         narrator->names[a.radius < b.radius ? second : first]);
}

/* NULL when its operands do not tell what the sign is of. */
static char *tell_constraint(const TrmNarrator *narrator, int constraint) {
  const TrmItem *item = trm_item(narrator->sketch, constraint);
  const char *operands = item->kind->operands;
  if (g_str_equal(operands, "CC"))
    return tell_touch(narrator, item->of[0], item->of[1]);
  if (g_str_equal(operands, "PL"))
    return tell_side_of_line(narrator, item->of[0], item->of[1]);
  return g_str_equal(operands, "LC") ? tell_side_of_line(narrator, item->of[1], item->of[0]) : NULL;
}

static char *tell_taken(const TrmNarrator *narrator, const TrmSignMeaning *sign, int subject) {
  int line = trm_narrator_find(narrator, subject, *TRM_LINES);
  switch (sign->role) {
  case TRM_SIGN_OF_SPAN:
    return tell_span(narrator, sign->points[0], sign->points[1]);
  case TRM_SIGN_OF_AXIS:
    return line == TRM_NONE ? NULL : tell_axis(narrator, line, sign->points);
  case TRM_SIGN_OF_CORNER:
    return tell_corner(narrator, sign->points);
  default:
    return subject == TRM_NONE ? NULL : tell_constraint(narrator, subject);
  }
}

char *trm_narrate_choice(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  const TrmSignMeaning *sign = &step->sign;
  int subject = step->places.n ? step->places.at[0] : TRM_NONE;
  char *taken = narrator->figure ? tell_taken(narrator, sign, subject) : NULL;
  if (taken)
    return taken;
  const char *from = trm_narrator_name(narrator, sign->points[0]), *to = trm_narrator_name(narrator, sign->points[1]);
  if (sign->role == TRM_SIGN_OF_AXIS)
    return g_strdup_printf(_("The line through %s and %s is chosen to run one of its two ways"), from, to);
  if (sign->role != TRM_SIGN_OF_CONSTRAINT)
    return g_strdup_printf(_("%s is chosen on one side of %s"), to, from);
  return subject == TRM_NONE ? g_strdup(_("One of two sides is chosen"))
                             : g_strdup_printf(_("One of the two ways to meet %s is chosen"), narrator->names[subject]);
}
