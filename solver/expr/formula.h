/* The expression language of sketches, read straight onto a tape. */
#pragma once
#include "expr/tape.h"

#define TRM_FORMULA_MAX_DEPTH 200

typedef struct {
  TrmTape *tape;
  const char *unit; /* of the sketch's lengths */
  /* What a name stands for, and a reading of the geometry such as distance(P, Q). Either gives TRM_NONE on an error;
   * a NULL one forbids what it would resolve. */
  TrmExpr (*resolve)(void *data, const char *name, GError **error);
  TrmExpr (*read)(void *data, const char *function, char **ids, int n_ids, GError **error);
  void *data;
} TrmFormulaScope;

typedef enum { TRM_FORMULA_VALUE, TRM_FORMULA_EQUATION, TRM_FORMULA_INEQUALITY } TrmFormulaType;

/* Gives TRM_NONE on an error. An equation gives left minus right. An inequality gives the greater side minus the
 * lesser, and sets @strict. */
TrmExpr trm_formula_parse(const TrmFormulaScope *scope, const char *text, TrmFormulaType type, bool *strict,
                          GError **error);

/* The value of an expression that names nothing. */
bool trm_formula_constant(const char *text, const char *unit, TrmLeaf *value, GError **error);
/* Whether @text is one signed number, perhaps with a unit. */
bool trm_formula_is_plain(const char *text);

/* A place where a formula names an item. Functions, units and the constant pi are not names. */
typedef struct {
  const char *start, *end;
  bool is_entity; /* it stands in a reading of the geometry */
} TrmFormulaName;

/* Moves on to the next name. Start with {.end = text}, which may be NULL. */
bool trm_formula_next_name(TrmFormulaName *name);
/* Whether the name @id occurs in @text. */
bool trm_formula_mentions(const char *text, const char *id);
/* Whether @text reads the geometry with @function. */
bool trm_formula_calls(const char *text, const char *function);
char *trm_formula_replace(const char *text, const char *id, const char *replacement);
/* Past the id that @text starts with; @text itself when there is none. */
const char *trm_id_end(const char *text);
/* Tenths of a millimetre in a unit of length, or 0 when @name is none. */
int trm_unit_size(const char *name);
