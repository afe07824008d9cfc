/* Which cells of a grid are covered, a bit for each. A query costs the same however much lies in one place. */
#pragma once
#include "drawing/drawing.h"

typedef struct {
  TrmRect rect;
  double cell;
  int columns, rows, words_in_row;
  guint64 *bits;
} TrmOccupancy;

/* The cells are counted from the origin, so they are the same whatever @rect is. Nothing beyond it is recorded. */
TrmOccupancy trm_occupancy_new(TrmRect rect, double cell);
void trm_occupancy_clear(TrmOccupancy *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmOccupancy, trm_occupancy_clear)

void trm_occupancy_add_rect(TrmOccupancy *grid, TrmRect rect);
void trm_occupancy_add_segment(TrmOccupancy *grid, TrmVec from, TrmVec to);
void trm_occupancy_add_curve(TrmOccupancy *grid, const TrmDrawnCurve *curve);

/* The covered cells that @rect touches. */
int trm_occupancy_in_rect(const TrmOccupancy *grid, TrmRect rect);
/* Those that a segment runs through. A long one is only sampled. */
int trm_occupancy_on_segment(const TrmOccupancy *grid, TrmVec from, TrmVec to);
