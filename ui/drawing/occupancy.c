#include "drawing/occupancy.h"

enum { WORD = 64, MOST_CELLS = 1 << 28, MOST_SAMPLES = 160 };

TrmOccupancy trm_occupancy_new(TrmRect rect, double cell) {
  TrmVec low = {floor(rect.low.x / cell) * cell, floor(rect.low.y / cell) * cell};
  double columns = ceil((rect.high.x - low.x) / cell), rows = ceil((rect.high.y - low.y) / cell);
  if (!(columns > 0 && rows > 0 && (columns + WORD) * rows < MOST_CELLS))
    return (TrmOccupancy){TRM_NO_RECT, cell};
  TrmOccupancy grid = {{low, rect.high}, cell, (int)columns, (int)rows, (int)columns / WORD + 1};
  grid.bits = g_new0(guint64, (gsize)grid.words_in_row * grid.rows);
  return grid;
}

void trm_occupancy_clear(TrmOccupancy *grid) {
  g_clear_pointer(&grid->bits, g_free);
}

typedef struct {
  int column, row;
} Cell;

static Cell nearest_cell(const TrmOccupancy *grid, TrmVec place) {
  double column = (place.x - grid->rect.low.x) / grid->cell, row = (place.y - grid->rect.low.y) / grid->cell;
  return (Cell){column > 0 ? (int)MIN(column, grid->columns - 1) : 0, row > 0 ? (int)MIN(row, grid->rows - 1) : 0};
}

/* The bits of a row's @word that are in the columns from @first to @last. */
static guint64 mask_of(int word, int first, int last) {
  return (word == first / WORD ? G_MAXUINT64 << first % WORD : G_MAXUINT64) &
         (word == last / WORD ? G_MAXUINT64 >> (WORD - 1 - last % WORD) : G_MAXUINT64);
}

void trm_occupancy_add_rect(TrmOccupancy *grid, TrmRect rect) {
  if (!grid->bits || !trm_rects_meet(grid->rect, rect))
    return;
  Cell low = nearest_cell(grid, rect.low), high = nearest_cell(grid, rect.high);
  for (int word = low.column / WORD; word <= high.column / WORD; word++)
    for (int row = low.row; row <= high.row; row++)
      grid->bits[row * grid->words_in_row + word] |= mask_of(word, low.column, high.column);
}

int trm_occupancy_in_rect(const TrmOccupancy *grid, TrmRect rect) {
  if (!grid->bits || !trm_rects_meet(grid->rect, rect))
    return 0;
  Cell low = nearest_cell(grid, rect.low), high = nearest_cell(grid, rect.high);
  int count = 0;
  for (int word = low.column / WORD; word <= high.column / WORD; word++) {
    guint64 mask = mask_of(word, low.column, high.column);
    for (int row = low.row; row <= high.row; row++)
      for (guint64 bits = grid->bits[row * grid->words_in_row + word] & mask; bits; bits &= bits - 1)
        count++;
  }
  return count;
}

/* Even steps from one cell to another, in cells. */
typedef struct {
  TrmVec at, step;
  int count;
} Walk;

static Walk walk_along(const TrmOccupancy *grid, TrmVec from, TrmVec to, int most_steps) {
  if (!grid->bits || !trm_rect_clip(grid->rect, &from, &to))
    return (Walk){0};
  Cell first = nearest_cell(grid, from), last = nearest_cell(grid, to);
  int columns = last.column - first.column, rows = last.row - first.row;
  int steps = CLAMP(MAX(abs(columns), abs(rows)), 1, most_steps);
  return (Walk){{first.column + 0.5, first.row + 0.5}, {(double)columns / steps, (double)rows / steps}, steps + 1};
}

void trm_occupancy_add_segment(TrmOccupancy *grid, TrmVec from, TrmVec to) {
  for (Walk walk = walk_along(grid, from, to, G_MAXINT); walk.count--; walk.at = trm_vec_add(walk.at, walk.step))
    grid->bits[(int)walk.at.y * grid->words_in_row + (int)walk.at.x / WORD] |= (guint64)1 << (int)walk.at.x % WORD;
}

int trm_occupancy_on_segment(const TrmOccupancy *grid, TrmVec from, TrmVec to) {
  int count = 0;
  for (Walk walk = walk_along(grid, from, to, MOST_SAMPLES); walk.count--; walk.at = trm_vec_add(walk.at, walk.step))
    count +=
        (int)(grid->bits[(int)walk.at.y * grid->words_in_row + (int)walk.at.x / WORD] >> (int)walk.at.x % WORD & 1);
  return count;
}

void trm_occupancy_add_curve(TrmOccupancy *grid, const TrmDrawnCurve *curve) {
  if (!trm_rects_meet(grid->rect, curve->bounds))
    return;
  g_auto(TrmPlaces) corners = {0};
  trm_curve_flatten(&curve->curve, grid->cell / 4, &corners);
  for (int i = 1; i < corners.n; i++)
    trm_occupancy_add_segment(grid, corners.at[i - 1], corners.at[i]);
}
