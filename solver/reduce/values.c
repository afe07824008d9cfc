#include "reduce/values.h"

TrmValue trm_value_fraction(TrmTower *tower, TrmPoly over, TrmPoly under) {
  TrmRing *ring = &tower->ring;
  over = trm_tower_reduce(tower, over);
  under = trm_tower_reduce(tower, under);
  if (under == ring->zero)
    trm_ring_give_up(ring);
  if (over == ring->zero || trm_ring_is_spent(ring))
    return trm_value_of(tower, over);
  TrmPoly common = trm_poly_gcd(ring, over, under);
  over = trm_poly_quotient(ring, over, common);
  under = trm_poly_quotient(ring, under, common);
  return trm_poly_is_number(under) ? trm_value_of(tower, trm_poly_quotient(ring, over, under))
                                   : (TrmValue){over, under};
}

static TrmValue sum(TrmTower *tower, TrmValue a, TrmValue b, TrmPoly (*combine)(TrmRing *, TrmPoly, TrmPoly)) {
  TrmRing *ring = &tower->ring;
  if (a.under == ring->one && b.under == ring->one)
    return trm_value_of(tower, combine(ring, a.over, b.over));
  TrmPoly common = trm_poly_gcd(ring, a.under, b.under);
  TrmPoly first = trm_poly_quotient(ring, b.under, common), second = trm_poly_quotient(ring, a.under, common);
  return trm_value_fraction(tower, combine(ring, trm_poly_mul(ring, a.over, first), trm_poly_mul(ring, b.over, second)),
                            trm_poly_mul(ring, a.under, first));
}

TrmValue trm_value_add(TrmTower *tower, TrmValue a, TrmValue b) {
  return sum(tower, a, b, trm_poly_add);
}

TrmValue trm_value_sub(TrmTower *tower, TrmValue a, TrmValue b) {
  return sum(tower, a, b, trm_poly_sub);
}

TrmValue trm_value_mul(TrmTower *tower, TrmValue a, TrmValue b) {
  return trm_value_fraction(tower, trm_poly_mul(&tower->ring, a.over, b.over),
                            trm_poly_mul(&tower->ring, a.under, b.under));
}

TrmValue trm_value_div(TrmTower *tower, TrmValue a, TrmValue b) {
  return trm_value_mul(tower, a, (TrmValue){b.under, b.over});
}

TrmValue trm_value_scale(TrmTower *tower, TrmValue a, slong numerator, ulong denominator) {
  return (TrmValue){trm_poly_mul(&tower->ring, a.over, trm_poly_fraction(&tower->ring, numerator, denominator)),
                    a.under};
}

TrmSign trm_value_sign(TrmTower *tower, TrmValue a) {
  TrmSign over = trm_tower_sign(tower, a.over), under = trm_tower_plain_sign(tower, a.under);
  return over == TRM_SIGN_UNKNOWN || under == TRM_SIGN_UNKNOWN ? TRM_SIGN_UNKNOWN : (TrmSign)(over * under);
}

TrmPoly trm_value_like_sign(TrmTower *tower, TrmValue a) {
  TrmSign under = trm_tower_plain_sign(tower, a.under);
  return under == TRM_SIGN_UNKNOWN ? trm_poly_mul(&tower->ring, a.over, a.under)
                                   : trm_poly_scale(&tower->ring, a.over, under);
}

TrmValue trm_value_adjoin_root(TrmTower *tower, TrmPoly (*definition)(TrmRing *ring, TrmPoly root, const void *data),
                               const void *data, const arb_t witness) {
  int g = trm_tower_add(tower, TRM_GENERATOR_UNKNOWN, witness, TRM_NONE);
  TrmPoly root = trm_poly_variable(&tower->ring, g);
  trm_tower_define(tower, g, definition(&tower->ring, root, data), witness);
  return trm_value_of(tower, trm_tower_reduce(tower, root));
}

static TrmPoly square_less(TrmRing *ring, TrmPoly root, const void *radicand) {
  return trm_poly_sub(ring, trm_poly_mul(ring, root, root), radicand);
}

/* Up to its sign. A radicand that is a square, or a square times an earlier one, needs no new generator. */
static TrmValue some_square_root(TrmTower *tower, TrmPoly radicand) {
  TrmRing *ring = &tower->ring;
  TrmPoly root = trm_poly_square_root(ring, radicand);
  if (root)
    return trm_value_of(tower, root);
  for (int i = 0; i < tower->algebraic.n; i++) {
    int g = tower->algebraic.at[i];
    TrmPoly definition = tower->generators[g].definition;
    if (!tower->generators[g].is_monic || trm_poly_degree(ring, definition, g) != 2)
      continue;
    TrmPoly generator = trm_poly_variable(ring, g),
            square = trm_tower_reduce(tower, trm_poly_mul(ring, generator, generator));
    if (memcmp(&square->uses, &radicand->uses, sizeof square->uses) == 0 && !trm_set_has(&square->uses, g) &&
        (root = trm_poly_square_root(ring, trm_poly_mul(ring, square, radicand))))
      return trm_value_fraction(tower, trm_poly_mul(ring, root, generator), square);
  }
  g_auto(TrmBall) witness = trm_ball();
  trm_tower_enclose(tower, radicand, witness.at);
  if (!arb_is_positive(witness.at))
    return TRM_NO_VALUE_KNOWN;
  arb_sqrt(witness.at, witness.at, TRM_WITNESS_PRECISION);
  return trm_value_adjoin_root(tower, square_less, radicand, witness.at);
}

TrmValue trm_value_square_root(TrmTower *tower, TrmValue a) {
  TrmRing *ring = &tower->ring;
  TrmPoly under = trm_poly_square_root(ring, a.under);
  TrmValue root =
      some_square_root(tower, under ? a.over : trm_tower_reduce(tower, trm_poly_mul(ring, a.over, a.under)));
  if (!root.over)
    return root;
  root = trm_value_div(tower, root, trm_value_of(tower, under ? under : a.under));
  TrmSign sign = trm_value_sign(tower, root);
  return sign == TRM_SIGN_UNKNOWN ? TRM_NO_VALUE_KNOWN : trm_value_scale(tower, root, sign, 1);
}
