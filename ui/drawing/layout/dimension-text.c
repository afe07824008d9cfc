#include "drawing/layout/dimension-text.h"

#include "expr/formula.h"
#include "model/dimension.h"

static double constant_or(const TrmSketch *sketch, const TrmItem *item, TrmAttribute attribute, double absent) {
  TrmLeaf leaf;
  return item->text[attribute] && trm_formula_constant(item->text[attribute], sketch->unit, &leaf, NULL) ? leaf.value
                                                                                                         : absent;
}

bool trm_measure_allows(const TrmSketch *sketch, const TrmItem *measure, double value) {
  return value >= constant_or(sketch, measure, TRM_MIN, -INFINITY) &&
         value <= constant_or(sketch, measure, TRM_MAX, INFINITY);
}

enum { LONGEST_FORMULA = 16, AMOUNT_DIGITS = 4, DEVIATION_DIGITS = 6 };

static int count_decimals(const char *digits) {
  const char *point = strchr(digits, '.');
  return point && !strchr(digits, 'e') ? (int)strlen(point + 1) : 0;
}

/* The upper one first, both with as many decimals, and zero with no sign. */
static void append_deviations(GString *text, double lower, double upper, const char *unit) {
  TrmDigits digits[] = {trm_digits_rounded(fabs(upper), DEVIATION_DIGITS),
                        trm_digits_rounded(fabs(lower), DEVIATION_DIGITS)};
  for (int k = 0; k < 2; k++) {
    double deviation = k ? lower : upper;
    int own = count_decimals(digits[k].text);
    g_string_append_printf(text, "%s%s%s", k ? "/" : " ",
                           deviation > 0   ? "+"
                           : deviation < 0 ? "−"
                                           : "",
                           digits[k].text);
    for (int i = own; own && i < count_decimals(digits[!k].text); i++)
      g_string_append_c(text, '0');
    g_string_append(text, unit);
  }
}

/* The zone of a point goes by its diameter, as a position tolerance does. */
static void append_play(GString *text, const TrmSketch *sketch, const TrmItem *item) {
  const char *formula = item->text[TRM_PLAY];
  double play = constant_or(sketch, item, TRM_PLAY, NAN);
  if (!isnan(play) && trm_kind_is_point(item->kind))
    g_string_append_printf(text, " ⌀%s", trm_digits_rounded(2 * play, AMOUNT_DIGITS).text);
  else if (!isnan(play))
    g_string_append_printf(text, " play %s", trm_digits_rounded(play, AMOUNT_DIGITS).text);
  else
    g_string_append_printf(text, " play %s", g_utf8_strlen(formula, -1) <= 2L * LONGEST_FORMULA ? formula : "ƒ");
}

static void append_limits(GString *text, double min, double max) {
  if (isfinite(min))
    g_string_append_printf(text, isfinite(max) ? " %s…" : " ≥%s", trm_digits_rounded(min, DEVIATION_DIGITS).text);
  if (isfinite(max))
    g_string_append_printf(text, isfinite(min) ? "%s" : " ≤%s", trm_digits_rounded(max, DEVIATION_DIGITS).text);
}

void trm_dimension_append_tolerance(GString *text, const TrmSketch *sketch, const TrmItem *item) {
  double minus = constant_or(sketch, item, TRM_MINUS, -constant_or(sketch, item, TRM_LOWER, 0)),
         plus = constant_or(sketch, item, TRM_PLUS, constant_or(sketch, item, TRM_UPPER, 0));
  const char *unit = item->text[TRM_VALUE] || trm_kind_is_point(item->kind) ? "" : "°";
  if (item->kind->role == TRM_ROLE_MEASURE)
    append_limits(text, constant_or(sketch, item, TRM_MIN, NAN), constant_or(sketch, item, TRM_MAX, NAN));
  else if (item->text[TRM_FIT])
    g_string_append_printf(text, " %s", item->text[TRM_FIT]);
  else if (item->text[TRM_PLAY])
    append_play(text, sketch, item);
  else if (minus != plus && (item->text[TRM_LOWER] || item->text[TRM_UPPER]))
    append_deviations(text, -minus, plus, unit);
  else if (minus != plus)
    g_string_append_printf(text, " +%s%s −%s%s", trm_digits_rounded(fabs(plus), AMOUNT_DIGITS).text, unit,
                           trm_digits_rounded(fabs(minus), AMOUNT_DIGITS).text, unit);
  else if (plus > 0)
    g_string_append_printf(text, " ±%s%s", trm_digits_rounded(plus, AMOUNT_DIGITS).text, unit);
}

void trm_dimension_append_value(GString *text, const TrmFigure *figure, int index, int decimals) {
  enum { SIGNIFICANT_DIGITS = 5 };
  const TrmSketch *sketch = trm_figure_sketch(figure);
  const TrmItem *item = trm_item(sketch, index);
  TrmItem shape;
  bool is_drawn = trm_item_as_dimension(sketch, item, &shape), is_measure = item->kind->role == TRM_ROLE_MEASURE;
  TrmLook look = shape.kind->look;
  const char *typed = item->text[TRM_VALUE];
  double value = trm_figure_value(figure, index);
  if (is_measure ? !is_drawn || look == TRM_LOOK_GLYPH || item->text[TRM_MIN] || item->text[TRM_MAX]
                 : !trm_formula_is_plain(typed) && g_utf8_strlen(typed, -1) <= LONGEST_FORMULA)
    g_string_append_printf(text, "%s = ", is_measure ? item->id : typed);
  /* A crank that is being played counts on past a turn. */
  if (figure->values && look == TRM_LOOK_ANGLE)
    value = fmod(value, 360);
  g_string_append(text, is_measure ? "(" : "");
  g_string_append(text, look == TRM_LOOK_RADIUS       ? "R"
                        : look == TRM_LOOK_DIAMETER   ? "⌀"
                        : look == TRM_LOOK_ARC_LENGTH ? "⌒"
                                                      : "");
  g_string_append(text, !isfinite(value)       ? "?"
                        : decimals == TRM_NONE ? trm_digits_rounded(value, SIGNIFICANT_DIGITS).text
                                               : trm_digits_fixed(value, decimals).text);
  g_string_append(text, trm_item_is_angle(&shape) ? "°" : "");
  g_string_append(text, is_measure ? ")" : "");
}
