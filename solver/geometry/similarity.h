/* The maps of the plane that keep shapes: moving, turning, scaling and mirroring. */
#pragma once
#include <float.h>
#include <stdbool.h>

#include "base/vec.h"

/* Mirrors in the x axis if it `reflects`, multiplies by `turn` as complex numbers do, and then adds `shift`. */
typedef struct {
  TrmVec turn, shift;
  bool reflects;
} TrmSimilarity;

static inline TrmVec trm_similarity_apply(const TrmSimilarity *map, TrmVec place) {
  return trm_vec_add(trm_vec_turn((TrmVec){place.x, map->reflects ? -place.y : place.y}, map->turn), map->shift);
}

/* Exactly 1 when `turn` is a unit vector but for rounding, so that turning and mirroring leave sizes as they are. */
static inline double trm_similarity_scale(const TrmSimilarity *map) {
  double scale = trm_vec_length(map->turn);
  return fabs(scale - 1) <= 8 * DBL_EPSILON ? 1 : scale;
}

/* In the line through two places. */
static inline TrmSimilarity trm_similarity_reflection(TrmVec from, TrmVec to) {
  TrmVec way = trm_vec_unit(trm_vec_sub(to, from));
  TrmSimilarity map = {.turn = trm_vec_turn(way, way), .reflects = true};
  map.shift = trm_vec_sub(from, trm_similarity_apply(&map, from));
  return map;
}
