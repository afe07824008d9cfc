#include "drawing/report/shape-changes.h"

#include "drawing/curve-names.h"

#include <glib/gi18n-lib.h>

static char *describe_side(const TrmShapeChange *change, const TrmFigure *figure) {
  g_autofree char *curve = trm_curve_describe(figure, change->items[0]);
  g_autofree char *loop = trm_kind_is_closed(trm_item(trm_figure_sketch(figure), change->items[0])->kind)
                              ? g_strdup(curve)
                              : g_strdup_printf(_("the outline with %s"), curve);
  return g_strdup_printf(change->kind == TRM_NOW_INSIDE ? _("%s is now a hole") : _("%s is now outside the part"),
                         loop);
}

char *trm_shape_change_describe(const TrmShapeChange *change, const TrmFigure *figure, const char *const *names) {
  if (change->items[1] == TRM_NONE) {
    g_autofree char *text = describe_side(change, figure);
    return names ? g_strdup_printf("%s (%s)", text, names[change->items[0]]) : g_steal_pointer(&text);
  }
  /* A hole crosses an edge, and a short edge a long one. */
  TrmCurve a = trm_figure_curve(figure, change->items[0]), b = trm_figure_curve(figure, change->items[1]);
  int swaps =
      a.klass->is_closed != b.klass->is_closed ? b.klass->is_closed : trm_curve_length(&b) < trm_curve_length(&a);
  int first = change->items[swaps], second = change->items[!swaps];
  g_autofree char *subject = trm_curve_describe(figure, first),
                  *object = trm_curve_describe_second(figure, second, first);
  g_autofree char *text =
      g_strdup_printf(change->kind == TRM_NOW_CROSS ? _("%s now crosses %s") : _("%s now touches %s"), subject, object);
  return names ? g_strdup_printf("%s (%s, %s)", text, names[first], names[second]) : g_steal_pointer(&text);
}

char *trm_shape_changes_describe(const TrmShapeChanges *changes, const TrmFigure *figure) {
  enum { MOST_NAMED = 3 };
  if (!changes->n)
    return NULL;
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < MIN(changes->n, MOST_NAMED); i++) {
    g_autofree char *clause = trm_shape_change_describe(&changes->at[i], figure, NULL);
    g_string_append_printf(text, "%s%s", i ? "; " : "", clause);
  }
  if (changes->n > MOST_NAMED)
    g_string_append_printf(text, _("; and %d more"), changes->n - MOST_NAMED);
  char initial[8] = {0};
  g_unichar_to_utf8(g_unichar_totitle(g_utf8_get_char(text->str)), initial);
  return g_strconcat(initial, g_utf8_next_char(text->str), NULL);
}
