/* Where a click of a drawing tool lands. */
#pragma once
#include "base/list.h"
#include "base/vec.h"

typedef struct {
  TrmVec place;
  int point; /* the item that is there already, or TRM_NONE */
} TrmSnap;

static inline TrmSnap trm_snap_free(TrmVec place) {
  return (TrmSnap){place, TRM_NONE};
}
