/* libtrammel: solves 2D sketches of points, lines and circles, and proves what it finds.
 *
 * Build with `pkg-config --cflags --libs trammel`. The manual's pages "format" and "claims" define the elements, and
 * the words certified, complete, optimal and holds. Texts are UTF-8, and numbers in them have a decimal point in any
 * locale.
 *
 * The caller owns what a function returns, unless it is const. A call that fails sets @error, which may be NULL, and
 * changes nothing. Use each object from one thread at a time; no object depends on another staying alive. */
#pragma once
#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

#define TRAMMEL_ERROR (trammel_error_quark())
typedef enum {
  TRAMMEL_ERROR_INPUT,      /* a file, element, value or id that cannot be used */
  TRAMMEL_ERROR_IMPOSSIBLE, /* it is proved that there is no solution, or an edit runs off the end of its branch */
  TRAMMEL_ERROR_UNDECIDED,  /* the time limit came first, or the search could not tell */
} TrammelError;

GQuark trammel_error_quark(void);

typedef struct TrammelSketch TrammelSketch;
typedef struct TrammelSolution TrammelSolution;
typedef struct TrammelTolerance TrammelTolerance;

/* Sketches */

/* An empty sketch. @unit is "mm", "cm", "m" or "in". */
TrammelSketch *trammel_sketch_new(const char *unit);
/* Reads a .trammel, .slvs, .FCStd or .dxf file. @name chooses among its sketches, and NULL takes the first. */
TrammelSketch *trammel_sketch_load(const char *path, const char *name, GError **error);
/* What did not carry over from another program's file, a sentence each. Ends with NULL. */
const char *const *trammel_sketch_get_import_notes(const TrammelSketch *sketch);
/* Writes a .trammel file in one step, so that a failure leaves the old one whole. */
bool trammel_sketch_save(const TrammelSketch *sketch, const char *path, GError **error);
void trammel_sketch_free(TrammelSketch *sketch);

bool trammel_sketch_add_point(TrammelSketch *sketch, const char *id, double x, double y, bool fixed, GError **error);
/* Adds elements as a file has them, such as "<rod id='a' of='A B' value='40'/>". Their operands must exist. Their
 * values are checked when the sketch is solved. */
bool trammel_sketch_add(TrammelSketch *sketch, const char *elements, GError **error);
/* For each later call that solves. 0, as at first, means no limit. */
void trammel_sketch_set_time_limit(TrammelSketch *sketch, double seconds);

/* Solving */

/* The intended solution: the one that best meets the predicates, and is most like the drawing. */
TrammelSolution *trammel_solve(TrammelSketch *sketch, GError **error);
/* Every solution, or the first @limit if that is not 0, in an array that frees them. @complete, which may be NULL,
 * tells whether it is proved that there is no other. */
GPtrArray *trammel_list_solutions(TrammelSketch *sketch, int limit, bool *complete, GError **error);
/* Makes @solution the drawing and the intended solution. It must be of this sketch, with nothing added or edited since.
 */
bool trammel_pick(TrammelSketch *sketch, const TrammelSolution *solution, GError **error);
/* Gives a parameter, rod or dimension the value @expression. The intended solution follows on its branch. */
bool trammel_edit(TrammelSketch *sketch, const char *id, const char *expression, GError **error);

/* Whether exactly one true solution is proved to lie within the width, in every coordinate. */
bool trammel_solution_is_certified(const TrammelSolution *solution);
double trammel_solution_get_width(const TrammelSolution *solution);
/* Whether it is proved that no solution meets more predicates. Only trammel_solve looks into that. */
bool trammel_solution_is_optimal(const TrammelSolution *solution);
/* The degrees of freedom, which are held at the drawing. */
int trammel_solution_get_freedom(const TrammelSolution *solution);
/* False when @id is no point. */
bool trammel_solution_get_point(const TrammelSolution *solution, const char *id, double *x, double *y);
/* The value of a parameter, dimension or measure, the length of a line, or the radius of a circle or arc. Otherwise
 * NaN. */
double trammel_solution_get_value(const TrammelSolution *solution, const char *id);
void trammel_solution_free(TrammelSolution *solution);

/* Tolerances */

typedef enum { TRAMMEL_HOLDS, TRAMMEL_VIOLATED, TRAMMEL_UNKNOWN } TrammelVerdict;

/* Studies the intended solution with every parameter at its tolerance. If that holds, the parameters named in @extend,
 * which ends with NULL or is NULL, are widened in turn for as long as it does. */
TrammelTolerance *trammel_tolerance_new(TrammelSketch *sketch, const char *const *extend, GError **error);
TrammelVerdict trammel_tolerance_get_verdict(const TrammelTolerance *tolerance);
/* The range of a parameter, or one that holds every value of a measure. Ends may be infinite. False for any other @id.
 */
bool trammel_tolerance_get_range(const TrammelTolerance *tolerance, const char *id, double *low, double *high);
void trammel_tolerance_free(TrammelTolerance *tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrammelSketch, trammel_sketch_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrammelSolution, trammel_solution_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrammelTolerance, trammel_tolerance_free)

G_END_DECLS
