/* Where a click of a drawing tool lands, and the constraints that go with landing there. */
#pragma once
#include "base/list.h"
#include "base/vec.h"

typedef struct {
  TrmVec place;
  int point; /* the item that is there already, or TRM_NONE */
  int on[2]; /* curves, or TRM_NONE */
  bool at_middle, at_origin;
  /* Of the line from the click before: "horizontal" or "vertical"; and "tangent" or "perpendicular" to `other`. */
  const char *axis, *bearing;
  int other;
} TrmSnap;

static inline TrmSnap trm_snap_free(TrmVec place) {
  return (TrmSnap){place, TRM_NONE, {TRM_NONE, TRM_NONE}, .other = TRM_NONE};
}
