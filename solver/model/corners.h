/* Finds the dimensions that size a rounded or chamfered corner. */
#pragma once
#include "model/sketch.h"

/* By item. The sketch should be drawn as it is solved. */
bool *trm_sketch_find_corner_sizes(const TrmSketch *sketch);
