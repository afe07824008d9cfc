/* One solution, and what is proved about it. */
#pragma once
#include "answers/obstacle.h"
#include "interval/interval.h"

typedef enum {
  TRM_NO_DOUBT,
  TRM_DOUBT_REDUNDANT, /* redundant equations agree to their tolerance, which does not prove that they hold exactly */
  TRM_DOUBT_INEXACT,   /* they are proved not to */
  TRM_DOUBT_PREDICATE, /* a required predicate is on the edge */
  TRM_DOUBT_DOMAIN,    /* a value's formula may be undefined */
  TRM_DOUBT_SINGULAR,  /* roots that cannot be told apart */
  TRM_DOUBT_WIDE,      /* the enclosures grew too wide */
  TRM_DOUBT_STOPPED,
} TrmDoubt;

typedef struct {
  double *configuration, *branch, *measures;
  TrmInterval *enclosures; /* of the configuration */
  bool *met;               /* by predicate */
  double width;            /* the true solution is this close in every coordinate; infinite if that is not known */
  TrmDoubt doubt;          /* none means certified */
  int doubted;             /* the item that it is about, or TRM_NONE */
  double fulfilled, surely_fulfilled, possibly_fulfilled;
  bool optimal, drawn;
  int n_coordinates, n_choices, n_measures, n_predicates;
} TrmSolution;

TrmSolution *trm_solution_alloc(int n_coordinates, int n_choices, int n_measures, int n_predicates);
TrmSolution *trm_solution_dup(const TrmSolution *solution);
void trm_solution_free(TrmSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSolution, trm_solution_free)

typedef TRM_LIST(TrmSolution *) TrmSolutions;
void trm_solutions_clear(TrmSolutions *solutions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmSolutions, trm_solutions_clear)

static inline bool trm_solution_is_certified(const TrmSolution *solution) {
  return solution->doubt == TRM_NO_DOUBT;
}
/* The width about the coordinates as 17 digits print them. */
double trm_solution_printed_width(const TrmSolution *solution);
/* A clause for people, or NULL for no doubt. @names are by item. */
char *trm_doubt_describe(const TrmSolution *solution, const char *const *names);

/* What a search found, and the work that it took. */
typedef struct {
  gint64 count, continua;
  bool complete;
  TrmObstacle obstacle; /* to its being complete */
  gint64 bisections, block_solves, evaluations;
  gint64 distinct; /* if that was asked: of the count, those that are not congruent; TRM_NONE for too many to tell */
} TrmTally;
