/* Play makes a disc of two axes. A box holds the square round it, and only the part that is in the disc counts. */
#pragma once
#include "base/list.h"
#include "interval/interval.h"

typedef struct {
  TrmInts firsts;             /* the first axis of each; the second follows it */
  const TrmInterval *allowed; /* by axis; a disc's radius is the upper end of its first */
} TrmDiscs;

bool trm_discs_have_axis(const TrmDiscs *discs, int axis);
/* Shrinks @box to what may be in them. False if that is nothing. */
bool trm_discs_narrow(const TrmDiscs *discs, TrmInterval *box);
/* Moves @point straight towards the middle of each, until it is surely inside. */
void trm_discs_pull_in(const TrmDiscs *discs, TrmInterval *point);
/* A linear function changes by @slopes over half of each axis of @box. This is at most by how much its least value in
 * the discs exceeds that in the box. */
double trm_discs_gain(const TrmDiscs *discs, const TrmInterval *box, const double *slopes);
/* Moves @point to where that function is least in each disc, or as near as @whole allows. */
void trm_discs_descend(const TrmDiscs *discs, const TrmInterval *box, const double *slopes, const TrmInterval *whole,
                       TrmInterval *point);

/* A function's slopes over a box, and a point in the box. */
typedef struct {
  const TrmInterval *box, *slopes, *point;
} TrmMeanValue;

/* At most by how much the function's least change from the point, in the discs, exceeds the slopes times the box. From
 * the right point on the rim, the change is of second order in the slopes' widths. */
double trm_discs_rim_gain(const TrmDiscs *discs, const TrmMeanValue *mean);
/* Narrows @kept to where the change may be within @room of the least that counts that gain. */
void trm_discs_shave(const TrmDiscs *discs, const TrmMeanValue *mean, double room, TrmInterval *kept);
