#include "drawing/report/breach.h"

#include "context/survey.h"
#include "drawing/curve-names.h"

#include <glib/gi18n-lib.h>

/* The curve whose size @index is or states; or TRM_NONE. */
static int find_sized_curve(const TrmSketch *sketch, int index) {
  const TrmItem *item = trm_item(sketch, index);
  if (trm_kind_is_curve(item->kind))
    return index;
  bool is_size = trm_item_has_value(item) && trm_item_arity(item) == 1 && !trm_item_is_angle(item);
  return is_size && trm_kind_is_curve(trm_operand(sketch, item, 0)->kind) ? item->of[0] : TRM_NONE;
}

static char *name_of(const TrmFigure *figure, const char *const *names, int item) {
  return trm_item_is_outline(trm_item(trm_figure_sketch(figure), item)) ? trm_curve_describe(figure, item)
                                                                        : g_strdup(names[item]);
}

char *trm_breach_describe(const TrmLimit *limit, const TrmFigure *figure, const char *const *names) {
  int shrunk = limit->breach == TRM_BREACH_SIZE ? find_sized_curve(trm_figure_sketch(figure), limit->item) : TRM_NONE;
  g_autofree char *name = name_of(figure, names, shrunk == TRM_NONE ? limit->item : shrunk);
  g_autofree char *other =
      limit->touched == TRM_NONE ? NULL : trm_curve_describe_second(figure, limit->touched, limit->item);
  switch (limit->breach) {
  case TRM_BREACH_CONTACT:
    return other ? g_strdup_printf(_("%s reaches %s"), name, other) : g_strdup_printf(_("the ends of %s meet"), name);
  case TRM_BREACH_SIZE:
    return g_strdup_printf(shrunk == TRM_NONE ? _("%s comes to zero") : _("%s shrinks to nothing"), name);
  case TRM_BREACH_ASSEMBLY:
    return g_strdup_printf(_("%s can no longer be placed"), name);
  case TRM_BREACH_LIMIT:
  case TRM_BREACH_BOUND:
    return g_strdup_printf(_("%s reaches its limit"), name);
  case TRM_BREACH_OTHER:
    break;
  }
  return g_strdup_printf(_("%s fails"), name);
}

void trm_breach_find_places(const TrmLimit *limit, const TrmFigure *figure, TrmPlaces *places) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  if (!limit->configuration || limit->item == TRM_NONE)
    return;
  bool is_at_item = limit->breach == TRM_BREACH_CONTACT ||
                    (limit->breach == TRM_BREACH_ASSEMBLY && trm_kind_is_point(trm_item(sketch, limit->item)->kind));
  int item = is_at_item                         ? limit->item
             : limit->breach == TRM_BREACH_SIZE ? find_sized_curve(sketch, limit->item)
                                                : TRM_NONE;
  if (item != TRM_NONE)
    trm_figure_find_contacts(&(TrmFigure){figure->system, limit->configuration}, item, limit->touched, places);
}
