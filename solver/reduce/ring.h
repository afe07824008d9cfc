/* Polynomials with rational coefficients, over FLINT. They never change, and last until their ring is reset.
 *
 * A ring has a budget. Once that is spent every operation gives 1, so callers need only look at the end, and must then
 * believe nothing that they found. */
#pragma once
#include "base/control.h"
#include "base/list.h"

#include <flint/fmpq_mpoly.h>

/* GCC takes a rational whose numerator has been read for a region of that size alone. */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#define TRM_MOST_RING_VARIABLES 256

typedef struct {
  guint64 words[TRM_MOST_RING_VARIABLES / 64];
} TrmVariableSet;

static inline bool trm_set_has(const TrmVariableSet *set, int variable) {
  return set->words[variable / 64] >> (variable % 64) & 1;
}
static inline void trm_set_put(TrmVariableSet *set, int variable, bool present) {
  set->words[variable / 64] = (set->words[variable / 64] & ~(1UL << (variable % 64))) | (guint64)present
                                                                                            << (variable % 64);
}
static inline bool trm_sets_meet(const TrmVariableSet *a, const TrmVariableSet *b) {
  guint64 common = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(a->words); i++)
    common |= a->words[i] & b->words[i];
  return common;
}

typedef const struct TrmPolynomial {
  fmpq_mpoly_t terms;
  TrmVariableSet uses;
  const fmpq_mpoly_ctx_struct *context;
} * TrmPoly;
typedef TRM_LIST(TrmPoly) TrmPolys;

static inline void trm_polys_clear(TrmPolys *list) {
  trm_list_clear(list);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmPolys, trm_polys_clear)

typedef struct {
  fmpq_mpoly_ctx_t context;
  int n_variables;
  TrmPolys made;
  TrmPoly zero, one;
  gint64 work, budget; /* in products of two words, roughly */
  gint64 stored;       /* words */
  const TrmControl *control;
} TrmRing;

/* Has FLINT free its caches when the thread ends. */
void trm_thread_uses_flint(void);

void trm_ring_init(TrmRing *ring, int n_variables, const TrmControl *control);
void trm_ring_clear(TrmRing *ring);
/* Frees every polynomial. */
void trm_ring_reset(TrmRing *ring);
/* Counts @work that is about to be done. False when it cannot be afforded. */
bool trm_ring_spend(TrmRing *ring, double work);

static inline bool trm_ring_is_spent(const TrmRing *ring) {
  return ring->work > ring->budget;
}
static inline void trm_ring_give_up(TrmRing *ring) {
  ring->work = ring->budget + 1;
}

TrmPoly trm_poly_rational(TrmRing *ring, const fmpq_t value);
TrmPoly trm_poly_fraction(TrmRing *ring, slong numerator, ulong denominator);
TrmPoly trm_poly_variable(TrmRing *ring, int variable);
TrmPoly trm_poly_term(TrmRing *ring, TrmPoly a, int index);
TrmPoly trm_poly_add(TrmRing *ring, TrmPoly a, TrmPoly b);
TrmPoly trm_poly_sub(TrmRing *ring, TrmPoly a, TrmPoly b);
TrmPoly trm_poly_mul(TrmRing *ring, TrmPoly a, TrmPoly b);
TrmPoly trm_poly_scale(TrmRing *ring, TrmPoly a, slong factor);
/* NULL unless @b divides @a. */
TrmPoly trm_poly_quotient(TrmRing *ring, TrmPoly a, TrmPoly b);
/* What is left of @a when every term that @b's first divides is taken away. */
TrmPoly trm_poly_remainder(TrmRing *ring, TrmPoly a, TrmPoly b);
TrmPoly trm_poly_gcd(TrmRing *ring, TrmPoly a, TrmPoly b);
/* NULL unless @a is a square. */
TrmPoly trm_poly_square_root(TrmRing *ring, TrmPoly a);
/* Divided by a positive number, so that its coefficients are small whole numbers. */
TrmPoly trm_poly_primitive(TrmRing *ring, TrmPoly a);
/* Appends each irreducible factor once. One that is too large to factor is appended whole. */
void trm_poly_factor(TrmRing *ring, TrmPoly a, TrmPolys *factors);

/* As polynomials in one @variable. The degree of zero is -1. */
int trm_poly_degree(const TrmRing *ring, TrmPoly a, int variable);
TrmPoly trm_poly_coefficient(TrmRing *ring, TrmPoly a, int variable, int power);
TrmPoly trm_poly_leading(TrmRing *ring, TrmPoly a, int variable);
/* Without its leading term. */
TrmPoly trm_poly_tail(TrmRing *ring, TrmPoly a, int variable);
TrmPoly trm_poly_derivative(TrmRing *ring, TrmPoly a, int variable);
TrmPoly trm_poly_resultant(TrmRing *ring, TrmPoly a, TrmPoly b, int variable);
/* Gives r, and perhaps @quotient, in m * a = quotient * b + r. m is an even power of @b's leading coefficient, so where
 * @b is zero r has the sign of @a. It is 1 if that coefficient is a number. */
TrmPoly trm_poly_pseudo_divide(TrmRing *ring, TrmPoly a, TrmPoly b, int variable, TrmPoly *quotient);

static inline int trm_poly_length(TrmPoly a) {
  return (int)a->terms->zpoly->length;
}
static inline bool trm_poly_is_number(TrmPoly a) {
  return !trm_sets_meet(&a->uses, &a->uses);
}
static inline bool trm_poly_equal(TrmPoly a, TrmPoly b) {
  return a == b || fmpq_mpoly_equal(a->terms, b->terms, a->context);
}
static inline guint trm_poly_hash(TrmPoly a) {
  const ulong prime = 1000003;
  return (guint)(fmpz_fdiv_ui(fmpq_numref(a->terms->content), prime) +
                 7 * fmpz_fdiv_ui(fmpq_denref(a->terms->content), prime) + a->uses.words[0]);
}
/* The highest total degree of a term in the variables of @set. */
int trm_poly_degree_in(const TrmRing *ring, TrmPoly a, const TrmVariableSet *set);
