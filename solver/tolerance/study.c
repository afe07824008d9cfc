#include "tolerance/study.h"

/* Of a range. Near a double root, half the digits of a double are all that there are. */
#define FINEST_PRECISION 1e-8
/* Slopes are read off a box of this radius, as a fraction of the value: its curvature is then lost in rounding. A value
 * near zero counts as the second, a fraction of the sketch's size. */
#define SPECK 1e-9
#define SMALL_VALUE 1e-3
/* A form with no terms is a constant if its error is only rounding: a few hundred units in the last place of its value,
 * or a few of 1. Any more means a kink or a jump. */
#define ROUNDING_OF_VALUE 1e-13
#define ROUNDING_NEAR_ZERO 1e-15

typedef enum { UNTOUCHED, PERIODIC, SHIFTED, OTHER } Dependence;

static Dependence depend(TrmOp op, Dependence a, Dependence b) {
  Dependence most = MAX(a, b);
  if (most == SHIFTED && (op == TRM_OP_SIND || op == TRM_OP_COSD))
    return PERIODIC;
  if (most == SHIFTED)
    return op == TRM_OP_NEG || ((op == TRM_OP_ADD || op == TRM_OP_SUB) && a != b) ? SHIFTED : OTHER;
  return most;
}

static bool is_periodic(const TrmStudy *s, int axis) {
  const TrmPlan *plan = s->plan;
  const TrmItem *item = trm_item(s->problem->sketch, trm_study_variation(s, axis)->item);
  if (item->kind->value != TRM_ANGLE && item->kind->role != TRM_ROLE_PARAMETER)
    return false;
  g_autofree Dependence *on = g_new0(Dependence, plan->tape.nodes.n);
  bool is_used = false;
  on[s->cell.inputs.at[axis]] = SHIFTED;
  for (TrmExpr e = 0; e < plan->tape.nodes.n; e++) {
    TrmNode node = plan->tape.nodes.at[e];
    if (!trm_op_is_leaf(node.op))
      is_used |= (on[e] = depend(node.op, on[node.a], on[node.b])) == PERIODIC;
  }
  TRM_EACH (block, &plan->blocks)
    TRM_EACH (parameter, &(*block)->parameters)
      is_used &= on[*parameter] <= PERIODIC;
  TRM_EACH (condition, &s->conditions)
    is_used &= on[condition->node] <= PERIODIC;
  TRM_EACH (measure, &plan->measures)
    is_used &= on[*measure] <= PERIODIC;
  return is_used;
}

static void find_influences(TrmStudy *s) {
  const TrmPlan *plan = s->plan;
  if (!trm_study_linearise_nominal(s))
    return;
  TRM_EACH (output, &plan->outputs)
    for (int i = 0; i < MIN(s->n, trm_cell_form(&s->cell, *output)->n); i++)
      s->cell.influences[i] = fmax(s->cell.influences[i], fabs(trm_study_slope(s, *output, i)) / plan->size);
}

void trm_study_init(TrmStudy *s, const TrmProblem *problem, const TrmSolution *solution, const TrmQuestion *question,
                    const TrmControl *control) {
  enum { FEW_AXES = 100 };
  const TrmVariations *variations = trm_problem_variations(problem);
  g_auto(TrmInts) inputs = {0};
  g_autofree bool *wanted = g_new0(bool, variations->n + 1);
  *s = (TrmStudy){
      problem, solution, control, MAX(question->precision, FINEST_PRECISION), .culprit = TRM_NONE, .touched = TRM_NONE};
  for (int k = 0; k < question->n_extend; k++)
    wanted[question->extend[k]] = true;
  for (int p = 0; p < variations->n; p++) {
    if (wanted[p] ||
        (question->box ? trm_iv_width(question->box[p]) > 0 : trm_variation_has_tolerance(&variations->at[p]))) {
      trm_push(&s->varied, p);
      trm_push(&inputs, variations->at[p].input);
    }
  }
  s->n = s->varied.n;
  TrmInterval **arrays[] = {&s->allowed, &s->nominal, &s->spare, &s->where, &s->violated_cell};
  s->box = g_new(TrmInterval, (G_N_ELEMENTS(arrays) + 1) * s->n + 1);
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    *arrays[i] = s->box + (i + 1) * s->n;
  s->reduced = trm_reduced_plan_new(problem->plan, solution->branch, &inputs, control);
  s->plan = s->reduced ? trm_reduced_plan_get(s->reduced) : problem->plan;
  s->contacts = s->plan->shape ? trm_contacts_new(s->plan) : NULL;
  s->plan = s->contacts ? trm_contacts_plan(s->contacts) : s->plan;
  trm_cell_init(&s->cell, s->plan, solution->branch, &inputs, control);
  for (int i = 0; s->contacts && i < s->plan->outputs.n; i++)
    s->cell.affine.watched[s->plan->outputs.at[i]] = true;
  s->cell.is_local = s->reduced && trm_reduced_plan_is_local(s->reduced);
  trm_conditions_list_invariants(&s->plan->conditions, s->cell.numbers->values, solution->met, &s->conditions);
  s->turns = g_new(bool, s->n + 1);
  for (int i = 0; i < s->n; i++) {
    int p = s->varied.at[i];
    s->nominal[i] = variations->at[p].nominal.bounds;
    s->turns[i] = !(i > FEW_AXES && trm_control_stopped(control)) && is_periodic(s, i);
    s->box[i] = variations->at[p].outer;
    s->allowed[i] = variations->at[p].inner;
    if (question->box && (question->box[p].lo != s->allowed[i].lo || question->box[p].hi != s->allowed[i].hi))
      trm_study_set_axis(s, i, question->box[p]);
  }
  find_influences(s);
}

void trm_study_clear(TrmStudy *s) {
  trm_cell_clear(&s->cell);
  trm_contacts_free(s->contacts);
  trm_reduced_plan_free(s->reduced);
  trm_atlas_clear(&s->atlas);
  trm_list_clear(&s->varied);
  trm_list_clear(&s->conditions);
  g_free(s->turns);
  g_free(s->box);
}

int trm_study_find_axis(const TrmStudy *s, int parameter) {
  for (int i = 0; i < s->n; i++)
    if (s->varied.at[i] == parameter)
      return i;
  return TRM_NONE;
}

void trm_study_set_axis(TrmStudy *s, int axis, TrmInterval range) {
  s->allowed[axis] = trm_iv_hull(range, trm_iv(trm_study_nominal(s, axis)));
  s->box[axis] = trm_iv_hull(range, s->nominal[axis]);
}

void trm_study_move_along(const TrmStudy *s, const TrmInterval *from, const TrmInterval *to, double fraction,
                          TrmInterval *point) {
  for (int i = 0; i < s->n; i++)
    point[i] = trm_iv(
        CLAMP(from[i].lo + fraction * (to[i].lo - from[i].lo), MIN(from[i].lo, to[i].lo), MAX(from[i].lo, to[i].lo)));
}

int trm_study_budget(const TrmStudy *s, double work) {
  return (int)CLAMP(work / (s->plan->tape.nodes.n * (100.0 + s->n)), 6, 200000);
}

static void make_speck(TrmStudy *s, const TrmInterval *point) {
  for (int i = 0; i < s->n; i++)
    s->spare[i] = trm_iv_around(trm_iv_mid(point[i]), SPECK * (trm_iv_mag(point[i]) + SMALL_VALUE * s->plan->size));
}

void trm_study_linearise(TrmStudy *s, const TrmInterval *point, int last) {
  make_speck(s, point);
  trm_cell_enclose(&s->cell, s->spare, last);
}

bool trm_study_linearise_nominal(TrmStudy *s) {
  const TrmPlan *plan = s->plan;
  TRM_EACH (measure, &plan->measures)
    s->cell.affine.watched[*measure] = true;
  TRM_EACH (output, &plan->outputs)
    s->cell.affine.watched[*output] = true;
  make_speck(s, s->nominal);
  trm_cell_anchor_at_nominal(&s->cell);
  return trm_cell_open(&s->cell, s->spare) == plan->steps.n;
}

double trm_study_slope(const TrmStudy *s, TrmExpr node, int axis) {
  const TrmAffine *form = trm_cell_form(&s->cell, node);
  if (axis >= s->cell.affine.most_symbols ||
      (!form->n && !(form->error <= ROUNDING_OF_VALUE * fabs(form->centre) + ROUNDING_NEAR_ZERO)))
    return NAN;
  return axis < form->n ? form->terms[axis] / trm_iv_radius_about(s->spare[axis], trm_iv_mid(s->spare[axis])) + 0.0 : 0;
}

double *trm_study_new_configuration(TrmStudy *s, const TrmInterval *point) {
  const TrmPlan *plan = s->plan;
  trm_cell_enclose(&s->cell, point, plan->steps.n - 1);
  g_autofree double *configuration = g_new(double, plan->outputs.n + 1);
  for (int i = 0; i < plan->outputs.n; i++) {
    if (!trm_iv_is_bounded(s->cell.bounds[plan->outputs.at[i]]))
      return NULL;
    configuration[i] = trm_iv_mid(s->cell.bounds[plan->outputs.at[i]]);
  }
  return trm_cell_is_spent(&s->cell) ? NULL : g_steal_pointer(&configuration);
}
