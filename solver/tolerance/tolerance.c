/* The extension of a parameter ends at the leftmost zero of any requirement's extremal function over the other
 * parameters' box (Collavizza, Delobel and Rueher). It is found by shaving: slabs of the box are proved one after
 * another, growing while that works and shrinking towards the first that fails. */
#include "tolerance/tolerance.h"

#include "tolerance/minimise.h"

enum { MOST_SLABS = 400, WORK_FOR_A_SLAB = 3000000, WORK_FOR_A_BOX = 100000000, MOST_SENSITIVITIES = 200 };

typedef struct {
  const TrmProblem *problem;
  const TrmSolution *solution;
  const TrmControl *control;
  TrmTolerance *result;
  TrmInts varied; /* parameters */
  TrmCell cell;
  TrmRequirements requirements;
  TrmInterval *box, *allowed; /* rounded outward and inward */
  TrmInterval *nominal, *slab, *slab_allowed, *where;
  int culprit;
  bool measuring;
} Study;

static const TrmParameter *parameter_of(const Study *s, int side) {
  return &s->problem->system->parameters.at[s->varied.at[side]];
}

static int box_budget(const Study *s, double work) {
  if (work == WORK_FOR_A_BOX && trm_control_has_deadline(s->control))
    return G_MAXINT;
  return (int)CLAMP(work / (s->problem->plan->tape.nodes.n * (10.0 + s->varied.n)), 8, 100000);
}

static void measure_slab(Study *s) {
  const TrmPlan *plan = s->problem->plan;
  for (int m = 0; m < plan->measures.n; m++) {
    TrmMeasureRange *measure = &s->result->measures[m];
    for (int sign = -1; sign <= 1; sign += 2) {
      TrmRequirement goal = {
          .node = plan->measures.at[m], .sign = sign, .step = trm_plan_owner(plan, plan->measures.at[m])};
      TrmMinimum minimum = {&goal, s->slab_allowed, .gap = 0, .most_boxes = 1,
                            .attained = sign > 0 ? measure->attained.lo : -measure->attained.hi};
      /* A first pass shows the size of the range, which says how close is close enough. */
      trm_minimise(&minimum, &s->cell, s->slab, s->control);
      minimum.gap = 1e-5 * fabs(sign * s->solution->measures[m] - minimum.attained) + 1e-12 * fabs(minimum.attained);
      minimum.most_boxes = box_budget(s, WORK_FOR_A_BOX);
      if (isfinite(minimum.gap))
        trm_minimise(&minimum, &s->cell, s->slab, s->control);
      *(sign > 0 ? &measure->attained.lo : &measure->attained.hi) = sign * minimum.attained;
      if (sign > 0)
        measure->range.lo = MIN(measure->range.lo, minimum.least);
      else
        measure->range.hi = MAX(measure->range.hi, -minimum.least);
    }
  }
}

/* While measuring, a requirement on a measure or a predicate does not stop the construction. */
static bool is_waived(const Study *s, const TrmRequirement *r) {
  const TrmItem *item = r->item == TRM_NONE ? NULL : trm_item(s->problem->sketch, r->item);
  return s->measuring && item &&
         (item->wish ||
          (item->kind->role == TRM_ROLE_MEASURE && trm_ints_contain(&s->problem->plan->measures, r->node)));
}

/* @followed says whether the slab is one cell. If not, a narrower one may do. */
static TrmVerdict prove_slab(Study *s, double work, bool *followed) {
  const TrmPlan *plan = s->problem->plan;
  int reached = trm_cell_open(&s->cell, s->slab);
  g_auto(TrmInts) doubtful = {0};
  for (int i = 0; i < s->requirements.n && s->requirements.at[i].step < reached; i++) {
    const TrmRequirement *r = &s->requirements.at[i];
    if (!trm_requirement_holds(r, trm_iv_scale(s->cell.bounds[r->node], r->sign).lo) && !is_waived(s, r))
      trm_push(&doubtful, i);
  }
  *followed = reached == plan->steps.n;
  TRM_EACH (i, &doubtful) {
    const TrmRequirement *r = &s->requirements.at[*i];
    TrmMinimum minimum = {
        r, s->slab_allowed, .gap = -1, .most_boxes = box_budget(s, work), .attained = INFINITY, .where = s->where};
    trm_minimise(&minimum, &s->cell, s->slab, s->control);
    if (trm_requirement_holds(r, minimum.least))
      continue;
    s->culprit = r->item;
    return trm_requirement_fails(r, minimum.attained) ? TRM_VIOLATED : TRM_UNKNOWN;
  }
  if (!*followed)
    s->culprit = plan->steps.at[reached].subject;
  return *followed ? TRM_HOLDS : TRM_UNKNOWN;
}

static void set_slab(Study *s, int side, double from, double to, TrmInterval allowed) {
  memcpy(s->slab, s->box, sizeof(TrmInterval) * s->varied.n);
  memcpy(s->slab_allowed, s->allowed, sizeof(TrmInterval) * s->varied.n);
  s->slab[side] = (TrmInterval){MIN(from, to), MAX(from, to)};
  s->slab_allowed[side] =
      (TrmInterval){CLAMP(s->slab[side].lo, allowed.lo, allowed.hi), CLAMP(s->slab[side].hi, allowed.lo, allowed.hi)};
}

static void anchor_at(Study *s, int side, double value) {
  memcpy(s->slab, s->nominal, sizeof(TrmInterval) * s->varied.n);
  s->slab[side] = trm_iv(value);
  if (isfinite(value))
    trm_cell_move_anchor(&s->cell, s->slab);
}

/* Proves the box from nominal to one end of @side, in as few cells as continuity allows. */
static TrmVerdict cover(Study *s, int side, int way) {
  double from = way > 0 ? s->nominal[side].lo : s->nominal[side].hi, end = way > 0 ? s->box[side].hi : s->box[side].lo;
  double length = fabs(end - from), least = 1e-4 * length;
  trm_cell_restart(&s->cell, s->solution->branch);
  for (int slabs = 0; slabs < MOST_SLABS; slabs++) {
    bool followed = false;
    double to = length >= fabs(end - from) ? end : from + way * length;
    set_slab(s, side, from, to, s->allowed[side]);
    TrmVerdict verdict = prove_slab(s, WORK_FOR_A_BOX, &followed);
    if (verdict == TRM_HOLDS && s->measuring)
      measure_slab(s);
    if (verdict == TRM_VIOLATED || (verdict == TRM_HOLDS && to == end))
      return verdict;
    if (verdict == TRM_UNKNOWN && (followed || !(length > least) || isinf(length) || trm_control_stopped(s->control)))
      break;
    if (verdict == TRM_HOLDS)
      anchor_at(s, side, from = to);
    length *= verdict == TRM_HOLDS ? 1.5 : 0.5;
  }
  return TRM_UNKNOWN;
}

static TrmVerdict prove_box(Study *s) {
  bool followed = false;
  int widest = TRM_NONE;
  double most = 0;
  trm_cell_restart(&s->cell, s->solution->branch);
  memcpy(s->slab, s->box, sizeof(TrmInterval) * s->varied.n);
  memcpy(s->slab_allowed, s->allowed, sizeof(TrmInterval) * s->varied.n);
  TrmVerdict verdict = prove_slab(s, WORK_FOR_A_BOX, &followed);
  if (verdict == TRM_HOLDS && s->measuring)
    measure_slab(s);
  for (int i = 0; i < s->varied.n; i++)
    if (trm_iv_width(s->box[i]) > most)
      most = trm_iv_width(s->box[widest = i]);
  if (verdict != TRM_UNKNOWN || followed || widest == TRM_NONE)
    return verdict;
  verdict = cover(s, widest, -1);
  TrmVerdict other = verdict == TRM_VIOLATED ? verdict : cover(s, widest, 1);
  return other == TRM_HOLDS ? verdict : other;
}

/* Gives how far @side can go from nominal, and leaves what stops it as the culprit. */
static double extend_way(Study *s, int side, int way) {
  const TrmParameter *parameter = parameter_of(s, side);
  double nominal = trm_iv_mid(s->nominal[side]), from = way > 0 ? s->nominal[side].lo : s->nominal[side].hi;
  /* The hard bound, until a violation is found nearer. */
  double end = way > 0 ? parameter->max.bounds.lo : parameter->min.bounds.hi;
  double scale = MAX(fabs(nominal), MIN(trm_iv_width(s->box[side]), 1e100)), length = scale > 0 ? scale / 8 : 1;
  int culprit = isfinite(end) ? parameter->item : TRM_NONE;
  bool end_fails = false, followed = false, tried_all = false;
  trm_cell_restart(&s->cell, s->solution->branch);
  for (int slabs = 0; slabs < MOST_SLABS && way * (end - from) > 0 && !trm_control_stopped(s->control); slabs++) {
    bool tries_all = isinf(end) && !tried_all && fabs(from - nominal) > 1e3 * (scale + 1);
    double reach = end_fails ? 0.75 * fabs(end - from) : fabs(end - from);
    double to = tries_all || (!end_fails && length >= reach) ? end : from + way * MIN(length, reach);
    if (fabs(to - from) <= 1e-9 * MAX(fabs(from), fabs(from - nominal)) + 1e-12 * scale && to != end)
      break;
    set_slab(s, side, from, to, TRM_ENTIRE);
    TrmVerdict verdict = prove_slab(s, WORK_FOR_A_SLAB, &followed);
    tried_all |= tries_all;
    if (verdict == TRM_HOLDS) {
      anchor_at(s, side, from = to);
      length *= 2;
      culprit = to == end ? (isfinite(end) ? parameter->item : TRM_NONE) : culprit;
    } else if (verdict == TRM_VIOLATED) {
      end = s->where[side].lo;
      end_fails = true;
      culprit = s->culprit;
    } else if (!tries_all) {
      length = fabs(to - from) / 4;
      culprit = s->culprit;
    }
  }
  s->culprit = culprit;
  return from;
}

static void extend(Study *s, int side) {
  TrmParameterRange *result = &s->result->parameters[s->varied.at[side]];
  TrmInterval range = s->allowed[side];
  for (int end = 0; end < 2; end++) {
    range = trm_iv_hull(range, trm_iv(extend_way(s, side, 2 * end - 1)));
    result->limited_by[end] = s->culprit;
  }
  result->extended = true;
  result->range = s->allowed[side] = range;
  s->box[side] = trm_iv_hull(s->box[side], range);
}

static void find_sensitivities(Study *s) {
  const TrmPlan *plan = s->problem->plan;
  for (int i = 0; i < s->varied.n; i++)
    s->slab[i] = trm_iv_around(trm_iv_mid(s->nominal[i]), 1e-9 * (trm_iv_mag(s->nominal[i]) + 1e-3 * plan->size));
  TRM_EACH (measure, &plan->measures)
    s->cell.affine.escapes[*measure] = true;
  trm_cell_restart(&s->cell, s->solution->branch);
  if (trm_cell_open(&s->cell, s->slab) < plan->steps.n)
    return;
  for (int m = 0; m < plan->measures.n; m++) {
    const TrmAffine *form = trm_cell_form(&s->cell, plan->measures.at[m]);
    bool is_linear = form->n > 0 || form->error <= 1e-13 * fabs(form->centre);
    for (int i = 0; i < s->varied.n && is_linear; i++)
      s->result->measures[m].sensitivity[s->varied.at[i]] =
          i < form->n ? form->terms[i] / trm_iv_reach(s->slab[i], trm_iv_mid(s->slab[i])) + 0.0 : 0;
  }
}

static void find_measures(Study *s) {
  TrmTolerance *result = s->result;
  for (int m = 0; m < result->n_measures; m++)
    result->measures[m].range = result->measures[m].attained = (TrmInterval){INFINITY, -INFINITY};
  s->measuring = true;
  bool covered = prove_box(s) == TRM_HOLDS;
  for (int m = 0; m < result->n_measures; m++) {
    TrmMeasureRange *measure = &result->measures[m];
    if (!covered)
      measure->range = TRM_ENTIRE;
    if (trm_iv_is_empty(measure->attained))
      measure->attained = trm_iv(s->solution->measures[m]);
  }
  find_sensitivities(s);
}

/* The range of a parameter within its hard bounds, rounded outward and inward. */
static void find_range(const TrmSystem *system, const TrmParameter *p, TrmInterval *outer, TrmInterval *inner) {
  TrmLeaf nominal = *trm_tape_leaf(&system->tape, p->input);
  TrmInterval lo = trm_iv_max(trm_iv_sub(nominal.bounds, p->minus.bounds), p->min.bounds),
              hi = trm_iv_min(trm_iv_add(nominal.bounds, p->plus.bounds), p->max.bounds);
  *outer = (TrmInterval){lo.lo, hi.hi};
  *inner = (TrmInterval){MIN(lo.hi, nominal.value), MAX(hi.lo, nominal.value)};
}

static TrmTolerance *blank_result(const TrmSystem *system, bool with_measures) {
  TrmTolerance *result = g_new(TrmTolerance, 1);
  int n = system->parameters.n, n_measures = with_measures ? system->measures.n : 0;
  *result = (TrmTolerance){TRM_UNKNOWN, TRM_NONE, g_new(TrmParameterRange, n + 1),
                           g_new(TrmMeasureRange, n_measures + 1), n_measures};
  for (int p = 0; p < n; p++) {
    result->parameters[p] = (TrmParameterRange){.limited_by = {TRM_NONE, TRM_NONE},
                                                .counterexample = system->values[system->parameters.at[p].input]};
    find_range(system, &system->parameters.at[p], &(TrmInterval){0}, &result->parameters[p].range);
  }
  for (int m = 0; m < n_measures; m++) {
    result->measures[m].sensitivity = g_new(double, n + 1);
    for (int p = 0; p < n; p++)
      result->measures[m].sensitivity[p] = NAN;
  }
  return result;
}

static void study_init(Study *s, const TrmInts *wanted) {
  const TrmSystem *system = s->problem->system;
  g_auto(TrmInts) inputs = {0};
  for (int p = 0; p < system->parameters.n; p++) {
    const TrmParameter *parameter = &system->parameters.at[p];
    if (parameter->minus.value == 0 && parameter->plus.value == 0 && !trm_ints_contain(wanted, p))
      continue;
    trm_push(&s->varied, p);
    trm_push(&inputs, parameter->input);
  }
  int n = s->varied.n;
  s->box = g_new(TrmInterval, 6 * n + 1);
  TrmInterval **arrays[] = {&s->allowed, &s->nominal, &s->slab, &s->slab_allowed, &s->where};
  for (int i = 0; i < 5; i++)
    *arrays[i] = s->box + (i + 1) * n;
  for (int i = 0; i < n; i++) {
    find_range(system, parameter_of(s, i), &s->box[i], &s->allowed[i]);
    s->nominal[i] = trm_tape_leaf(&system->tape, parameter_of(s, i)->input)->bounds;
  }
  trm_cell_init(&s->cell, s->problem->plan, s->solution->branch, &inputs, s->control);
  trm_requirements_list(s->problem, s->solution, s->cell.numbers->values, &s->requirements);
}

static void study_clear(Study *s) {
  trm_cell_clear(&s->cell);
  trm_list_clear(&s->varied);
  trm_list_clear(&s->requirements);
  g_free(s->box);
}

/* A parameter with no tolerance still has a sensitivity. */
static void add_other_sensitivities(const Study *main) {
  const TrmSystem *system = main->problem->system;
  Study s = {main->problem, main->solution, main->control, main->result};
  g_auto(TrmInts) all = {0};
  if (main->varied.n == system->parameters.n || system->parameters.n > MOST_SENSITIVITIES)
    return;
  for (int p = 0; p < system->parameters.n; p++)
    trm_push(&all, p);
  study_init(&s, &all);
  find_sensitivities(&s);
  study_clear(&s);
}

TrmTolerance *trm_tolerance_new(const TrmProblem *problem, const TrmSolution *solution, const int *wanted, int n_wanted,
                                bool with_measures, const TrmControl *control) {
  Study s = {problem, solution, control, blank_result(problem->system, with_measures)};
  TrmTolerance *result = s.result;
  study_init(&s, &(TrmInts){(int *)wanted, n_wanted, n_wanted});
  result->verdict = prove_box(&s);
  result->culprit = result->verdict == TRM_HOLDS ? TRM_NONE : s.culprit;
  for (int i = 0; i < s.varied.n && result->verdict == TRM_VIOLATED; i++)
    result->parameters[s.varied.at[i]].counterexample = s.where[i].lo;
  for (int k = 0; k < n_wanted && result->verdict == TRM_HOLDS; k++)
    for (int i = 0; i < s.varied.n; i++)
      if (s.varied.at[i] == wanted[k])
        extend(&s, i);
  if (result->n_measures) {
    find_measures(&s);
    add_other_sensitivities(&s);
  }
  study_clear(&s);
  return result;
}

void trm_tolerance_free(TrmTolerance *tolerance) {
  if (!tolerance)
    return;
  for (int m = 0; m < tolerance->n_measures; m++)
    g_free(tolerance->measures[m].sensitivity);
  g_free(tolerance->measures);
  g_free(tolerance->parameters);
  g_free(tolerance);
}
