#include "editor/tolerances/rows.h"

#include "drawing/report/findings.h"
#include "editor/input.h"
#include "editor/tolerances/explorer-private.h"
#include "editor/typed.h"
#include "editor/words.h"

enum { MOVED_DIGITS = 12 };

static bool list_variations(void *explorer, TrmInts *keys) {
  trm_explorer_list_rows(explorer, keys);
  return true;
}

/* As the document would state it, with what is being tried or dragged. */
static char *type_out(const TrmExplorer *self, int v) {
  TrmVariation variation = *trm_explorer_variation(self, v);
  const TrmSketch *sketch = trm_context_sketch(self->context);
  const TrmItem *stated = trm_item(sketch, variation.item);
  bool is_tried = trm_explorer_is_tried(self, v);
  TrmItem item = {stated->kind, .id = "", .fixed = stated->fixed, .x = stated->x, .y = stated->y};
  for (int attribute = 0; attribute < TRM_N_TEXTS; attribute++)
    trm_item_set_text(&item, attribute, stated->text[attribute]);
  variation.item = 0;
  if (is_tried || !trm_item_states_tolerance(stated))
    trm_variation_write(&variation, self->box[v], TRM_TOLERANCE_DIGITS,
                        &(TrmSketch){.unit = sketch->unit, .items = {.at = &item, .n = 1}});
  if (self->moved == v)
    trm_item_set_text(&item, TRM_VALUE, trm_digits_rounded(variation.nominal.value + self->shift, MOVED_DIGITS).text);
  char *typed = trm_item_typed_value(&item);
  item.id = NULL;
  trm_item_clear(&item);
  return typed;
}

static bool is_decided(const TrmLimit *limit) {
  return limit->failure || (limit->item != TRM_NONE && limit->breach == TRM_BREACH_BOUND);
}

/* Whether there is a safe range worth showing. A rough one that ran out of time inside the tolerance is not. */
static bool has_range(const TrmExplorer *self, int v) {
  const TrmSafeRange *safe = &self->safe[v];
  const TrmParameterRange *found = &safe->range;
  bool is_decided_both_ways = is_decided(&found->limits[0]) && is_decided(&found->limits[1]);
  bool falls_short = (found->range.lo > self->box[v].lo && !is_decided(&found->limits[0])) ||
                     (found->range.hi < self->box[v].hi && !is_decided(&found->limits[1]));
  return found->extended && (trm_iv_width(found->range) > 0 || is_decided_both_ways) &&
         (!falls_short || trm_stamp_is_fine(safe->stamp));
}

static char *describe_range(const TrmExplorer *self, int v) {
  const TrmSafeRange *safe = &self->safe[v];
  if (!has_range(self, v))
    return g_strdup(safe->stamp <= self->stamp ? _("Proving…")
                    : safe->is_alone           ? _("It fails even with no tolerances")
                                               : _("No safe range is proved"));
  g_autofree char *range = safe->range.variation.varies >= TRM_VARIES_X
                               ? trm_zone_describe(&safe->range, safe->range.variation.unit)
                               : trm_extension_describe(&safe->range, NULL);
  return safe->is_alone ? g_strdup_printf(_("%s, were the others exact"), range) : g_steal_pointer(&range);
}

static void fill_variation(void *source, TrmRow *row, int v) {
  TrmExplorer *self = source;
  if (v >= self->count)
    return;
  const TrmSafeRange *safe = &self->safe[v];
  const TrmVariation *variation = trm_explorer_variation(self, v);
  const char *const *names = trm_context_names(self->context);
  bool is_live = trm_explorer_is_live(self), is_stale = safe->stamp < self->stamp || !is_live;
  TrmFigure figure = trm_context_figure(self->context);
  g_autofree char *typed = type_out(self, v), *range = describe_range(self, v);
  g_autofree char *lower = has_range(self, v) ? trm_limit_describe(&safe->range, 0, &figure, names) : NULL,
                  *upper = has_range(self, v) ? trm_limit_describe(&safe->range, 1, &figure, names) : NULL;
  trm_publish(row, "lower-end", lower ? lower : "", "upper-end", upper ? upper : "", "has-lower-end", lower != NULL,
              "has-upper-end", upper != NULL, NULL);
  if (is_live)
    trm_input_publish(row, "value", self->workspace, TRM_INPUT_VALUE, variation->item, typed);
  trm_publish(row, "frozen", variation->is_frozen, "can-freeze",
              variation->is_frozen || trm_variation_has_tolerance(variation), "frozen-icon",
              variation->is_frozen ? "changes-prevent-symbolic" : "changes-allow-symbolic", NULL);
  trm_publish(row, "name", names[variation->item], "safe-range", range, "stale", is_stale, "can-extend",
              has_range(self, v) && !is_stale && !safe->is_alone, "picture", self->findings, NULL);
}

TrmRowList *trm_tolerance_rows_new(TrmExplorer *explorer) {
  static const TrmProperty properties[] = {{"name", G_TYPE_STRING},           {"value", G_TYPE_OBJECT},
                                           {"safe-range", G_TYPE_STRING},     {"lower-end", G_TYPE_STRING},
                                           {"upper-end", G_TYPE_STRING},      {"has-lower-end", G_TYPE_BOOLEAN},
                                           {"has-upper-end", G_TYPE_BOOLEAN}, {"stale", G_TYPE_BOOLEAN},
                                           {"can-extend", G_TYPE_BOOLEAN},    {"frozen", G_TYPE_BOOLEAN},
                                           {"can-freeze", G_TYPE_BOOLEAN},    {"frozen-icon", G_TYPE_STRING},
                                           {"picture", G_TYPE_INT},           {0}};
  static const TrmRowKind kind = {"TrmToleranceRow", properties, list_variations, fill_variation};
  return trm_explorer_new_rows(explorer, &kind);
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
  *bar = (TrmBar){trm_explorer_variation(self, v)->nominal.value,
                  self->box[v],
                  has_range(self, v) ? green : TRM_EMPTY,
                  .is_undecided = {!is_decided(&safe->limits[0]), !is_decided(&safe->limits[1])},
                  .is_alone = self->safe[v].is_alone,
                  .can_move = trm_explorer_can_move(self, v),
                  .shift = self->moved == v ? self->shift : 0};
  return true;
}

void trm_tolerance_row_hover_end(TrmRow *row, int end) {
  TrmExplorer *self = trm_row_get_live_explorer(row);
  int v = trm_row_get_key(row);
  if (self)
    trm_explorer_point_at(self, end != TRM_NONE && self->safe[v].stamp >= self->stamp ? &self->safe[v].range.limits[end]
                                                                                      : NULL);
}

static bool list_axes(void *explorer, TrmInts *keys) {
  for (int v = 0; v < TRM_EXPLORER(explorer)->count; v++)
    if (trm_explorer_variation(explorer, v)->varies < TRM_VARIES_X)
      trm_push(keys, v);
  return true;
}

static void fill_axis(void *source, TrmRow *row, int v) {
  const TrmExplorer *self = source;
  if (v < self->count)
    trm_publish(row, "name", trm_context_names(self->context)[trm_explorer_variation(self, v)->item], NULL);
}

TrmRowList *trm_axis_rows_new(TrmExplorer *explorer) {
  static const TrmProperty properties[] = {{"name", G_TYPE_STRING}, {0}};
  static const TrmRowKind kind = {"TrmAxisRow", properties, list_axes, fill_axis};
  return trm_explorer_new_rows(explorer, &kind);
}

void trm_explorer_draw_map(TrmExplorer *self, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  if (self->map)
    trm_map_draw(&(TrmChartArea){cr, size, palette, self->map_stamp < self->stamp}, self->map,
                 trm_context_names(self->context), self->box);
}
