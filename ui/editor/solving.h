/* The solving of one state of a document. It owns all that it reads, so it can run on any thread. */
#pragma once
#include "answers/course.h"
#include "editor/editor.h"

typedef struct TrmSolving TrmSolving;

TrmSolving *trm_solving_new(const TrmDocument *document);
/* Of the state in which @item has the value, tolerance and name that were @typed. @document must be solved. */
TrmSolving *trm_solving_new_for_edit(const TrmDocument *document, int item, const char *typed);
/* Of the present state once more, by another search, for at most @seconds. @document must be solved, and a `start`
 * must be its solution. Finishing does nothing unless the result is better, or newly proved best. */
TrmSolving *trm_solving_new_for_search(const TrmDocument *document, const TrmPicking *picking, double seconds);
/* Has it pick by @method where there are predicates. Gives the course of that search, to unref. */
TrmCourse *trm_solving_watch(TrmSolving *solving, TrmSearchMethod method);
void trm_solving_run(TrmSolving *solving, const TrmControl *control);
/* Gives the result to the editor's document. False, changing nothing, when the edit was refused, or with no error
 * when the document has changed since. */
bool trm_solving_finish(TrmSolving *solving, TrmEditor *editor, GError **error);
void trm_solving_free(TrmSolving *solving);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSolving, trm_solving_free)
