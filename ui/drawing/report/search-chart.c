#include "drawing/report/search-chart.h"

#include "base/text.h"
#include "drawing/text.h"

#include <glib/gi18n-lib.h>

enum { TEXT_SIZE = 10, TEXT_HEIGHT = 14, GAP = 4, DOT_RADIUS = 3, WEIGHT_DIGITS = 4 };

/* Of the plot's height. Gains that would fill less are drawn this high, and the scale is broken above them. */
#define LEAST_RISE 0.65

typedef struct {
  const TrmProgress *progress;
  TrmInterval across, down; /* in pixels */
  double least, most;       /* the weight at the bottom, and the most that has been reached or proved */
} Plot;

char *trm_effort_describe(gint64 count) {
  if (count >= 1000000)
    return g_strdup_printf(_("%s million"), trm_digits_rounded((double)count / 1e6, 3).text);
  return g_strdup_printf("%d", (int)count);
}

static gint64 effort_of(const TrmProgress *progress, TrmSpent spent) {
  return progress->only_evolved ? spent.generations : spent.evaluations;
}

/* By the square root, because most gains come early. */
static double x_of(const Plot *plot, TrmSpent spent) {
  gint64 all = MAX(effort_of(plot->progress, plot->progress->spent), 1);
  return plot->across.lo + trm_iv_width(plot->across) * sqrt((double)effort_of(plot->progress, spent) / (double)all);
}

static bool is_broken(const Plot *plot) {
  return plot->most > plot->least && plot->most - plot->least < LEAST_RISE * (plot->progress->total - plot->least);
}

static double y_of(const Plot *plot, double weight) {
  double span = is_broken(plot) ? (plot->most - plot->least) / LEAST_RISE : plot->progress->total - plot->least;
  return plot->down.hi - trm_iv_width(plot->down) * (weight > plot->most ? 1 : (weight - plot->least) / span);
}

static void draw_level(cairo_t *cr, const Plot *plot, double weight, bool is_dashed) {
  cairo_set_dash(cr, (const double[]){3, 3}, is_dashed ? 2 : 0, 0);
  cairo_set_line_width(cr, 1);
  cairo_move_to(cr, plot->across.lo, floor(y_of(plot, weight)) + 0.5);
  cairo_rel_line_to(cr, trm_iv_width(plot->across), 0);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

static void trace_gains(cairo_t *cr, const Plot *plot) {
  const TrmProgress *progress = plot->progress;
  double y = y_of(plot, progress->gains.at[0].weight);
  cairo_new_path(cr);
  TRM_EACH (gain, &progress->gains) {
    cairo_line_to(cr, x_of(plot, gain->spent), y);
    y = y_of(plot, gain->weight);
    cairo_line_to(cr, x_of(plot, gain->spent), y);
  }
  cairo_line_to(cr, plot->across.hi, y);
}

static void draw_gains(const TrmChartArea *area, const Plot *plot) {
  cairo_t *cr = area->cr;
  const TrmGain *best = &trm_last(&plot->progress->gains);
  trace_gains(cr, plot);
  cairo_line_to(cr, plot->across.hi, plot->down.hi);
  cairo_line_to(cr, x_of(plot, plot->progress->gains.at[0].spent), plot->down.hi);
  trm_set_colour(cr, area->palette->loose, 0.15);
  cairo_fill(cr);
  trace_gains(cr, plot);
  trm_set_colour(cr, area->palette->loose, 1);
  cairo_set_line_width(cr, 2);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(cr);
  cairo_arc(cr, x_of(plot, best->spent), y_of(plot, best->weight), DOT_RADIUS, 0, 2 * G_PI);
  cairo_fill(cr);
}

static void draw_break(cairo_t *cr, const Plot *plot) {
  double middle = (plot->down.lo + y_of(plot, plot->most)) / 2;
  cairo_move_to(cr, plot->across.lo + 0.5, plot->down.lo);
  cairo_line_to(cr, plot->across.lo + 0.5, middle - GAP);
  cairo_rel_line_to(cr, GAP, GAP / 2.0);
  cairo_rel_line_to(cr, -1.5 * GAP, GAP);
  cairo_rel_line_to(cr, GAP / 2.0, GAP / 2.0);
  cairo_line_to(cr, plot->across.lo + 0.5, plot->down.hi);
  cairo_stroke(cr);
}

static void draw_axes(const TrmChartArea *area, const Plot *plot) {
  const TrmProgress *progress = plot->progress;
  gint64 count = effort_of(progress, progress->spent);
  g_autofree char *effort = trm_effort_describe(count);
  g_autofree char *caption =
      g_strdup_printf(progress->only_evolved ? ngettext("%s generation", "%s generations", count)
                                             : ngettext("%s branch scored", "%s branches scored", count),
                      effort);
  trm_set_colour(area->cr, area->palette->faint, 0.6);
  draw_level(area->cr, plot, progress->total, false);
  draw_level(area->cr, plot, plot->least, false);
  if (is_broken(plot))
    draw_break(area->cr, plot);
  trm_set_colour(area->cr, area->palette->dimension, 1);
  for (int k = 0; k < 2 + is_broken(plot); k++) {
    double weight = (const double[]){plot->least, progress->total, plot->most}[k];
    trm_text_draw(area->cr, (TrmVec){plot->across.lo - GAP, y_of(plot, weight) - TEXT_HEIGHT / 2.0},
                  (TrmTextStyle){TEXT_SIZE, 1}, "%s", trm_digits_rounded(weight, WEIGHT_DIGITS).text);
  }
  trm_text_draw(area->cr, (TrmVec){plot->across.hi, plot->down.hi + 1}, (TrmTextStyle){TEXT_SIZE, 1}, "%s", caption);
}

void trm_search_chart_draw(const TrmChartArea *area, const TrmProgress *progress, double proved) {
  if (!(progress->total > 0))
    return;
  double first = progress->gains.n ? progress->gains.at[0].weight : 0;
  Plot plot = {progress, .least = first < progress->total ? first : 0};
  plot.most = MAX(proved, progress->gains.n ? trm_last(&progress->gains).weight : 0);
  TrmTextWidths widths = {0};
  double margin = 0, labelled[] = {plot.least, plot.most, progress->total};
  for (gsize i = 0; i < G_N_ELEMENTS(labelled); i++)
    margin = MAX(margin, TEXT_SIZE * trm_text_width(&widths, trm_digits_rounded(labelled[i], WEIGHT_DIGITS).text));
  plot.across = (TrmInterval){ceil(margin) + GAP, area->size.x - DOT_RADIUS};
  plot.down = (TrmInterval){TEXT_HEIGHT / 2.0, area->size.y - TEXT_HEIGHT - 1};
  draw_axes(area, &plot);
  if (proved >= plot.least) {
    trm_set_colour(area->cr, area->palette->safe, 1);
    draw_level(area->cr, &plot, proved, true);
  }
  if (progress->gains.n)
    draw_gains(area, &plot);
}
