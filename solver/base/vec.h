/* Plane vectors. */
#pragma once
#include <math.h>

typedef struct {
  double x, y;
} TrmVec;

#define TRM_DEGREE (M_PI / 180)

static inline TrmVec trm_vec_add(TrmVec a, TrmVec b) {
  return (TrmVec){a.x + b.x, a.y + b.y};
}
static inline TrmVec trm_vec_sub(TrmVec a, TrmVec b) {
  return (TrmVec){a.x - b.x, a.y - b.y};
}
static inline TrmVec trm_vec_scale(TrmVec a, double k) {
  return (TrmVec){a.x * k, a.y * k};
}
/* @from, moved @k times @step. */
static inline TrmVec trm_vec_along(TrmVec from, TrmVec step, double k) {
  return trm_vec_add(from, trm_vec_scale(step, k));
}
static inline TrmVec trm_vec_mix(TrmVec a, TrmVec b, double t) {
  return trm_vec_along(a, trm_vec_sub(b, a), t);
}
static inline TrmVec trm_vec_left(TrmVec a) {
  return (TrmVec){-a.y, a.x};
}
static inline double trm_vec_dot(TrmVec a, TrmVec b) {
  return a.x * b.x + a.y * b.y;
}
static inline double trm_vec_cross(TrmVec a, TrmVec b) {
  return a.x * b.y - a.y * b.x;
}
static inline double trm_vec_length(TrmVec a) {
  return sqrt(trm_vec_dot(a, a));
}
static inline double trm_vec_distance(TrmVec a, TrmVec b) {
  return trm_vec_length(trm_vec_sub(a, b));
}
static inline double trm_vec_angle(TrmVec a) {
  return atan2(a.y, a.x);
}
static inline TrmVec trm_vec_polar(double radians) {
  return (TrmVec){cos(radians), sin(radians)};
}

/* Exact at the quarter turns. */
static inline TrmVec trm_vec_heading(double degrees) {
  TrmVec way = trm_vec_polar(fmod(degrees, 360) * TRM_DEGREE);
  return fmod(degrees, 90) == 0 ? (TrmVec){rint(way.x), rint(way.y)} : way;
}

/* The product as complex numbers. */
static inline TrmVec trm_vec_turn(TrmVec a, TrmVec by) {
  return (TrmVec){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}

/* The x axis stands in for the direction of a vector of no length. */
static inline TrmVec trm_vec_unit(TrmVec a) {
  double length = trm_vec_length(a);
  return length > 0 ? (TrmVec){a.x / length, a.y / length} : (TrmVec){1, 0};
}

static inline void trm_box_include(TrmVec *low, TrmVec *high, TrmVec place) {
  *low = (TrmVec){fmin(low->x, place.x), fmin(low->y, place.y)};
  *high = (TrmVec){fmax(high->x, place.x), fmax(high->y, place.y)};
}
