#include "tolerance/study.h"

enum { WORK_FOR_A_BOX = 1000000000, ROUGH_WORK_FOR_A_BOX = 20000000, MOST_CELLS = 2000, MOST_SENSITIVITIES = 200 };

static TrmVerdict prove_box(TrmStudy *s, bool waives_requirements) {
  bool is_fine = trm_study_is_fine(s);
  int budget = trm_study_budget(s, is_fine ? WORK_FOR_A_BOX : ROUGH_WORK_FOR_A_BOX);
  if (is_fine && trm_control_has_deadline(s->control))
    budget = MAX(budget, 20000000 / (s->n + 10));
  trm_atlas_truncate(&s->atlas, 0);
  return trm_study_prove(s, s->box, (TrmProofEffort){budget, MIN(budget, MOST_CELLS), waives_requirements});
}

static void read_sensitivities(TrmStudy *s, TrmTolerance *result) {
  if (!trm_study_linearise_home(s))
    return;
  for (int m = 0; m < result->n_measures; m++)
    for (int i = 0; i < s->n; i++)
      result->measures[m].sensitivity[s->varied.at[i]] = trm_study_slope(s, s->plan->measures.at[m], i);
}

/* A parameter with no tolerance still has a sensitivity. */
static void find_sensitivities(TrmStudy *s, TrmTolerance *result) {
  if (s->n == result->n_parameters || result->n_parameters > MOST_SENSITIVITIES) {
    read_sensitivities(s, result);
    return;
  }
  g_auto(TrmInts) all = {0};
  g_auto(TrmStudy) wider;
  for (int p = 0; p < result->n_parameters; p++)
    trm_push(&all, p);
  trm_study_init(&wider, s->problem, s->solution, &(TrmQuestion){.extend = all.at, .n_extend = all.n}, s->control);
  read_sensitivities(&wider, result);
}

static TrmTolerance *blank_result(const TrmStudy *s, bool with_measures) {
  const TrmSystem *system = s->problem->system;
  TrmTolerance *result = g_new(TrmTolerance, 1);
  int n = trm_problem_variations(s->problem)->n, n_measures = with_measures ? system->measures.n : 0;
  *result = (TrmTolerance){TRM_UNKNOWN,
                           TRM_NONE,
                           TRM_NONE,
                           .obstacle = {TRM_NO_OBSTACLE, TRM_NONE},
                           g_new(TrmParameterRange, n + 1),
                           g_new(TrmMeasureRange, n_measures + 1),
                           n,
                           n_measures,
                           .factor = NAN,
                           .factor_limit = TRM_NO_LIMIT};
  for (int p = 0; p < n; p++) {
    double nominal = trm_problem_variations(s->problem)->at[p].nominal.value;
    result->parameters[p] = (TrmParameterRange){trm_problem_variations(s->problem)->at[p], trm_iv(nominal),
                                                .limits = {TRM_NO_LIMIT, TRM_NO_LIMIT}, .counterexample = nominal};
  }
  for (int m = 0; m < n_measures; m++) {
    const TrmMeasure *measure = &system->measures.at[m];
    result->measures[m] = (TrmMeasureRange){.item = measure->item,
                                            .nominal = s->solution->measures[m],
                                            .required = {measure->min.value, measure->max.value},
                                            .range = TRM_ENTIRE,
                                            .attained = trm_iv(s->solution->measures[m]),
                                            .sensitivity = g_new(double, n + 1)};
    for (int p = 0; p < n; p++)
      result->measures[m].sensitivity[p] = NAN;
  }
  return result;
}

static bool is_paired(const TrmVariation *variation) {
  return variation->varies >= TRM_VARIES_X;
}

/* Both ends move together, and an x moves with its y. */
static void extend_evenly(TrmStudy *s, int axis, TrmTolerance *result) {
  g_autofree bool *is_scaled = g_new0(bool, s->n + 1);
  TrmLimit limit = TRM_NO_LIMIT;
  double factor = 1;
  for (int i = 0; i < s->n; i++)
    is_scaled[i] = trm_study_variation(s, i)->item == trm_study_variation(s, axis)->item;
  g_autofree TrmInterval *box = trm_study_copy_box(s, s->box), *allowed = trm_study_copy_box(s, s->allowed);
  TrmAtlas atlas = s->atlas;
  s->atlas = (TrmAtlas){0};
  bool gains = trm_study_scale(s, is_scaled, &factor, &limit) == TRM_HOLDS && factor >= 1;
  trm_atlas_clear(gains ? &atlas : &s->atlas);
  s->atlas = gains ? s->atlas : atlas;
  for (int i = 0; i < s->n; i++) {
    TrmParameterRange *parameter = &result->parameters[s->varied.at[i]];
    s->box[i] = gains ? s->box[i] : box[i];
    s->allowed[i] = gains ? s->allowed[i] : allowed[i];
    if (!is_scaled[i])
      continue;
    parameter->extended = true;
    parameter->range = s->allowed[i];
    for (int end = 0; end < 2; end++) {
      trm_limit_clear(&parameter->limits[end]);
      parameter->limits[end] = limit;
    }
  }
}

static void extend(TrmStudy *s, int axis, bool evenly, TrmTolerance *result) {
  if (evenly || is_paired(trm_study_variation(s, axis)))
    extend_evenly(s, axis, result);
  else
    trm_study_extend(s, axis, &result->parameters[s->varied.at[axis]]);
}

/* Maximizing leaves a little room at some ends, and all of it where nothing limits an axis. */
static void widen(TrmStudy *s, const TrmQuestion *question, TrmTolerance *result) {
  for (int i = 0; i < s->n && question->maximize; i++) {
    const TrmVariation *variation = trm_study_variation(s, i);
    bool is_fit = trm_study_home(s, i) != variation->nominal.value;
    if ((trm_iv_width(variation->inner) > 0 || question->box) && !variation->is_frozen &&
        !trm_varying_is_y(variation->varies))
      extend(s, i, is_fit || (question->symmetric && trm_study_may_change(s, i)), result);
  }
  for (int k = 0; k < question->n_extend; k++)
    extend(s, trm_study_find_axis(s, question->extend[k]), false, result);
}

static TrmVerdict allocate(TrmStudy *s, TrmTolerance *result) {
  g_autofree bool *is_scaled = g_new(bool, s->n + 1);
  for (int i = 0; i < s->n; i++)
    result->parameters[s->varied.at[i]].is_scaled = is_scaled[i] = trm_study_may_change(s, i);
  return trm_study_scale(s, is_scaled, &result->factor, &result->factor_limit);
}

/* Nominal values need not be in the box. */
static void read_home(TrmStudy *s, TrmTolerance *result) {
  bool is_away = false;
  for (int i = 0; i < s->n; i++)
    is_away |= trm_study_home(s, i) != trm_study_variation(s, i)->nominal.value;
  bool is_built = is_away && result->n_measures && trm_study_linearise_home(s);
  if (is_built)
    trm_cell_enclose(&s->cell, s->home, s->plan->steps.n - 1);
  for (int m = 0; m < result->n_measures && is_away; m++)
    result->measures[m].attained = trm_iv(is_built ? trm_iv_mid(s->cell.bounds[s->plan->measures.at[m]]) : NAN);
}

/* Straight after a violation: whether the figure at `where` is known. */
static bool has_figure(TrmStudy *s) {
  if (s->breach == TRM_BREACH_ASSEMBLY)
    return false;
  /* Contacts are only looked for once every step has been followed. */
  return s->breach == TRM_BREACH_CONTACT || !trm_cell_needs_anchor(&s->cell) ||
         trm_cell_open(&s->cell, s->violated_cell) == s->plan->steps.n;
}

/* Once the box is proved to be built throughout. */
static void find_failing_figure(TrmStudy *s, TrmTolerance *result) {
  for (int i = 0; i < s->n; i++)
    s->where[i] = trm_iv(result->parameters[s->varied.at[i]].counterexample);
  if (trm_study_visit(s, s->where))
    result->configuration = trm_study_new_configuration(s, s->where);
}

TrmTolerance *trm_tolerance_new(const TrmProblem *problem, const TrmSolution *solution, const TrmQuestion *question,
                                const TrmControl *control) {
  g_auto(TrmStudy) s;
  trm_study_init(&s, problem, solution, question, control);
  TrmTolerance *result = blank_result(&s, question->with_measures);
  read_home(&s, result);
  result->verdict = question->allocate   ? allocate(&s, result)
                    : question->maximize ? trm_study_maximize(&s, question, &result->is_narrowed)
                                         : prove_box(&s, false);
  if (result->verdict == TRM_UNKNOWN && !question->maximize && s.obstacle == TRM_OBSTACLE_FOLD &&
      trm_study_find_vanished_root(&s))
    result->verdict = TRM_VIOLATED;
  result->culprit = result->verdict == TRM_HOLDS ? TRM_NONE : s.culprit;
  result->touched = result->verdict == TRM_HOLDS ? TRM_NONE : s.touched;
  result->breach = s.breach;
  if (result->verdict == TRM_VIOLATED && has_figure(&s))
    result->configuration = trm_study_new_configuration(&s, s.where);
  if (result->verdict == TRM_UNKNOWN)
    result->obstacle = (TrmObstacle){trm_control_stopped(control) ? TRM_OBSTACLE_STOPPED
                                     : s.obstacle                 ? s.obstacle
                                                                  : TRM_OBSTACLE_CLOSE_CALL,
                                     s.culprit};
  for (int i = 0; i < s.n; i++) {
    TrmParameterRange *parameter = &result->parameters[s.varied.at[i]];
    parameter->range = s.allowed[i];
    parameter->turns = s.turns[i];
    parameter->counterexample = result->verdict == TRM_VIOLATED ? s.where[i].lo : parameter->counterexample;
  }
  if (result->verdict == TRM_HOLDS)
    widen(&s, question, result);
  bool is_built = (result->n_measures || question->with_regions) &&
                  (result->verdict == TRM_HOLDS || prove_box(&s, true) == TRM_HOLDS);
  for (int m = 0; m < result->n_measures && result->verdict == TRM_HOLDS; m++) {
    const TrmMeasure *measure = &problem->system->measures.at[m];
    result->measures[m].range = (TrmInterval){measure->min.bounds.lo, measure->max.bounds.hi};
    result->measures[m].meets_limits = true;
  }
  if (is_built && result->verdict == TRM_VIOLATED && !result->configuration)
    find_failing_figure(&s, result);
  if (is_built && result->n_measures)
    trm_study_find_ranges(&s, result->measures);
  if (is_built && question->with_regions)
    trm_study_find_regions(&s, &result->regions);
  if (result->n_measures)
    find_sensitivities(&s, result);
  if (s.contacts)
    trm_contacts_list_pairs(s.contacts, &result->close_pairs);
  return result;
}
