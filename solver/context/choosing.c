#include "context/choosing.h"

#include "context/private.h"
#include "pick/flips.h"
#include "pick/rank.h"
#include "solve/single-out.h"

/* By how much each later coordinate weighs more in a distance, so that rounding does not decide between mirror images.
 */
#define TIE_BREAK 1e-3

TrmGallery *trm_context_gallery(const TrmContext *context, int limit, const TrmGallery *previous) {
  const TrmSystem *system = context->problem->system;
  const double *shown = trm_context_figure(context).configuration;
  TrmGallery *gallery = g_new0(TrmGallery, 1);
  gallery->context = trm_context_ref(context);
  bool goes_on = previous && previous->context->problem->system->n_coordinates == system->n_coordinates &&
                 trm_gallery_find(previous, shown) != TRM_NONE;
  gallery->reference = trm_configuration_copy(system, goes_on ? previous->reference : shown);
  limit = goes_on ? MAX(limit, previous->limit) : limit;
  gallery->limit = limit ? limit : CLAMP(50000 / (system->n_coordinates + 1), 12, 512);
  return gallery;
}

void trm_gallery_free(TrmGallery *gallery) {
  if (!gallery)
    return;
  trm_solutions_clear(&gallery->solutions);
  trm_context_unref(gallery->context);
  g_free(gallery->reference);
  g_free(gallery);
}

static bool keep(const TrmSolution *solution, void *data) {
  TrmGallery *gallery = data;
  trm_push(&gallery->solutions, trm_solution_dup(solution));
  return true;
}

static int best_first(const void *first, const void *second, void *data) {
  const TrmGallery *gallery = data;
  double farther = 0;
  const TrmSolution *a = *(TrmSolution *const *)first, *b = *(TrmSolution *const *)second;
  if (a->fulfilled != b->fulfilled)
    return a->fulfilled > b->fulfilled ? -1 : 1;
  for (int i = 0; i < a->n_coordinates; i++)
    farther += (1 + TIE_BREAK * sqrt(i)) * (pow(a->configuration[i] - gallery->reference[i], 2) -
                                            pow(b->configuration[i] - gallery->reference[i], 2));
  return (farther > 0) - (farther < 0);
}

static void rank(TrmGallery *gallery, const TrmControl *control) {
  const TrmProblem *problem = gallery->context->problem;
  g_autoptr(TrmSolution) best = trm_pick(problem->plan, problem->drawn, problem->structure.start,
                                         &(TrmPicking){.seed = 1}, control, &(TrmTally){0});
  if (!best)
    return;
  trm_solutions_clear(&gallery->solutions);
  gallery->is_ranked = trm_rank_best(problem->plan, best, gallery->limit, &gallery->solutions, control);
}

void trm_gallery_fill(TrmGallery *gallery, const TrmControl *control) {
  TrmControl patience =
      trm_control_within(control, trm_control_has_deadline(control) ? INFINITY : 3 + gallery->limit / 100.0);
  gallery->tally = trm_context_list(
      gallery->context, &(TrmEnumeration){.limit = gallery->limit + 1, .found = keep, .data = gallery}, &patience);
  gallery->has_more = gallery->solutions.n > gallery->limit;
  if (gallery->has_more) {
    gallery->tally.complete = false;
    rank(gallery, control);
  } else if (gallery->solutions.n) {
    g_qsort_with_data(gallery->solutions.at, gallery->solutions.n, sizeof(void *), best_first, gallery);
  }
}

int trm_gallery_find(const TrmGallery *gallery, const double *configuration) {
  const TrmSystem *system = gallery->context->problem->system;
  for (int position = 0; position < gallery->solutions.n; position++) {
    int same = 0;
    while (same < system->n_coordinates && fabs(gallery->solutions.at[position]->configuration[same] -
                                                configuration[same]) <= TRM_RESOLUTION * system->size)
      same++;
    if (same == system->n_coordinates)
      return position;
  }
  return TRM_NONE;
}

bool trm_gallery_is_best(const TrmGallery *gallery, int position) {
  const TrmSolution *solution = gallery->solutions.at[position];
  return solution->optimal || (gallery->tally.complete && solution->fulfilled == gallery->solutions.at[0]->fulfilled);
}

void trm_context_find_flips(const TrmContext *context, int point, TrmSolutions *flips, const TrmControl *control) {
  g_return_if_fail(context->solution);
  const TrmProblem *problem = context->problem;
  trm_flips_of_point(problem->plan, context->solution, point, problem->system->variable_of[point], flips, control);
}

TrmSketch *trm_context_single_out(const TrmContext *context, bool *is_sure, const TrmControl *control) {
  g_return_val_if_fail(context->solution, NULL);
  return trm_single_out(context->problem, context->solution, is_sure, control);
}
