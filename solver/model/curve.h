/* SHIM */
#pragma once
#include "geometry/meet.h"
#include "model/system.h"

static inline int *trm_curve_end(TrmItem *curve, int end) {
  return &curve->of[trm_item_arity(curve) - 2 + end];
}
