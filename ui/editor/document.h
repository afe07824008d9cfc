/* A sketch being edited: its history, its file, and what is known about its present state. It never solves; it is
 * given the context of its sketch once that has been solved.
 *
 * Properties: "revision", which changes with the sketch; "solved"; "modified"; "can-undo"; "can-redo"; "path". */
#pragma once
#include "answers/survey.h"
#include "context/moving.h"

#include <glib-object.h>

#define TRM_TYPE_DOCUMENT (trm_document_get_type())
G_DECLARE_FINAL_TYPE(TrmDocument, trm_document, TRM, DOCUMENT, GObject)

/* Takes @sketch, which may be NULL with @error set. */
TrmDocument *trm_document_new(TrmSketch *sketch, GError **error);
/* As that, for a sketch that was read from @path. @checksum is the file's from before it was read. One that
 * is imported keeps its shape. */
TrmDocument *trm_document_new_from(TrmSketch *sketch, const char *path, const char *checksum, GError **error);
/* It keeps its shape. @unit may be NULL. */
TrmDocument *trm_document_new_empty(const char *unit);
/* An empty document for NULL. */
TrmDocument *trm_document_open(const char *path, GError **error);
/* Exchanges all that the two hold. */
void trm_document_swap(TrmDocument *self, TrmDocument *other);

/* NULL until it is saved. */
const char *trm_document_path(const TrmDocument *self);
/* The file of another program that it came from, or NULL. */
const char *trm_document_origin(const TrmDocument *self);
bool trm_document_save(TrmDocument *self, const char *path, GError **error);
bool trm_document_is_modified(const TrmDocument *self);
/* Whether nothing has been opened or done in it. */
bool trm_document_is_blank(const TrmDocument *self);

/* NULL when the file cannot be read. */
char *trm_file_dup_checksum(const char *path);
/* Of the version of the file that the work is based on; NULL for none. */
const char *trm_document_checksum(const TrmDocument *self);
void trm_document_set_checksum(TrmDocument *self, const char *checksum);
/* Whether the file now holds another version. */
bool trm_document_is_stale(const TrmDocument *self);
/* Takes what the file holds now, as one undo step. */
bool trm_document_reload(TrmDocument *self, GError **error);

/* A copy to change. */
TrmSketch *trm_document_draft(const TrmDocument *self);
/* One that is drawn as @configuration. Unless that @is_best, it stays so whatever the predicates prefer. */
TrmSketch *trm_document_draft_at(const TrmDocument *self, const double *configuration, bool is_best);
/* Takes @sketch as the next state, in one undo step. A bad one is refused and changes nothing. */
bool trm_document_commit(TrmDocument *self, TrmSketch *sketch, GError **error);
/* Undoes (-1) or redoes (1). */
bool trm_document_can_step(const TrmDocument *self, int way);
void trm_document_step(TrmDocument *self, int way);
/* Unique among all documents. */
int trm_document_revision(const TrmDocument *self);

/* The next commit is of @pose, whose value was set: if it lies flat, edits are to return as it came. */
void trm_document_note_pose(TrmDocument *self, const TrmPose *pose);
/* Takes both, which are of the present revision. */
void trm_document_set_solved(TrmDocument *self, TrmContext *context, TrmDiagnosis *diagnosis);
/* Takes @survey, which is of the figure that it was then given. Where the shape is kept, @changes gets what the last
 * commit did to the curves that were there before it. */
void trm_document_set_survey(TrmDocument *self, TrmSurvey *survey, TrmShapeChanges *changes);

/* All that follows is borrowed until the document changes. The sketch is drawn as it is shown. */
const TrmSketch *trm_document_sketch(const TrmDocument *self);
/* The solution, or the drawing until there is one. */
TrmFigure trm_document_figure(const TrmDocument *self);
/* TrmMarks, by item. */
const guint8 *trm_document_marks(const TrmDocument *self);
/* These are NULL until it is solved. */
TrmContext *trm_document_context(const TrmDocument *self);
const TrmDiagnosis *trm_document_diagnosis(const TrmDocument *self);
const TrmSurvey *trm_document_survey(const TrmDocument *self);
/* And these also when there is none. */
const TrmSolution *trm_document_solution(const TrmDocument *self);
const TrmConstruction *trm_document_construction(const TrmDocument *self);
