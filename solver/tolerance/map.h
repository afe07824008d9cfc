/* Which values of two parameters are safe, while the others keep their tolerances. */
#pragma once
#include "tolerance/tolerance.h"

/* It holds when every pair of values in it is safe, and is violated when every pair fails. */
typedef struct {
  TrmInterval extent[2];
  TrmVerdict verdict;
} TrmTile;

typedef struct {
  int parameters[2];
  TrmInterval extent[2];
  TRM_LIST(TrmTile) tiles; /* what they leave out is undecided */
} TrmMap;

/* The extent takes in both extensions. @box is as in a question. Tiles are halved both ways up to @depth times. */
TrmMap *trm_map_new(const TrmProblem *problem, const TrmSolution *solution, const TrmInterval *box,
                    const int parameters[2], int depth, const TrmControl *control);
void trm_map_free(TrmMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmMap, trm_map_free)
