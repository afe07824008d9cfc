/* A sketch compiled for solving: numbered variables, its values on a tape, and its constraints as relations.
 *
 * A *configuration* is an array of x and y for each point, then the radius of each curve that owns one. A *variable* is
 * a point, or n_points plus the number of such a radius. */
#pragma once
#include "model/variation.h"

/* From point p to point q. As a direction, TRM_AXIS is the x axis. As a size, a span stands for its length, and one
 * with no p for radius number q. */
typedef struct {
  int p, q;
} TrmSpan;

#define TRM_NO_SPAN ((TrmSpan){TRM_NONE, TRM_NONE})
#define TRM_AXIS TRM_NO_SPAN

/* Every constraint is made of these few, each of them one equation. Analysis and planning know nothing else. */
typedef enum {
  TRM_RELATION_SIZE,    /* size a = factor * size b + value; b may be missing */
  TRM_RELATION_TOUCH,   /* size a = |size b +- size c|. With a side: b + c + value for 1, b - c - value for -1 */
  TRM_RELATION_TURN,    /* direction b is direction a turned by quarters right angles and value degrees */
  TRM_RELATION_OFFSET,  /* point is value plus size b from line a, on the given side */
  TRM_RELATION_GAP,     /* coordinate of a.q - coordinate of a.p = value; without a.p, that of a.q alone */
  TRM_RELATION_BETWEEN, /* coordinate of point = that of a.p + value * (a.q - a.p) */
  TRM_RELATION_MIRROR,  /* the middle of b is on line a */
  TRM_RELATION_FORMULA, /* the formula of the item's kind is zero */
} TrmRelationType;

typedef struct {
  TrmRelationType type;
  int item; /* TRM_NONE for a hold */
  TrmSpan a, b, c;
  int point;
  TrmExpr value, factor;
  int first_mention, n_mentions; /* the variables of a formula, in the system's mentions */
  signed char coordinate, quarters;
  signed char side; /* 1 left, -1 right, 0 either */
  bool directed;    /* a turn that half a turn more would break */
  bool may_vanish;  /* a turn that also holds when b has no length */
  bool merges;      /* one half of a coincidence, whose other half is next to it */
  bool metric;      /* carries a dimension */
} TrmRelation;
typedef TRM_LIST(TrmRelation) TrmRelations;

/* Whether it is a formula that says only that point c.p is as far from line a as point c.q is from line b. */
static inline bool trm_relation_equates_offsets(const TrmRelation *relation) {
  return relation->type == TRM_RELATION_FORMULA && relation->c.p != TRM_NONE;
}

typedef struct {
  int item;
  TrmVarying varies;
  TrmExpr input;
  TrmExpr scale, offset; /* unless it is a value itself, it adds `offset`, which is the input times `scale` */
} TrmParameter;

typedef struct {
  int item;
  TrmLeaf min, max;
} TrmMeasure;

typedef struct {
  int item;
  double weight;
  bool required, strict;
  int first_relation, n_relations; /* a constraint's relations, in the system's predicate_relations */
} TrmPredicate;

/* A size of a curve that must stay above zero. A curve may have several. */
typedef struct {
  int item;
  TrmSpan size;
} TrmPart;

typedef struct TrmSystem {
  const TrmSketch *sketch; /* borrowed */
  TrmTape tape;            /* the values; one that is a plain number is an input */
  double *values;          /* the tape, evaluated */
  TrmExpr *value_of;       /* by item */
  int *variable_of;        /* by item */
  TrmInts variable_items;
  int n_points, n_variables, n_coordinates;
  bool *fixed; /* by variable */
  double *drawing;
  double size;
  TrmRelations relations, predicate_relations;
  TrmInts mentions;
  TrmInts curves;         /* items */
  TrmInts unsure_lengths; /* items whose formulas rounding cannot tell from zero */
  TRM_LIST(TrmPart) parts;
  TRM_LIST(TrmParameter) parameters;
  TRM_LIST(TrmMeasure) measures;
  TRM_LIST(TrmPredicate) predicates;
  gsize n_named_bytes; /* of measures, counted once for each formula that depends on them */
} TrmSystem;

/* Gives NULL and an error that reads "FILE:LINE: what is wrong" when a value or a formula is bad. */
TrmSystem *trm_system_new(const TrmSketch *sketch, GError **error);
void trm_system_free(TrmSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSystem, trm_system_free)

/* The index of the parameter called @name, or TRM_NONE and an error. */
int trm_system_find_parameter(const TrmSystem *system, const char *name, GError **error);
/* The node of the value called @name, or TRM_NONE and an error. */
TrmExpr trm_system_value_named(const TrmSystem *system, const char *name, GError **error);
/* The item of that value. */
int trm_sketch_find_value(const TrmSketch *sketch, const char *name, GError **error);
/* The index of the measure that @item is, or TRM_NONE. */
int trm_system_find_measure(const TrmSystem *system, int item);
/* The larger side of the box around a configuration's points; never zero. */
double trm_system_extent(const TrmSystem *system, const double *configuration);
/* Appends the variables of @relation, fixed ones too, perhaps more than once. */
void trm_relation_list_variables(const TrmSystem *system, const TrmRelation *relation, TrmInts *variables);
/* Writes @configuration into @sketch, which is the system's or a copy of it, as its drawing. False, changing
 * nothing, when no file could hold it: a coordinate is past TRM_LARGEST_COORDINATE, or a radius is not above zero. */
bool trm_system_store(const TrmSystem *system, const double *configuration, TrmSketch *sketch);

static inline int trm_variable_width(const TrmSystem *system, int variable) {
  return variable < system->n_points ? 2 : 1;
}
static inline int trm_first_coordinate(const TrmSystem *system, int variable) {
  return variable + MIN(variable, system->n_points);
}

static inline int trm_coordinate_variable(const TrmSystem *system, int coordinate) {
  return coordinate < 2 * system->n_points ? coordinate / 2 : coordinate - system->n_points;
}

static inline TrmVec trm_place(const double *configuration, int point) {
  return (TrmVec){configuration[2 * point], configuration[2 * point + 1]};
}

/* A radius counts as an x. */
static inline TrmVec trm_variable_place(const TrmSystem *system, const double *configuration, int variable) {
  return variable < system->n_points ? trm_place(configuration, variable)
                                     : (TrmVec){configuration[system->n_points + variable], 0};
}

static inline TrmVec trm_span_vector(const double *configuration, TrmSpan span) {
  return span.p == TRM_NONE ? (TrmVec){1, 0}
                            : trm_vec_sub(trm_place(configuration, span.q), trm_place(configuration, span.p));
}

static inline double trm_span_size(const TrmSystem *system, const double *configuration, TrmSpan size) {
  return size.p == TRM_NONE ? configuration[2 * system->n_points + size.q]
                            : trm_vec_length(trm_span_vector(configuration, size));
}

static inline double *trm_configuration_copy(const TrmSystem *system, const double *configuration) {
  return memcpy(g_new(double, system->n_coordinates + 1), configuration, sizeof(double) * system->n_coordinates);
}

/* The geometry of an entity, by item: its point or centre; its ends; its length or radius. */
int trm_system_point(const TrmSystem *system, int item);
TrmSpan trm_system_ends(const TrmSystem *system, int item);
TrmSpan trm_system_size(const TrmSystem *system, int item);
TrmSpan trm_system_span(const TrmSystem *system, int item, TrmCurveSize size);
TrmCurve trm_curve_in(const TrmSystem *system, const double *configuration, int item);
