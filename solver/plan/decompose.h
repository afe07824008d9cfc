/* The smallest square blocks of a sparse system (Dulmage and Mendelsohn). */
#pragma once
#include "base/list.h"

/* Which columns each row reads: those of row i run from starts[i] up to starts[i + 1]. */
typedef struct {
  TrmInts starts, columns;
  int n_columns;
} TrmPattern;

/* Block b has the rows and columns from starts[b] up to starts[b + 1] of these orders, and reads only earlier blocks.
 */
typedef struct {
  TrmInts starts, rows, columns;
} TrmDecomposition;

static inline void trm_pattern_start_row(TrmPattern *pattern) {
  trm_push(&pattern->starts, pattern->columns.n);
}
void trm_pattern_clear(TrmPattern *pattern);
void trm_decomposition_clear(TrmDecomposition *decomposition);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmPattern, trm_pattern_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmDecomposition, trm_decomposition_clear)

/* False when rows and columns cannot be matched one to one. */
bool trm_decompose(TrmPattern *pattern, TrmDecomposition *decomposition);
