#include "reduce/real-roots.h"

#include <acb_poly.h>

void trm_real_roots_clear(TrmRealRoots *roots) {
  TRM_EACH (root, roots)
    trm_ball_clear(&root->witness);
  trm_list_clear(roots);
}

static void add_root(TrmRealRoots *roots, TrmPoly definition, const arb_t witness) {
  trm_push(roots, (TrmRealRoot){definition, trm_ball()});
  arb_set(trm_last(roots).witness.at, witness);
}

static bool isolate_linear(arb_srcptr c, TrmPoly a, TrmRealRoots *roots) {
  g_auto(TrmBall) root = trm_ball();
  arb_div(root.at, c, c + 1, TRM_WITNESS_PRECISION);
  arb_neg(root.at, root.at);
  add_root(roots, a, root.at);
  return true;
}

static bool isolate_quadratic(arb_srcptr c, TrmPoly a, TrmRealRoots *roots) {
  g_auto(TrmBall) discriminant = trm_ball(), root = trm_ball();
  arb_mul(discriminant.at, c, c + 2, TRM_WITNESS_PRECISION);
  arb_mul_si(discriminant.at, discriminant.at, -4, TRM_WITNESS_PRECISION);
  arb_addmul(discriminant.at, c + 1, c + 1, TRM_WITNESS_PRECISION);
  if (!arb_is_positive(discriminant.at))
    return arb_is_negative(discriminant.at);
  arb_sqrt(discriminant.at, discriminant.at, TRM_WITNESS_PRECISION);
  for (int i = 0; i < 2; i++) {
    arb_neg(discriminant.at, discriminant.at);
    arb_sub(root.at, discriminant.at, c + 1, TRM_WITNESS_PRECISION);
    arb_div(root.at, root.at, c + 2, TRM_WITNESS_PRECISION);
    arb_mul_2exp_si(root.at, root.at, -1);
    add_root(roots, a, root.at);
  }
  return true;
}

/* Once each complex root has a box of its own, and Arb has shown that those on the real line are real. */
static bool isolate_any(arb_srcptr c, int degree, TrmPoly a, TrmRealRoots *roots) {
  enum { MOST_ITERATIONS = 400 };
  acb_poly_t complex;
  acb_ptr found = _acb_vec_init(degree);
  acb_poly_init(complex);
  for (int i = 0; i <= degree; i++) {
    acb_set_arb(found, c + i);
    acb_poly_set_coeff_acb(complex, i, found);
  }
  bool isolated = acb_poly_find_roots(found, complex, NULL, MOST_ITERATIONS, TRM_WITNESS_PRECISION) == degree &&
                  acb_poly_validate_real_roots(found, complex, TRM_WITNESS_PRECISION);
  for (int i = 0; i < degree && isolated; i++)
    if (arb_contains_zero(acb_imagref(found + i)))
      add_root(roots, a, acb_realref(found + i));
  acb_poly_clear(complex);
  _acb_vec_clear(found, degree);
  return isolated;
}

/* False, with nothing added, unless every root is simple at the witness. */
static bool isolate(TrmTower *tower, TrmPoly a, int unknown, TrmRealRoots *roots) {
  enum { WORK_FOR_A_PAIR_OF_ROOTS = 2000 };
  int degree = trm_poly_degree(&tower->ring, a, unknown);
  if (degree < 1 || (degree > 2 && !trm_ring_spend(&tower->ring, WORK_FOR_A_PAIR_OF_ROOTS * degree * degree)))
    return degree == 0;
  arb_ptr c = _arb_vec_init(degree + 1);
  for (int i = 0; i <= degree; i++)
    trm_tower_enclose(tower, trm_poly_coefficient(&tower->ring, a, unknown, i), c + i);
  bool isolated = !arb_contains_zero(c + degree) && (degree == 1   ? isolate_linear(c, a, roots)
                                                     : degree == 2 ? isolate_quadratic(c, a, roots)
                                                                   : isolate_any(c, degree, a, roots));
  _arb_vec_clear(c, degree + 1);
  return isolated;
}

static bool isolate_multiple(TrmTower *tower, TrmPoly a, int unknown, TrmRealRoots *roots) {
  TrmPoly repeated = trm_tower_gcd(tower, a, trm_poly_derivative(&tower->ring, a, unknown), unknown);
  if (!repeated)
    return false;
  trm_poly_pseudo_divide(&tower->ring, a, repeated, unknown, &a);
  return isolate(tower, trm_tower_reduce(tower, a), unknown, roots);
}

bool trm_real_roots_find(TrmTower *tower, TrmPoly a, int unknown, TrmRealRoots *roots) {
  TrmRing *ring = &tower->ring;
  g_auto(TrmPolys) factors = {0};
  if (!(a = trm_tower_strip(tower, trm_tower_reduce(tower, a), unknown)) || a == ring->zero)
    return false;
  /* Factors over the rationals have no root in common. Over a larger field they may, and are left together. */
  TrmVariableSet others = a->uses;
  trm_set_put(&others, unknown, false);
  if (trm_sets_meet(&others, &others))
    trm_push(&factors, a);
  else
    trm_poly_factor(ring, a, &factors);
  TRM_EACH (factor, &factors)
    if (!isolate(tower, *factor, unknown, roots) && !isolate_multiple(tower, *factor, unknown, roots))
      return false;
  return !trm_ring_is_spent(ring);
}
