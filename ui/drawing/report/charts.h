/* The charts of a tolerance study, for the panel and the report alike. Each is drawn from the origin to `size`. */
#pragma once
#include "answers/estimate.h"
#include "drawing/palette.h"
#include "drawing/view.h"

typedef struct {
  cairo_t *cr;
  TrmVec size;
  const TrmPalette *palette;
  bool is_stale; /* of an earlier box: drawn pale */
} TrmChartArea;

/* A parameter's bar. Distances from nominal go by their square root, so that a tight tolerance stays in sight, and can
 * be pointed at, beside a wide safe range. */
typedef struct {
  double nominal;
  TrmInterval tolerance, safe; /* the second may be empty */
  double half_span;            /* from nominal to either edge */
  bool is_undecided[2];        /* whether it fails past that end of the safe range */
  bool is_alone;               /* it is safe only without the other tolerances: drawn pale */
  bool can_move;               /* the nominal mark is a handle */
  double shift;                /* by which that is being dragged, with the tolerance */
} TrmBar;

enum { TRM_BAR_HANDLE_RADIUS = 4 };

double trm_bar_fitting_half_span(const TrmBar *bar);
/* Between a value and its place, from 0 to 1. */
double trm_bar_place(const TrmBar *bar, double value);
double trm_bar_value(const TrmBar *bar, double place);
void trm_bar_draw(const TrmChartArea *area, const TrmBar *bar);

/* The guaranteed range against the requirement, with the RSS estimate as a thin line beneath. @estimate may be NULL. */
void trm_measure_bar_draw(const TrmChartArea *area, const TrmMeasureRange *range, const TrmMeasureEstimate *estimate);

/* The values at the two edges of that bar. */
TrmInterval trm_measure_bar_scale(const TrmMeasureRange *range);
void trm_measure_bar_draw_to_scale(const TrmChartArea *area, const TrmMeasureRange *range,
                                   const TrmMeasureEstimate *estimate, TrmInterval scale);

typedef struct {
  int item;
  double share;
} TrmShare;

/* Finds up to @most items with the @largest of the @shares, which are by variation. Gives how many. */
int trm_shares_rank(const TrmTolerance *tolerance, const double *shares, TrmShare *largest, int most);

#define TRM_SHARE_HEIGHT 16
/* The largest shares of the variance, as many as fit. */
void trm_shares_draw(const TrmChartArea *area, const TrmTolerance *tolerance, const char *const *names,
                     const double *shares);

/* @box has the present range of each variation. */
void trm_map_draw(const TrmChartArea *area, const TrmMap *map, const char *const *names, const TrmInterval *box);
void trm_regions_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette, const TrmPatches *patches);
