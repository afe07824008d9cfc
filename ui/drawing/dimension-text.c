#include "drawing/scene.h"

#include "expr/formula.h"
#include "model/dimension.h"

double trm_scene_value(const TrmScene *scene, int item) {
  const TrmSystem *system = scene->system;
  if (system->value_of[item] != TRM_NONE)
    return (scene->values ? scene->values : system->values)[system->value_of[item]];
  int measure = scene->measures ? trm_system_find_measure(system, item) : TRM_NONE;
  return measure != TRM_NONE ? scene->measures[measure] : NAN;
}

void trm_dimension_append_tolerance(GString *text, const TrmSketch *sketch, const TrmItem *item) {
  TrmLeaf minus = {0}, plus = {0};
  if (item->text[TRM_MINUS])
    trm_formula_constant(item->text[TRM_MINUS], sketch->unit, &minus, NULL);
  if (item->text[TRM_PLUS])
    trm_formula_constant(item->text[TRM_PLUS], sketch->unit, &plus, NULL);
  if (minus.value != plus.value)
    g_string_append_printf(text, " +%s −%s", trm_digits_rounded(plus.value, 4).text,
                           trm_digits_rounded(minus.value, 4).text);
  else if (plus.value > 0)
    g_string_append_printf(text, " ±%s", trm_digits_rounded(plus.value, 4).text);
}

char *trm_dimension_text(const TrmScene *scene, int index) {
  const TrmSketch *sketch = scene->system->sketch;
  const TrmItem *item = trm_item(sketch, index);
  TrmItem shape;
  bool is_drawn = trm_item_as_dimension(sketch, item, &shape), is_measure = item->kind->role == TRM_ROLE_MEASURE;
  TrmLook look = shape.kind->look;
  const char *typed = item->text[TRM_VALUE];
  double value = trm_scene_value(scene, index);
  GString *text = g_string_new(NULL);
  if (is_measure ? !is_drawn || look == TRM_LOOK_GLYPH || item->text[TRM_MIN] || item->text[TRM_MAX]
                 : !trm_formula_is_plain(typed) && g_utf8_strlen(typed, -1) <= 16)
    g_string_append_printf(text, "%s = ", is_measure ? item->id : typed);
  /* A crank that is being played counts on past a turn. */
  if (scene->values && look == TRM_LOOK_ANGLE)
    value = fmod(value, 360);
  g_string_append_printf(
      text, "%s%s%s%s%s", is_measure ? "(" : "",
      look == TRM_LOOK_RADIUS       ? "R"
      : look == TRM_LOOK_DIAMETER   ? "⌀"
      : look == TRM_LOOK_ARC_LENGTH ? "⌒"
                                    : "",
      !isfinite(value)
          ? "?"
          : (scene->decimals ? trm_digits_fixed(value, *scene->decimals) : trm_digits_rounded(value, 5)).text,
      trm_item_is_angle(&shape) ? "°" : "", is_measure ? ")" : "");
  trm_dimension_append_tolerance(text, sketch, item);
  return g_string_free(text, FALSE);
}
