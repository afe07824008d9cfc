#include "ibb/affine-plan.h"

#include "expr/eval.h"

void trm_affine_plan_init(TrmAffinePlan *run, const TrmPlan *plan, TrmInterval *bounds) {
  const TrmTape *tape = &plan->tape;
  *run = (TrmAffinePlan){.plan = plan,
                         .escapes = g_new0(bool, tape->nodes.n),
                         .watched = g_new0(bool, tape->nodes.n),
                         .is_reused = g_new0(bool, tape->nodes.n),
                         .most_symbols = TRM_MAX_TERMS,
                         .shares_errors = true};
  run->registers = (TrmAffineRegisters){g_new(TrmAffine, tape->nodes.n), bounds, &run->scratch, NULL};
  g_autofree bool *is_read = g_new0(bool, tape->nodes.n);
  TRM_EACH (step, &plan->steps)
    for (TrmExpr e = step->begin; e < step->end; e++) {
      TrmNode node = tape->nodes.at[e];
      if (trm_op_is_leaf(node.op))
        continue;
      run->escapes[node.a] |= node.a < step->begin;
      run->escapes[node.b] |= node.b < step->begin;
      for (int second = 0; second <= trm_op_is_binary(node.op); second++) {
        TrmExpr operand = second ? node.b : node.a;
        run->is_reused[operand] = is_read[operand];
        is_read[operand] = true;
      }
    }
  TRM_EACH (block, &plan->blocks)
    TRM_EACH (parameter, &(*block)->parameters)
      run->escapes[*parameter] = true;
}

void trm_affine_plan_clear(TrmAffinePlan *run) {
  g_free(run->registers.forms);
  g_free(run->escapes);
  g_free(run->watched);
  g_free(run->is_reused);
  trm_term_pool_clear(&run->kept);
  trm_term_pool_clear(&run->scratch);
}

void trm_affine_plan_restart(TrmAffinePlan *run) {
  const TrmTape *tape = &run->plan->tape;
  trm_term_pool_reset(&run->kept);
  run->n_symbols = 0;
  for (TrmExpr e = 0; e < tape->nodes.n; e++)
    if (trm_op_is_leaf(tape->nodes.at[e].op))
      run->registers.forms[e] = trm_affine_of(run->registers.bounds[e]);
}

static void keep(TrmAffinePlan *run, TrmExpr node, bool with_symbol) {
  TrmAffine *form = &run->registers.forms[node];
  *form = trm_affine_keep(&run->kept, form,
                          with_symbol && run->n_symbols < run->most_symbols ? run->n_symbols++ : TRM_NONE);
}

void trm_affine_plan_vary(TrmAffinePlan *run, TrmExpr node) {
  run->registers.forms[node] = trm_affine_of(run->registers.bounds[node]);
  keep(run, node, true);
}

static void run_finely(TrmAffinePlan *run, const TrmStep *step) {
  const TrmTape *tape = &run->plan->tape;
  TrmAffineRegisters registers = run->registers;
  registers.pool = &run->kept;
  for (TrmExpr e = step->begin; e < step->end; e++) {
    const TrmAffine *form = &registers.forms[e];
    if (trm_op_is_leaf(tape->nodes.at[e].op))
      continue;
    trm_tape_run_affine(tape, e, e + 1, &registers);
    if ((run->is_reused[e] || run->escapes[e]) && form->error > TRM_NEGLIGIBLE_ERROR * form->spread)
      keep(run, e, true);
  }
}

void trm_affine_plan_step(TrmAffinePlan *run, const TrmStep *step) {
  const TrmTape *tape = &run->plan->tape;
  if (run->is_fine) {
    run_finely(run, step);
    return;
  }
  trm_term_pool_reset(&run->scratch);
  trm_tape_run_affine(tape, step->begin, step->end, &run->registers);
  for (TrmExpr e = step->begin; e < step->end; e++) {
    const TrmAffine *form = &run->registers.forms[e];
    if ((run->escapes[e] || run->watched[e]) && !trm_op_is_leaf(tape->nodes.at[e].op))
      keep(run, e, run->shares_errors && run->escapes[e] && form->error > TRM_NEGLIGIBLE_ERROR * form->spread);
  }
}

static void load_block(const TrmAffinePlan *run, const TrmBlock *block, const TrmAffineRegisters *r, TrmExpr end) {
  for (TrmExpr e = 0; e < end; e++) {
    r->bounds[e] = trm_is_constant(&block->tape, e) ? trm_tape_leaf(&block->tape, e)->bounds : TRM_ENTIRE;
    r->forms[e] = trm_affine_of(r->bounds[e]);
  }
  for (int i = 0; i < block->parameters.n; i++) {
    r->forms[trm_block_parameter(block, i)] = run->registers.forms[block->parameters.at[i]];
    r->bounds[trm_block_parameter(block, i)] = run->registers.bounds[block->parameters.at[i]];
  }
}

void trm_affine_plan_run_at_root(const TrmAffinePlan *run, const TrmBlock *block, const TrmAffineRegisters *r) {
  load_block(run, block, r, block->tape.nodes.n);
  for (int i = 0; i < block->n; i++) {
    r->forms[trm_block_unknown(i)] = run->registers.forms[block->unknowns[i].node];
    r->bounds[trm_block_unknown(i)] = run->registers.bounds[block->unknowns[i].node];
  }
  trm_tape_run_affine(&block->tape, 0, block->tape.nodes.n, r);
}

/* Runs the block's tape up to @end, with its unknowns at @forms plus @offsets. */
static void run_block(TrmAffinePlan *run, const TrmBlock *block, const TrmAffineRegisters *r, const TrmAffine *forms,
                      const TrmInterval *offsets, TrmExpr end) {
  trm_term_pool_reset(r->pool);
  load_block(run, block, r, end);
  for (int i = 0; i < block->n; i++) {
    TrmAffine *unknown = &r->forms[trm_block_unknown(i)];
    *unknown = forms[i];
    unknown->error = offsets ? trm_iv_mag(offsets[i]) : 0;
    r->bounds[trm_block_unknown(i)] = trm_affine_range(unknown);
  }
  trm_tape_run_affine(&block->tape, 0, end, r);
}

/* The root to first order in the symbols. Any forms will do for the proof, so these carry no error. */
static bool predict(TrmAffinePlan *run, TrmNewton *newton, const TrmAffineRegisters *r, const double *x,
                    TrmAffine *forms) {
  const TrmBlock *block = newton->block;
  g_autofree TrmAffine *residuals = g_new(TrmAffine, block->n);
  for (int i = 0; i < block->n; i++)
    forms[i] = trm_affine_of(trm_iv(x[i]));
  run_block(run, block, r, forms, NULL, block->equations_end);
  for (int i = 0; i < block->n; i++)
    residuals[i] = r->forms[block->residuals[i]];
  for (int i = 0; i < block->n; i++) {
    forms[i] = trm_affine_mix(&run->kept, trm_newton_inverse_row(newton, i), residuals, block->n);
    if (isinf(forms[i].error) || trm_pacer_stopped(&newton->pacer, (gint64)block->n * (10 + forms[i].n)))
      return false;
    forms[i].centre = x[i];
    for (int k = 0; k < forms[i].n; k++)
      forms[i].terms[k] = -forms[i].terms[k];
  }
  return true;
}

bool trm_affine_plan_block(TrmAffinePlan *run, const TrmStep *step, TrmNewton *newton, const double *x,
                           TrmInterval *box) {
  const TrmBlock *block = trm_step_block(run->plan, step);
  int n = block->n, attempts = 8;
  if (n > TRM_LARGEST_PROVED_BLOCK || (double)block->tape.nodes.n * run->n_symbols > TRM_MOST_TERMS_IN_A_STEP ||
      !trm_newton_linearise(newton, x))
    return false;
  g_autofree TrmAffine *forms = g_new(TrmAffine, n + block->tape.nodes.n);
  g_autofree TrmInterval *residuals = g_new(TrmInterval, 2 * n + block->tape.nodes.n);
  TrmInterval *offsets = residuals + n;
  TrmAffineRegisters r = {forms + n, offsets + n, &run->scratch, NULL};
  if (!predict(run, newton, &r, x, forms))
    return false;
  run_block(run, block, &r, forms, NULL, block->equations_end);
  for (int i = 0; i < n; i++) {
    residuals[i] = r.bounds[block->residuals[i]];
    box[i] = trm_iv(0);
  }
  do {
    trm_newton_inflate(newton, x, box, offsets);
    run_block(run, block, &r, forms, offsets, block->tape.nodes.n);
    if (!attempts-- || trm_pacer_stopped(&newton->pacer, (gint64)block->tape.nodes.n * run->n_symbols) ||
        !trm_newton_take_jacobian(newton, r.bounds))
      return false;
  } while (!trm_newton_krawczyk(newton, residuals, offsets, box));

  for (int i = 0; i < n; i++) {
    TrmExpr node = block->unknowns[i].node;
    forms[i].error = trm_iv_mag(box[i]);
    box[i] = trm_affine_range(&forms[i]);
    run->registers.forms[node] = forms[i];
    keep(run, node, run->shares_errors);
  }
  return true;
}
