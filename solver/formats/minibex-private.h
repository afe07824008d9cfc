/* Functions and loops are expanded as they are read, by reading their tokens again. */
#pragma once
#include "expr/copy.h"
#include "formats/minibex.h"

typedef struct {
  enum { END_OF_FILE, NUMBER, NAME, SIGN } type;
  const char *text; /* a keyword in lower case */
  TrmLeaf number;
  int line;
} Token;

/* A matrix, or a scalar as one cell. Its cells are a run of the parser's, by rows. */
typedef struct {
  int rows, columns, first;
} Value;

typedef struct {
  Value value;
  int function; /* the token after its name, or 0 for a value */
  bool is_constant;
} Symbol;

/* Enclosures of the least and the greatest member of a constant. For a number, both enclose it. */
typedef struct {
  TrmInterval low, high;
} Ends;

typedef struct {
  TrmAlgebra *algebra;
  TrmCopier copier;
  TRM_LIST(Token) tokens;
  GStringChunk *texts;
  int next, depth;
  gint64 work;
  TrmInts cells;
  GHashTable *globals, *locals; /* of Symbol; locals only inside a function */
  GHashTable *ends;             /* of Ends, by the node of each constant that is an interval */
  GError *error;                /* once set, no token is accepted, so parsing unwinds */
  int error_line;
} Minibex;

/* minibex-tokens.c */
void minibex_scan(Minibex *m, const char *text);
Value minibex_fail(Minibex *m, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool minibex_is_at(const Minibex *m, int ahead, const char *text);
bool minibex_accept(Minibex *m, const char *text);
void minibex_expect(Minibex *m, const char *text);
const char *minibex_name(Minibex *m);
/* Counts towards the limit on what a file may expand to. False once that, or any other error, is met. */
bool minibex_spend(Minibex *m, gint64 work);

/* minibex-ranges.c */
TrmExpr minibex_constant(Minibex *m, TrmInterval bounds);
TrmInterval minibex_bounds(Minibex *m, TrmExpr e);
TrmExpr minibex_range(Minibex *m, Ends ends);
Ends minibex_ends(Minibex *m, TrmExpr e);
/* Notes the ends of @result, if it is a constant that was folded from intervals. */
void minibex_carry_ends(Minibex *m, TrmNode folded, TrmExpr result);
/* @name is inf, mid or sup. */
TrmExpr minibex_point_of_range(Minibex *m, const char *name, TrmExpr range);

/* minibex-values.c */
Value minibex_new_value(Minibex *m, int rows, int columns);
Value minibex_scalar(Minibex *m, TrmExpr e);
TrmExpr minibex_as_scalar(Minibex *m, Value value);
int minibex_integer(Minibex *m, Value value);
TrmExpr minibex_operation(Minibex *m, TrmOp op, TrmExpr a, TrmExpr b);
Value minibex_cellwise(Minibex *m, TrmOp op, Value a, Value b);
Value minibex_product(Minibex *m, Value a, Value b);
Value minibex_transpose(Minibex *m, Value a);
Value minibex_join(Minibex *m, Value a, Value b, bool below);
/* False when @name is no built-in function. */
bool minibex_builtin(Minibex *m, const char *name, const Value *arguments, int count, Value *result);

/* minibex-derivatives.c. A derivative is by the formal argument, whatever is passed for it. So a function that takes
 * one is read with inputs of its own, which are replaced afterwards. */
typedef struct {
  TrmExpr formal, actual;
} StandIn;
typedef TRM_LIST(StandIn) StandIns;

TrmExpr minibex_derivative(Minibex *m, TrmExpr of, TrmExpr by);
/* Whether the rest of the function at hand takes a derivative. */
bool minibex_differentiates(Minibex *m);
Value minibex_stand_in(Minibex *m, Value actual, StandIns *stand_ins);
Value minibex_substitute(Minibex *m, Value value, const StandIns *stand_ins);

/* minibex-expression.c */
Value minibex_expression(Minibex *m);
const Symbol *minibex_find(const Minibex *m, const char *name);
void minibex_define(Minibex *m, const char *name, Symbol symbol);
void minibex_undefine(Minibex *m, const char *name);
/* Reads the sizes after a declared name. */
Value minibex_shape(Minibex *m);
/* Reads "i = A : B", and gives the name. */
const char *minibex_counter(Minibex *m, int *first, int *last);
void minibex_set_counter(Minibex *m, const char *name, int value);

static inline TrmExpr *minibex_cell(const Minibex *m, Value value, int i) {
  return &m->cells.at[value.first + i];
}
static inline int minibex_size(Value value) {
  return value.rows * value.columns;
}
