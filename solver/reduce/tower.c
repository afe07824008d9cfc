#include "reduce/tower.h"

void trm_tower_init(TrmTower *tower, int most_generators, const TrmControl *control) {
  *tower = (TrmTower){0};
  trm_ring_init(&tower->ring, most_generators, control);
  tower->generators = g_new0(TrmGenerator, tower->ring.n_variables);
  for (int g = 0; g < tower->ring.n_variables; g++)
    arb_init(tower->generators[g].witness);
}

void trm_tower_clear(TrmTower *tower) {
  for (int g = 0; g < tower->ring.n_variables; g++)
    arb_clear(tower->generators[g].witness);
  g_free(tower->generators);
  trm_list_clear(&tower->algebraic);
  trm_ring_clear(&tower->ring);
}

void trm_tower_reset(TrmTower *tower) {
  for (int g = 0; g < tower->ring.n_variables; g++)
    tower->generators[g].kind = TRM_GENERATOR_UNUSED;
  tower->algebraic.n = 0;
  tower->unknowns = tower->opaque = (TrmVariableSet){0};
  trm_ring_reset(&tower->ring);
}

static void set_kind(TrmTower *tower, int g, TrmGeneratorKind kind, const arb_t witness) {
  tower->generators[g].kind = kind;
  if (witness)
    arb_set(tower->generators[g].witness, witness);
  trm_set_put(&tower->unknowns, g, kind == TRM_GENERATOR_UNKNOWN);
  trm_set_put(&tower->opaque, g, kind == TRM_GENERATOR_OPAQUE);
}

int trm_tower_add(TrmTower *tower, TrmGeneratorKind kind, const arb_t witness, int node) {
  for (int g = 0; g < tower->ring.n_variables; g++)
    if (tower->generators[g].kind == TRM_GENERATOR_UNUSED) {
      set_kind(tower, g, kind, witness);
      tower->generators[g].node = node;
      return g;
    }
  trm_ring_give_up(&tower->ring);
  return 0;
}

int trm_tower_count_unused(const TrmTower *tower) {
  int count = 0;
  for (int g = 0; g < tower->ring.n_variables; g++)
    count += tower->generators[g].kind == TRM_GENERATOR_UNUSED;
  return count;
}

static void set_definition(TrmTower *tower, int g, TrmPoly definition) {
  tower->generators[g].definition = trm_poly_primitive(&tower->ring, definition);
  tower->generators[g].is_monic = trm_poly_is_number(trm_poly_leading(&tower->ring, definition, g));
}

void trm_tower_define(TrmTower *tower, int unknown, TrmPoly definition, const arb_t witness) {
  if (trm_ring_is_spent(&tower->ring))
    return;
  set_kind(tower, unknown, TRM_GENERATOR_ALGEBRAIC, witness);
  set_definition(tower, unknown, definition);
  trm_push(&tower->algebraic, unknown);
}

void trm_tower_undefine(TrmTower *tower, int generator, const arb_t where) {
  int kept = 0;
  TRM_EACH (g, &tower->algebraic)
    if (*g != generator)
      tower->algebraic.at[kept++] = *g;
  tower->algebraic.n = kept;
  set_kind(tower, generator, where ? TRM_GENERATOR_UNKNOWN : TRM_GENERATOR_UNUSED, where);
}

TrmPoly trm_tower_reduce(TrmTower *tower, TrmPoly a) {
  for (int i = tower->algebraic.n - 1; i >= 0; i--) {
    int g = tower->algebraic.at[i];
    if (tower->generators[g].is_monic && trm_set_has(&a->uses, g))
      a = trm_poly_pseudo_divide(&tower->ring, a, tower->generators[g].definition, g, NULL);
  }
  return a;
}

void trm_tower_enclose(TrmTower *tower, TrmPoly a, arb_t value) {
  enum { WORK_FOR_A_TERM = 30 };
  ulong powers[TRM_MOST_RING_VARIABLES];
  g_auto(TrmBall) term = trm_ball(), power = trm_ball();
  arb_zero(value);
  if (!trm_ring_spend(&tower->ring, WORK_FOR_A_TERM * trm_poly_length(a))) {
    arb_zero_pm_inf(value);
    return;
  }
  for (int i = 0; i < trm_poly_length(a); i++) {
    arb_set_round_fmpz(term.at, a->terms->zpoly->coeffs + i, TRM_WITNESS_PRECISION);
    fmpq_mpoly_get_term_exp_ui(powers, a->terms, i, tower->ring.context);
    for (int g = 0; g < tower->ring.n_variables; g++)
      if (powers[g]) {
        arb_pow_ui(power.at, tower->generators[g].witness, powers[g], TRM_WITNESS_PRECISION);
        arb_mul(term.at, term.at, power.at, TRM_WITNESS_PRECISION);
      }
    arb_add(value, value, term.at, TRM_WITNESS_PRECISION);
  }
  arb_set_fmpq(term.at, a->terms->content, TRM_WITNESS_PRECISION);
  arb_mul(value, value, term.at, TRM_WITNESS_PRECISION);
}

TrmSign trm_tower_plain_sign(TrmTower *tower, TrmPoly a) {
  if (trm_poly_is_number(a))
    return a == tower->ring.zero ? TRM_SIGN_UNKNOWN : (TrmSign)fmpq_sgn(a->terms->content);
  for (int g = 0; g < tower->ring.n_variables && trm_sets_meet(&a->uses, &tower->unknowns); g++)
    if (trm_set_has(&a->uses, g) && !arb_is_finite(tower->generators[g].witness))
      return TRM_SIGN_UNKNOWN;
  g_auto(TrmBall) value = trm_ball();
  trm_tower_enclose(tower, a, value.at);
  return arb_is_positive(value.at) ? TRM_POSITIVE : arb_is_negative(value.at) ? TRM_NEGATIVE : TRM_SIGN_UNKNOWN;
}

TrmPoly trm_tower_strip(TrmTower *tower, TrmPoly a, int variable) {
  while (a != tower->ring.zero) {
    TrmZeroTest test = trm_tower_test(tower, trm_poly_leading(&tower->ring, a, variable));
    if (test != TRM_IS_ZERO)
      return test == TRM_IS_NOT_ZERO ? a : NULL;
    a = trm_poly_tail(&tower->ring, a, variable);
  }
  return a;
}

TrmPoly trm_tower_gcd(TrmTower *tower, TrmPoly a, TrmPoly b, int variable) {
  TrmRing *ring = &tower->ring;
  while ((b = trm_tower_strip(tower, b, variable)) && b != ring->zero) {
    if (trm_poly_degree(ring, b, variable) == 0)
      return ring->one;
    TrmPoly rest = trm_tower_reduce(tower, trm_poly_pseudo_divide(ring, a, b, variable, NULL));
    a = b;
    b = trm_poly_primitive(ring, rest);
  }
  return b ? a : NULL;
}

/* Of a polynomial whose latest algebraic generator is @g. */
static TrmZeroTest test_against(TrmTower *tower, TrmPoly a, int g) {
  TrmRing *ring = &tower->ring;
  TrmPoly definition = tower->generators[g].definition, cofactor = NULL;
  TrmPoly rest = trm_tower_reduce(tower, trm_poly_pseudo_divide(ring, a, definition, g, NULL));
  TrmPoly common = trm_tower_gcd(tower, definition, trm_poly_primitive(ring, rest), g);
  if (!common)
    return TRM_MAY_BE_ZERO;
  if (common == definition)
    return TRM_IS_ZERO;
  if (trm_tower_plain_sign(tower, common) != TRM_SIGN_UNKNOWN)
    return TRM_IS_NOT_ZERO;
  trm_poly_pseudo_divide(ring, definition, common, g, &cofactor);
  if (trm_tower_plain_sign(tower, cofactor) == TRM_SIGN_UNKNOWN)
    return TRM_MAY_BE_ZERO;
  /* The factor is a simpler definition, which saves this work the next time. */
  if (trm_tower_plain_sign(tower, trm_poly_leading(ring, common, g)) != TRM_SIGN_UNKNOWN)
    set_definition(tower, g, common);
  return TRM_IS_ZERO;
}

static TrmZeroTest test(TrmTower *tower, TrmPoly a) {
  a = trm_tower_reduce(tower, a);
  if (a == tower->ring.zero)
    return TRM_IS_ZERO;
  if (trm_tower_plain_sign(tower, a) != TRM_SIGN_UNKNOWN)
    return TRM_IS_NOT_ZERO;
  for (int i = tower->algebraic.n - 1; i >= 0; i--)
    if (trm_set_has(&a->uses, tower->algebraic.at[i]))
      return test_against(tower, a, tower->algebraic.at[i]);
  return trm_sets_meet(&a->uses, &tower->opaque) ? TRM_MAY_BE_ZERO : TRM_IS_NOT_ZERO;
}

TrmZeroTest trm_tower_test(TrmTower *tower, TrmPoly a) {
  TrmZeroTest result = trm_ring_is_spent(&tower->ring) ? TRM_MAY_BE_ZERO : test(tower, a);
  return trm_ring_is_spent(&tower->ring) ? TRM_MAY_BE_ZERO : result;
}

TrmSign trm_tower_sign(TrmTower *tower, TrmPoly a) {
  TrmSign sign = trm_tower_plain_sign(tower, a);
  return sign == TRM_SIGN_UNKNOWN && trm_tower_test(tower, a) == TRM_IS_ZERO ? TRM_NO_SIGN : sign;
}

void trm_ball_set_interval(arb_t ball, TrmInterval interval) {
  if (!trm_iv_is_bounded(interval)) {
    arb_zero_pm_inf(ball);
    return;
  }
  g_auto(TrmBall) other = trm_ball();
  arb_set_d(ball, interval.lo);
  arb_set_d(other.at, interval.hi);
  if (interval.lo != interval.hi)
    arb_union(ball, ball, other.at, TRM_WITNESS_PRECISION);
}

TrmInterval trm_ball_get_interval(const arb_t ball) {
  if (!arb_is_finite(ball))
    return TRM_ENTIRE;
  arf_t end;
  arf_init(end);
  arb_get_lbound_arf(end, ball, TRM_WITNESS_PRECISION);
  double lo = arf_get_d(end, ARF_RND_FLOOR);
  arb_get_ubound_arf(end, ball, TRM_WITNESS_PRECISION);
  TrmInterval interval = {lo, arf_get_d(end, ARF_RND_CEIL)};
  arf_clear(end);
  return interval;
}
