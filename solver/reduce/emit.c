#include "reduce/emit.h"

typedef struct {
  TrmExact *exact;
  TrmTape *tape;
  TrmExpr nodes[TRM_MOST_RING_VARIABLES]; /* by generator; 0 until it is written */
  bool failed;
} Emitter;

static TrmExpr emit(Emitter *e, TrmPoly poly);

static TrmExpr emit_number(Emitter *e, TrmPoly number) {
  g_auto(TrmBall) value = trm_ball();
  trm_tower_enclose(&e->exact->tower, number, value.at);
  TrmInterval bounds = trm_ball_get_interval(value.at);
  e->failed |= !trm_iv_is_bounded(bounds);
  return trm_constant(e->tape, (TrmLeaf){trm_iv_mid(bounds), bounds});
}

static TrmExpr emit_generator(Emitter *e, int g) {
  TrmRing *ring = &e->exact->tower.ring;
  const TrmGenerator *generator = &e->exact->tower.generators[g];
  TrmPoly itself = trm_poly_variable(ring, g);
  if (generator->node != TRM_NONE)
    return generator->node;
  TRM_EACH (basic, &e->exact->angles.basics)
    for (int sine = 0; sine < 2 && basic->is_unit && basic->heading.sine.over; sine++)
      if (trm_poly_equal((sine ? basic->heading.sine : basic->heading.cosine).over, itself))
        return trm_unary(e->tape, sine ? TRM_OP_SIND : TRM_OP_COSD, emit(e, basic->degrees));
  int degree = generator->kind == TRM_GENERATOR_ALGEBRAIC ? trm_poly_degree(ring, generator->definition, g) : 0;
  if (degree != 1 && (degree != 2 || trm_poly_coefficient(ring, generator->definition, g, 1) != ring->zero)) {
    e->failed = true;
    return TRM_ONE;
  }
  TrmExpr power = trm_neg(e->tape, trm_div(e->tape, emit(e, trm_poly_coefficient(ring, generator->definition, g, 0)),
                                           emit(e, trm_poly_leading(ring, generator->definition, g))));
  if (degree == 1)
    return power;
  return trm_mul(e->tape, arb_is_negative(generator->witness) ? TRM_MINUS_ONE : TRM_ONE,
                 trm_unary(e->tape, TRM_OP_SQRT, power));
}

/* By Horner's rule. */
static TrmExpr emit(Emitter *e, TrmPoly poly) {
  TrmRing *ring = &e->exact->tower.ring;
  int g = ring->n_variables - 1;
  while (g >= 0 && !trm_set_has(&poly->uses, g))
    g--;
  if (g < 0 || trm_ring_is_spent(ring))
    return emit_number(e, poly);
  if (!e->nodes[g])
    e->nodes[g] = emit_generator(e, g);
  TrmExpr sum = TRM_ZERO;
  for (int power = trm_poly_degree(ring, poly, g); power >= 0; power--)
    sum = trm_add(e->tape, trm_mul(e->tape, sum, e->nodes[g]), emit(e, trm_poly_coefficient(ring, poly, g, power)));
  return sum;
}

TrmExpr trm_exact_emit(TrmExact *exact, TrmPoly poly, TrmTape *tape) {
  Emitter e = {exact, tape};
  TrmExpr node = emit(&e, poly);
  return e.failed ? TRM_NONE : node;
}
