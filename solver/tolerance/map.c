#include "tolerance/map.h"

#include "tolerance/study.h"

typedef struct {
  TrmStudy study;
  TrmMap *map;
  int axes[2];
  TrmProofEffort effort;
} Survey;

static bool is_failed(const TrmCell *cell, const TrmCondition *c) {
  TrmInterval value = trm_iv_scale(cell->bounds[c->node], c->sign);
  return !trm_iv_is_empty(value) && trm_condition_fails(c, value.hi);
}

/* Straight after a violation: whether the other parameters' values there make all of @box fail. */
static bool fails_throughout(Survey *survey, const TrmInterval *box) {
  TrmStudy *s = &survey->study;
  const TrmCondition *c = s->violated;
  /* The worst values are likelier to than the first that failed. */
  TrmMinimum worst = {c, s->allowed, 0, 4, .attained = INFINITY, .where = s->where};
  trm_minimise(&worst, &s->cell, s->violated_cell, s->control);
  g_autofree TrmInterval *sheet = trm_study_copy_box(s, s->where);
  for (int k = 0; k < 2; k++) {
    int axis = survey->axes[k];
    if (!trm_iv_within(box[axis], s->violated_cell[axis]))
      return false;
    sheet[axis] = box[axis];
  }
  trm_cell_enclose(&s->cell, sheet, c->step);
  TRM_EACH (other, &s->conditions)
    if (other->step <= c->step && is_failed(&s->cell, other))
      return true;
  return is_failed(&s->cell, c);
}

static TrmVerdict decide(Survey *survey, const TrmInterval extent[2]) {
  TrmStudy *s = &survey->study;
  g_autofree TrmInterval *box = trm_study_copy_box(s, s->box);
  for (int k = 0; k < 2; k++)
    box[survey->axes[k]] = extent[k];
  TrmVerdict verdict = trm_study_prove(s, box, survey->effort);
  if (verdict == TRM_VIOLATED && !fails_throughout(survey, box))
    return TRM_UNKNOWN;
  /* Tiles beyond this one need it for their anchors. */
  if (verdict == TRM_VIOLATED && trm_cell_needs_anchor(&s->cell))
    trm_study_prove(s, box, (TrmProofEffort){survey->effort.most_boxes, survey->effort.most_cells, true});
  return verdict;
}

/* The quarters nearer to nominal come first, since the others are anchored on them. */
static void survey_tile(Survey *survey, const TrmInterval extent[2], int depth) {
  TrmStudy *s = &survey->study;
  if (trm_control_stopped(s->control))
    return;
  TrmTile tile = {{extent[0], extent[1]}, decide(survey, extent)};
  if (tile.verdict != TRM_UNKNOWN) {
    trm_push(&survey->map->tiles, tile);
    return;
  }
  for (int quarter = 0; quarter < 4 && depth; quarter++) {
    for (int k = 0; k < 2; k++) {
      double middle = trm_iv_mid(extent[k]);
      bool upper = (trm_study_home(s, survey->axes[k]) > middle) != (quarter >> k & 1);
      tile.extent[k] = upper ? (TrmInterval){middle, extent[k].hi} : (TrmInterval){extent[k].lo, middle};
    }
    survey_tile(survey, tile.extent, depth - 1);
  }
  if (depth || !trm_cell_needs_anchor(&s->cell))
    return;
  g_autofree TrmInterval *box = trm_study_copy_box(s, s->box);
  for (int k = 0; k < 2; k++)
    box[survey->axes[k]] = extent[k];
  trm_study_prove(s, box, (TrmProofEffort){survey->effort.most_boxes, survey->effort.most_cells, true});
}

static TrmInterval find_extent(const Survey *survey, const TrmInterval *box, int k) {
  const TrmStudy *s = &survey->study;
  const TrmVariations *variations = trm_problem_variations(s->problem);
  const int *parameters = survey->map->parameters;
  g_autofree TrmInterval *narrowed = g_new(TrmInterval, variations->n);
  for (int p = 0; p < variations->n; p++)
    narrowed[p] = p == parameters[0] || p == parameters[1]
                      ? trm_iv(trm_variation_home(&variations->at[p], box ? box[p] : variations->at[p].inner))
                  : box ? box[p]
                        : variations->at[p].inner;
  g_autoptr(TrmTolerance) extension = trm_tolerance_new(
      s->problem, s->solution, &(TrmQuestion){narrowed, .extend = &parameters[k], .n_extend = 1, .precision = 0.02},
      s->control);
  const TrmVariation *variation = &variations->at[parameters[k]];
  double nominal = variation->nominal.value, far = s->turns[survey->axes[k]] ? 180 : 4 * (fabs(nominal) + 1);
  TrmInterval extent = trm_iv_hull(s->allowed[survey->axes[k]], trm_iv_meet(extension->parameters[parameters[k]].range,
                                                                            trm_iv_around(nominal, far)));
  /* The margin does not cross zero, where a size stops making sense. */
  double least = nominal > 0 && extent.lo >= 0 && !variation->is_angle ? 0 : -INFINITY;
  extent = trm_iv_add(extent, trm_iv_around(0, trm_iv_width(extent) > 0 ? 0.3 * trm_iv_width(extent) : 0.02 * far));
  return trm_iv_meet(extent, (TrmInterval){MAX(variation->min.value, least), variation->max.value});
}

TrmMap *trm_map_new(const TrmProblem *problem, const TrmSolution *solution, const TrmInterval *box,
                    const int parameters[2], int depth, const TrmControl *control) {
  Survey survey = {.map = g_new0(TrmMap, 1)};
  TrmStudy *s = &survey.study;
  trm_study_init(s, problem, solution, &(TrmQuestion){box, .extend = parameters, .n_extend = 2}, control);
  survey.effort = (TrmProofEffort){MIN(trm_study_budget(s, 3e6), 60), 1};
  for (int k = 0; k < 2; k++) {
    survey.map->parameters[k] = parameters[k];
    survey.map->variations[k] = trm_problem_variations(problem)->at[parameters[k]];
    survey.axes[k] = trm_study_find_axis(s, parameters[k]);
  }
  for (int k = 0; k < 2; k++)
    survey.map->extent[k] = find_extent(&survey, box, k);
  for (int k = 0; k < 2; k++) {
    s->box[survey.axes[k]] = s->home[survey.axes[k]];
    s->allowed[survey.axes[k]] = trm_iv(trm_study_home(s, survey.axes[k]));
  }
  trm_study_prove(s, s->box, (TrmProofEffort){survey.effort.most_boxes, 64, true});
  survey.effort.most_cells = 2 * s->atlas.n - 1;
  for (int k = 0; k < 2; k++)
    s->allowed[survey.axes[k]] = TRM_ENTIRE;
  survey_tile(&survey, survey.map->extent, depth);
  trm_study_clear(s);
  return survey.map;
}
