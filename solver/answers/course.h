/* How a search for the intended solution went. It writes this as it goes, and any thread may read it meanwhile. */
#pragma once
#include "answers/search.h"

typedef enum {
  TRM_FINDER_DRAWING,
  TRM_FINDER_EARLIER_SEARCH,
  TRM_FINDER_CHC,
  TRM_FINDER_GA,
  TRM_FINDER_BEAM,
  TRM_FINDER_ANNEALING,
  TRM_FINDER_BOUND,
} TrmFinder;

typedef struct {
  gint64 generations, evaluations;
} TrmSpent;

/* A solution with more weight than any before it. Only the last one is certified. */
typedef struct {
  TrmSpent spent;
  double weight;
  TrmFinder finder;
} TrmGain;

typedef struct {
  bool has_begun; /* not where the drawing is taken with no search */
  bool only_evolved;
  TrmSearchMethod method; /* the latest */
  double total;           /* the weight of all predicates */
  TrmSpent spent;
  TRM_LIST(TrmGain) gains;
} TrmProgress;

void trm_progress_clear(TrmProgress *progress);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmProgress, trm_progress_clear)

typedef struct TrmCourse TrmCourse;

/* It goes on from where @earlier is, unless that is NULL. */
TrmCourse *trm_course_new(TrmCourse *earlier);
TrmCourse *trm_course_ref(TrmCourse *course);
void trm_course_unref(TrmCourse *course);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmCourse, trm_course_unref)

/* A copy, for the caller to clear. */
TrmProgress trm_course_read(TrmCourse *course);
/* Below zero until there is a solution. */
double trm_course_best_weight(TrmCourse *course);
/* Makes the search settle for what it has, without stopping other work under its control. */
void trm_course_stop(TrmCourse *course);
bool trm_course_is_stopped(TrmCourse *course);

/* For the search, which counts what it has spent from its own beginning. Weights within @noise are equal. */
void trm_course_begin(TrmCourse *course, TrmSearchMethod method, double total, double noise);
void trm_course_spend(TrmCourse *course, TrmSpent spent);
/* Does nothing for a weight that has been reached. */
void trm_course_gain(TrmCourse *course, TrmGain gain);
/* Takes back the gains above the @weight that was certified, which is below zero for none. */
void trm_course_settle(TrmCourse *course, double weight);
