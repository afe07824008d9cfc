/* The plan, as people and other solvers read it. */
#include "context/private.h"

#include "answers/narration/narration.h"
#include "plan/planner.h"
#include "plan/to-minibex.h"

static TrmStepLocus read_locus(const TrmLocusNote *note, const TrmWalker *walker) {
  TrmStepLocus locus = {note->type == TRM_LOCUS_POINT  ? TRM_STEP_FROM_POINT
                        : note->type == TRM_LOCUS_LINE ? TRM_STEP_ON_LINE
                                                       : TRM_STEP_ON_CIRCLE,
                        note->point, note->item};
  if (walker)
    locus.heading = (TrmVec){walker->values[note->heading.x], walker->values[note->heading.y]};
  return locus;
}

static TrmConstructionStep read_step(const TrmPlan *plan, const TrmStep *step, const TrmWalker *walker) {
  const TrmStepNote *note = &plan->notes.at[step->note];
  TrmConstructionStep shown = {.kind = note->kind,
                               .places = {note->n_places ? &plan->places.at[note->first_place] : NULL, note->n_places},
                               .n_unknowns = note->n_unknowns,
                               .is_block = step->type == TRM_STEP_BLOCK,
                               .closed_form = trm_step_is_closed_form(plan, step),
                               .own_frame = note->own_frame,
                               .sign = note->sign};
  for (; shown.n_loci < TRM_MOST_STEP_LOCI && note->loci[shown.n_loci].type != TRM_NO_LOCUS; shown.n_loci++)
    shown.loci[shown.n_loci] = read_locus(&note->loci[shown.n_loci], walker);
  return shown;
}

TrmConstruction *trm_context_construction(const TrmContext *context) {
  const TrmPlan *plan = trm_context_plan(context);
  if (!plan)
    return NULL;
  TrmConstruction *construction = g_new0(TrmConstruction, 1);
  g_autoptr(TrmWalker) walker = context->solution ? trm_walker_new(plan, false, NULL) : NULL;
  if (walker) {
    walker->lenient = true;
    trm_walker_follow(walker, context->solution->branch);
  }
  TRM_EACH (step, &plan->steps)
    if (step->note != TRM_NONE)
      trm_push(&construction->steps, read_step(plan, step, walker));
  construction->largest_block = trm_plan_largest_block(plan);
  return construction;
}

char *trm_context_narrate(const TrmContext *context, const TrmConstructionStep *step) {
  TrmFigure figure = context->solution ? trm_context_figure(context) : (TrmFigure){0};
  TrmNarrator narrator = {trm_context_names(context), trm_context_sketch(context), context->solution ? &figure : NULL};
  return trm_narrate_step(&narrator, step);
}

char *trm_context_to_minibex(const TrmContext *context, const TrmControl *control) {
  const TrmProblem *problem = context->problem;
  g_autoptr(TrmPlan) plan = trm_plan_sketch(problem->system, &problem->structure, false, control);
  return plan ? trm_plan_to_minibex(plan, problem->system) : NULL;
}
