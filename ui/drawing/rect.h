/* Upright rectangles. */
#pragma once
#include "base/vec.h"

#include <stdbool.h>

typedef struct {
  TrmVec low, high;
} TrmRect;

#define TRM_NO_RECT ((TrmRect){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline TrmRect trm_rect_around(TrmVec centre, TrmVec half) {
  return (TrmRect){trm_vec_sub(centre, half), trm_vec_add(centre, half)};
}

static inline TrmRect trm_rect_grown(TrmRect rect, double margin) {
  return (TrmRect){{rect.low.x - margin, rect.low.y - margin}, {rect.high.x + margin, rect.high.y + margin}};
}

/* What is not a number is passed over. */
static inline void trm_rect_join(TrmRect *rect, TrmRect other) {
  rect->low.x = other.low.x < rect->low.x ? other.low.x : rect->low.x;
  rect->low.y = other.low.y < rect->low.y ? other.low.y : rect->low.y;
  rect->high.x = other.high.x > rect->high.x ? other.high.x : rect->high.x;
  rect->high.y = other.high.y > rect->high.y ? other.high.y : rect->high.y;
}

static inline void trm_rect_include(TrmRect *rect, TrmVec place) {
  trm_rect_join(rect, (TrmRect){place, place});
}

static inline bool trm_rect_is_empty(TrmRect rect) {
  return !(rect.low.x <= rect.high.x && rect.low.y <= rect.high.y);
}

static inline bool trm_rects_meet(TrmRect a, TrmRect b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static inline bool trm_rect_holds(TrmRect rect, TrmVec place) {
  return trm_rects_meet(rect, (TrmRect){place, place});
}

static inline TrmVec trm_rect_centre(TrmRect rect) {
  return trm_vec_mix(rect.low, rect.high, 0.5);
}

static inline TrmVec trm_rect_size(TrmRect rect) {
  return trm_vec_sub(rect.high, rect.low);
}

static inline double trm_rect_longer_side(TrmRect rect) {
  return fmax(rect.high.x - rect.low.x, rect.high.y - rect.low.y);
}

/* The parameters at which a segment enters and leaves @rect. False when it misses. */
bool trm_rect_cut(TrmRect rect, TrmVec from, TrmVec to, double parameters[2]);
/* Shortens a segment to what is in @rect. False when nothing is left. */
bool trm_rect_clip(TrmRect rect, TrmVec *from, TrmVec *to);
