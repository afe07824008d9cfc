#include "reduce/ring.h"

#include <flint/fmpq_mpoly_factor.h>

/* What an operation costs however small it is, and how many times a product FLINT's harder algorithms take. */
enum { CALL_COST = 40, GCD_COST = 8, FACTOR_COST = 30, WORK_BETWEEN_CHECKS = 100000 };
/* FLINT cannot be interrupted, so it is only handed what it finishes in milliseconds. */
enum { MOST_FACTORED_TERMS = 300, MOST_FACTORED_DEGREE = 40 };

static struct TrmPolynomial *begin(TrmRing *ring) {
  struct TrmPolynomial *made = g_new(struct TrmPolynomial, 1);
  fmpq_mpoly_init(made->terms, ring->context);
  made->uses = (TrmVariableSet){0};
  made->context = ring->context;
  trm_push(&ring->made, made);
  return made;
}

/* In words. */
static double size_of(TrmPoly a) {
  const fmpz_mpoly_struct *whole = a->terms->zpoly;
  if (!whole->length)
    return 1;
  slong words = fmpz_size(whole->coeffs) + fmpz_size(whole->coeffs + whole->length - 1);
  return (double)(whole->length * (1 + (words >> 1)) + fmpz_size(fmpq_numref(a->terms->content)) +
                  fmpz_size(fmpq_denref(a->terms->content)));
}

static TrmPoly finish(TrmRing *ring, struct TrmPolynomial *made) {
  int used[TRM_MOST_RING_VARIABLES];
  ring->stored += CALL_COST + (gint64)size_of(made);
  if (fmpq_mpoly_is_fmpq(made->terms, ring->context))
    return !trm_poly_length(made) ? ring->zero : fmpq_mpoly_is_one(made->terms, ring->context) ? ring->one : made;
  fmpq_mpoly_used_vars(used, made->terms, ring->context);
  for (int v = 0; v < ring->n_variables; v++)
    made->uses.words[v / 64] |= (guint64)(used[v] != 0) << (v % 64);
  return made;
}

static void add_constants(TrmRing *ring) {
  ring->zero = begin(ring);
  struct TrmPolynomial *one = begin(ring);
  fmpq_mpoly_one(one->terms, ring->context);
  ring->one = one;
}

static void free_all(TrmRing *ring) {
  TRM_EACH (made, &ring->made) {
    fmpq_mpoly_clear(((struct TrmPolynomial *)*made)->terms, ring->context);
    g_free((void *)*made);
  }
  ring->made.n = 0;
  ring->stored = 0;
}

/* FLINT keeps caches for each thread, and does not free them itself. */
static void release_caches(void *unused) {
  flint_cleanup();
}
static GPrivate uses_flint = G_PRIVATE_INIT(release_caches);

void trm_thread_uses_flint(void) {
  g_private_set(&uses_flint, &uses_flint);
}

void trm_ring_init(TrmRing *ring, int n_variables, const TrmControl *control) {
  *ring = (TrmRing){.n_variables = MIN(n_variables, TRM_MOST_RING_VARIABLES), .control = control};
  trm_thread_uses_flint();
  fmpq_mpoly_ctx_init(ring->context, ring->n_variables, ORD_DEGREVLEX);
  add_constants(ring);
}

void trm_ring_clear(TrmRing *ring) {
  free_all(ring);
  trm_list_clear(&ring->made);
  fmpq_mpoly_ctx_clear(ring->context);
}

void trm_ring_reset(TrmRing *ring) {
  free_all(ring);
  add_constants(ring);
}

bool trm_ring_spend(TrmRing *ring, double work) {
  gint64 before = ring->work;
  ring->work += (gint64)MIN(CALL_COST + work, (double)ring->budget + 1);
  if (before / WORK_BETWEEN_CHECKS != ring->work / WORK_BETWEEN_CHECKS && trm_control_stopped(ring->control))
    trm_ring_give_up(ring);
  ring->work = MIN(ring->work, ring->budget + 1);
  return !trm_ring_is_spent(ring);
}

TrmPoly trm_poly_rational(TrmRing *ring, const fmpq_t value) {
  struct TrmPolynomial *made = begin(ring);
  fmpq_mpoly_set_fmpq(made->terms, value, ring->context);
  return finish(ring, made);
}

TrmPoly trm_poly_fraction(TrmRing *ring, slong numerator, ulong denominator) {
  fmpq_t value;
  fmpq_init(value);
  fmpq_set_si(value, numerator, denominator);
  TrmPoly made = trm_poly_rational(ring, value);
  fmpq_clear(value);
  return made;
}

TrmPoly trm_poly_variable(TrmRing *ring, int variable) {
  struct TrmPolynomial *made = begin(ring);
  fmpq_mpoly_gen(made->terms, variable, ring->context);
  trm_set_put(&made->uses, variable, true);
  return made;
}

TrmPoly trm_poly_term(TrmRing *ring, TrmPoly a, int index) {
  struct TrmPolynomial *made = begin(ring);
  fmpq_mpoly_get_term(made->terms, a->terms, index, ring->context);
  return finish(ring, made);
}

typedef void Operation(fmpq_mpoly_t, const fmpq_mpoly_t, const fmpq_mpoly_t, const fmpq_mpoly_ctx_t);

static TrmPoly combine(TrmRing *ring, Operation *operation, TrmPoly a, TrmPoly b, double work) {
  if (!trm_ring_spend(ring, work))
    return ring->one;
  struct TrmPolynomial *made = begin(ring);
  operation(made->terms, a->terms, b->terms, ring->context);
  return finish(ring, made);
}

TrmPoly trm_poly_add(TrmRing *ring, TrmPoly a, TrmPoly b) {
  return a == ring->zero ? b : b == ring->zero ? a : combine(ring, fmpq_mpoly_add, a, b, size_of(a) + size_of(b));
}

TrmPoly trm_poly_sub(TrmRing *ring, TrmPoly a, TrmPoly b) {
  return b == ring->zero ? a : combine(ring, fmpq_mpoly_sub, a, b, size_of(a) + size_of(b));
}

TrmPoly trm_poly_mul(TrmRing *ring, TrmPoly a, TrmPoly b) {
  if (a == ring->zero || b == ring->one)
    return a;
  return b == ring->zero || a == ring->one ? b : combine(ring, fmpq_mpoly_mul, a, b, size_of(a) * size_of(b));
}

TrmPoly trm_poly_scale(TrmRing *ring, TrmPoly a, slong factor) {
  return factor == 1 ? a : trm_poly_mul(ring, a, trm_poly_fraction(ring, factor, 1));
}

static bool is_subset(const TrmVariableSet *a, const TrmVariableSet *b) {
  for (gsize i = 0; i < G_N_ELEMENTS(a->words); i++)
    if (a->words[i] & ~b->words[i])
      return false;
  return true;
}

TrmPoly trm_poly_quotient(TrmRing *ring, TrmPoly a, TrmPoly b) {
  if (b == ring->zero || (a != ring->zero && !is_subset(&b->uses, &a->uses)))
    return NULL;
  if (b == ring->one || !trm_ring_spend(ring, size_of(a) * size_of(b)))
    return a;
  struct TrmPolynomial *made = begin(ring);
  return fmpq_mpoly_divides(made->terms, a->terms, b->terms, ring->context) ? finish(ring, made) : NULL;
}

TrmPoly trm_poly_remainder(TrmRing *ring, TrmPoly a, TrmPoly b) {
  if (b == ring->zero || !trm_ring_spend(ring, size_of(a) * size_of(b)))
    return a;
  struct TrmPolynomial *quotient = begin(ring), *made = begin(ring);
  fmpq_mpoly_divrem(quotient->terms, made->terms, a->terms, b->terms, ring->context);
  return trm_poly_length(quotient) ? finish(ring, made) : a;
}

/* FLINT's harder algorithms take time for every variable of a context, so they get one with only those in use. */
typedef struct {
  TrmRing *ring;
  fmpq_mpoly_ctx_t context;
  int variables[TRM_MOST_RING_VARIABLES], n;
  fmpq_mpoly_t a, b, result;
} Compact;

static void copy_terms(const Compact *c, fmpq_mpoly_t to, const fmpq_mpoly_t from, bool is_compacting) {
  const fmpq_mpoly_ctx_struct *own = is_compacting ? c->context : c->ring->context,
                              *other = is_compacting ? c->ring->context : c->context;
  ulong wide[TRM_MOST_RING_VARIABLES], narrow[TRM_MOST_RING_VARIABLES];
  memset(wide, 0, sizeof(ulong) * c->ring->n_variables);
  for (slong i = 0; i < from->zpoly->length; i++) {
    fmpq_mpoly_get_term_exp_ui(is_compacting ? wide : narrow, from, i, other);
    for (int v = 0; v < c->n; v++)
      if (is_compacting)
        narrow[v] = wide[c->variables[v]];
      else
        wide[c->variables[v]] = narrow[v];
    fmpz_mpoly_push_term_fmpz_ui(to->zpoly, from->zpoly->coeffs + i, is_compacting ? narrow : wide, own->zctx);
  }
  /* The variables keep their order, and so the terms do. */
  fmpq_set(to->content, from->content);
}

static void compact_init(Compact *c, TrmRing *ring, TrmPoly a, TrmPoly b) {
  c->ring = ring;
  c->n = 0;
  for (int v = 0; v < ring->n_variables; v++)
    if (trm_set_has(&a->uses, v) || trm_set_has(&b->uses, v))
      c->variables[c->n++] = v;
  fmpq_mpoly_ctx_init(c->context, c->n, ORD_DEGREVLEX);
  fmpq_mpoly_init(c->a, c->context);
  fmpq_mpoly_init(c->b, c->context);
  fmpq_mpoly_init(c->result, c->context);
  copy_terms(c, c->a, a->terms, true);
  copy_terms(c, c->b, b->terms, true);
}

static void compact_clear(Compact *c) {
  fmpq_mpoly_clear(c->a, c->context);
  fmpq_mpoly_clear(c->b, c->context);
  fmpq_mpoly_clear(c->result, c->context);
  fmpq_mpoly_ctx_clear(c->context);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Compact, compact_clear)

static TrmPoly expand(const Compact *c, const fmpq_mpoly_t from) {
  struct TrmPolynomial *made = begin(c->ring);
  copy_terms(c, made->terms, from, false);
  return finish(c->ring, made);
}

TrmPoly trm_poly_gcd(TrmRing *ring, TrmPoly a, TrmPoly b) {
  if (!trm_sets_meet(&a->uses, &b->uses) || !trm_ring_spend(ring, GCD_COST * (CALL_COST + size_of(a) * size_of(b))))
    return ring->one;
  g_auto(Compact) c;
  compact_init(&c, ring, a, b);
  return fmpq_mpoly_gcd(c.result, c.a, c.b, c.context) ? expand(&c, c.result) : ring->one;
}

TrmPoly trm_poly_square_root(TrmRing *ring, TrmPoly a) {
  struct TrmPolynomial *made = begin(ring);
  return trm_ring_spend(ring, GCD_COST * size_of(a)) && fmpq_mpoly_sqrt(made->terms, a->terms, ring->context)
             ? finish(ring, made)
             : NULL;
}

TrmPoly trm_poly_primitive(TrmRing *ring, TrmPoly a) {
  if (a == ring->zero || fmpq_is_pm1(a->terms->content) || !trm_ring_spend(ring, size_of(a)))
    return a;
  struct TrmPolynomial *made = begin(ring);
  fmpq_mpoly_set(made->terms, a->terms, ring->context);
  fmpz_set_si(&made->terms->content->num, fmpq_sgn(a->terms->content));
  fmpz_one(&made->terms->content->den);
  made->uses = a->uses;
  return trm_poly_is_number(a) ? finish(ring, made) : made;
}

/* It is so if it is a number times some variable, plus terms without that one. */
static bool is_plainly_irreducible(const Compact *c) {
  ulong powers[TRM_MOST_RING_VARIABLES];
  int weights[TRM_MOST_RING_VARIABLES] = {0}; /* by variable: the sum of the degrees of its terms */
  for (slong i = 0; i < c->a->zpoly->length; i++) {
    int degree = 0;
    fmpq_mpoly_get_term_exp_ui(powers, c->a, i, c->context);
    for (int v = 0; v < c->n; v++)
      degree += (int)powers[v];
    for (int v = 0; v < c->n; v++)
      weights[v] += powers[v] ? degree : 0;
  }
  for (int v = 0; v < c->n; v++)
    if (weights[v] == 1)
      return true;
  return false;
}

void trm_poly_factor(TrmRing *ring, TrmPoly a, TrmPolys *factors) {
  slong degree = fmpq_mpoly_total_degree_si(a->terms, ring->context);
  if (degree <= 1 || degree > MOST_FACTORED_DEGREE || trm_poly_length(a) > MOST_FACTORED_TERMS) {
    if (degree > 0)
      trm_push(factors, a);
    return;
  }
  g_auto(Compact) c;
  compact_init(&c, ring, a, ring->zero);
  fmpq_mpoly_factor_t found;
  fmpq_mpoly_factor_init(found, c.context);
  if (!is_plainly_irreducible(&c) &&
      trm_ring_spend(ring, FACTOR_COST * (10 * CALL_COST + size_of(a) * (double)(degree * c.n))) &&
      fmpq_mpoly_factor(found, c.a, c.context)) {
    for (slong i = 0; i < found->num; i++)
      trm_push(factors, expand(&c, found->poly + i));
  } else {
    trm_push(factors, a);
  }
  fmpq_mpoly_factor_clear(found, c.context);
}

int trm_poly_degree(const TrmRing *ring, TrmPoly a, int variable) {
  return a == ring->zero                   ? -1
         : trm_set_has(&a->uses, variable) ? (int)fmpq_mpoly_degree_si(a->terms, variable, ring->context)
                                           : 0;
}

int trm_poly_degree_in(const TrmRing *ring, TrmPoly a, const TrmVariableSet *set) {
  slong powers[TRM_MOST_RING_VARIABLES], most = 0;
  if (is_subset(&a->uses, set))
    return (int)MAX(fmpq_mpoly_total_degree_si(a->terms, ring->context), 0);
  for (int i = 0; i < trm_poly_length(a) && trm_sets_meet(&a->uses, set); i++) {
    slong degree = 0;
    fmpq_mpoly_get_term_exp_si(powers, a->terms, i, ring->context);
    for (int v = 0; v < ring->n_variables; v++)
      degree += trm_set_has(set, v) ? powers[v] : 0;
    most = MAX(most, degree);
  }
  return (int)most;
}

TrmPoly trm_poly_coefficient(TrmRing *ring, TrmPoly a, int variable, int power) {
  if (!trm_set_has(&a->uses, variable))
    return power ? ring->zero : a;
  if (!trm_ring_spend(ring, size_of(a)))
    return ring->one;
  struct TrmPolynomial *made = begin(ring);
  fmpq_mpoly_get_coeff_vars_ui(made->terms, a->terms, &(slong){variable}, &(ulong){power}, 1, ring->context);
  return finish(ring, made);
}

TrmPoly trm_poly_leading(TrmRing *ring, TrmPoly a, int variable) {
  return trm_poly_coefficient(ring, a, variable, trm_poly_degree(ring, a, variable));
}

static TrmPoly shift(TrmRing *ring, TrmPoly a, int variable, int power) {
  TrmPoly factor = power > 0 ? trm_poly_variable(ring, variable) : ring->one;
  for (; power > 0; power--)
    a = trm_poly_mul(ring, a, factor);
  return a;
}

TrmPoly trm_poly_tail(TrmRing *ring, TrmPoly a, int variable) {
  return trm_poly_sub(ring, a,
                      shift(ring, trm_poly_leading(ring, a, variable), variable, trm_poly_degree(ring, a, variable)));
}

TrmPoly trm_poly_derivative(TrmRing *ring, TrmPoly a, int variable) {
  if (!trm_ring_spend(ring, size_of(a)))
    return ring->one;
  struct TrmPolynomial *made = begin(ring);
  fmpq_mpoly_derivative(made->terms, a->terms, variable, ring->context);
  return finish(ring, made);
}

TrmPoly trm_poly_resultant(TrmRing *ring, TrmPoly a, TrmPoly b, int variable) {
  double degrees = trm_poly_degree(ring, a, variable) + trm_poly_degree(ring, b, variable);
  if (!trm_ring_spend(ring, degrees * degrees * degrees * degrees * size_of(a) * size_of(b)))
    return ring->one;
  g_auto(Compact) c;
  compact_init(&c, ring, a, b);
  int position = 0;
  while (position < c.n && c.variables[position] != variable)
    position++;
  if (position == c.n || !fmpq_mpoly_resultant(c.result, c.a, c.b, position, c.context))
    trm_ring_give_up(ring);
  return expand(&c, c.result);
}

TrmPoly trm_poly_pseudo_divide(TrmRing *ring, TrmPoly a, TrmPoly b, int variable, TrmPoly *quotient) {
  int degree = trm_poly_degree(ring, b, variable), rounds = 0;
  TrmPoly sum = ring->zero, leading = NULL;
  for (int own; (own = trm_poly_degree(ring, a, variable)) >= degree && own >= 0 && !trm_ring_is_spent(ring);) {
    leading = leading ? leading : trm_poly_leading(ring, b, variable);
    TrmPoly term = shift(ring, trm_poly_leading(ring, a, variable), variable, own - degree);
    if (trm_poly_is_number(leading)) {
      term = trm_poly_quotient(ring, term, leading);
    } else {
      a = trm_poly_mul(ring, a, leading);
      sum = trm_poly_mul(ring, sum, leading);
      rounds++;
    }
    a = trm_poly_sub(ring, a, trm_poly_mul(ring, term, b));
    sum = quotient ? trm_poly_add(ring, sum, term) : sum;
  }
  if (quotient)
    *quotient = rounds % 2 ? trm_poly_mul(ring, sum, leading) : sum;
  return rounds % 2 ? trm_poly_mul(ring, a, leading) : a;
}
