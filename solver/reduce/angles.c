#include "reduce/angles.h"

#include <arb_fmpz_poly.h>

/* A fraction of a turn whose cosine has a higher degree is treated as any other angle. */
enum { HIGHEST_DEGREE = 4, FINEST_FRACTION = 60, LARGEST_MULTIPLE = 8, GRID = 15 };
/* In degrees. It only spares exact work, so any bound above the rounding of doubles will do. */
#define NEAR_GRID 1e-6

void trm_angles_clear(TrmAngles *angles) {
  trm_list_clear(&angles->basics);
  angles->degree = NULL;
}

static void get_degree(arb_t radians) {
  arb_const_pi(radians, TRM_WITNESS_PRECISION);
  arb_div_ui(radians, radians, 180, TRM_WITNESS_PRECISION);
}

static TrmPoly add_opaque(TrmTower *tower, const arb_t witness) {
  return trm_poly_variable(&tower->ring, trm_tower_add(tower, TRM_GENERATOR_OPAQUE, witness, TRM_NONE));
}

TrmValue trm_angles_degree(TrmAngles *angles, TrmTower *tower) {
  if (!angles->degree) {
    g_auto(TrmBall) witness = trm_ball();
    get_degree(witness.at);
    angles->degree = add_opaque(tower, witness.at);
  }
  return trm_value_of(tower, angles->degree);
}

static bool is_same(TrmValue a, TrmValue b) {
  return trm_poly_equal(a.over, b.over) && trm_poly_equal(a.under, b.under);
}

TrmValue trm_angles_measure(TrmAngles *angles, TrmTower *tower, TrmValue x, TrmValue y, TrmInterval radians) {
  TrmPoly degrees = NULL;
  TRM_EACH (basic, &angles->basics)
    if (!basic->is_unit && is_same(basic->heading.cosine, x) && is_same(basic->heading.sine, y))
      degrees = basic->degrees;
  if (!degrees) {
    g_auto(TrmBall) witness = trm_ball(), degree = trm_ball();
    get_degree(degree.at);
    trm_ball_set_interval(witness.at, radians);
    arb_div(witness.at, witness.at, degree.at, TRM_WITNESS_PRECISION);
    trm_push(&angles->basics, (TrmBasicAngle){degrees = add_opaque(tower, witness.at), {x, y}});
  }
  return trm_value_mul(tower, trm_value_of(tower, degrees), trm_angles_degree(angles, tower));
}

static TrmHeading turn(TrmTower *tower, TrmHeading a, TrmHeading b) {
  if (!a.sine.over || !b.sine.over)
    return (TrmHeading){0};
  return (TrmHeading){
      trm_value_sub(tower, trm_value_mul(tower, a.cosine, b.cosine), trm_value_mul(tower, a.sine, b.sine)),
      trm_value_add(tower, trm_value_mul(tower, a.cosine, b.sine), trm_value_mul(tower, a.sine, b.cosine))};
}

static TrmHeading mirrored(TrmTower *tower, TrmHeading a) {
  return a.sine.over ? (TrmHeading){a.cosine, trm_value_scale(tower, a.sine, -1, 1)} : a;
}

static TrmPoly on_unit_circle(TrmRing *ring, TrmPoly root, const void *other) {
  return trm_poly_sub(ring, trm_poly_add(ring, trm_poly_mul(ring, root, root), trm_poly_mul(ring, other, other)),
                      ring->one);
}

static TrmPoly minimal_polynomial(TrmRing *ring, TrmPoly cosine, const void *of_twice) {
  TrmPoly sum = ring->zero, twice = trm_poly_scale(ring, cosine, 2);
  for (slong i = fmpz_poly_degree(of_twice); i >= 0; i--)
    sum = trm_poly_add(ring, trm_poly_mul(ring, sum, twice),
                       trm_poly_fraction(ring, fmpz_poly_get_coeff_si(of_twice, i), 1));
  return sum;
}

/* Of a number of degrees that is above 0 and at most 45. Has no values unless its cosine is of a low degree. */
static TrmHeading constructible_heading(TrmTower *tower, TrmPoly degrees, const arb_t cosine) {
  TrmPoly turns = trm_poly_mul(&tower->ring, degrees, trm_poly_fraction(&tower->ring, 1, 360));
  const fmpz *order = fmpq_denref(turns->terms->content);
  TrmHeading heading = {0};
  fmpz_poly_t of_twice;
  if (!trm_poly_is_number(degrees) || fmpz_cmp_ui(order, FINEST_FRACTION) > 0)
    return heading;
  fmpz_poly_init(of_twice);
  arb_fmpz_poly_cos_minpoly(of_twice, fmpz_get_ui(order));
  if (fmpz_poly_degree(of_twice) <= HIGHEST_DEGREE) {
    TrmValue one = trm_value_of(tower, tower->ring.one);
    heading.cosine = trm_value_adjoin_root(tower, minimal_polynomial, of_twice, cosine);
    heading.sine =
        trm_value_square_root(tower, trm_value_sub(tower, one, trm_value_mul(tower, heading.cosine, heading.cosine)));
  }
  fmpz_poly_clear(of_twice);
  return heading;
}

static TrmHeading new_heading(TrmTower *tower, TrmPoly degrees) {
  g_auto(TrmBall) angle = trm_ball(), cosine = trm_ball(), sine = trm_ball();
  trm_tower_enclose(tower, degrees, angle.at);
  arb_div_ui(angle.at, angle.at, 180, TRM_WITNESS_PRECISION);
  arb_sin_cos_pi(sine.at, cosine.at, angle.at, TRM_WITNESS_PRECISION);
  TrmHeading heading = constructible_heading(tower, degrees, cosine.at);
  if (heading.sine.over)
    return heading;
  /* The larger of the two is a simple root of c² + s² = 1. */
  bool is_steep = arf_cmpabs(arb_midref(sine.at), arb_midref(cosine.at)) > 0;
  if (arb_contains_zero(is_steep ? sine.at : cosine.at))
    return (TrmHeading){0};
  TrmValue smaller = trm_value_of(tower, add_opaque(tower, is_steep ? cosine.at : sine.at));
  TrmValue larger = trm_value_adjoin_root(tower, on_unit_circle, smaller.over, is_steep ? sine.at : cosine.at);
  return is_steep ? (TrmHeading){smaller, larger} : (TrmHeading){larger, smaller};
}

static TrmHeading unit_of(TrmTower *tower, TrmHeading vector) {
  TrmValue length =
      trm_value_square_root(tower, trm_value_add(tower, trm_value_mul(tower, vector.cosine, vector.cosine),
                                                 trm_value_mul(tower, vector.sine, vector.sine)));
  return length.over
             ? (TrmHeading){trm_value_div(tower, vector.cosine, length), trm_value_div(tower, vector.sine, length)}
             : (TrmHeading){0};
}

static TrmHeading multiple(TrmTower *tower, TrmHeading once, int times) {
  TrmHeading heading = {trm_value_of(tower, tower->ring.one), trm_value_of(tower, tower->ring.zero)};
  for (int i = 0; i < abs(times); i++)
    heading = turn(tower, heading, once);
  return times < 0 ? mirrored(tower, heading) : heading;
}

static TrmHeading basic_heading(TrmAngles *angles, TrmTower *tower, TrmPoly degrees) {
  TRM_EACH (basic, &angles->basics)
    if (trm_poly_equal(basic->degrees, degrees))
      return basic->is_unit ? basic->heading : unit_of(tower, basic->heading);
  trm_push(&angles->basics, (TrmBasicAngle){degrees, new_heading(tower, degrees), true});
  return trm_last(&angles->basics).heading;
}

/* From the first eighth of a turn, by symmetry. */
static TrmHeading folded_heading(TrmAngles *angles, TrmTower *tower, const fmpq_t degrees) {
  TrmRing *ring = &tower->ring;
  TrmValue zero = trm_value_of(tower, ring->zero), one = trm_value_of(tower, ring->one);
  fmpq_t rest;
  fmpz_t quarters;
  fmpq_init(rest);
  fmpz_init_set_ui(quarters, 90);
  fmpq_add_si(rest, degrees, 45);
  fmpq_div_fmpz(rest, rest, quarters);
  fmpz_fdiv_q(quarters, fmpq_numref(rest), fmpq_denref(rest));
  int turns = (int)fmpz_fdiv_ui(quarters, 4);
  fmpz_mul_ui(quarters, quarters, 90);
  fmpq_sub_fmpz(rest, degrees, quarters);
  int sign = fmpq_sgn(rest);
  fmpq_abs(rest, rest);
  TrmHeading heading = sign ? basic_heading(angles, tower, trm_poly_rational(ring, rest)) : (TrmHeading){one, zero};
  fmpq_clear(rest);
  fmpz_clear(quarters);
  heading = sign < 0 ? mirrored(tower, heading) : heading;
  for (; turns > 0; turns--)
    heading = turn(tower, heading, (TrmHeading){zero, one});
  return heading;
}

/* Whether @degrees is a whole number of the steps whose cosines need only √2 and √3. */
static bool is_on_grid(TrmRing *ring, TrmPoly degrees) {
  return fmpz_is_one(fmpq_denref(trm_poly_mul(ring, degrees, trm_poly_fraction(ring, 1, GRID))->terms->content));
}

static double rough(TrmPoly number) {
  return fmpq_get_d(number->terms->content);
}

/* The heading of @degrees from the basic angles @i and @j, if small multiples of those lead to it from the grid. */
static TrmHeading combine_basics(TrmAngles *angles, TrmTower *tower, TrmPoly degrees, int i, int j) {
  TrmRing *ring = &tower->ring;
  TrmBasicAngle a = angles->basics.at[i], b = angles->basics.at[j];
  for (int m = -2; m <= 2; m++)
    for (int n = i == j ? 0 : -1; n <= (i != j); n++) {
      if (fabs(remainder(rough(degrees) - m * rough(a.degrees) - n * rough(b.degrees), GRID)) > NEAR_GRID)
        continue;
      TrmPoly rest = trm_poly_sub(
          ring, degrees, trm_poly_add(ring, trm_poly_scale(ring, a.degrees, m), trm_poly_scale(ring, b.degrees, n)));
      if (is_on_grid(ring, rest))
        return turn(tower, turn(tower, multiple(tower, a.heading, m), multiple(tower, b.heading, n)),
                    folded_heading(angles, tower, rest->terms->content));
    }
  return (TrmHeading){0};
}

static bool is_off_grid_number(TrmRing *ring, const TrmBasicAngle *basic) {
  return trm_poly_is_number(basic->degrees) && basic->heading.sine.over && !is_on_grid(ring, basic->degrees);
}

/* Angles of a sketch are often sums of each other, and must then share their generators. */
static TrmHeading number_heading(TrmAngles *angles, TrmTower *tower, TrmPoly degrees) {
  TrmRing *ring = &tower->ring;
  for (int i = 0; i < angles->basics.n && !is_on_grid(ring, degrees); i++)
    for (int j = i; j >= 0 && is_off_grid_number(ring, &angles->basics.at[i]); j--) {
      TrmHeading heading = is_off_grid_number(ring, &angles->basics.at[j])
                               ? combine_basics(angles, tower, degrees, i, j)
                               : (TrmHeading){0};
      if (heading.sine.over)
        return heading;
    }
  return folded_heading(angles, tower, degrees->terms->content);
}

/* Of one term of an angle. */
static TrmHeading term_heading(TrmAngles *angles, TrmTower *tower, TrmPoly term) {
  const fmpq *factor = term->terms->content;
  if (trm_poly_is_number(term))
    return number_heading(angles, tower, term);
  int sign = fmpq_sgn(factor);
  bool is_multiple = fmpz_is_one(fmpq_denref(factor)) && fmpz_bits(fmpq_numref(factor)) < 32 &&
                     labs(fmpz_get_si(fmpq_numref(factor))) <= LARGEST_MULTIPLE;
  TrmPoly basic = trm_poly_scale(&tower->ring, is_multiple ? trm_poly_primitive(&tower->ring, term) : term, sign);
  return multiple(tower, basic_heading(angles, tower, basic),
                  is_multiple ? (int)fmpz_get_si(fmpq_numref(factor)) : sign);
}

TrmHeading trm_angles_heading(TrmAngles *angles, TrmTower *tower, TrmValue degrees) {
  TrmRing *ring = &tower->ring;
  TrmHeading heading = {trm_value_of(tower, ring->one), trm_value_of(tower, ring->zero)};
  if (degrees.under != ring->one || trm_value_has_unknowns(tower, degrees))
    return (TrmHeading){0};
  for (int i = 0; i < trm_poly_length(degrees.over) && !trm_ring_is_spent(ring); i++)
    heading = turn(tower, heading, term_heading(angles, tower, trm_poly_term(ring, degrees.over, i)));
  return heading;
}
