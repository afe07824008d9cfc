/* Items and states in words, for lists and messages. */
#pragma once
#include "editor/document.h"

#include <glib/gi18n-lib.h>

/* "C above A–B": the side is named as it lies on the page, whichever way the line runs. */
char *trm_side_describe(const TrmSketch *sketch, const TrmItem *side);
/* "No solution meets this", for a required predicate that stands in the way of one. Otherwise NULL. */
char *trm_unmeetable_describe(const TrmDocument *document, int predicate);
/* "C above A–B", "Parallel AB, CD", "width: Distance AB = 40" */
char *trm_item_describe(const TrmSketch *sketch, int index);
/* One line on the state of the constraints. */
char *trm_document_describe(const TrmDocument *document);
/* Why it is undecided whether there is a solution, or why that is not certified. Otherwise NULL. */
char *trm_document_explain(const TrmDocument *document);
/* The first conflict, or else the first redundancy; NULL when there is neither. */
const TrmGroup *trm_document_trouble(const TrmDocument *document);
char *trm_trouble_describe(const TrmDocument *document);
/* The title of its file, or else of its sketch. */
char *trm_document_dup_name(const TrmDocument *document);
/* "2 degrees of freedom", or "Fully constrained". */
char *trm_freedom_describe(int freedom);
