/* Each span that has a size has a direction, and many relations say that whole multiples of those add up to a given
 * angle, but for whole turns. Such equations have a solution exactly when every whole combination in which the
 * directions cancel comes to whole turns. Hermite's normal form gives a basis of those combinations. */
#include "solve/angle-sums.h"

#include <flint/fmpz_mat.h>

enum { MOST_TERMS = 4, MOST_SUMS = 400, EXACT_BITS = DBL_MANT_DIG };

typedef struct {
  int times;
  TrmSpan span;
} Term;

typedef struct {
  Term terms[MOST_TERMS];
  TrmInterval degrees;
} Sum;
typedef TRM_LIST(Sum) Sums;

/* Unless a span in it may have no direction. Each is then stated from its lower end. */
static void add_sum(const TrmPremises *premises, Sums *sums, Sum sum) {
  for (Term *term = sum.terms; term < sum.terms + MOST_TERMS; term++) {
    if (term->span.p == TRM_NONE)
      term->times = 0;
    if (term->times && (term->span.p == term->span.q || !trm_premises_is_solid(premises, term->span)))
      return;
    if (term->span.p > term->span.q)
      sum.degrees = trm_iv_sub(sum.degrees, trm_iv(180.0 * term->times));
  }
  trm_push(sums, sum);
}

static TrmSpan starting_at(TrmSpan span, int point) {
  return span.p == point ? span : (TrmSpan){span.q, span.p};
}

/* The base of an isosceles triangle is square to the bisector of its legs. */
static void add_isosceles(const TrmPremises *premises, Sums *sums, const TrmRelation *r) {
  if (r->a.p == TRM_NONE || r->b.p == TRM_NONE || !trm_iv_is(premises->bounds[r->factor], 1) ||
      !trm_iv_is(premises->bounds[r->value], 0))
    return;
  int apex = r->a.p == r->b.p || r->a.p == r->b.q ? r->a.p : r->a.q;
  TrmSpan first = starting_at(r->a, apex), second = starting_at(r->b, apex);
  if (second.p == apex)
    add_sum(premises, sums, (Sum){{{1, first}, {1, second}, {-2, {first.q, second.q}}}, trm_iv(180)});
}

static void add_relation(const TrmPremises *premises, Sums *sums, const TrmRelation *r) {
  TrmSpan lines[4];
  if (r->type == TRM_RELATION_TURN) {
    /* Doubled, a turn that holds either way round holds but for whole turns. */
    int times = r->directed ? 1 : 2;
    TrmInterval turn = trm_iv_add(premises->bounds[r->value], trm_iv(90.0 * r->quarters));
    add_sum(premises, sums, (Sum){{{times, r->b}, {-times, r->a}}, trm_iv_scale(turn, times)});
  } else if (trm_premises_is_incidence(premises, r)) {
    add_sum(premises, sums, (Sum){{{2, {r->a.p, r->point}}, {-2, r->a}}});
    add_sum(premises, sums, (Sum){{{2, {r->a.q, r->point}}, {-2, r->a}}});
  } else if (r->type == TRM_RELATION_SIZE) {
    add_isosceles(premises, sums, r);
  } else if (trm_premises_equal_angles(premises, r, lines)) {
    add_sum(premises, sums, (Sum){{{-1, lines[0]}, {1, lines[1]}, {1, lines[2]}, {-1, lines[3]}}});
  }
}

static void add_fixed_span(const TrmPremises *premises, Sums *sums, int p, int q) {
  const TrmSystem *system = premises->system;
  TrmSpan span = {premises->places[p], premises->places[q]};
  const TrmItem *from = trm_item(system->sketch, system->variable_items.at[p]),
                *to = trm_item(system->sketch, system->variable_items.at[q]);
  TrmInterval x = trm_iv_sub(trm_leaf_decimal(to->x).bounds, trm_leaf_decimal(from->x).bounds),
              y = trm_iv_sub(trm_leaf_decimal(to->y).bounds, trm_leaf_decimal(from->y).bounds);
  /* Of the two ways along it, this is one that keeps clear of the cut of atan2. */
  if (x.lo > 0 || (x.hi >= 0 && y.lo > 0))
    add_sum(premises, sums, (Sum){{{1, span}}, trm_iv_div(trm_iv_scale(trm_iv_atan2(y, x), 180), TRM_PI)});
}

static bool is_whole_turns(const Sums *sums, const fmpz_mat_t combinations, int row) {
  TrmInterval total = trm_iv(0);
  for (int i = 0; i < sums->n; i++) {
    const fmpz *times = fmpz_mat_entry(combinations, row, i);
    if (fmpz_bits(times) > EXACT_BITS)
      return true;
    if (!fmpz_is_zero(times))
      total = trm_iv_add(total, trm_iv_mul(sums->at[i].degrees, trm_iv(fmpz_get_d(times))));
  }
  TrmInterval turns = trm_iv_div(total, trm_iv(360));
  return !trm_iv_is_bounded(turns) || trm_iv_is_empty(turns) || ceil(turns.lo) <= turns.hi;
}

static bool has_no_solution(const TrmPremises *premises, const Sums *sums) {
  fmpz_mat_t multiples, reduced, combinations;
  fmpz_mat_init(multiples, sums->n, premises->spans.n + 1);
  fmpz_mat_init(reduced, sums->n, premises->spans.n + 1);
  fmpz_mat_init(combinations, sums->n, sums->n);
  for (int i = 0; i < sums->n; i++)
    for (const Term *term = sums->at[i].terms; term < sums->at[i].terms + MOST_TERMS; term++)
      if (term->times) {
        fmpz *entry = fmpz_mat_entry(multiples, i, trm_premises_find(premises, term->span));
        fmpz_add_si(entry, entry, term->times);
      }
  fmpz_mat_hnf_transform(reduced, combinations, multiples);
  bool conflicts = false;
  for (int i = 0; i < sums->n && !conflicts; i++)
    conflicts = fmpz_mat_is_zero_row(reduced, i) && !is_whole_turns(sums, combinations, i);
  fmpz_mat_clear(multiples);
  fmpz_mat_clear(reduced);
  fmpz_mat_clear(combinations);
  return conflicts;
}

bool trm_angle_sums_conflict(const TrmPremises *premises) {
  Sums sums = {0};
  TRM_EACH (relation, &premises->relations)
    add_relation(premises, &sums, relation);
  TRM_EACH (p, &premises->fixed)
    TRM_EACH (q, &premises->fixed)
      if (sums.n && MAX(*p, *q) < premises->system->n_points)
        add_fixed_span(premises, &sums, *p, *q);
  bool conflicts =
      sums.n && sums.n <= MOST_SUMS && !trm_control_stopped(premises->control) && has_no_solution(premises, &sums);
  trm_list_clear(&sums);
  return conflicts;
}
