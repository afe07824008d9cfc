/* Equal chords of one circle, end to end, as the sides of a regular polygon are. Each turns the same angle about the
 * centre, one way or the other, so a block needs only that angle and a sign for each. */
#pragma once
#include "plan/pieces.h"
#include "plan/state.h"

typedef struct {
  int from, to;
  int sign; /* TRM_NONE for the first, which says which way the angle turns */
} Side;

typedef struct {
  int centre, first; /* points */
  int radius, chord; /* scalars */
  TrmVec drawn_turn;
  TRM_LIST(Side) sides; /* each starts at the first point, or where an earlier one ends */
} Polygon;

static inline void polygon_clear(Polygon *polygon) {
  trm_list_clear(&polygon->sides);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Polygon, polygon_clear)

/* Looks among the @rows that are marked as queued. If there is one, it unmarks the equations that the polygon stands
 * for, and makes its signs; otherwise @polygon gets no sides. */
void planner_find_polygon(Planner *pl, const Pieces *rows, Polygon *polygon);
/* Places the corners after the first by the unit vector @turn, and gives the residual that ties that to the chord. */
TrmExpr planner_place_polygon(Planner *pl, const Polygon *polygon, TrmExprVec turn);
