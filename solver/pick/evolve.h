/* Evolutionary searches over the branch vector: Eshelman's CHC, and the basic genetic algorithm that Luzón,
 * Barreiro, Yeguas and Joan-Arinyo compare it with. */
#pragma once
#include "answers/course.h"
#include "ibb/enumerate.h"

typedef struct {
  bool plain_ga;
  guint64 seed;
  int population;          /* 0 sets it from the problem */
  const double *centre;    /* a branch; NULL for the drawn one */
  gint64 most_evaluations; /* 0 for no limit */
} TrmBreeding;

typedef struct TrmEvolution TrmEvolution;

/* The first population is the centre and random ones. */
TrmEvolution *trm_evolution_new(const TrmPlan *plan, const TrmBreeding *options, const TrmEffort *effort);
void trm_evolution_free(TrmEvolution *evolution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEvolution, trm_evolution_free)

int trm_evolution_usual_generations(const TrmEvolution *evolution);
/* One generation. False when it is stopped, or nothing is left to gain. */
bool trm_evolution_breed(TrmEvolution *evolution);
gint64 trm_evolution_work(const TrmEvolution *evolution);
TrmSpent trm_evolution_spent(const TrmEvolution *evolution);
/* Of the best solution that it has seen, and of the best in the present population. Below zero for none. */
double trm_evolution_best_weight(const TrmEvolution *evolution);
double trm_evolution_living_weight(const TrmEvolution *evolution);
/* False unless the best branch is a solution, and new since the last call. */
bool trm_evolution_take_best(TrmEvolution *evolution, double *branch);
void trm_evolution_count(const TrmEvolution *evolution, TrmTally *tally);
