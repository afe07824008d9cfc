/* General tolerances after ISO 2768-1, for the dimensions that state none of their own. */
#pragma once
#include "model/sketch.h"

/* Fine, medium, coarse and very coarse, then NULL. */
extern const char *const trm_general_classes[];

/* Sets @amount, which applies both ways, if the sketch has a class that gives one to @item at @value. Fillets and
 * chamfers have a table of their own. An angle goes by its legs as @sketch draws them. Gives the entry of the table, or
 * 0. */
int trm_general_tolerance(const TrmSketch *sketch, const TrmItem *item, double value, bool sizes_corner,
                          TrmLeaf *amount);
/* The amount of that @entry, exactly. */
char *trm_general_formula(const TrmItem *item, int entry);
