#include "context/choosing.h"

#include "context/private.h"
#include "pick/flips.h"
#include "pick/rank.h"
#include "solve/single-out.h"

/* By how much each later coordinate weighs more in a distance, so that rounding does not decide between mirror images.
 */
#define TIE_BREAK 1e-3

/* Of a coordinate, for the code of a solution: enough to tell them apart, and far fewer than solving again keeps. */
enum { HASHED_DIGITS = 4 };

static int count_quick_to_list(const TrmSystem *system) {
  return CLAMP(50000 / (system->n_coordinates + 1), 12, 512);
}

TrmGallery *trm_context_gallery(const TrmContext *context, int limit, const TrmGallery *previous) {
  const TrmSystem *system = context->problem->system;
  const double *shown = trm_context_figure(context).configuration;
  TrmGallery *gallery = g_new0(TrmGallery, 1);
  gallery->context = trm_context_ref(context);
  bool goes_on = previous && previous->context->problem->system->n_coordinates == system->n_coordinates &&
                 trm_gallery_find(previous, shown) != TRM_NONE;
  gallery->reference = trm_configuration_copy(system, goes_on ? previous->reference : shown);
  limit = goes_on ? MAX(limit, previous->limit) : limit;
  gallery->limit = limit ? limit : count_quick_to_list(system);
  return gallery;
}

void trm_gallery_free(TrmGallery *gallery) {
  if (!gallery)
    return;
  trm_solutions_clear(&gallery->solutions);
  trm_pins_clear(&gallery->pins);
  trm_ints_clear(&gallery->numbers);
  trm_ints_clear(&gallery->classes);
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

static int by_coordinates(const void *first, const void *second, void *data) {
  const TrmSystem *system = data;
  const TrmSolution *a = *(TrmSolution *const *)first, *b = *(TrmSolution *const *)second;
  for (int i = 0; i < a->n_coordinates; i++)
    if (fabs(a->configuration[i] - b->configuration[i]) > TRM_RESOLUTION * system->size)
      return a->configuration[i] < b->configuration[i] ? -1 : 1;
  return 0;
}

static void sort(TrmSolutions *solutions, GCompareDataFunc compare, void *data) {
  if (solutions->n)
    g_qsort_with_data(solutions->at, solutions->n, sizeof(void *), compare, data);
}

static bool is_at(const TrmSystem *system, const TrmSolution *solution, const double *configuration) {
  for (int i = 0; i < system->n_coordinates; i++)
    if (!(fabs(solution->configuration[i] - configuration[i]) <= TRM_RESOLUTION * system->size))
      return false;
  return true;
}

/* The present solution is the centre, and so comes first, unless it was chosen over a better one. */
static void rank(TrmGallery *gallery, const TrmContext *narrowed, const TrmControl *control) {
  const TrmProblem *problem = narrowed->problem;
  const TrmSolution *present = gallery->context->solution;
  g_autoptr(TrmSolution) shown = present && present->n_choices == problem->plan->choices.n
                                     ? trm_solution_build(problem->plan, present->branch, false, control)
                                     : NULL;
  if (shown && !is_at(problem->system, shown, present->configuration))
    g_clear_pointer(&shown, trm_solution_free);
  if (shown)
    shown->optimal = present->optimal;
  bool was_chosen = problem->sketch->pick_drawn || gallery->context->options.picking.keeps_drawn;
  g_autoptr(TrmSolution) best = shown && (shown->optimal || !was_chosen)
                                    ? NULL
                                    : trm_pick(problem->plan, problem->drawn, problem->structure.start,
                                               &(TrmPicking){.seed = 1}, control, &(TrmTally){0});
  const TrmSolution *centre = shown && (!best || shown->fulfilled >= best->fulfilled) ? shown : best;
  if (!centre)
    return;
  trm_solutions_clear(&gallery->solutions);
  gallery->is_ranked = trm_rank_best(problem->plan, centre, gallery->limit, &gallery->solutions, control);
}

/* Gives whether there are more than @limit. */
static bool list(TrmGallery *gallery, const TrmContext *context, int limit, const TrmControl *control) {
  TrmControl patience = trm_control_within(control, trm_control_has_deadline(control) ? INFINITY : 3 + limit / 100.0);
  trm_solutions_clear(&gallery->solutions);
  gallery->tally =
      trm_context_list(context, &(TrmEnumeration){.limit = limit + 1, .found = keep, .data = gallery}, &patience);
  return gallery->solutions.n > limit;
}

/* Where all are listed. They are numbered before the pins and the limit leave any out. */
static void choose_from_all(TrmGallery *gallery) {
  const TrmSystem *system = gallery->context->problem->system;
  TrmSolutions *solutions = &gallery->solutions;
  bool are_numbered =
      solutions->n <= count_quick_to_list(system) && gallery->tally.obstacle.kind != TRM_OBSTACLE_STOPPED;
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  sort(solutions, by_coordinates, (void *)system);
  for (int i = 0; i < solutions->n; i++)
    g_hash_table_insert(numbers, solutions->at[i], GINT_TO_POINTER(i + 1));
  sort(solutions, best_first, gallery);
  gallery->best_weight = gallery->tally.complete && solutions->n ? solutions->at[0]->fulfilled : NAN;
  int kept = 0;
  gallery->tally.count = 0;
  TRM_EACH (solution, solutions) {
    TrmFigure figure = trm_context_figure_of(gallery->context, *solution);
    if (!trm_figure_meets_pins(&figure, &gallery->pins) || ++gallery->tally.count > gallery->limit) {
      trm_solution_free(*solution);
      continue;
    }
    if (are_numbered)
      trm_push(&gallery->numbers, GPOINTER_TO_INT(g_hash_table_lookup(numbers, *solution)));
    solutions->at[kept++] = *solution;
  }
  solutions->n = kept;
  gallery->has_more = gallery->tally.count > kept;
  gallery->is_ranked = gallery->has_more && gallery->tally.complete;
}

static void choose_from_many(TrmGallery *gallery, const TrmControl *control) {
  g_autoptr(TrmContext) narrowed = trm_context_narrow(gallery->context, &gallery->pins, control);
  gallery->has_more = !gallery->pins.n || list(gallery, narrowed, gallery->limit, control);
  if (gallery->has_more)
    rank(gallery, narrowed, control);
  else
    sort(&gallery->solutions, best_first, gallery);
  for (int i = 0; gallery->pins.n && i < gallery->solutions.n; i++)
    trm_context_adopt(gallery->context, gallery->solutions.at[i]);
}

static void classify(TrmGallery *gallery, const TrmControl *control) {
  TrmFigure present = trm_context_figure(gallery->context);
  g_autoptr(TrmCongruence) classes = trm_figure_new_classes(&present);
  TRM_EACH (solution, &gallery->solutions) {
    TrmFigure figure = trm_context_figure_of(gallery->context, *solution);
    trm_push(&gallery->classes, trm_control_stopped(control) ? TRM_NONE : trm_figure_classify(&figure, classes));
  }
  int next = trm_congruence_count(classes);
  TRM_EACH (class, &gallery->classes)
    *class = *class == TRM_NONE ? next++ : *class;
  gallery->n_classes = next;
}

void trm_gallery_fill(TrmGallery *gallery, const TrmControl *control) {
  int quick = count_quick_to_list(gallery->context->problem->system);
  bool are_many = list(gallery, gallery->context, gallery->pins.n ? quick : MAX(gallery->limit, quick), control);
  gallery->best_weight = NAN;
  if (are_many || (gallery->pins.n && gallery->tally.obstacle.kind == TRM_OBSTACLE_STOPPED))
    choose_from_many(gallery, control);
  else
    choose_from_all(gallery);
  gallery->tally.complete &= !gallery->has_more;
  gallery->count = TRM_UNKNOWN_COUNT;
  if (gallery->has_more || gallery->tally.obstacle.kind == TRM_OBSTACLE_STOPPED) {
    g_autoptr(TrmCensus) census = trm_census_new(gallery->context, &gallery->pins, control);
    gallery->count = trm_census_count(census);
  }
  classify(gallery, control);
}

/* The grid is a power of ten that only the solution decides. It is set off, so that round coordinates are not on its
 * lines, where rounding would choose the cell. */
static guint64 hash_places(const TrmSystem *system, const double *configuration) {
  double cell = pow(10, floor(log10(trm_system_extent(system, configuration)) + 1 / G_PI) - HASHED_DIGITS);
  guint64 hash = 0;
  for (int i = 0; i < system->n_coordinates; i++) {
    hash = (hash ^ (guint64)llround(configuration[i] / cell + 1 / G_PI)) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) + 1;
    hash ^= hash >> 29;
  }
  return hash;
}

TrmDigits trm_gallery_name(const TrmGallery *gallery, int position) {
  static const char letters[] = "ABCDEFGHJKLMNPQRSTUVWXYZ";
  enum { N_LETTERS = sizeof letters - 1, CODE_LENGTH = 5 };
  TrmDigits name = {"#"};
  if (gallery->numbers.n) {
    g_snprintf(name.text, sizeof name.text, "#%d", gallery->numbers.at[position]);
    return name;
  }
  guint64 hash = hash_places(gallery->context->problem->system, gallery->solutions.at[position]->configuration);
  for (int i = 1; i <= CODE_LENGTH; i++, hash /= N_LETTERS)
    name.text[i] = letters[hash % N_LETTERS];
  return name;
}

int trm_gallery_find(const TrmGallery *gallery, const double *configuration) {
  const TrmSystem *system = gallery->context->problem->system;
  for (int position = 0; position < gallery->solutions.n; position++)
    if (is_at(system, gallery->solutions.at[position], configuration))
      return position;
  return TRM_NONE;
}

bool trm_gallery_is_best(const TrmGallery *gallery, int position) {
  const TrmSolution *solution = gallery->solutions.at[position];
  return solution->optimal || solution->fulfilled == gallery->best_weight;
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
