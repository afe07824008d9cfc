/* Sets a study up, and takes it down. */
#include "tolerance/study.h"

/* Of a range. Near a double root, half the digits of a double are all that there are. */
#define FINEST_PRECISION 1e-8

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
  if (!trm_study_variation(s, axis)->is_angle && item->kind->role != TRM_ROLE_PARAMETER)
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
  if (!trm_study_linearise_home(s))
    return;
  TRM_EACH (output, &plan->outputs)
    for (int i = 0; i < MIN(s->n, trm_cell_form(&s->cell, *output)->n); i++)
      s->cell.influences[i] = fmax(s->cell.influences[i], fabs(trm_study_slope(s, *output, i)) / plan->size);
}

static TrmInterval range_of(const TrmQuestion *question, const TrmVariations *variations, int p) {
  return question->box ? question->box[p] : variations->at[p].inner;
}

static void list_axes(TrmStudy *s, const TrmQuestion *question) {
  const TrmVariations *variations = trm_problem_variations(s->problem);
  g_autofree bool *wanted = g_new0(bool, variations->n + 1);
  for (int k = 0; k < question->n_extend; k++)
    wanted[question->extend[k]] = true;
  for (int p = 0; p < variations->n; p++)
    if (wanted[p] || trm_varying_is_play(variations->at[p].varies) ||
        (question->box ? !trm_iv_is(question->box[p], variations->at[p].nominal.value)
                       : trm_variation_has_tolerance(&variations->at[p])))
      trm_push(&s->varied, p);
  s->n = s->varied.n;
}

/* The way there need not meet the requirements, but the figure must be followed along it. */
static void go_home(TrmStudy *s, const double *homes) {
  enum { WORK_FOR_THE_WAY = 100000000, MOST_CELLS = 400 };
  g_autofree TrmInterval *way = trm_study_copy_box(s, s->home), *there = trm_study_copy_box(s, s->home);
  bool is_away = false;
  for (int i = 0; i < s->n; i++)
    if (homes[i] != s->homes[i]) {
      is_away = true;
      way[i] = trm_iv_hull(way[i], there[i] = trm_iv(homes[i]));
    }
  if (is_away && trm_cell_needs_anchor(&s->cell)) {
    memcpy(s->allowed, way, sizeof(TrmInterval) * s->n);
    trm_study_prove(s, way, (TrmProofEffort){trm_study_budget(s, WORK_FOR_THE_WAY), MOST_CELLS, true});
    s->cell.is_anchored = false;
    if (trm_study_visit(s, there))
      trm_cell_move_anchor(&s->cell, there);
    trm_cell_settle(&s->cell);
    trm_atlas_truncate(&s->atlas, 0);
  }
  memcpy(s->home, there, sizeof(TrmInterval) * s->n);
  memcpy(s->homes, homes, sizeof(double) * s->n);
}

static void set_box(TrmStudy *s, const TrmQuestion *question) {
  enum { FEW_AXES = 100 };
  const TrmVariations *variations = trm_problem_variations(s->problem);
  g_autofree double *homes = g_new(double, s->n + 1);
  for (int i = 0; i < s->n; i++) {
    const TrmVariation *variation = trm_study_variation(s, i);
    s->home[i] = variation->nominal.bounds;
    s->homes[i] = variation->nominal.value;
    s->turns[i] = !(i > FEW_AXES && trm_control_stopped(s->control)) && is_periodic(s, i);
    homes[i] = trm_variation_home(variation, range_of(question, variations, s->varied.at[i]));
  }
  go_home(s, homes);
  s->cell.discs.allowed = s->allowed;
  for (int i = 0; i < s->n; i++) {
    const TrmVariation *variation = trm_study_variation(s, i);
    /* A disc goes by the range of its first axis. */
    TrmInterval range = range_of(question, variations, s->varied.at[i] - (variation->varies == TRM_VARIES_PLAY_Y));
    s->box[i] = variation->outer;
    s->allowed[i] = variation->inner;
    if (range.lo != variation->inner.lo || range.hi != variation->inner.hi)
      trm_study_set_axis(s, i, trm_varying_is_play(variation->varies) ? trm_iv_around(0, trm_iv_mag(range)) : range);
    if (variation->varies == TRM_VARIES_PLAY_X)
      trm_push(&s->cell.discs.firsts, i);
  }
}

void trm_study_init(TrmStudy *s, const TrmProblem *problem, const TrmSolution *solution, const TrmQuestion *question,
                    const TrmControl *control) {
  g_auto(TrmInts) inputs = {0};
  *s = (TrmStudy){
      problem, solution, control, MAX(question->precision, FINEST_PRECISION), .culprit = TRM_NONE, .touched = TRM_NONE};
  list_axes(s, question);
  for (int i = 0; i < s->n; i++)
    trm_push(&inputs, trm_study_variation(s, i)->input);
  TrmInterval **arrays[] = {&s->allowed, &s->home, &s->spare, &s->where, &s->violated_cell};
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
  s->homes = g_new(double, s->n + 1);
  set_box(s, question);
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
  g_free(s->homes);
  g_free(s->box);
}
