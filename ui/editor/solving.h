/* The solving of one state of a document. It owns all that it reads, so it can run on any thread. */
#pragma once
#include "editor/editor.h"

typedef struct TrmSolving TrmSolving;

TrmSolving *trm_solving_new(const TrmDocument *document);
/* Of the state in which @item has the value, tolerance and name that were @typed. @document must be solved. */
TrmSolving *trm_solving_new_for_edit(const TrmDocument *document, int item, const char *typed);
void trm_solving_run(TrmSolving *solving, const TrmControl *control);
/* Gives the result to the editor's document. False, changing nothing, when the edit was refused, or with no error
 * when the document has changed since. */
bool trm_solving_finish(TrmSolving *solving, TrmEditor *editor, GError **error);
void trm_solving_free(TrmSolving *solving);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSolving, trm_solving_free)
