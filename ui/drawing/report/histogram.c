#include "drawing/report/histogram.h"

#include "drawing/predicates.h"
#include "drawing/text.h"

#include <glib/gi18n-lib.h>

/* In pixels: over the bars, under them, and left of them. */
enum { HEAD = 18, FOOT = 36, LEFT = 70 };
#define TEXT_SIZE 10

typedef struct {
  const TrmChartArea *area;
  TrmInterval scale;
  double base; /* of the bars */
} Plot;

static double place_of(const Plot *plot, double value) {
  return LEFT + (plot->area->size.x - LEFT) * CLAMP((value - plot->scale.lo) / trm_iv_width(plot->scale), 0, 1);
}

static void fill(const Plot *plot, TrmInterval values, double top, double height) {
  double left = place_of(plot, values.lo), width = place_of(plot, values.hi) - left, drawn = MAX(width, 1);
  cairo_rectangle(plot->area->cr, left - (drawn - width) / 2, top, drawn, height);
  cairo_fill(plot->area->cr);
}

/* A limit or a proved end that is far off would leave the samples no room. */
static TrmInterval choose_scale(const TrmMeasureRange *measure, const TrmMeasureEstimate *estimate) {
  const double furthest = 12, margin = 0.08; /* of the samples' range, and of the whole */
  const double marks[] = {measure->required.lo, measure->required.hi, measure->range.lo, measure->range.hi};
  TrmInterval scale = estimate->sampled;
  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
    if (fabs(marks[i] - estimate->mean) < furthest * trm_iv_width(estimate->sampled))
      scale = trm_iv_hull(scale, trm_iv(marks[i]));
  return trm_iv_add(scale, trm_iv_around(0, margin * trm_iv_width(scale)));
}

static void draw_bars(const Plot *plot, const TrmHistogram *histogram, TrmInterval required) {
  const TrmPalette *palette = plot->area->palette;
  int most = 1;
  for (int k = 0; k < TRM_HISTOGRAM_BINS; k++)
    most = MAX(most, histogram->counts[k]);
  for (int k = 0; k < TRM_HISTOGRAM_BINS; k++) {
    TrmInterval bin = {histogram->start + k * histogram->step, histogram->start + (k + 1) * histogram->step};
    /* Even one sample shows. */
    double height = MAX((plot->base - HEAD - 4) * histogram->counts[k] / most, 1);
    TrmInterval parts[] = {{bin.lo, MIN(bin.hi, required.lo)},
                           {MAX(bin.lo, required.lo), MIN(bin.hi, required.hi)},
                           {MAX(bin.lo, required.hi), bin.hi}};
    for (int i = 0; i < 3 && histogram->counts[k]; i++) {
      trm_set_colour(plot->area->cr, i == 1 ? palette->loose : palette->conflict, 0.6);
      if (parts[i].lo < parts[i].hi)
        fill(plot, parts[i], plot->base - height, height);
    }
  }
}

static void draw_limit(const Plot *plot, double limit, int end) {
  cairo_t *cr = plot->area->cr;
  bool is_shown = trm_iv_contains(plot->scale, limit);
  if (isinf(limit))
    return;
  g_autofree char *text = g_strdup_printf(end ? _("max %s") : _("min %s"), trm_digits_rounded(limit, 9).text);
  trm_set_colour(cr, plot->area->palette->conflict, 0.08);
  fill(plot, end ? (TrmInterval){limit, INFINITY} : (TrmInterval){-INFINITY, limit}, HEAD, plot->base - HEAD);
  trm_set_colour(cr, plot->area->palette->conflict, 1);
  if (is_shown)
    fill(plot, trm_iv(limit), HEAD - 3, plot->base - HEAD + 17);
  double at = place_of(plot, limit), align = (at - LEFT) / (plot->area->size.x - LEFT);
  /* Two limits that are close keep their labels apart. */
  align = is_shown && fabs(align - 0.5) < 0.3 ? !end : align;
  trm_text_draw(cr, (TrmVec){at, 0}, (TrmTextStyle){TEXT_SIZE, align}, "%s%s%s", limit < plot->scale.lo ? "← " : "",
                text, limit > plot->scale.hi ? " →" : "");
}

static void draw_axis(const Plot *plot, const char *unit) {
  enum { MOST_TICKS = 9 };
  cairo_t *cr = plot->area->cr;
  double step = trm_round_up_to_usual(trm_iv_width(plot->scale) / MOST_TICKS), first = ceil(plot->scale.lo / step);
  trm_set_colour(cr, plot->area->palette->dimension, 1);
  fill(plot, plot->scale, plot->base + 14, 0.6);
  for (int i = 0; i <= MOST_TICKS && (first + i) * step <= plot->scale.hi; i++) {
    double value = (first + i) * step + 0.0;
    fill(plot, trm_iv(value), plot->base + 14, 4);
    trm_text_draw(cr, (TrmVec){place_of(plot, value), plot->base + 19}, (TrmTextStyle){TEXT_SIZE, 0.5}, "%s",
                  trm_digits_rounded(value, 10).text);
  }
  trm_text_draw(cr, (TrmVec){0, plot->base + 19}, (TrmTextStyle){TEXT_SIZE, .room = LEFT - 20}, "%s", unit);
}

void trm_histogram_draw(const TrmChartArea *area, const TrmMeasureRange *measure, const TrmMeasureEstimate *estimate,
                        const char *unit) {
  Plot plot = {area, choose_scale(measure, estimate), area->size.y - FOOT};
  TrmTextStyle caption = {TEXT_SIZE, .room = LEFT - 4};
  if (!(trm_iv_is_bounded(plot.scale) && trm_iv_width(plot.scale) > 0))
    return;
  draw_bars(&plot, &estimate->histogram, measure->required);
  trm_set_colour(area->cr, area->palette->loose, 1);
  trm_text_draw(area->cr, (TrmVec){0, (HEAD + plot.base) / 2 - 6}, caption, "%s", _("samples"));
  if (trm_iv_is_bounded(measure->range)) {
    trm_set_colour(area->cr, area->palette->ink, 1);
    fill(&plot, measure->range, plot.base + 5, 4);
    trm_text_draw(area->cr, (TrmVec){0, plot.base}, caption, "%s", _("proved"));
  }
  draw_limit(&plot, measure->required.lo, 0);
  draw_limit(&plot, measure->required.hi, 1);
  draw_axis(&plot, unit);
}
