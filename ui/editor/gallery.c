#include "editor/gallery.h"

TrmGallery *trm_gallery_new(TrmProblem *problem, int limit) {
  TrmGallery *gallery = g_new0(TrmGallery, 1);
  gallery->problem = trm_problem_ref(problem);
  gallery->limit = limit ? limit : CLAMP(50000 / (problem->system->n_coordinates + 1), 12, 512);
  return gallery;
}

void trm_gallery_free(TrmGallery *gallery) {
  if (!gallery) return;
  TRM_EACH(solution, &gallery->solutions) trm_solution_free(*solution);
  trm_list_clear(&gallery->solutions);
  trm_problem_unref(gallery->problem);
  g_free(gallery);
}

static bool keep(const TrmSolution *solution, void *data) {
  TrmGallery *gallery = data;
  trm_push(&gallery->solutions, trm_solution_copy(solution, gallery->problem->plan));
  return true;
}

/* Equals go by place, so that taking a solution does not shuffle the gallery. */
static int best_first(const void *first, const void *second, void *system) {
  const TrmSolution *a = *(TrmSolution *const *)first, *b = *(TrmSolution *const *)second;
  if (a->fulfilled != b->fulfilled) return a->fulfilled > b->fulfilled ? -1 : 1;
  for (int i = 0; i < ((TrmSystem *)system)->n_coordinates; i++)
    if (fabs(a->configuration[i] - b->configuration[i]) > 1e-7 * ((TrmSystem *)system)->size) return a->configuration[i] < b->configuration[i] ? -1 : 1;
  return 0;
}

void trm_gallery_fill(TrmGallery *gallery, const TrmControl *control) {
  TrmControl patience = trm_control_within(control, 3 + gallery->limit / 100.0);
  gallery->tally = trm_problem_enumerate(gallery->problem, &(TrmEnumeration){.limit = gallery->limit, .found = keep, .data = gallery}, &patience);
  if (gallery->solutions.n) g_qsort_with_data(gallery->solutions.at, gallery->solutions.n, sizeof(void *), best_first, gallery->problem->system);
}

int trm_gallery_find(const TrmGallery *gallery, const double *configuration) {
  const TrmSystem *system = gallery->problem->system;
  for (int position = 0; position < gallery->solutions.n; position++) {
    int same = 0;
    while (same < system->n_coordinates && fabs(gallery->solutions.at[position]->configuration[same] - configuration[same]) <= 1e-6 * system->size) same++;
    if (same == system->n_coordinates) return position;
  }
  return TRM_NONE;
}

bool trm_gallery_is_best(const TrmGallery *gallery, int position) {
  const TrmSolution *solution = gallery->solutions.at[position];
  return solution->optimal || (gallery->tally.complete && solution->fulfilled == gallery->solutions.at[0]->fulfilled);
}

char *trm_gallery_describe(const TrmGallery *gallery) {
  int count = gallery->solutions.n, certified = 0;
  TRM_EACH(solution, &gallery->solutions) certified += trm_solution_is_certified(*solution);
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%s%d solution%s", gallery->tally.complete ? "" : "At least ", count, count == 1 ? "" : "s");
  if (count && certified == count) g_string_append(text, count > 1 ? ", all certified" : ", certified");
  else if (count) g_string_append_printf(text, ", %d certified", certified);
  if (gallery->tally.continua) g_string_append(text, ", and a continuum");
  return g_string_free(text, FALSE);
}
