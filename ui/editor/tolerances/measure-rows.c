#include "editor/tolerances/measure-rows.h"

#include "drawing/report/findings.h"
#include "editor/input.h"
#include "editor/tolerances/explorer-private.h"
#include "editor/tolerances/limits.h"

enum { NOMINAL_DIGITS = 5, MOST_CONTRIBUTIONS = 3, LEAST_STEPS_ON_A_BAR = 30, DRAGGED_DIGITS = 12 };

static int count_measures(const TrmExplorer *self) {
  return self->overview ? self->overview->n_measures : 0;
}

static bool list_measures(void *explorer, TrmInts *keys) {
  for (int m = 0; m < count_measures(explorer); m++)
    trm_push(keys, m);
  return true;
}

static char *type_out(const TrmExplorer *self, int m) {
  const TrmItem *item = trm_item(trm_context_sketch(self->context), self->overview->measures[m].item);
  const char *ends[] = {item->text[TRM_MIN], item->text[TRM_MAX]};
  TrmDigits dragged = trm_digits_rounded(self->limit.value, DRAGGED_DIGITS);
  if (self->limit.measure == m)
    ends[self->limit.end] = dragged.text;
  return trm_limits_type_out(ends[0], ends[1]);
}

static void fill_measure(void *source, TrmRow *row, int m) {
  TrmExplorer *self = source;
  TrmShare largest[MOST_CONTRIBUTIONS];
  if (m >= count_measures(self))
    return;
  const TrmMeasureRange *measure = &self->overview->measures[m];
  int n_shares = trm_shares_rank(self->overview, self->estimate->measures[m].shares, largest, MOST_CONTRIBUTIONS);
  g_autofree char *limits = type_out(self, m), *guarantee = trm_guarantee_describe(measure);
  g_autofree char *estimates = trm_stack_up_describe(&self->estimate->measures[m]);
  g_autofree char *title = g_strdup_printf("%s = %s", trm_context_names(self->context)[measure->item],
                                           trm_digits_rounded(measure->nominal, NOMINAL_DIGITS).text);
  if (trm_explorer_is_live(self))
    trm_input_publish(row, "limits", self->workspace, TRM_INPUT_LIMITS, measure->item, limits);
  trm_publish(row, "title", title, "guarantee", guarantee, "estimates", estimates, "stale",
              self->overview_stamp < self->stamp, "chart-height", TRM_SHARE_HEIGHT * n_shares, "picture",
              self->findings, NULL);
}

TrmRowList *trm_measure_rows_new(TrmExplorer *explorer) {
  static const TrmProperty properties[] = {{"title", G_TYPE_STRING},     {"limits", G_TYPE_OBJECT},
                                           {"guarantee", G_TYPE_STRING}, {"estimates", G_TYPE_STRING},
                                           {"stale", G_TYPE_BOOLEAN},    {"chart-height", G_TYPE_INT},
                                           {"picture", G_TYPE_INT},      {0}};
  static const TrmRowKind kind = {"TrmMeasureRow", properties, list_measures, fill_measure};
  return trm_explorer_new_rows(explorer, &kind);
}

void trm_measure_row_draw_range(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  const TrmExplorer *self = trm_row_get_source(row);
  int m = trm_row_get_key(row);
  if (m == TRM_NONE)
    return;
  TrmMeasureRange range = self->overview->measures[m];
  TrmInterval scale = self->limit.measure == m ? self->limit.scale : trm_measure_bar_scale(&range);
  if (self->limit.measure == m)
    *(self->limit.end ? &range.required.hi : &range.required.lo) = self->limit.value;
  trm_measure_bar_draw_to_scale(&(TrmChartArea){cr, size, palette, self->overview_stamp < self->stamp}, &range,
                                &self->estimate->measures[m], scale);
}

void trm_measure_row_draw_contributions(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  const TrmExplorer *self = trm_row_get_source(row);
  int m = trm_row_get_key(row);
  if (m != TRM_NONE)
    trm_shares_draw(&(TrmChartArea){cr, size, palette, self->overview_stamp < self->stamp}, self->overview,
                    trm_context_names(self->context), self->estimate->measures[m].shares);
}

static void write_limits(TrmEditor *editor, const TrmRequest *request) {
  if (request->item != TRM_NONE)
    trm_editor_set_limits(editor, request->item, request->text, NULL);
}

static void drop_limit(void *explorer) {
  TrmExplorer *self = explorer;
  self->limit.measure = TRM_NONE;
  trm_workspace_remove_pending(self->workspace, self);
}

static void keep_limit(void *explorer) {
  g_autoptr(TrmExplorer) self = g_object_ref(explorer);
  int m = trm_explorer_is_live(self) ? self->limit.measure : TRM_NONE;
  g_autofree char *text = m == TRM_NONE ? NULL : type_out(self, m);
  drop_limit(self);
  if (text)
    trm_workspace_request_on(self->workspace, self->overview->measures[m].item,
                             (TrmRequest){write_limits, .text = text});
}

void trm_measure_row_drag_limit(TrmRow *row, double from, double to) {
  static const TrmPendingCalls calls = {keep_limit, drop_limit};
  TrmExplorer *self = trm_row_get_live_explorer(row);
  if (!self)
    return;
  int m = trm_row_get_key(row);
  const TrmMeasureRange *range = &self->overview->measures[m];
  TrmInterval scale = self->limit.measure == m ? self->limit.scale : trm_measure_bar_scale(range);
  double width = trm_iv_width(scale), step = pow(10, floor(log10(width / LEAST_STEPS_ON_A_BAR)));
  if (!trm_iv_is_bounded(scale))
    return;
  /* A limit that is not there yet waits at its end of the bar. */
  int end = scale.lo + from * width > trm_iv_mid(trm_iv_meet(range->required, scale));
  double value = step * round((scale.lo + to * width) / step) + 0.0;
  self->limit = (TrmDraggedLimit){m, end, end ? MAX(value, range->required.lo) : MIN(value, range->required.hi), scale};
  trm_workspace_add_pending(self->workspace, &calls, self);
  trm_explorer_redraw(self);
}

void trm_measure_row_keep_limit(TrmRow *row) {
  if (trm_row_get_source(row))
    keep_limit(trm_row_get_source(row));
}
