/* What others use of arcs, beyond their class. */
#pragma once
#include "geometry/curve.h"

/* The arc of a round curve between two of its parameters. */
TrmCurve trm_arc_between(const TrmCurve *curve, double from, double to);
TrmExpr trm_arc_length(const TrmCurveTerms *arc);
