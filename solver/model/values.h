/* The values of a sketch's parameters and dimensions. */
#pragma once
#include "model/system.h"

/* Fills in the tape, value_of and parameters. */
bool trm_values_compile(TrmSystem *system, GError **error);
/* Evaluates the tape again, and gives the first item whose value its kind does not allow, or TRM_NONE. */
int trm_values_update(TrmSystem *system, GError **error);
/* Puts an expression over the sketch's values on @tape, which extends the system's. */
TrmExpr trm_values_parse(const TrmSystem *system, TrmTape *tape, const char *text, GError **error);
/* For a TrmFormulaScope: the node of the value called @name. */
TrmExpr trm_values_resolve(const TrmSystem *system, const char *name, GError **error);
/* Reads a constant attribute; @missing stands in when there is none. */
bool trm_item_constant(const TrmSketch *sketch, const TrmItem *item, TrmAttribute attribute, double missing,
                       TrmLeaf *value, GError **error);
/* Reads `min` and `max`. */
bool trm_item_limits(const TrmSketch *sketch, const TrmItem *item, TrmLeaf *min, TrmLeaf *max, GError **error);

/* A value's tolerance and hard bounds, as stated. */
typedef struct {
  TrmLeaf minus, plus, min, max;
} TrmBand;

bool trm_item_band(const TrmSketch *sketch, const TrmItem *item, TrmBand *band, GError **error);
