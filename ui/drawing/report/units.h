/* The units of values and measures, as far as their formulas tell. */
#pragma once
#include "model/variation.h"

/* Powers of the sketch's length and of the degree. A bare number takes the unit of what it is added to. So does a
 * parameter that does not say what it is, but that may also have any unit as a factor. */
typedef struct {
  enum { TRM_UNIT_UNKNOWN, TRM_UNIT_UNSAID, TRM_UNIT_BARE, TRM_UNIT_KNOWN } state;
  double length, angle;
} TrmUnit;

TrmUnit trm_item_unit(const TrmSketch *sketch, int item);
/* That of a play is the length that its multiples stand for. */
TrmUnit trm_variation_unit(const TrmVariation *variation, const TrmSketch *sketch);
/* "mm", "°", "mm²". Empty for a pure number, and for a unit that is not known. */
char *trm_unit_describe(TrmUnit unit, const TrmSketch *sketch);
