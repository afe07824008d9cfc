/* The nearest of the four ways on a page, for saying where something is as one sees it. */
#pragma once
#include "base/vec.h"

typedef enum { TRM_WAY_RIGHT, TRM_WAY_UP, TRM_WAY_LEFT, TRM_WAY_DOWN, TRM_N_WAYS } TrmWay;

static inline TrmWay trm_way_of(TrmVec vector) {
  if (fabs(vector.x) >= fabs(vector.y))
    return vector.x < 0 ? TRM_WAY_LEFT : TRM_WAY_RIGHT;
  return vector.y < 0 ? TRM_WAY_DOWN : TRM_WAY_UP;
}
