#include "drawing/curve-names.h"

#include "drawing/rect.h"
#include "model/profile.h"

#include <glib/gi18n-lib.h>

enum { DIGITS = 4 };
/* Of the figure's size: a line that is no further than this from a side of the outline's box looks to be that side. */
#define FLUSH 1e-4

enum { LEFT, RIGHT, BOTTOM, TOP, N_SIDES };

/* A hole that sticks out of the part does not move its edges, so a closed curve only counts if it is round the rest. */
static TrmRect outline_rect(const TrmFigure *figure) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  TrmRect rect = TRM_NO_RECT;
  for (int is_closed = 0; is_closed < 2; is_closed++)
    for (int i = 0; i < sketch->items.n; i++) {
      if (!trm_item_is_outline(trm_item(sketch, i)) || trm_kind_is_closed(trm_item(sketch, i)->kind) != is_closed)
        continue;
      TrmCurve curve = trm_figure_curve(figure, i);
      TrmRect own = TRM_NO_RECT;
      trm_curve_bounds(&curve, &own.low, &own.high);
      if (!is_closed || (trm_rect_holds(own, rect.low) && trm_rect_holds(own, rect.high)))
        trm_rect_join(&rect, own);
    }
  return rect;
}

/* The side of @rect along which the curve @item runs, or TRM_NONE. */
static int side_along(const TrmFigure *figure, TrmRect rect, int item) {
  const TrmItem *stated = trm_item(trm_figure_sketch(figure), item);
  if (!trm_item_is_outline(stated) || !stated->kind->curve->is_straight)
    return TRM_NONE;
  TrmCurve line = trm_figure_curve(figure, item);
  TrmVec p = line.ends[0], q = line.ends[1];
  const double gaps[N_SIDES] = {MAX(p.x, q.x) - rect.low.x, rect.high.x - MIN(p.x, q.x), MAX(p.y, q.y) - rect.low.y,
                                rect.high.y - MIN(p.y, q.y)};
  int found = TRM_NONE, count = 0;
  for (int side = 0; side < N_SIDES; side++)
    if (gaps[side] <= FLUSH * trm_figure_size(figure)) {
      found = side;
      count++;
    }
  return count == 1 ? found : TRM_NONE;
}

/* NULL unless it is the only line along its side. */
static const char *name_of_side(const TrmFigure *figure, int item) {
  static const char *const names[N_SIDES] = {N_("the left edge"), N_("the right edge"), N_("the bottom edge"),
                                             N_("the top edge")};
  TrmRect rect = outline_rect(figure);
  int side = side_along(figure, rect, item);
  for (int i = 0; side != TRM_NONE && i < trm_figure_sketch(figure)->items.n; i++)
    if (i != item && side_along(figure, rect, i) == side)
      return NULL;
  return side == TRM_NONE ? NULL : _(names[side]);
}

/* With no article. */
static char *describe_size(const TrmFigure *figure, int item) {
  TrmCurve curve = trm_figure_curve(figure, item);
  if (curve.klass->is_straight)
    return g_strdup_printf(_("%s %s edge"), trm_digits_rounded(trm_curve_length(&curve), DIGITS).text,
                           trm_figure_sketch(figure)->unit);
  if (!curve.klass->is_round)
    return g_strdup(trm_item(trm_figure_sketch(figure), item)->kind->element);
  return curve.klass->is_closed ? g_strconcat("⌀", trm_digits_rounded(2 * curve.radius, DIGITS).text, NULL)
                                : g_strconcat("R", trm_digits_rounded(curve.radius, DIGITS).text, NULL);
}

char *trm_curve_describe(const TrmFigure *figure, int item) {
  const TrmCurveClass *klass = trm_item(trm_figure_sketch(figure), item)->kind->curve;
  const char *side = klass->is_straight ? name_of_side(figure, item) : NULL;
  g_autofree char *size = describe_size(figure, item);
  return side ? g_strdup(side) : klass->is_round ? g_steal_pointer(&size) : g_strdup_printf(_("the %s"), size);
}

static bool has_more_than_two(const TrmFigure *figure, const char *size) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  int count = 0;
  for (int i = 0; i < sketch->items.n && count <= 2; i++) {
    g_autofree char *other = trm_item_is_outline(trm_item(sketch, i)) ? describe_size(figure, i) : NULL;
    count += g_strcmp0(other, size) == 0;
  }
  return count > 2;
}

char *trm_curve_describe_second(const TrmFigure *figure, int item, int first) {
  g_autofree char *name = trm_curve_describe(figure, item), *taken = trm_curve_describe(figure, first);
  if (!g_str_equal(name, taken))
    return g_steal_pointer(&name);
  g_autofree char *size = describe_size(figure, item);
  return g_strdup_printf(has_more_than_two(figure, size) ? _("another %s") : _("the other %s"), size);
}
