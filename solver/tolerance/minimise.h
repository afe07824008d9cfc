/* The least value of a condition's function over a part of a cell, from both sides: a bound that is proved, and a
 * value that occurs. */
#pragma once
#include "tolerance/cell.h"

/* A cell on which the sketch is proved to be built. */
typedef struct {
  TrmInterval *box;
  TrmWinding winding;
} TrmChart;

/* Whether @condition is proved to be met, if only just, where it is least in @box. Its @slopes there keep their signs.
 */
typedef bool TrmCornerTest(void *data, const TrmCondition *condition, const TrmInterval *box,
                           const TrmInterval *slopes);

typedef struct {
  const TrmCondition *condition;
  /* Doubles that surely belong to each parameter's range. Values are only tried there. */
  const TrmInterval *allowed;
  /* Negative: stop as soon as the condition is decided. Otherwise go on until both sides are this close. */
  double gap;
  int most_boxes;

  double least;       /* no value is below this */
  double attained;    /* some value is at most this; start it at infinity, or at one already known */
  TrmInterval *where; /* gets the parameters of each new attained value */

  TrmCornerTest *meets_at_corner; /* for a close call; may be NULL. What it settles does not count for `least` */
  void *data;
} TrmMinimum;

void trm_minimise(TrmMinimum *minimum, TrmCell *cell, const TrmInterval *box, const TrmControl *control);
/* Over all of @charts, with `most_boxes` for each. They are spent wherever the bound is lowest. */
void trm_minimise_charts(TrmMinimum *minimum, TrmCell *cell, const TrmChart *charts, int count,
                         const TrmControl *control);
