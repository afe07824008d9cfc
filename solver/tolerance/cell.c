#include "tolerance/cell.h"

#include "expr/eval.h"
#include "ibb/exactly.h"
#include "interval/angle.h"

/* The terms of all forms together stay within some hundreds of megabytes. */
enum { MOST_STORED_TERMS = 40000000 };
/* In operations on terms: well under a millisecond, and about a tenth of a second. */
enum { WORK_BETWEEN_CHECKS = 500000, MOST_OVERTIME = 200000000 };

/* Of the sketch's size: plain intervals that stay this narrow at one point need no symbols for their errors. */
#define TIGHT_POINT 1e-10

/* In radians. Doubles are not trusted to tell on which side of its jump an angle is when it is this near. */
#define NEARLY_STRAIGHT 1e-3

static bool is_nearly_straight(double angle) {
  return fabs(angle) > M_PI - NEARLY_STRAIGHT;
}

/* NaN, from which nothing is proved, if it cannot be told whether the angle is near 180 or near -180 degrees. */
static double prove_angle(TrmWalker *proof, TrmExpr angle) {
  TrmNode node = proof->plan->tape.nodes.at[angle];
  if (!trm_iv_angle_may_jump(proof->bounds[angle]))
    return trm_iv_mid(proof->bounds[angle]);
  g_autoptr(TrmExact) exact = trm_walker_new_exact(proof, NULL);
  return proof->bounds[node.b].hi < 0 && trm_exact_test(exact, node.a) == TRM_EXACT_ZERO ? M_PI : NAN;
}

static void find_home(TrmCell *cell, const double *branch) {
  const TrmPlan *plan = cell->plan;
  trm_walker_follow(cell->numbers, branch);
  for (int i = 0; i < plan->choices.n; i++)
    cell->home.roots[i] = cell->bounds[plan->choices.at[i]] = trm_iv(branch[i]);
  bool needs_proof = plan->blocks.n;
  for (int i = 0; i < cell->angles.n; i++)
    needs_proof |= is_nearly_straight(cell->home.angles[i] = cell->numbers->values[cell->angles.at[i]]);
  if (!needs_proof)
    return;
  g_autoptr(TrmWalker) proof = trm_walker_new(plan, true, cell->control);
  proof->lenient = true;
  int proved = trm_walker_follow(proof, branch);
  for (int i = 0; i < cell->angles.n; i++)
    if (is_nearly_straight(cell->home.angles[i]))
      cell->home.angles[i] = proved == plan->steps.n ? prove_angle(proof, cell->angles.at[i]) : NAN;
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    for (int i = 0; step->type == TRM_STEP_BLOCK && i < trm_step_block(plan, step)->n; i++)
      cell->home.roots[step->first_choice + i] = s < proved && proof->steps[s].outcome == TRM_TAKEN
                                                     ? proof->bounds[plan->choices.at[step->first_choice + i]]
                                                     : TRM_ENTIRE;
  }
}

static void find_varying(TrmCell *cell) {
  const TrmPlan *plan = cell->plan;
  TRM_EACH (input, &cell->inputs)
    cell->varies[*input] = true;
  TRM_EACH (step, &plan->steps) {
    const TrmBlock *block = step->type == TRM_STEP_BLOCK ? trm_step_block(plan, step) : NULL;
    for (int i = 0; block && i < block->n; i++)
      cell->varies[block->unknowns[i].node] = true;
    for (TrmExpr e = step->begin; e < step->end; e++) {
      TrmNode node = plan->tape.nodes.at[e];
      cell->varies[e] |= !trm_op_is_leaf(node.op) && (cell->varies[node.a] || cell->varies[node.b]);
      /* An angle in a constraint is the plain one that the block's own tape computes. */
      if (node.op == TRM_OP_ANGLE && !block)
        trm_push(&cell->angles, e);
    }
  }
}

static bool are_points_tight(const TrmPlan *plan, const TrmInterval *start) {
  g_autofree TrmInterval *bounds = g_memdup2(start, sizeof(TrmInterval) * plan->tape.nodes.n);
  if (plan->blocks.n)
    return false;
  trm_tape_enclose(&plan->tape, 0, plan->tape.nodes.n, bounds);
  TRM_EACH (output, &plan->outputs)
    if (!(trm_iv_width(bounds[*output]) < TIGHT_POINT * plan->size))
      return false;
  return true;
}

static TrmWinding new_winding(const TrmCell *cell) {
  return (TrmWinding){g_new0(TrmInterval, cell->plan->choices.n + 1), g_new0(double, cell->angles.n + 1)};
}

void trm_winding_clear(TrmWinding *winding) {
  g_free(winding->roots);
  g_free(winding->angles);
}

static void copy_winding(const TrmCell *cell, TrmWinding *to, const TrmWinding *from) {
  memcpy(to->roots, from->roots, sizeof(TrmInterval) * cell->plan->choices.n);
  memcpy(to->angles, from->angles, sizeof(double) * cell->angles.n);
}

void trm_cell_init(TrmCell *cell, const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                   const TrmControl *control) {
  int n_nodes = plan->tape.nodes.n, stored = 1;
  *cell = (TrmCell){.plan = plan,
                    .control = control,
                    .numbers = trm_walker_new(plan, false, control),
                    .bounds = trm_tape_new_bounds(&plan->tape),
                    .varies = g_new0(bool, n_nodes),
                    .is_aside = g_new0(bool, plan->steps.n),
                    .is_unfelt = g_new0(bool, inputs->n + 1),
                    .near = g_new0(double, n_nodes),
                    .influences = g_new0(double, inputs->n + 1)};
  trm_list_copy(&cell->inputs, inputs);
  trm_affine_plan_init(&cell->affine, plan, cell->bounds);
  for (TrmExpr e = 0; e < n_nodes; e++)
    stored += cell->affine.escapes[e];
  cell->affine.most_symbols = MIN(TRM_MAX_TERMS, MOST_STORED_TERMS / stored);
  cell->affine.registers.near = cell->near;
  cell->numbers->lenient = true;
  find_varying(cell);
  cell->home = new_winding(cell);
  cell->anchor = new_winding(cell);
  cell->winding = new_winding(cell);
  find_home(cell, branch);
  cell->points_are_tight = are_points_tight(plan, cell->bounds);
  trm_cell_anchor_at_home(cell);
}

void trm_cell_clear(TrmCell *cell) {
  trm_walker_free(cell->numbers);
  trm_affine_plan_clear(&cell->affine);
  trm_winding_clear(&cell->home);
  trm_winding_clear(&cell->anchor);
  trm_winding_clear(&cell->winding);
  void *arrays[] = {cell->inputs.at, cell->discs.firsts.at, cell->angles.at, cell->bounds,    cell->varies,
                    cell->is_aside,  cell->is_unfelt,       cell->near,      cell->influences};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

void trm_cell_anchor_at_home(TrmCell *cell) {
  copy_winding(cell, &cell->anchor, &cell->home);
  cell->is_anchored = !cell->is_homeless;
}

void trm_cell_settle(TrmCell *cell) {
  copy_winding(cell, &cell->home, &cell->anchor);
  cell->is_homeless = !cell->is_anchored;
}

TrmWinding trm_cell_save(const TrmCell *cell) {
  TrmWinding saved = new_winding(cell);
  copy_winding(cell, &saved, &cell->winding);
  return saved;
}

void trm_cell_restore(TrmCell *cell, const TrmWinding *saved) {
  copy_winding(cell, &cell->winding, saved);
  for (int i = 0; i < cell->angles.n; i++)
    cell->near[cell->angles.at[i]] = saved->angles[i];
}

/* Whether the Jacobian is regular all over @box, so that no parameter value has two roots in it. */
static bool is_one_to_one(TrmNewton *newton, const TrmInterval *box) {
  int n = newton->block->n;
  g_autofree TrmInterval *zero = g_new0(TrmInterval, 3 * n);
  TrmInterval *offsets = zero + n, *image = offsets + n;
  memcpy(&newton->bounds[trm_block_unknown(0)], box, sizeof(TrmInterval) * n);
  trm_tape_enclose(&newton->block->tape, newton->block->equations_begin, newton->block->tape.nodes.n, newton->bounds);
  if (!trm_newton_take_jacobian(newton, newton->bounds))
    return false;
  /* A vector that I - C J shrinks bounds its spectral radius below 1. A few power steps find one. */
  for (int i = 0; i < n; i++)
    offsets[i] = trm_iv_around(0, newton->block->unknowns[i].scale);
  for (int attempt = 0; attempt < 6; attempt++) {
    if (trm_newton_krawczyk(newton, zero, offsets, image))
      return true;
    for (int i = 0; i < n; i++)
      offsets[i] = trm_iv_around(0, trm_iv_mag(image[i]) + 0.05 * offsets[i].hi);
  }
  return false;
}

static bool enclose_block(TrmCell *cell, const TrmStep *step, bool opening) {
  const TrmBlock *block = trm_step_block(cell->plan, step);
  TrmNewton *newton = trm_walker_newton(cell->numbers, step);
  TrmInterval *known = &cell->winding.roots[step->first_choice];
  const TrmInterval *anchor = &cell->anchor.roots[step->first_choice];
  g_autofree double *x = g_new(double, block->n);
  g_autofree TrmInterval *box = g_new(TrmInterval, block->n);
  if (opening && !cell->is_anchored)
    return false;
  trm_newton_load(newton, NULL, cell->bounds);
  for (int i = 0; i < block->n; i++)
    x[i] = trm_iv_mid(opening ? anchor[i] : known[i]);
  bool found = trm_newton_converge(newton, x) && trm_affine_plan_block(&cell->affine, step, newton, x, box);
  for (int i = 0; i < block->n && found && opening; i++) {
    known[i] = trm_iv_hull(box[i], anchor[i]);
    known[i] =
        trm_iv_add(known[i], trm_iv_around(0, trm_iv_width(known[i]) / 32 + TRM_NOISE * block->unknowns[i].scale));
  }
  if (opening && !(found && is_one_to_one(newton, known)))
    return false;
  for (int i = 0; i < block->n && found; i++)
    found = trm_iv_within(box[i], known[i]);
  for (int i = 0; i < block->n; i++) {
    TrmExpr node = block->unknowns[i].node;
    cell->bounds[node] = found ? box[i] : known[i];
    if (!found)
      cell->affine.registers.forms[node] = trm_affine_of(known[i]);
  }
  return true;
}

static void run_step(TrmCell *cell, const TrmStep *step) {
  for (TrmExpr e = step->begin; e < step->end; e++)
    if (!trm_op_is_leaf(cell->plan->tape.nodes.at[e].op))
      cell->bounds[e] = TRM_ENTIRE;
  trm_affine_plan_step(&cell->affine, step);
}

/* Winds the angle at the middle of the cell to be nearest the anchor's. The cell must stay within a right angle of it.
 */
static bool wind_angle(TrmCell *cell, const TrmStep *step, int index) {
  TrmExpr angle = cell->angles.at[index];
  TrmNode node = cell->plan->tape.nodes.at[angle];
  double middle = atan2(trm_iv_mid(cell->bounds[node.a]), trm_iv_mid(cell->bounds[node.b])),
         anchor = cell->anchor.angles[index];
  cell->near[angle] = cell->winding.angles[index] = anchor + remainder(middle - anchor, 2 * M_PI);
  run_step(cell, step);
  return cell->is_anchored && trm_iv_is_bounded(cell->bounds[angle]);
}

bool trm_cell_is_spent(const TrmCell *cell) {
  return cell->overtime > MOST_OVERTIME;
}

static bool can_afford(TrmCell *cell, const TrmStep *step) {
  gint64 size = step->type == TRM_STEP_BLOCK ? trm_step_block(cell->plan, step)->n : 0;
  cell->unchecked += (step->end - step->begin + size * size) * (100 + size + cell->affine.n_symbols);
  if (cell->unchecked > WORK_BETWEEN_CHECKS) {
    cell->overtime += trm_control_stopped(cell->control) ? cell->unchecked : 0;
    cell->unchecked = 0;
  }
  return !trm_cell_is_spent(cell);
}

static void know_nothing(TrmCell *cell, TrmExpr node) {
  cell->bounds[node] = TRM_ENTIRE;
  cell->affine.registers.forms[node] = trm_affine_of(TRM_ENTIRE);
}

static void give_up(TrmCell *cell, int first, int last) {
  for (const TrmStep *step = &cell->plan->steps.at[first]; step <= &cell->plan->steps.at[last]; step++) {
    for (int i = 0; step->type == TRM_STEP_BLOCK && i < trm_step_block(cell->plan, step)->n; i++)
      know_nothing(cell, trm_step_block(cell->plan, step)->unknowns[i].node);
    for (TrmExpr e = step->begin; e < step->end; e++)
      if (!trm_op_is_leaf(cell->plan->tape.nodes.at[e].op))
        know_nothing(cell, e);
  }
}

static int run(TrmCell *cell, const TrmInterval *box, int last, bool opening) {
  const TrmPlan *plan = cell->plan;
  bool is_point = true;
  cell->evaluations++;
  for (int i = 0; i < cell->inputs.n; i++) {
    cell->bounds[cell->inputs.at[i]] = box[i];
    is_point &= trm_iv_width(box[i]) <= 4 * DBL_EPSILON * trm_iv_mag(box[i]) && trm_iv_is_bounded(box[i]);
  }
  cell->is_point = is_point;
  cell->affine.shares_errors = !(is_point && cell->points_are_tight);
  cell->affine.is_fine = cell->wants_fine && !is_point;
  trm_affine_plan_restart(&cell->affine);
  for (int i = 0; i < cell->inputs.n && !is_point; i++)
    trm_affine_plan_vary(&cell->affine, cell->inputs.at[i]);
  for (int s = 0, next_angle = 0; s <= last; s++) {
    const TrmStep *step = &plan->steps.at[s];
    if (cell->is_aside[s])
      continue;
    if (!can_afford(cell, step)) {
      give_up(cell, s, last);
      return s;
    }
    if (step->type == TRM_STEP_BLOCK && !enclose_block(cell, step, opening))
      return s;
    run_step(cell, step);
    for (; opening && next_angle < cell->angles.n && cell->angles.at[next_angle] >= step->begin &&
           cell->angles.at[next_angle] < step->end;
         next_angle++)
      if (!wind_angle(cell, step, next_angle))
        return s;
  }
  return last + 1;
}

int trm_cell_open(TrmCell *cell, const TrmInterval *box) {
  if (cell->is_local && !cell->is_anchored)
    return 0;
  return run(cell, box, cell->plan->steps.n - 1, true);
}
void trm_cell_enclose(TrmCell *cell, const TrmInterval *box, int last) {
  run(cell, box, last, false);
}

/* By the nodes, since steps that were added for a study have no parents. A step that is needed runs whole. */
void trm_cell_focus(TrmCell *cell, const TrmCondition *c) {
  enum { IS_READ = 1, IS_FELT = 2 };
  const TrmPlan *plan = cell->plan;
  memset(cell->is_aside, false, plan->steps.n);
  memset(cell->is_unfelt, false, cell->inputs.n);
  if (!c)
    return;
  g_autofree guint8 *marks = g_new0(guint8, plan->tape.nodes.n);
  marks[c->node] = IS_FELT;
  for (int s = c->step; s >= 0; s--) {
    const TrmStep *step = &plan->steps.at[s];
    guint8 all = 0;
    for (TrmExpr e = step->begin; e < step->end; e++)
      all |= marks[e];
    if ((cell->is_aside[s] = !all))
      continue;
    for (TrmExpr e = step->end - 1; e >= step->begin; e--) {
      TrmNode node = plan->tape.nodes.at[e];
      if (trm_op_is_leaf(node.op))
        continue;
      marks[node.a] |= marks[e] | IS_READ;
      marks[node.b] |= marks[e] | IS_READ;
    }
    if (step->type == TRM_STEP_BLOCK)
      TRM_EACH (parameter, &trm_step_block(plan, step)->parameters)
        marks[*parameter] |= all;
  }
  for (int i = 0; i < cell->inputs.n; i++)
    cell->is_unfelt[i] = !(marks[cell->inputs.at[i]] & IS_FELT);
}

void trm_cell_renew_last_step(TrmCell *cell) {
  const TrmTape *tape = &cell->plan->tape;
  for (TrmExpr e = trm_last(&cell->plan->steps).begin; e < trm_last(&cell->plan->steps).end; e++) {
    TrmNode node = tape->nodes.at[e];
    cell->varies[e] = !trm_op_is_leaf(node.op) && (cell->varies[node.a] || cell->varies[node.b]);
    if (trm_op_is_leaf(node.op))
      cell->affine.registers.forms[e] = trm_affine_of(cell->bounds[e] = trm_tape_leaf(tape, e)->bounds);
  }
}

void trm_cell_enclose_last_step(TrmCell *cell) {
  int last = cell->plan->steps.n - 1;
  if (can_afford(cell, &cell->plan->steps.at[last]))
    run_step(cell, &cell->plan->steps.at[last]);
  else
    give_up(cell, last, last);
}

void trm_cell_move_anchor(TrmCell *cell, const TrmInterval *point) {
  trm_cell_enclose(cell, point, cell->plan->steps.n - 1);
  for (int i = 0; i < cell->plan->choices.n; i++)
    cell->anchor.roots[i] = cell->bounds[cell->plan->choices.at[i]];
  for (int i = 0; i < cell->angles.n; i++)
    cell->anchor.angles[i] = trm_iv_mid(cell->bounds[cell->angles.at[i]]);
  cell->is_anchored = !trm_cell_is_spent(cell);
}

double trm_cell_split_gain(const TrmCell *cell, int axis, TrmInterval part, TrmInterval whole) {
  if (cell->is_unfelt[axis] || !trm_iv_is_bounded(part) || !(trm_iv_width(part) > 64 * DBL_EPSILON * trm_iv_mag(part)))
    return 0;
  return trm_iv_width(part) * (cell->influences[axis] > 0 ? cell->influences[axis] : 1 / (trm_iv_mag(whole) + DBL_MIN));
}

int trm_cell_widest_axis(const TrmCell *cell, const TrmInterval *box) {
  int widest = TRM_NONE;
  double most = 0;
  for (int i = 0; i < cell->inputs.n; i++) {
    double gain = trm_cell_split_gain(cell, i, box[i], box[i]) * (cell->influences[i] > 0 ? 1 : 0.01);
    widest = gain > most ? i : widest;
    most = MAX(gain, most);
  }
  return widest;
}
