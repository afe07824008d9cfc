/* Looks for low values of a condition's function, by a compass search. It needs no slopes, so it crosses kinks and
 * finds its way round an angle that turns, where the linear part of a form says nothing. */
#pragma once
#include "tolerance/cell.h"

typedef struct {
  TrmCell *cell;
  const TrmCondition *condition;
  const TrmInterval *box, *allowed; /* in the present cell; only points in both are tried */
  bool stops_at_failure;
  int most_points;
} TrmDescent;

/* Moves @point downhill. Gives a number that the value there is proved not to exceed, or infinity. */
double trm_descend(const TrmDescent *descent, TrmInterval *point);
