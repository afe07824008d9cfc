/* The kinds of item that a sketch can hold. Each is one row of the table in kinds.c, which the reader, the solver
 * and the canvas all work from. */
#pragma once
#include "geometry/curve.h"

/* In the order in which they are written. */
typedef enum {
  TRM_VALUE,
  TRM_AT,
  TRM_SIDE,
  TRM_SENSE,
  TRM_MINUS,
  TRM_PLUS,
  TRM_LOWER,
  TRM_UPPER,
  TRM_PLAY,
  TRM_SHIFT,
  TRM_MIN,
  TRM_MAX,
  TRM_FIT,
  TRM_FROZEN, /* "true" or nothing */
  TRM_DISTRIBUTION,
  TRM_CP,
  TRM_QUANTITY,
  TRM_WEIGHT,
  TRM_LABEL,
  TRM_N_TEXTS, /* those above are kept as typed */
  TRM_X = TRM_N_TEXTS,
  TRM_Y,
  TRM_RADIUS,
  TRM_FIXED,
  TRM_CONSTRUCTION,
  TRM_REQUIRED,
  TRM_N_ATTRIBUTES
} TrmAttribute;

#define TRM_HAS(attribute) (1U << (attribute))

typedef enum { TRM_ROLE_ENTITY, TRM_ROLE_CONSTRAINT, TRM_ROLE_PARAMETER, TRM_ROLE_MEASURE, TRM_ROLE_PREDICATE } TrmRole;

typedef enum {
  TRM_NO_VALUE, /* or one that is not a dimension */
  TRM_ANY_NUMBER,
  TRM_POSITIVE_NUMBER,
  TRM_ANGLE,
  TRM_SIGNED_LENGTH,
  TRM_LENGTH,
  TRM_POSITIVE_LENGTH,
} TrmValueType;

/* How the canvas shows a constraint. */
typedef enum {
  TRM_LOOK_GLYPH,
  TRM_LOOK_LENGTH,
  TRM_LOOK_OFFSET,
  TRM_LOOK_DX,
  TRM_LOOK_DY,
  TRM_LOOK_ANGLE,
  TRM_LOOK_RADIUS,
  TRM_LOOK_DIAMETER,
  TRM_LOOK_ARC_LENGTH,
  TRM_LOOK_EDGES,
  TRM_LOOK_CLEARANCE,
} TrmLook;

typedef struct TrmItem TrmItem;
typedef struct TrmLowering TrmLowering;
typedef struct TrmScope TrmScope;

typedef struct {
  const char *element;
  const char *operands; /* its signature: a letter each, as trm_kind_fits reads them */
  TrmRole role;
  bool is_variadic;           /* any number of further operands may follow, each like the last */
  bool may_name_twice;        /* as a line may be in two angles, and a point may mirror onto itself */
  int version;                /* of the file format that brought it, if that is not the first */
  const TrmCurveClass *curve; /* of an entity that is no point */
  unsigned needs, may;        /* attributes */
  TrmValueType value;
  /* States the constraint as relations (lower.h). */
  void (*lower)(TrmLowering *lowering, const TrmItem *item);
  /* For a predicate, what is positive when it holds. For a constraint that no relation states, its residual. */
  TrmExpr (*formula)(TrmScope *scope, const TrmItem *item);
  TrmLook look;
  const char *glyph;
  const char *reading; /* the expression that measures a dimension, with $1, $2, … for the operands */
} TrmKind;

/* Ends with a row that has no element. The rows of one element stand together. */
extern const TrmKind trm_kinds[];
extern const char *const trm_attribute_names[TRM_N_ATTRIBUTES];

/* The row of @element that has this @signature, or its first row when that is NULL. */
const TrmKind *trm_kind_find(const char *element, const char *signature);
/* The first row for curves of this class. */
const TrmKind *trm_kind_of_class(const TrmCurveClass *klass);

/* The least number of operands. */
static inline int trm_kind_arity(const TrmKind *kind) {
  return (int)strlen(kind->operands);
}
static inline bool trm_kind_is(const TrmKind *kind, const char *element) {
  return strcmp(kind->element, element) == 0;
}

/* A point or a curve. */
static inline bool trm_kind_is_entity(const TrmKind *kind) {
  return kind->role == TRM_ROLE_ENTITY;
}
static inline bool trm_kind_is_point(const TrmKind *kind) {
  return kind->role == TRM_ROLE_ENTITY && !kind->curve;
}
static inline bool trm_kind_is_curve(const TrmKind *kind) {
  return kind->curve != NULL;
}
static inline bool trm_kind_is_straight(const TrmKind *kind) {
  return kind->curve && kind->curve->is_straight;
}
/* A circle, or an arc of one. */
static inline bool trm_kind_is_round(const TrmKind *kind) {
  return kind->curve && kind->curve->is_round;
}
static inline bool trm_kind_is_closed(const TrmKind *kind) {
  return kind->curve && kind->curve->is_closed;
}
static inline bool trm_kind_has_ends(const TrmKind *kind) {
  return kind->curve && !kind->curve->is_closed;
}
static inline bool trm_kind_is_arc(const TrmKind *kind) {
  return trm_kind_is_round(kind) && trm_kind_has_ends(kind);
}
/* As its first operand. */
static inline bool trm_kind_has_centre(const TrmKind *kind) {
  return kind->curve && kind->curve->has_centre;
}
/* As an unknown, which its item keeps in `radius`. */
static inline bool trm_kind_owns_radius(const TrmKind *kind) {
  return kind->curve && kind->curve->owns_radius;
}
/* What radius() reads. */
static inline bool trm_kind_has_radius(const TrmKind *kind) {
  return trm_kind_is_round(kind) || trm_kind_owns_radius(kind);
}

/* Whether an item of @kind may stand where a signature has @letter: P a point, K any curve, L a straight one, R one
 * with a radius, C a circle or an arc, A an arc, G a point, a straight curve or a round one. */
bool trm_kind_fits(const TrmKind *kind, char letter);
bool trm_kind_fits_any(const TrmKind *kind, const char *choices);
/* What messages call an operand that fits @letter. */
const char *trm_signature_noun(char letter);

/* For trm_kind_fits_any. */
#define TRM_POINTS "P"
#define TRM_CURVES "K"
#define TRM_LINES "L"
#define TRM_ENTITIES TRM_POINTS TRM_CURVES
