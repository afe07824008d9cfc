/* The values of a sketch's parameters and dimensions. */
#pragma once
#include "model/band.h"
#include "model/system.h"

/* Fills in the tape, value_of and parameters. */
bool trm_values_compile(TrmSystem *system, GError **error);
/* Evaluates the tape again, and gives the first item whose value its kind does not allow, or TRM_NONE. */
int trm_values_update(TrmSystem *system, GError **error);
/* Puts an expression over the sketch's values on @tape, which extends the system's. */
TrmExpr trm_values_parse(const TrmSystem *system, TrmTape *tape, const char *text, GError **error);
