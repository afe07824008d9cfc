#include "reduce/precise.h"

#include "reduce/tower.h"

#include <arb_mat.h>

enum { BITS = 192, NEWTON_STEPS = 5 };

struct TrmPrecise {
  const TrmTape *tape;
  TrmInterval *bounds;
  arb_ptr balls; /* by node */
  bool *is_known;
};

static void apply(arb_t result, TrmOp op, const arb_t a, const arb_t b) {
  static void (*const binary[TRM_N_OPS])(arb_t, const arb_t, const arb_t, slong) = {
      [TRM_OP_ADD] = arb_add, [TRM_OP_SUB] = arb_sub, [TRM_OP_MUL] = arb_mul, [TRM_OP_DIV] = arb_div};
  static void (*const unary[TRM_N_OPS])(arb_t, const arb_t, slong) = {
      [TRM_OP_SQR] = arb_sqr, [TRM_OP_SQRT] = arb_sqrt, [TRM_OP_ROOT] = arb_sqrt, [TRM_OP_SIN] = arb_sin,
      [TRM_OP_COS] = arb_cos, [TRM_OP_EXP] = arb_exp,   [TRM_OP_LOG] = arb_log};
  if (binary[op]) {
    binary[op](result, a, b, BITS);
  } else if (unary[op]) {
    unary[op](result, a, BITS);
  } else if (op == TRM_OP_NEG) {
    arb_neg(result, a);
  } else if ((op == TRM_OP_ABS || op == TRM_OP_SIGN) && arb_is_nonzero(a)) {
    (op == TRM_OP_ABS ? arb_abs : arb_sgn)(result, a);
  } else if (op == TRM_OP_SIND || op == TRM_OP_COSD) {
    arb_div_ui(result, a, 180, BITS);
    (op == TRM_OP_SIND ? arb_sin_pi : arb_cos_pi)(result, result, BITS);
  } else {
    arb_indeterminate(result);
  }
}

static void read_leaf(arb_t ball, const TrmLeaf *leaf) {
  TrmMeaning meaning = leaf->meaning.kind == TRM_MEANS_SHORTEST ? trm_meaning_of_shortest(leaf->value) : leaf->meaning;
  if (meaning.kind == TRM_MEANS_UNKNOWN || leaf->bounds.lo == leaf->bounds.hi) {
    trm_ball_set_interval(ball, leaf->bounds);
  } else if (meaning.kind == TRM_MEANS_PI || meaning.kind == TRM_MEANS_DEGREE) {
    arb_const_pi(ball, BITS);
    arb_div_ui(ball, ball, meaning.kind == TRM_MEANS_PI ? 1 : 180, BITS);
  } else {
    arb_ui_pow_ui(ball, 10, abs(meaning.exponent), BITS);
    if (meaning.exponent < 0)
      arb_inv(ball, ball, BITS);
    arb_mul_ui(ball, ball, meaning.digits, BITS);
    if (leaf->value < 0)
      arb_neg(ball, ball);
  }
}

/* Whichever of the ball and the bounds is narrower improves the other. */
static void reconcile(TrmPrecise *p, TrmExpr node) {
  TrmInterval common = trm_iv_meet(trm_ball_get_interval(&p->balls[node]), p->bounds[node]);
  if (trm_iv_is_empty(common)) {
    arb_indeterminate(&p->balls[node]);
  } else {
    p->bounds[node] = common;
    if (!(2 * mag_get_d(arb_radref(&p->balls[node])) < trm_iv_width(common)) || !arb_is_finite(&p->balls[node]))
      trm_ball_set_interval(&p->balls[node], common);
  }
  p->is_known[node] = true;
}

static void evaluate(TrmPrecise *p, TrmExpr e) {
  TrmNode node = p->tape->nodes.at[e];
  bool is_leaf = trm_op_is_leaf(node.op) && !trm_tape_origin(p->tape, e, &node);
  if (is_leaf)
    read_leaf(&p->balls[e], trm_tape_leaf(p->tape, e));
  else if (p->is_known[node.a] && p->is_known[node.b])
    apply(&p->balls[e], node.op, &p->balls[node.a], &p->balls[node.b]);
  else
    arb_indeterminate(&p->balls[e]);
  reconcile(p, e);
}

TrmPrecise *trm_precise_new(const TrmTape *tape, TrmInterval *bounds) {
  TrmPrecise *p = g_new(TrmPrecise, 1);
  trm_thread_uses_flint();
  *p = (TrmPrecise){tape, bounds, _arb_vec_init(tape->nodes.n), g_new0(bool, tape->nodes.n)};
  return p;
}

void trm_precise_free(TrmPrecise *p) {
  _arb_vec_clear(p->balls, p->tape->nodes.n);
  g_free(p->is_known);
  g_free(p);
}

void trm_precise_read_input(TrmPrecise *p, TrmExpr input) {
  arb_indeterminate(&p->balls[input]);
  reconcile(p, input);
}

void trm_precise_run(TrmPrecise *p, TrmExpr begin, TrmExpr end) {
  for (TrmExpr e = begin; e < end; e++)
    if (!p->is_known[e])
      evaluate(p, e);
}

static void run_system(const TrmPrecise *p, const TrmPreciseSystem *system, bool at_middle, arb_ptr balls) {
  for (TrmExpr e = 0; e < system->tape->nodes.n; e++) {
    TrmNode node = system->tape->nodes.at[e];
    int input = e - TRM_FIRST_FREE_NODE;
    if (input >= 0 && input < system->n)
      (at_middle ? arb_get_mid_arb : arb_set)(&balls[e], &p->balls[system->unknowns[input]]);
    else if (input >= 0 && input < system->n + system->parameters->n)
      arb_set(&balls[e], &p->balls[system->parameters->at[input - system->n]]);
    else if (trm_op_is_leaf(node.op))
      read_leaf(&balls[e], trm_tape_leaf(system->tape, e));
    else
      apply(&balls[e], node.op, &balls[node.a], &balls[node.b]);
  }
}

void trm_precise_narrow_root(TrmPrecise *p, const TrmPreciseSystem *system) {
  int n = system->n;
  arb_ptr balls = _arb_vec_init(system->tape->nodes.n);
  arb_mat_t jacobian, residuals, step;
  arb_mat_init(jacobian, n, n);
  arb_mat_init(residuals, n, 1);
  arb_mat_init(step, n, 1);
  for (int k = 0; k < NEWTON_STEPS; k++) {
    run_system(p, system, false, balls);
    for (int i = 0; i < n * n; i++)
      arb_set(arb_mat_entry(jacobian, i / n, i % n), &balls[system->jacobian[i]]);
    run_system(p, system, true, balls);
    for (int i = 0; i < n; i++)
      arb_set(arb_mat_entry(residuals, i, 0), &balls[system->residuals[i]]);
    if (!arb_mat_solve_precond(step, jacobian, residuals, BITS))
      break;
    for (int i = 0; i < n; i++) {
      arb_ptr image = arb_mat_entry(step, i, 0), unknown = &p->balls[system->unknowns[i]];
      arb_sub(image, &balls[TRM_FIRST_FREE_NODE + i], image, BITS);
      if (arb_is_finite(image) && mag_cmp(arb_radref(image), arb_radref(unknown)) < 0)
        arb_set(unknown, image);
    }
  }
  for (int i = 0; i < n; i++)
    reconcile(p, system->unknowns[i]);
  arb_mat_clear(step);
  arb_mat_clear(residuals);
  arb_mat_clear(jacobian);
  _arb_vec_clear(balls, system->tape->nodes.n);
}
