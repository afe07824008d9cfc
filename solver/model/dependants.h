/* What becomes of the formulas that name an item, when that item goes or stops being a value. Those that cannot follow
 * are changed or removed, and are reported so that the user can be told. */
#pragma once
#include "model/figure.h"

/* Items, by their indices before anything is removed. */
typedef struct {
  TrmInts frozen;  /* now have a number in place of a name */
  TrmInts removed; /* read what is gone */
} TrmFormulaChanges;

void trm_formula_changes_clear(TrmFormulaChanges *changes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmFormulaChanges, trm_formula_changes_clear)
/* A sentence or two for the user, or NULL when nothing changed. Call it before @draft loses items. */
char *trm_formula_changes_describe(const TrmFormulaChanges *changes, const TrmSketch *draft);

/* In these two, @draft is a copy of the sketch of @figure, which may have gained items since. */

/* Adds to @to_remove all that cannot stay without the marked items, ready for trm_sketch_remove. */
void trm_sketch_prepare_removal(TrmSketch *draft, const TrmFigure *figure, bool *to_remove, TrmFormulaChanges *changes);
/* Makes a reference of the dimension at @index. Measures, equations and predicates that name it then follow what it
 * reads. Values cannot depend on the geometry, so they are frozen. */
void trm_sketch_release_dimension(TrmSketch *draft, const TrmFigure *figure, int index, TrmFormulaChanges *changes);
