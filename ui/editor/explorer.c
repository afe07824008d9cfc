#include "editor/explorer.h"

#include "tolerance/apply.h"

enum { IN_VIEW = 12 };

struct TrmInquiry {
  TrmSnapshot snapshot;
  TrmInterval *box;
  TrmGrade grade;
  bool maximizes, wants_overview;
  TrmInts parameters;
  int axes[2];

  TrmTolerance *overview;
  TrmEstimate *estimate;
  TrmParameterRange ranges[IN_VIEW];
  TrmMap *map;
};

static void clear_range(TrmParameterRange *range) {
  trm_limit_clear(&range->limits[0]);
  trm_limit_clear(&range->limits[1]);
}

void trm_explorer_init(TrmExplorer *explorer) {
  *explorer = (TrmExplorer){.axes = {TRM_NONE, TRM_NONE}};
}

void trm_explorer_clear(TrmExplorer *explorer) {
  for (int p = 0; p < explorer->count; p++)
    clear_range(&explorer->allowances[p].range);
  trm_snapshot_clear(&explorer->snapshot);
  trm_tolerance_free(explorer->overview);
  trm_tolerance_free(explorer->proposal);
  trm_estimate_free(explorer->estimate);
  trm_map_free(explorer->map);
  g_strfreev(explorer->names);
  g_free(explorer->box);
  g_free(explorer->allowances);
  trm_explorer_init(explorer);
}

static bool is_alike(const TrmSystem *a, const TrmSystem *b) {
  return a->sketch->items.n == b->sketch->items.n && a->n_points == b->n_points &&
         a->n_coordinates == b->n_coordinates && a->parameters.n == b->parameters.n && a->measures.n == b->measures.n;
}

void trm_explorer_follow(TrmExplorer *explorer, const TrmDocument *document) {
  if (!explorer->snapshot.problem || !is_alike(trm_explorer_system(explorer), document->system)) {
    trm_explorer_clear(explorer);
    explorer->count = document->system->parameters.n;
    explorer->box = g_new(TrmInterval, explorer->count + 1);
    explorer->allowances = g_new0(TrmAllowance, explorer->count + 1);
  }
  trm_snapshot_clear(&explorer->snapshot);
  g_strfreev(explorer->names);
  explorer->snapshot = trm_document_snapshot(document);
  explorer->names = trm_sketch_list_names(document->sketch);
  explorer->revision = document->revision;
  trm_explorer_discard(explorer);
  explorer->followed_grade = explorer->grade;
}

void trm_explorer_discard(TrmExplorer *explorer) {
  for (int p = 0; p < explorer->count; p++)
    explorer->box[p] = trm_parameter_range(trm_explorer_system(explorer), p);
  g_clear_pointer(&explorer->proposal, trm_tolerance_free);
  explorer->wants_maximum = false;
  explorer->grade += 2;
}

void trm_explorer_try(TrmExplorer *explorer, int parameter, TrmInterval range) {
  TrmAllowance *own = &explorer->allowances[parameter];
  if (range.lo == explorer->box[parameter].lo && range.hi == explorer->box[parameter].hi)
    return;
  explorer->box[parameter] = range;
  explorer->wants_maximum = false;
  own->grade += own->grade >= explorer->grade ? 2 : 0;
  explorer->grade += 2;
}

void trm_explorer_set_axes(TrmExplorer *explorer, int across, int up) {
  bool is_wanted = across != up && MIN(across, up) >= 0 && MAX(across, up) < explorer->count;
  if (across == explorer->axes[0] && up == explorer->axes[1])
    return;
  explorer->axes[0] = is_wanted ? across : TRM_NONE;
  explorer->axes[1] = is_wanted ? up : TRM_NONE;
  explorer->map_grade = 0;
  g_clear_pointer(&explorer->map, trm_map_free);
}

void trm_explorer_apply(const TrmExplorer *explorer, TrmEditor *editor) {
  const TrmSystem *system = trm_explorer_system(explorer);
  if (explorer->revision != editor->document->revision)
    return;
  g_autoptr(TrmSketch) draft = trm_document_draft(editor->document);
  bool changed = false;
  for (int p = 0; p < explorer->count; p++) {
    TrmInterval own = trm_parameter_range(system, p);
    if (own.lo == explorer->box[p].lo && own.hi == explorer->box[p].hi)
      continue;
    trm_range_apply(system, p, explorer->box[p], 3, draft);
    changed = true;
  }
  if (changed)
    trm_editor_commit(editor, g_steal_pointer(&draft), NULL);
}

void trm_explorer_extend(TrmExplorer *explorer, int parameter, TrmEditor *editor) {
  const TrmAllowance *allowance = &explorer->allowances[parameter];
  if (allowance->grade < explorer->grade || !allowance->range.extended)
    return;
  trm_explorer_try(explorer, parameter, trm_range_bounded(trm_explorer_system(explorer), parameter, &allowance->range));
  trm_explorer_apply(explorer, editor);
}

static TrmInquiry *new_inquiry(const TrmExplorer *explorer, TrmInquiry wanted) {
  wanted.snapshot = trm_snapshot_copy(&explorer->snapshot);
  wanted.box = g_memdup2(explorer->box, sizeof(TrmInterval) * (explorer->count + 1));
  return g_memdup2(&wanted, sizeof wanted);
}

/* All rough answers come at once, so that the panel changes in one go; fine ones come singly. */
TrmInquiry *trm_explorer_ask(const TrmExplorer *explorer, int first_in_view) {
  if (explorer->wants_maximum)
    return new_inquiry(explorer, (TrmInquiry){.grade = explorer->grade + 1, .maximizes = true});
  for (int fine = 0; fine < 2 && explorer->snapshot.problem; fine++) {
    TrmInquiry wanted = {.grade = explorer->grade + fine};
    int asked = wanted.wants_overview = explorer->overview_grade < wanted.grade;
    for (int p = first_in_view; p < MIN(first_in_view + IN_VIEW, explorer->count) && !(fine && asked); p++)
      if (explorer->allowances[p].grade < wanted.grade)
        asked += trm_push(&wanted.parameters, p) + 1;
    if (explorer->axes[0] != TRM_NONE && explorer->map_grade < wanted.grade && !(fine && asked)) {
      memcpy(wanted.axes, explorer->axes, sizeof wanted.axes);
      asked++;
    }
    if (asked)
      return new_inquiry(explorer, wanted);
  }
  return NULL;
}

bool trm_inquiry_is_quick(const TrmInquiry *inquiry) {
  return inquiry->grade % 2 == 0;
}

static void find_allowance(const TrmInquiry *inquiry, int p, TrmParameterRange *range, const TrmControl *control) {
  const TrmProblem *problem = inquiry->snapshot.problem;
  bool is_quick = trm_inquiry_is_quick(inquiry);
  TrmControl patience = trm_control_within(control, is_quick ? 0.05 : 3);
  g_autofree TrmInterval *box = g_memdup2(inquiry->box, sizeof(TrmInterval) * problem->system->parameters.n);
  box[p] = trm_iv(trm_parameter_nominal(problem->system, p));
  g_autoptr(TrmTolerance) found = trm_tolerance_new(
      problem, inquiry->snapshot.solution,
      &(TrmQuestion){box, .extend = &p, .n_extend = 1, .precision = is_quick ? 0.01 : 1e-6}, &patience);
  *range = found->parameters[p];
  found->parameters[p] = (TrmParameterRange){0};
}

void trm_inquiry_run(TrmInquiry *inquiry, const TrmControl *control) {
  const TrmProblem *problem = inquiry->snapshot.problem;
  const TrmSolution *solution = inquiry->snapshot.solution;
  bool is_quick = trm_inquiry_is_quick(inquiry);
  TrmControl patience = trm_control_within(control, is_quick ? 0.2 : 3);
  if (inquiry->maximizes)
    inquiry->overview =
        trm_tolerance_new(problem, solution, &(TrmQuestion){inquiry->box, true, .precision = 1e-5}, control);
  if (inquiry->wants_overview) {
    TrmQuestion question = {inquiry->box, .with_measures = true, .with_regions = true,
                            .precision = is_quick ? 0.01 : 1e-4};
    inquiry->overview = trm_tolerance_new(problem, solution, &question, &patience);
    TrmSampling sampling = {trm_estimate_usual_samples(problem) / (is_quick ? 100 : 1), 1};
    inquiry->estimate = trm_estimate_new(problem, solution, inquiry->overview, sampling, control);
  }
  for (int i = 0; i < inquiry->parameters.n && !trm_control_stopped(control); i++)
    find_allowance(inquiry, inquiry->parameters.at[i], &inquiry->ranges[i], control);
  patience = trm_control_within(control, is_quick ? 0.2 : 10);
  if (inquiry->axes[0] != inquiry->axes[1])
    inquiry->map = trm_map_new(problem, solution, inquiry->box, inquiry->axes, is_quick ? 4 : 7, &patience);
}

static void take_maximum(TrmExplorer *explorer, TrmInquiry *inquiry) {
  if (!explorer->wants_maximum)
    return;
  explorer->wants_maximum = false;
  bool has_widened = false;
  for (int p = 0; p < explorer->count; p++)
    has_widened |= inquiry->overview->parameters[p].extended;
  if (!has_widened)
    return;
  trm_tolerance_free(explorer->proposal);
  explorer->proposal = g_steal_pointer(&inquiry->overview);
  /* A hair inside the limits, where the proofs that follow are quick. */
  for (int p = 0; p < explorer->count; p++)
    explorer->box[p] =
        trm_range_rounded(trm_explorer_system(explorer), p,
                          trm_range_bounded(trm_explorer_system(explorer), p, &explorer->proposal->parameters[p]), 3);
  explorer->grade += 2;
}

static void take_allowance(TrmAllowance *allowance, TrmParameterRange *found, TrmGrade grade) {
  /* A fine proof that ran out of time may have got less far than the rough one. */
  bool is_worse = allowance->grade == grade - 1 && grade % 2 && allowance->range.extended &&
                  (!found->extended || trm_iv_width(found->range) < trm_iv_width(allowance->range.range));
  if (grade <= allowance->grade)
    return;
  allowance->grade = grade;
  if (is_worse)
    return;
  clear_range(&allowance->range);
  allowance->range = *found;
  *found = (TrmParameterRange){0};
}

void trm_explorer_learn(TrmExplorer *explorer, TrmInquiry *inquiry) {
  if (inquiry->maximizes)
    take_maximum(explorer, inquiry);
  if (inquiry->wants_overview) {
    trm_tolerance_free(explorer->overview);
    trm_estimate_free(explorer->estimate);
    explorer->overview = g_steal_pointer(&inquiry->overview);
    explorer->estimate = g_steal_pointer(&inquiry->estimate);
    explorer->overview_grade = inquiry->grade;
  }
  for (int i = 0; i < inquiry->parameters.n; i++)
    take_allowance(&explorer->allowances[inquiry->parameters.at[i]], &inquiry->ranges[i], inquiry->grade);
  if (inquiry->map && memcmp(inquiry->axes, explorer->axes, sizeof inquiry->axes) == 0) {
    trm_map_free(explorer->map);
    explorer->map = g_steal_pointer(&inquiry->map);
    explorer->map_grade = inquiry->grade;
  }
  trm_inquiry_free(inquiry);
}

void trm_inquiry_free(TrmInquiry *inquiry) {
  for (int i = 0; i < IN_VIEW; i++)
    clear_range(&inquiry->ranges[i]);
  trm_snapshot_clear(&inquiry->snapshot);
  trm_tolerance_free(inquiry->overview);
  trm_estimate_free(inquiry->estimate);
  trm_map_free(inquiry->map);
  trm_list_clear(&inquiry->parameters);
  g_free(inquiry->box);
  g_free(inquiry);
}
