#include "ibb/expand.h"

/* A node that would have more is not multiplied out, and stands as a factor. */
enum { MOST_FACTORS = 6, MOST_TERMS = 64, MOST_PRODUCTS = 256 };
/* Elimination takes the square of the rows. */
enum { MOST_ROWS = 100 };

typedef struct {
  TrmInterval coefficient; /* encloses a number that depends on the parameters alone */
  int n;
  TrmExpr factors[MOST_FACTORS]; /* in order: unknowns, and nodes that are not multiplied out */
} Term;
typedef TRM_LIST(Term) Sum;

static Term *find_like(const Sum *sum, const Term *term) {
  TRM_EACH (other, sum)
    if (other->n == term->n && !memcmp(other->factors, term->factors, sizeof(TrmExpr) * term->n))
      return other;
  return NULL;
}

static void remove_term(Sum *sum, Term *term) {
  *term = sum->at[--sum->n];
}

static void add_term(Sum *sum, Term term) {
  Term *like = find_like(sum, &term);
  if (like && trm_iv_is(like->coefficient = trm_iv_add(like->coefficient, term.coefficient), 0))
    remove_term(sum, like);
  else if (!like && !trm_iv_is(term.coefficient, 0))
    trm_push(sum, term);
}

static void add_multiple(Sum *sum, const Sum *other, TrmInterval multiplier) {
  TRM_EACH (term, other) {
    Term scaled = *term;
    scaled.coefficient = trm_iv_mul(term->coefficient, multiplier);
    add_term(sum, scaled);
  }
}

static bool add_product(Sum *sum, const Sum *left, const Sum *right) {
  if (left->n * right->n > MOST_PRODUCTS)
    return false;
  TRM_EACH (a, left)
    TRM_EACH (b, right) {
      Term term = {trm_iv_mul(a->coefficient, b->coefficient), a->n + b->n};
      if (term.n > MOST_FACTORS)
        return false;
      for (int i = 0, j = 0; i + j < term.n;) {
        TrmExpr *next = &term.factors[i + j];
        *next = j == b->n || (i < a->n && a->factors[i] < b->factors[j]) ? a->factors[i++] : b->factors[j++];
      }
      add_term(sum, term);
    }
  return true;
}

static bool multiply_out(Sum *sum, TrmOp op, const Sum *a, const Sum *b) {
  switch (op) {
  case TRM_OP_ADD:
  case TRM_OP_SUB:
    add_multiple(sum, a, trm_iv(1));
    add_multiple(sum, b, trm_iv(op == TRM_OP_ADD ? 1 : -1));
    return true;
  case TRM_OP_NEG:
    add_multiple(sum, a, trm_iv(-1));
    return true;
  case TRM_OP_MUL:
  case TRM_OP_SQR:
    return add_product(sum, a, b);
  case TRM_OP_DIV:
    if (b->n != 1 || b->at[0].n || trm_iv_contains(b->at[0].coefficient, 0))
      return false;
    add_multiple(sum, a, trm_iv_div(trm_iv(1), b->at[0].coefficient));
    return true;
  default:
    return false;
  }
}

static void expand_node(const TrmBlock *block, const TrmInterval *bounds, Sum *sums, TrmExpr e) {
  TrmNode node = block->tape.nodes.at[e];
  bool is_unknown = e >= trm_block_unknown(0) && e < trm_block_unknown(block->n);
  if (!is_unknown && (e < block->equations_begin || trm_op_is_leaf(node.op))) {
    add_term(&sums[e], (Term){bounds[e]});
  } else if (is_unknown || !multiply_out(&sums[e], node.op, &sums[node.a], &sums[node.b]) || sums[e].n > MOST_TERMS) {
    sums[e].n = 0;
    add_term(&sums[e], (Term){trm_iv(1), 1, {e}});
  }
}

/* The term of the highest degree that is surely there, or NULL if none grows. */
static const Term *find_pivot(const Sum *row, const TrmInterval *box, int n) {
  const Term *pivot = NULL;
  int highest = 0;
  TRM_EACH (term, row) {
    int degree = 0;
    for (int i = 0; i < term->n; i++)
      degree +=
          term->factors[i] < trm_block_unknown(n) && !trm_iv_is_bounded(box[term->factors[i] - trm_block_unknown(0)]);
    if (degree && trm_iv_mig(term->coefficient) > 0 &&
        (degree > highest || (degree == highest && trm_iv_mig(term->coefficient) > trm_iv_mig(pivot->coefficient)))) {
      pivot = term;
      highest = degree;
    }
  }
  return pivot;
}

/* The multiplier is the ratio of the true coefficients, so the term cancels even where their enclosures do not. */
static bool eliminate(Sum *row, const Sum *by, const Term *pivot) {
  Term *term = find_like(row, pivot);
  if (!term || row->n + by->n > MOST_PRODUCTS)
    return false;
  add_multiple(row, by, trm_iv_neg(trm_iv_div(term->coefficient, pivot->coefficient)));
  if ((term = find_like(row, pivot)))
    remove_term(row, term);
  return true;
}

static TrmExpr write_sum(TrmTape *tape, const Sum *sum) {
  TrmExpr total = TRM_ZERO;
  TRM_EACH (term, sum) {
    TrmExpr product = trm_input(tape, (TrmLeaf){trm_iv_mid(term->coefficient), term->coefficient});
    for (int i = 0; i < term->n; i++) {
      bool is_square = i + 1 < term->n && term->factors[i + 1] == term->factors[i];
      product = trm_mul(tape, product, is_square ? trm_sqr(tape, term->factors[i]) : term->factors[i]);
      i += is_square;
    }
    total = trm_add(tape, total, product);
  }
  return total;
}

void trm_block_expand(const TrmBlock *block, const TrmInterval *bounds, const TrmInterval *box, TrmTape *tape,
                      TrmInts *equations, TrmPacer *pacer) {
  int n = block->n, end = block->equations_end;
  if (n > MOST_ROWS)
    return;
  g_autofree Sum *sums = g_new0(Sum, end + n);
  g_autofree bool *is_changed = g_new0(bool, n);
  Sum *rows = sums + end;
  for (TrmExpr e = 0; e < end && !trm_pacer_stopped(pacer, MOST_PRODUCTS); e++)
    expand_node(block, bounds, sums, e);
  for (int r = 0; r < n && !trm_pacer_stopped(pacer, MOST_PRODUCTS); r++) {
    add_multiple(&rows[r], &sums[block->residuals[r]], trm_iv(1));
    trm_push(equations, write_sum(tape, &rows[r]));
  }
  for (int r = 0; r < n && !trm_pacer_stopped(pacer, (gint64)n * MOST_TERMS * MOST_TERMS); r++) {
    const Term *pivot = find_pivot(&rows[r], box, n);
    for (int other = 0; pivot && other < n; other++)
      is_changed[other] |= other != r && eliminate(&rows[other], &rows[r], pivot);
  }
  for (int r = 0; r < n; r++)
    if (is_changed[r])
      trm_push(equations, write_sum(tape, &rows[r]));
  for (int i = 0; i < end + n; i++)
    trm_list_clear(&sums[i]);
}
