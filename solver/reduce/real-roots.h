/* The real roots of a polynomial in one unknown, over a tower. */
#pragma once
#include "reduce/tower.h"

typedef struct {
  TrmPoly definition; /* of which it is a simple root */
  TrmBall witness;
} TrmRealRoot;
typedef TRM_LIST(TrmRealRoot) TrmRealRoots;

void trm_real_roots_clear(TrmRealRoots *roots);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmRealRoots, trm_real_roots_clear)

/* Appends each once, however multiple it is. False when they cannot be told, or when @a is zero throughout. */
bool trm_real_roots_find(TrmTower *tower, TrmPoly a, int unknown, TrmRealRoots *roots);
