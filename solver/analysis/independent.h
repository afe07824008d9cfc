/* Keeping suggested constraints only where they say something new. */
#pragma once
#include "model/sketch.h"

/* Marks in @surplus, by item, those of @suggested that the other constraints imply at the drawing. Where there is a
 * choice, the later items are marked. */
void trm_find_surplus(const TrmSketch *sketch, const TrmInts *suggested, bool *surplus);
/* Removes them, and empties @suggested. Later items move up. */
void trm_drop_surplus(TrmSketch *sketch, TrmInts *suggested);
