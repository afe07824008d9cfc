/* Sketches made to order, for property tests and benchmarks. Each is built from a known solution. */
#pragma once
#include "model/sketch.h"

/* The seed alone decides the shape; the rest only restates it. */
typedef struct {
  guint64 seed;
  int n_points;
  double scale, degrees; /* a scale of 0 stands for 1 */
  TrmVec shift;
  bool renamed, reordered;
  int left_out;     /* dimensions that are not stated */
  double roughness; /* how far the drawing is from the solution, in a figure some 100 across */
  bool rods_only;
} Recipe;

/* Points are called P0, P1, … (or Q0, … when renamed), and dimensions d0, d1, …; @truth gets the points' places. */
TrmSketch *random_sketch(const Recipe *recipe, TrmVec *truth);

/* A point for each sign, each on two rods to points among the last @reach, with side predicates of weights 1 to 3
 * among those. The drawing is a solution; which branch is best is not known. */
typedef struct {
  guint64 seed;
  int n_signs, n_predicates;
  int reach;  /* 0 for any earlier point */
  int copies; /* of the whole, side by side on the same two fixed points; 0 for one */
} Contest;

TrmSketch *contested_sketch(const Contest *contest);

/* About @n_points each. */
TrmSketch *truss_sketch(int n_points);
TrmSketch *rectangles_sketch(int n_points);
TrmSketch *rounded_squares_sketch(int n_points);
/* A closed outline with a fillet at each corner, four to a tooth. Its corners are dimensioned from the first. */
TrmSketch *comb_sketch(int n_fillets);
