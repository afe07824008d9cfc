/* What the test programs share. Each defines add_tests; the harness has main. */
#pragma once
#include "base/random.h"
#include "context/context.h"
#include "solve/problem.h"

#include <check.h>

void add_tests(TCase *tcase);

#define ADD_ROWS(test, rows) tcase_add_loop_test(tcase, test, 0, G_N_ELEMENTS(rows))
/* TRM_SEEDS=N runs each property on N seeds in place of the usual few. */
#define ADD_SEEDS(test, usual) tcase_add_loop_test(tcase, test, 0, seed_count(usual))
int seed_count(int usual);

#define assert_near(got, wanted, tolerance) ck_assert_double_eq_tol(got, wanted, tolerance)

/* A sketch with @body inside its root element, written with ' for ". NULL and an error if it is bad. */
TrmSketch *try_sketch(const char *body, GError **error);
TrmProblem *problem_of(const char *body);
TrmProblem *problem_from(TrmSketch *sketch, bool closed_forms);
TrmProblem *example(const char *name);
/* With its intended solution, which must exist. */
TrmContext *solved_context(TrmSketch *sketch);
TrmContext *context_of(const char *body);
TrmVec figure_place(const TrmFigure *figure, const char *id);
/* The intended solution, which must exist. */
TrmSolution *intended(const TrmProblem *problem);
/* Every solution, as TrmSolution; the search must be complete. */
GPtrArray *all_solutions(const TrmProblem *problem);

TrmVec place_of(const TrmProblem *problem, const double *configuration, const char *id);
void assert_at(const TrmProblem *problem, const double *configuration, const char *id, double x, double y);
/* The largest difference in a coordinate. */
double configurations_apart(const TrmProblem *problem, const double *a, const double *b);
/* A file in a folder that is removed when the program ends. */
char *scratch_path(const char *name);

#define BASE "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='10' y='0' fixed='true'/>"
#define TRIANGLE BASE "<point id='C' x='4' y='4'/><rod id='a' of='A C' value='6'/><rod id='b' of='B C' value='7'/>"
#define RECTANGLE                                                                                                      \
  "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='59' y='1'/><point id='C' x='61' y='41'/>"                  \
  "<point id='D' x='-1' y='39'/><line id='AB' of='A B'/><line id='BC' of='B C'/><line id='CD' of='C D'/>"              \
  "<line id='DA' of='D A'/><horizontal id='h1' of='AB'/><vertical id='v1' of='BC'/><horizontal id='h2' of='CD'/>"      \
  "<vertical id='v2' of='DA'/>"
#define SIZED "<distance id='width' of='AB' value='60'/><distance id='height' of='BC' value='40'/>"
/* Two triangles joined by three rods, which no formula builds. */
#define PRISM                                                                                                          \
  "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='30' y='0' fixed='true'/><point id='C' x='26.5' y='20.9'/>" \
  "<point id='D' x='15' y='13.9'/><point id='E' x='4' y='-12.1'/><point id='F' x='-1.3' y='16.9'/>"                    \
  "<rod id='BC' of='B C' value='21.154869'/><rod id='AC' of='A C' value='33.762827'/>"                                 \
  "<rod id='DE' of='D E' value='28.237594'/><rod id='EF' of='E F' value='29.504471'/>"                                 \
  "<rod id='DF' of='D F' value='16.590892'/><rod id='AD' of='A D' value='20.556442'/>"                                 \
  "<rod id='BE' of='B E' value='28.607726'/><rod id='CF' of='C F' value='28.036985'/>"
