/* Expressions as trees, to be written as Minibex and evaluated in MPFR. Nothing here comes from the solver. */
#pragma once
#include <glib.h>
#include <mpfr.h>
#include <stdbool.h>

enum { MOST_VARIABLES = 3, BITS = 1024 };

typedef enum {
  DECIMAL,
  VARIABLE,
  PI,
  /* one operand */
  NEG,
  SQR,
  SQRT,
  ABS,
  SIGN,
  FLOOR,
  CEIL,
  EXP,
  LN,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  WHOLE_POWER,
  DIFF,
  /* two */
  ADD,
  SUB,
  MUL,
  DIV,
  MINIMUM,
  MAXIMUM,
  POW,
  ATAN2,
  /* three */
  CHI,
  N_KINDS
} Kind;

typedef struct Term {
  Kind kind;
  int number; /* of the variable that it is, or is a derivative by; or the whole power */
  char decimal[64];
  const struct Term *operands[3];
} Term;

typedef struct {
  mpfr_t value;
  bool is_short; /* a decimal of few digits, so that what is within rounding of an edge is on it */
} Number;

void number_init(Number *number);
void number_clear(Number *number);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Number, number_clear)

typedef struct {
  Number at[MOST_VARIABLES];
} Point;

void point_init(Point *point);
void point_clear(Point *point);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Point, point_clear)

/* BLURRED: too near the edge of a domain, or a jump, for this many bits to tell. */
typedef enum { DEFINED, UNDEFINED, BLURRED } Standing;

int kind_arity(Kind kind);
/* Variable i is written as @names[i]. */
void term_write(const Term *term, const char *const *names, GString *text);
Standing term_evaluate(const Term *term, const Point *point, Number *result);
/* Also gives the sign of the value. */
Standing term_sign(const Term *term, const Point *point, int *sign);
