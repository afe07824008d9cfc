#include "answers/solution.h"

#include "base/text.h"

#include <glib/gi18n-lib.h>

/* Of a number: how far its 17 printed digits may be from it. */
#define PRINTING_ERROR 1e-16

/* The arrays lie behind the struct, in one allocation. */
static gsize size_with_arrays(const TrmSolution *s) {
  return sizeof *s + sizeof(double) * (3 * s->n_coordinates + s->n_choices + s->n_measures) +
         sizeof(bool) * s->n_predicates;
}

static TrmSolution *lay_out(TrmSolution *s) {
  s->enclosures = (TrmInterval *)(s + 1);
  s->configuration = (double *)(s->enclosures + s->n_coordinates);
  s->branch = s->configuration + s->n_coordinates;
  s->measures = s->branch + s->n_choices;
  s->met = (bool *)(s->measures + s->n_measures);
  return s;
}

TrmSolution *trm_solution_alloc(int n_coordinates, int n_choices, int n_measures, int n_predicates) {
  TrmSolution blank = {.doubted = TRM_NONE,
                       .n_coordinates = n_coordinates,
                       .n_choices = n_choices,
                       .n_measures = n_measures,
                       .n_predicates = n_predicates};
  return lay_out(memcpy(g_malloc0(size_with_arrays(&blank)), &blank, sizeof blank));
}

TrmSolution *trm_solution_dup(const TrmSolution *solution) {
  return lay_out(g_memdup2(solution, size_with_arrays(solution)));
}

void trm_solution_free(TrmSolution *solution) {
  g_free(solution);
}

void trm_solutions_clear(TrmSolutions *solutions) {
  TRM_EACH (solution, solutions)
    trm_solution_free(*solution);
  trm_list_clear(solutions);
}

double trm_solution_printed_width(const TrmSolution *solution) {
  double largest = 0;
  for (int i = 0; i < solution->n_coordinates; i++)
    if (!trm_decimal_of(solution->configuration[i]).exact)
      largest = MAX(largest, fabs(solution->configuration[i]));
  return (solution->width + PRINTING_ERROR * largest) * (1 + 4 * DBL_EPSILON);
}

char *trm_doubt_describe(const TrmSolution *solution, const char *const *names) {
  static const char *const reasons[] = {
      [TRM_DOUBT_REDUNDANT] = N_("its redundant constraints agree, but not provably to the last digit"),
      [TRM_DOUBT_INEXACT] = N_("its redundant constraints agree only to rounding, so one of them should go"),
      [TRM_DOUBT_PREDICATE] = N_("a required predicate is on the edge"),
      [TRM_DOUBT_DOMAIN] = N_("a formula is too near the edge of its domain to tell whether it has a value"),
      [TRM_DOUBT_SINGULAR] = N_("it is a double root, or too close to one to tell"),
      [TRM_DOUBT_WIDE] = N_("rounding errors grow too large to prove it"),
      [TRM_DOUBT_STOPPED] = N_("the proof was stopped before it was done"),
  };
  if (!solution->doubt)
    return NULL;
  const char *reason = _(reasons[solution->doubt]);
  return solution->doubted == TRM_NONE ? g_strdup(reason)
                                       : g_strdup_printf(_("%s (see %s)"), reason, names[solution->doubted]);
}
