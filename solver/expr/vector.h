/* Plane vectors of expressions. */
#pragma once
#include "expr/tape.h"

typedef struct {
  TrmExpr x, y;
} TrmExprVec;

#define TRM_ORIGIN ((TrmExprVec){TRM_ZERO, TRM_ZERO})
#define TRM_X_AXIS ((TrmExprVec){TRM_ONE, TRM_ZERO})
#define TRM_NOWHERE ((TrmExprVec){TRM_NONE, TRM_NONE})

static inline TrmExprVec trm_plus(TrmTape *t, TrmExprVec a, TrmExprVec b) {
  return (TrmExprVec){trm_add(t, a.x, b.x), trm_add(t, a.y, b.y)};
}
static inline TrmExprVec trm_minus(TrmTape *t, TrmExprVec a, TrmExprVec b) {
  return (TrmExprVec){trm_sub(t, a.x, b.x), trm_sub(t, a.y, b.y)};
}
static inline TrmExprVec trm_times(TrmTape *t, TrmExprVec a, TrmExpr k) {
  return (TrmExprVec){trm_mul(t, a.x, k), trm_mul(t, a.y, k)};
}
static inline TrmExprVec trm_over(TrmTape *t, TrmExprVec a, TrmExpr k) {
  return (TrmExprVec){trm_div(t, a.x, k), trm_div(t, a.y, k)};
}
static inline TrmExprVec trm_left(TrmTape *t, TrmExprVec a) {
  return (TrmExprVec){trm_neg(t, a.y), a.x};
}
static inline TrmExpr trm_dot(TrmTape *t, TrmExprVec a, TrmExprVec b) {
  return trm_add(t, trm_mul(t, a.x, b.x), trm_mul(t, a.y, b.y));
}
static inline TrmExpr trm_cross(TrmTape *t, TrmExprVec a, TrmExprVec b) {
  return trm_sub(t, trm_mul(t, a.x, b.y), trm_mul(t, a.y, b.x));
}

static inline TrmExpr trm_norm(TrmTape *t, TrmExprVec a) {
  if (a.x == TRM_ZERO || a.y == TRM_ZERO)
    return trm_abs(t, a.x == TRM_ZERO ? a.y : a.x);
  return trm_root(t, trm_dot(t, a, a));
}

/* @a turned by the unit vector @by: their product as complex numbers. */
static inline TrmExprVec trm_turn(TrmTape *t, TrmExprVec a, TrmExprVec by) {
  return (TrmExprVec){trm_sub(t, trm_mul(t, a.x, by.x), trm_mul(t, a.y, by.y)),
                      trm_add(t, trm_mul(t, a.x, by.y), trm_mul(t, a.y, by.x))};
}

/* @a turned back by @by: its parts along and across @by. */
static inline TrmExprVec trm_unturn(TrmTape *t, TrmExprVec a, TrmExprVec by) {
  return (TrmExprVec){trm_dot(t, by, a), trm_cross(t, by, a)};
}

static inline TrmExprVec trm_heading(TrmTape *t, TrmExpr degrees) {
  return (TrmExprVec){trm_unary(t, TRM_OP_COSD, degrees), trm_unary(t, TRM_OP_SIND, degrees)};
}

static inline TrmExprVec trm_quarter_turns(TrmTape *t, TrmExprVec a, int quarters) {
  for (int i = 0; i < (quarters & 3); i++)
    a = trm_left(t, a);
  return a;
}
