/* A sketch's relations as numeric rows over its coordinates, for the work that has no plan to go by. */
#pragma once
#include "analysis/structure.h"
#include "base/random.h"
#include "model/conditions.h"

/* Of the sketch's size. A span this short has no direction or size to go by, since rows are met hardly more closely. */
#define TRM_NEGLIGIBLE_SPAN 1e-9

typedef struct {
  int coordinate;
  TrmExpr derivative;
} TrmSlope;

typedef struct {
  TrmRelation relation;
  TrmExpr begin, end, residual;
  int first_slope, n_slopes; /* by the coordinates that are not fixed */
} TrmRow;

/* Row i is relation i; the rows of holds come after those. */
typedef struct {
  const TrmSystem *system;
  TrmTape tape;
  TRM_LIST(TrmRow) rows;
  TRM_LIST(TrmSlope) slopes;
  TRM_LIST(double) values;
  TrmExpr *coordinates;
  int *rows_of, *parts_of; /* by variable, in links */
  TrmLinks links;
  gint64 work;  /* rows factored so far, by which long searches are bounded */
  int *columns; /* scratch by coordinate, TRM_NONE between uses */
  /* Once they are stated: */
  TrmConditions conditions;
  TrmInts measures; /* the node of each */
  TrmExpr conditions_begin, sizes_begin, conditions_end;
  int first_size; /* among the conditions */
} TrmEquations;

TrmEquations *trm_equations_new(const TrmSystem *system);
void trm_equations_free(TrmEquations *equations);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEquations, trm_equations_free)

/* The configuration at which rows are evaluated; at first the drawing. Adding a row moves the array. */
static inline double *trm_equations_at(const TrmEquations *equations) {
  return equations->values.at + equations->coordinates[0];
}

static inline int trm_row_variable(const TrmEquations *equations, const TrmRow *row, int slope) {
  return trm_coordinate_variable(equations->system, equations->slopes.at[row->first_slope + slope].coordinate);
}

int trm_equations_add_hold(TrmEquations *equations, const TrmHold *hold, double value);
/* A row that gives @size the value of an input, which its relation names. */
int trm_equations_add_size(TrmEquations *equations, TrmSpan size);
/* Likewise for the angle in degrees from one span to another. */
int trm_equations_add_angle(TrmEquations *equations, TrmSpan from, TrmSpan to);
/* Gives the residual, and leaves the slopes in the values. */
double trm_equations_evaluate(TrmEquations *equations, int row);

/* Fills in the conditions and the measures, for work that has no plan. Like adding a row, it moves the values. */
void trm_equations_state_conditions(TrmEquations *equations);
/* Evaluates those at the present configuration, and gives the first broken one that a solution must meet, or NULL.
 * Without @with_sizes, the sizes of parts are left to the projector, and the cost is that of the user's formulas. */
const TrmCondition *trm_equations_find_broken(TrmEquations *equations, bool with_sizes);

/* Rows that share unknowns, directly or not, and those unknowns. */
typedef struct {
  TrmInts rows, variables;
} TrmComponent;
typedef TRM_LIST(TrmComponent) TrmComponents;

void trm_component_clear(TrmComponent *component);
void trm_components_clear(TrmComponents *components);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmComponent, trm_component_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmComponents, trm_components_clear)

/* Of the relations that @uses does not ignore (NULL for all). Each free variable is in one, perhaps with no rows. */
void trm_equations_split(const TrmEquations *equations, const TrmUse *uses, TrmComponents *components);
/* Fills in the variables from the rows. */
void trm_component_find_variables(TrmComponent *component, const TrmEquations *equations);
/* Appends those of its variables, in their order. */
void trm_component_list_coordinates(const TrmComponent *component, const TrmSystem *system, TrmInts *coordinates);
/* Copies the component's coordinates from one configuration to another. */
void trm_component_copy(const TrmComponent *component, const TrmSystem *system, const double *from, double *to);
/* The length of the shortest part or dimensioned span at a variable. */
double trm_equations_local_size(const TrmEquations *equations, int variable);
/* Moves each variable at random by up to @fraction of its local size. */
void trm_equations_shake(TrmEquations *equations, const TrmComponent *component, double fraction, TrmRandom *random);
