#include "drawing/report/charts.h"

#include "drawing/text.h"

#include <glib/gi18n-lib.h>

static void fill_box(const TrmChartArea *area, TrmColour colour, double alpha, TrmInterval x, double top,
                     double height) {
  double width = MAX(x.hi - x.lo, 2);
  trm_set_colour(area->cr, colour, alpha);
  cairo_rectangle(area->cr, (x.lo + x.hi - width) / 2, top, width, height);
  cairo_fill(area->cr);
}

static double strength(const TrmChartArea *area) {
  return area->is_stale ? 0.4 : 1;
}

double trm_bar_fitting_half_span(const TrmBar *bar) {
  double furthest = 0, ends[] = {bar->safe.lo, bar->safe.hi, bar->tolerance.lo, bar->tolerance.hi};
  for (int i = 0; i < 4; i++)
    furthest = isfinite(ends[i]) ? MAX(furthest, fabs(ends[i] - bar->nominal)) : furthest;
  return furthest > 0 ? 1.3 * furthest : bar->nominal != 0 ? fabs(bar->nominal) / 2 : 1;
}

double trm_bar_place(const TrmBar *bar, double value) {
  double fraction = CLAMP((value - bar->nominal) / bar->half_span, -1, 1);
  return 0.5 + copysign(sqrt(fabs(fraction)), fraction) / 2;
}

double trm_bar_value(const TrmBar *bar, double place) {
  return bar->nominal + bar->half_span * (2 * place - 1) * fabs(2 * place - 1);
}

static TrmInterval bar_pixels(const TrmChartArea *area, const TrmBar *bar, TrmInterval range) {
  return (TrmInterval){area->size.x * trm_bar_place(bar, range.lo), area->size.x * trm_bar_place(bar, range.hi)};
}

static bool is_beyond(const TrmBar *bar, TrmInterval tolerance) {
  /* Of the safe range's width: a rough proof stops this far short of the limit. */
  const double slack = 0.02;
  double margin = trm_iv_is_bounded(bar->safe) ? slack * trm_iv_width(bar->safe) : 0;
  return !trm_iv_is_empty(bar->safe) && ((tolerance.lo < bar->safe.lo - margin && !bar->is_undecided[0]) ||
                                         (tolerance.hi > bar->safe.hi + margin && !bar->is_undecided[1]));
}

void trm_bar_draw(const TrmChartArea *area, const TrmBar *bar) {
  const TrmPalette *palette = area->palette;
  TrmInterval shifted = {bar->tolerance.lo + bar->shift, bar->tolerance.hi + bar->shift};
  TrmInterval tolerance = bar_pixels(area, bar, shifted);
  double height = area->size.y, mark = area->size.x * trm_bar_place(bar, bar->nominal + bar->shift);
  TrmColour colour = !area->is_stale && is_beyond(bar, shifted) ? palette->conflict : palette->loose;
  fill_box(area, palette->faint, 0.25, (TrmInterval){0, area->size.x}, 3, height - 6);
  if (!trm_iv_is_empty(bar->safe))
    fill_box(area, palette->safe, (bar->is_alone ? 0.35 : 0.8) * strength(area), bar_pixels(area, bar, bar->safe), 3,
             height - 6);
  fill_box(area, colour, 1, tolerance, height / 2 - 2, 4);
  fill_box(area, colour, 1, trm_iv_around(tolerance.lo, 2), 0, height);
  fill_box(area, colour, 1, trm_iv_around(tolerance.hi, 2), 0, height);
  fill_box(area, palette->ink, 1, trm_iv(mark), 3, height - 6);
  if (!bar->can_move)
    return;
  cairo_arc(area->cr, mark, height / 2, TRM_BAR_HANDLE_RADIUS, 0, 2 * M_PI);
  cairo_fill(area->cr);
}

static TrmInterval to_pixels(TrmInterval range, TrmInterval scale, double length) {
  double factor = length / (scale.hi - scale.lo);
  return (TrmInterval){CLAMP((range.lo - scale.lo) * factor, 0, length),
                       CLAMP((range.hi - scale.lo) * factor, 0, length)};
}

TrmInterval trm_measure_bar_scale(const TrmMeasureRange *range) {
  /* A range of no width still needs a scale: one that is this fraction of the value wide, or this wide about zero. */
  const double least_relative_width = 1e-6, least_width = 1e-9;
  const double marks[] = {range->required.lo, range->required.hi, range->range.lo, range->range.hi};
  TrmInterval scale = trm_iv(range->nominal);
  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
    scale = isfinite(marks[i]) ? trm_iv_hull(scale, trm_iv(marks[i])) : scale;
  return trm_iv_add(
      scale, trm_iv_around(0, 0.1 * trm_iv_width(scale) + least_relative_width * fabs(range->nominal) + least_width));
}

void trm_measure_bar_draw(const TrmChartArea *area, const TrmMeasureRange *range, const TrmMeasureEstimate *estimate) {
  trm_measure_bar_draw_to_scale(area, range, estimate, trm_measure_bar_scale(range));
}

void trm_measure_bar_draw_to_scale(const TrmChartArea *area, const TrmMeasureRange *range,
                                   const TrmMeasureEstimate *estimate, TrmInterval scale) {
  const TrmPalette *palette = area->palette;
  TrmInterval required = range->required;
  double nominal = range->nominal, width = area->size.x, height = area->size.y - 8;
  if (!trm_iv_is_bounded(scale))
    return;
  TrmInterval allowed = to_pixels(required, scale, width);
  fill_box(area, palette->faint, 0.25, allowed, 0, height);
  if (isfinite(required.lo))
    fill_box(area, palette->conflict, 0.35, (TrmInterval){0, allowed.lo}, 0, height);
  if (isfinite(required.hi))
    fill_box(area, palette->conflict, 0.35, (TrmInterval){allowed.hi, width}, 0, height);
  /* Only the part that is out of limits is red. */
  TrmInterval proved = to_pixels(range->range, scale, width), good = trm_iv_meet(proved, allowed);
  bool fails = range->attained.lo < required.lo || range->attained.hi > required.hi;
  if (trm_iv_is_bounded(range->range) && fails)
    fill_box(area, palette->conflict, strength(area), proved, 2, height - 4);
  if (trm_iv_is_bounded(range->range) && !(fails && trm_iv_is_empty(good)))
    fill_box(area, palette->safe, strength(area), fails ? good : proved, 2, height - 4);
  fill_box(area, palette->ink, 1, to_pixels(trm_iv(nominal), scale, width), 0, height);
  for (int end = 0; end < 2; end++)
    if (isfinite(end ? required.hi : required.lo))
      fill_box(area, palette->conflict, 1, trm_iv_around(end ? allowed.hi : allowed.lo, 1.5), 0, height + 2);
  if (!estimate || estimate->is_nonlinear || !trm_iv_is_bounded(estimate->rss))
    return;
  TrmInterval rss = to_pixels(estimate->rss, scale, width);
  fill_box(area, palette->dimension, strength(area), rss, height + 4, 1);
  fill_box(area, palette->dimension, strength(area), trm_iv(rss.lo), height + 2, 5);
  fill_box(area, palette->dimension, strength(area), trm_iv(rss.hi), height + 2, 5);
}

/* Of the whole: less would be shown as 0%. */
#define LEAST_SHARE 0.005

int trm_shares_rank(const TrmTolerance *tolerance, const double *shares, TrmShare *largest, int most) {
  int count = 0;
  for (int p = 0; p < tolerance->n_parameters; p++) {
    TrmShare next = {tolerance->parameters[p].variation.item, shares[p]};
    if (tolerance->parameters[p].variation.varies >= TRM_VARIES_X)
      next.share += shares[++p];
    if (!(next.share >= LEAST_SHARE))
      continue;
    int place = count;
    count = MIN(count + 1, most);
    for (; place > 0 && largest[place - 1].share < next.share; place--)
      if (place < most)
        largest[place] = largest[place - 1];
    if (place < most)
      largest[place] = next;
  }
  return count;
}

void trm_shares_draw(const TrmChartArea *area, const TrmTolerance *tolerance, const char *const *names,
                     const double *shares) {
  int most = (int)(area->size.y / TRM_SHARE_HEIGHT);
  g_autofree TrmShare *largest = g_new0(TrmShare, most + 1);
  double left = 0.3 * area->size.x, room = area->size.x - left - 40;
  for (int row = 0, count = trm_shares_rank(tolerance, shares, largest, most); row < count; row++) {
    int top = row * TRM_SHARE_HEIGHT;
    fill_box(area, area->palette->loose, 0.6 * strength(area), (TrmInterval){left, left + room * largest[row].share},
             top + 3, 9);
    trm_set_colour(area->cr, area->palette->dimension, strength(area));
    trm_text_draw(area->cr, (TrmVec){0, top}, (TrmTextStyle){11, .room = left - 4}, "%s", names[largest[row].item]);
    trm_text_draw(area->cr, (TrmVec){area->size.x, top}, (TrmTextStyle){11, 1}, "%.0f%%", 100 * largest[row].share);
  }
}

enum { MAP_MARGIN = 16, MAP_FOOT = 36 };

static void trace_tile(const TrmChartArea *area, const TrmMap *map, const TrmInterval extent[2]) {
  double height = area->size.y - MAP_FOOT;
  TrmInterval x = to_pixels(extent[0], map->extent[0], area->size.x - MAP_MARGIN),
              y = to_pixels(extent[1], map->extent[1], height);
  cairo_rectangle(area->cr, MAP_MARGIN + x.lo, height - y.hi, x.hi - x.lo, y.hi - y.lo);
}

static void label_axis(cairo_t *cr, TrmInterval extent, const char *name, double length) {
  trm_text_draw(cr, (TrmVec){0, 0}, (TrmTextStyle){11}, "%s", trm_digits_rounded(extent.lo, 4).text);
  trm_text_draw(cr, (TrmVec){length / 2, 0}, (TrmTextStyle){11, 0.5, length / 2, true}, "%s", name);
  trm_text_draw(cr, (TrmVec){length, 0}, (TrmTextStyle){11, 1}, "%s", trm_digits_rounded(extent.hi, 4).text);
}

void trm_map_draw(const TrmChartArea *area, const TrmMap *map, const char *const *names, const TrmInterval *box) {
  cairo_t *cr = area->cr;
  const TrmColour colours[] = {area->palette->safe, area->palette->conflict, area->palette->faint};
  const char *legend[] = {_("proved safe"), _("proved failing"), _("undecided")};
  const double alphas[] = {0.8, 0.35, 0.2}, width = area->size.x - MAP_MARGIN, height = area->size.y - MAP_FOOT;
  if (!(trm_iv_width(map->extent[0]) > 0 && trm_iv_width(map->extent[1]) > 0))
    return;
  for (int verdict = TRM_UNKNOWN; verdict >= TRM_HOLDS; verdict--) {
    double left = verdict * area->size.x / 3 + (verdict == TRM_UNKNOWN ? 12 : 0);
    if (verdict == TRM_UNKNOWN)
      trace_tile(area, map, map->extent);
    TRM_EACH (tile, &map->tiles)
      if ((int)tile->verdict == verdict)
        trace_tile(area, map, tile->extent);
    cairo_rectangle(cr, left, height + 23, 9, 9);
    trm_set_colour(cr, colours[verdict], alphas[verdict] * strength(area));
    cairo_fill(cr);
    trm_set_colour(cr, area->palette->dimension, 1);
    trm_text_draw(cr, (TrmVec){left + 13, height + 20}, (TrmTextStyle){11}, "%s", legend[verdict]);
  }
  cairo_save(cr);
  cairo_translate(cr, MAP_MARGIN, height + 1);
  label_axis(cr, map->extent[0], names[map->variations[0].item], width);
  cairo_translate(cr, -MAP_MARGIN, -1);
  cairo_rotate(cr, -M_PI / 2);
  label_axis(cr, map->extent[1], names[map->variations[1].item], height);
  cairo_restore(cr);
  trace_tile(area, map, (TrmInterval[]){box[map->parameters[0]], box[map->parameters[1]]});
  trm_set_colour(cr, area->palette->loose, 1);
  cairo_set_line_width(cr, 2);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke(cr);
}

void trm_regions_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette, const TrmPatches *patches) {
  /* Cairo's coordinates are fixed-point. */
  const double far = 1e5;
  if (!patches->n)
    return;
  cairo_push_group(cr);
  trm_set_colour(cr, palette->safe, 1);
  cairo_set_line_width(cr, 1);
  TRM_EACH (patch, patches) {
    for (int k = 0; k < TRM_PATCH_CORNERS; k++) {
      TrmVec at = trm_view_to_screen(view, patch->corners[k]);
      cairo_line_to(cr, CLAMP(at.x, -far, far), CLAMP(at.y, -far, far));
    }
    cairo_close_path(cr);
    cairo_fill_preserve(cr);
    cairo_stroke(cr);
  }
  cairo_pop_group_to_source(cr);
  cairo_paint_with_alpha(cr, 0.5);
}
