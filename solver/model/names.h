/* The items that formulas name. */
#pragma once
#include "expr/formula.h"
#include "model/sketch.h"

/* The item called @name, or TRM_NONE. */
int trm_sketch_find_named(const TrmSketch *sketch, const TrmFormulaName *name);
/* Moves @name on to the next measure that its formula names, and gives that; or TRM_NONE at the end. */
int trm_sketch_next_measure(const TrmSketch *sketch, TrmFormulaName *name);
