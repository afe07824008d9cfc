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

void trm_dimension_append_tolerance(GString *text, const TrmSketch *sketch, const TrmItem *item) {
  double minus = constant_or(sketch, item, TRM_MINUS, 0), plus = constant_or(sketch, item, TRM_PLUS, 0);
  if (minus != plus)
    g_string_append_printf(text, " +%s −%s", trm_digits_rounded(plus, 4).text, trm_digits_rounded(minus, 4).text);
  else if (plus > 0)
    g_string_append_printf(text, " ±%s", trm_digits_rounded(plus, 4).text);
}

void trm_dimension_append_value(GString *text, const TrmFigure *figure, int index, int decimals) {
  enum { LONGEST_FORMULA = 16, SIGNIFICANT_DIGITS = 5 };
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
