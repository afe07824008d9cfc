#include "answers/narration/phrases.h"

enum { SIGNIFICANT_DIGITS = 5, MOST_LISTED = 8 };
/* Of the figure's size: far above the rounding in a solution, and far below any length that is meant. */
#define NOTHING 1e-9
/* Angles are rounded to this part of a degree, so that rounding does not show as 1e-15° or as -180°. */
#define ANGLE_PARTS 100

const char *trm_narrator_name(const TrmNarrator *narrator, int item) {
  return item == TRM_NONE ? _("the origin") : narrator->names[item];
}

TrmVec trm_narrator_place(const TrmNarrator *narrator, int point) {
  return point == TRM_NONE ? (TrmVec){0, 0} : trm_figure_point(narrator->figure, point);
}

TrmVec trm_narrator_span(const TrmNarrator *narrator, int from, int to) {
  return trm_vec_sub(trm_narrator_place(narrator, to), trm_narrator_place(narrator, from));
}

int trm_narrator_find(const TrmNarrator *narrator, int item, char letter) {
  if (item == TRM_NONE || trm_kind_fits(trm_item(narrator->sketch, item)->kind, letter))
    return item;
  const TrmItem *whole = trm_item(narrator->sketch, item);
  for (int k = 0; k < trm_item_arity(whole); k++)
    if (trm_kind_fits(trm_operand(narrator->sketch, whole, k)->kind, letter))
      return trm_item_operand(whole, k);
  return TRM_NONE;
}

bool trm_narrator_is_nothing(const TrmNarrator *narrator, double length) {
  return fabs(length) <= NOTHING * trm_figure_size(narrator->figure);
}

TrmDigits trm_phrase_number(double value) {
  return trm_digits_rounded(value == 0 ? 0 : value, SIGNIFICANT_DIGITS);
}

static double rounded_degrees(TrmVec vector) {
  return round(trm_vec_angle(vector) / TRM_DEGREE * ANGLE_PARTS) / ANGLE_PARTS;
}

TrmDigits trm_phrase_angle(TrmVec vector) {
  double degrees = rounded_degrees(vector);
  return trm_phrase_number(degrees == -180 ? 180 : degrees);
}

TrmDigits trm_phrase_slope(TrmVec vector) {
  return trm_phrase_number(fmod(rounded_degrees(vector) + 180, 180));
}

char *trm_phrase_beside(const TrmNarrator *narrator, TrmVec vector, int point) {
  TrmWay way = trm_way_of(vector);
  /* Translators: a length, and then a point. */
  return g_strdup_printf(way == TRM_WAY_RIGHT  ? _("%s right of %s")
                         : way == TRM_WAY_UP   ? _("%s above %s")
                         : way == TRM_WAY_LEFT ? _("%s left of %s")
                                               : _("%s below %s"),
                         trm_phrase_number(trm_vec_length(vector)).text, trm_narrator_name(narrator, point));
}

static char *name_unknown(const TrmNarrator *narrator, int item) {
  bool is_size = narrator->sketch && !trm_kind_is_point(trm_item(narrator->sketch, item)->kind);
  return is_size ? g_strdup_printf(_("the size of %s"), narrator->names[item]) : g_strdup(narrator->names[item]);
}

char *trm_phrase_list(const TrmNarrator *narrator, const TrmInts *items) {
  int leading = MIN(items->n, MOST_LISTED) - 1, rest = items->n - leading;
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < leading; i++) {
    g_autofree char *name = name_unknown(narrator, items->at[i]);
    g_string_append_printf(text, "%s%s", i ? ", " : "", name);
  }
  g_autofree char *last = rest > 1 ? g_strdup_printf(ngettext("%d other", "%d others", rest), rest)
                                   : name_unknown(narrator, items->at[leading]);
  return leading ? g_strdup_printf(_("%s and %s"), text->str, last) : g_steal_pointer(&last);
}
