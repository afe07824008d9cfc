#include "editor/tolerances/rows.h"

#include "drawing/report/findings.h"
#include "editor/input.h"
#include "editor/outline.h"
#include "editor/tolerances/explorer-private.h"
#include "editor/typed.h"
#include "editor/words.h"

enum { TRIED_DIGITS = 4, NOMINAL_DIGITS = 5, MOST_CONTRIBUTIONS = 3 };

static bool list_up_to(int count, TrmInts *keys) {
  for (int i = 0; i < count; i++)
    trm_push(keys, i);
  return true;
}

static bool list_variations(void *explorer, TrmInts *keys) {
  return list_up_to(TRM_EXPLORER(explorer)->count, keys);
}

static char *type_out(const TrmExplorer *self, int v) {
  const TrmVariation *variation = trm_explorer_variation(self, v);
  const TrmItem *item = trm_item(trm_context_sketch(self->context), variation->item);
  if (!trm_explorer_is_tried(self, v) && (item->text[TRM_MINUS] || item->text[TRM_PLUS]))
    return trm_item_typed_value(item);
  TrmDigits minus = trm_digits_rounded(variation->nominal.value - self->box[v].lo, TRIED_DIGITS),
            plus = trm_digits_rounded(self->box[v].hi - variation->nominal.value, TRIED_DIGITS);
  return trm_item_typed_value(
      &(TrmItem){.text = {[TRM_VALUE] = item->text[TRM_VALUE], [TRM_MINUS] = minus.text, plus.text}});
}

static void fill_variation(void *source, TrmRow *row, int v) {
  TrmExplorer *self = source;
  if (v >= self->count)
    return;
  const TrmSafeRange *safe = &self->safe[v];
  const char *const *names = trm_context_names(self->context);
  int item = trm_explorer_variation(self, v)->item;
  bool is_live = trm_explorer_is_live(self), is_stale = safe->stamp < self->stamp || !is_live;
  g_autofree char *typed = type_out(self, v);
  g_autofree char *range =
      safe->range.extended
          ? trm_extension_describe(&safe->range, NULL)
          : g_strdup(is_stale ? _("Proving…") : _("No safe range is proved beside the other tolerances"));
  TrmFigure figure = trm_context_figure(self->context);
  g_autofree char *lower = trm_limit_describe(&safe->range, 0, &figure, names),
                  *upper = trm_limit_describe(&safe->range, 1, &figure, names);
  trm_publish(row, "lower-end", lower ? lower : "", "upper-end", upper ? upper : "", "has-lower-end", lower != NULL,
              "has-upper-end", upper != NULL, NULL);
  if (is_live)
    trm_input_publish(row, "value", self->workspace, TRM_INPUT_VALUE, item, typed);
  trm_publish(row, "name", names[item], "safe-range", range, "stale", is_stale, "can-extend",
              safe->range.extended && !is_stale, "picture", self->findings, NULL);
}

static TrmRowList *new_following(const TrmRowKind *kind, TrmExplorer *explorer) {
  TrmRowList *list = trm_row_list_new(kind, explorer);
  trm_follow(explorer, "findings", G_CALLBACK(trm_row_list_update), list);
  return list;
}

TrmRowList *trm_tolerance_rows_new(TrmExplorer *explorer) {
  static const TrmProperty properties[] = {{"name", G_TYPE_STRING},
                                           {"value", G_TYPE_OBJECT},
                                           {"safe-range", G_TYPE_STRING},
                                           {"lower-end", G_TYPE_STRING},
                                           {"upper-end", G_TYPE_STRING},
                                           {"has-lower-end", G_TYPE_BOOLEAN},
                                           {"has-upper-end", G_TYPE_BOOLEAN},
                                           {"stale", G_TYPE_BOOLEAN},
                                           {"can-extend", G_TYPE_BOOLEAN},
                                           {"picture", G_TYPE_INT},
                                           {0}};
  static const TrmRowKind kind = {"TrmToleranceRow", properties, list_variations, fill_variation};
  return new_following(&kind, explorer);
}

bool trm_tolerance_row_get_bar(TrmRow *row, TrmBar *bar) {
  const TrmExplorer *self = trm_row_get_source(row);
  int v = trm_row_get_key(row);
  if (v == TRM_NONE)
    return false;
  const TrmParameterRange *safe = &self->safe[v].range;
  /* An end that is out of sight runs off the bar, and leaves its scale to the other. */
  TrmInterval green = {safe->limits[0].is_out_of_sight ? -INFINITY : safe->range.lo,
                       safe->limits[1].is_out_of_sight ? INFINITY : safe->range.hi};
  *bar = (TrmBar){trm_explorer_variation(self, v)->nominal.value, self->box[v], safe->extended ? green : TRM_EMPTY};
  return true;
}

void trm_tolerance_row_hover_end(TrmRow *row, int end) {
  const TrmExplorer *self = trm_row_get_source(row);
  int v = trm_row_get_key(row);
  if (v == TRM_NONE || !trm_explorer_is_live(self))
    return;
  const TrmLimit *limit =
      end != TRM_NONE && self->safe[v].stamp >= self->stamp ? &self->safe[v].range.limits[end] : NULL;
  trm_editor_show_limit(trm_workspace_get_editor(self->workspace), limit);
}

static int count_measures(const TrmExplorer *self) {
  return self->overview ? self->overview->n_measures : 0;
}

static bool list_measures(void *explorer, TrmInts *keys) {
  return list_up_to(count_measures(explorer), keys);
}

static void fill_measure(void *source, TrmRow *row, int m) {
  TrmExplorer *self = source;
  if (m >= count_measures(self))
    return;
  const TrmMeasureRange *measure = &self->overview->measures[m];
  g_autofree char *requirement = trm_requirement_describe(measure->required),
                  *guarantee = trm_guarantee_describe(measure);
  g_autofree char *estimates = trm_stack_up_describe(&self->estimate->measures[m]);
  g_autofree char *title =
      g_strdup_printf("%s = %s%s%s", trm_context_names(self->context)[measure->item],
                      trm_digits_rounded(measure->nominal, NOMINAL_DIGITS).text, *requirement ? ", " : "", requirement);
  trm_publish(row, "title", title, "guarantee", guarantee, "estimates", estimates, "stale",
              self->overview_stamp < self->stamp, "chart-height",
              TRM_SHARE_HEIGHT * MIN(self->count, MOST_CONTRIBUTIONS), "picture", self->findings, NULL);
}

TrmRowList *trm_measure_rows_new(TrmExplorer *explorer) {
  static const TrmProperty properties[] = {{"title", G_TYPE_STRING},
                                           {"guarantee", G_TYPE_STRING},
                                           {"estimates", G_TYPE_STRING},
                                           {"stale", G_TYPE_BOOLEAN},
                                           {"chart-height", G_TYPE_INT},
                                           {"picture", G_TYPE_INT},
                                           {0}};
  static const TrmRowKind kind = {"TrmMeasureRow", properties, list_measures, fill_measure};
  return new_following(&kind, explorer);
}

void trm_measure_row_draw_range(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  const TrmExplorer *self = trm_row_get_source(row);
  int m = trm_row_get_key(row);
  if (m != TRM_NONE)
    trm_measure_bar_draw(&(TrmChartArea){cr, size, palette, self->overview_stamp < self->stamp},
                         &self->overview->measures[m], &self->estimate->measures[m]);
}

void trm_measure_row_draw_contributions(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  const TrmExplorer *self = trm_row_get_source(row);
  int m = trm_row_get_key(row);
  if (m != TRM_NONE)
    trm_shares_draw(&(TrmChartArea){cr, size, palette, self->overview_stamp < self->stamp}, self->overview,
                    trm_context_names(self->context), self->estimate->measures[m].shares);
}

void trm_explorer_draw_map(TrmExplorer *self, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  if (self->map)
    trm_map_draw(&(TrmChartArea){cr, size, palette, self->map_stamp < self->stamp}, self->map,
                 trm_context_names(self->context), self->box);
}
