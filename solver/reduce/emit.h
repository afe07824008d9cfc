/* Polynomials over a tower, written back onto a tape. */
#pragma once
#include "reduce/operations.h"

/* @tape is a copy of the source's. TRM_NONE when some generator has no formula. */
TrmExpr trm_exact_emit(TrmExact *exact, TrmPoly poly, TrmTape *tape);
