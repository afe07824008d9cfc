/* A sketch being edited: its history, and what is known about its present state. The document never solves; it hands
 * out tasks and takes their results. */
#pragma once
#include "drawing/scene.h"
#include "editor/history.h"
#include "editor/task.h"
#include "model/figure.h"

typedef struct {
  char *path;        /* NULL until it is saved */
  char *origin;      /* the file of another program that it came from, or NULL */
  TrmSketch *sketch; /* drawn as it is shown */
  TrmSystem *system;
  double *shown; /* the solution, or the drawing until there is one */
  guint8 *marks; /* by item */
  TrmHistory history;
  char *saved_text, *checksum; /* of the history and of the file, as last opened or saved */
  int revision;
  TrmTask *solved; /* of the present revision; NULL until it arrives */
} TrmDocument;

/* Takes @sketch, which may be NULL with @error set. */
TrmDocument *trm_document_new(TrmSketch *sketch, GError **error);
/* As that, for a sketch that was read from @path. */
TrmDocument *trm_document_new_from(TrmSketch *sketch, const char *path, GError **error);
/* An empty document for NULL. */
TrmDocument *trm_document_open(const char *path, GError **error);
void trm_document_free(TrmDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmDocument, trm_document_free)

bool trm_document_save(TrmDocument *document, const char *path, GError **error);
bool trm_document_is_modified(const TrmDocument *document);
/* Whether something else has changed the file. */
bool trm_document_is_stale(const TrmDocument *document);
/* Takes what the file holds now, as one undo step. */
bool trm_document_reload(TrmDocument *document, GError **error);

/* A copy to change. */
TrmSketch *trm_document_draft(const TrmDocument *document);
/* One that is drawn as @configuration, and stays so whatever the predicates prefer. */
TrmSketch *trm_document_draft_at(const TrmDocument *document, const double *configuration, bool is_best);
/* Takes @sketch as the next state, in one undo step. A bad one is refused and changes nothing. */
bool trm_document_commit(TrmDocument *document, TrmSketch *sketch, GError **error);
/* Undoes (-1) or redoes (1). */
void trm_document_step(TrmDocument *document, int way);
/* Commits the draft at @configuration. */
void trm_document_take(TrmDocument *document, const double *configuration, bool is_best);

TrmTask *trm_document_new_task(const TrmDocument *document);
/* Takes @task. Gives false, changing nothing, when it is for an older revision or its edit was refused. */
bool trm_document_finish(TrmDocument *document, TrmTask *task, GError **error);

static inline const TrmSolution *trm_document_solution(const TrmDocument *document) {
  return document->solved ? document->solved->solution : NULL;
}

/* The solution shown, for work on another thread. */
typedef struct {
  TrmProblem *problem;
  TrmSolution *solution;
} TrmSnapshot;

/* There must be a solution. */
TrmSnapshot trm_document_snapshot(const TrmDocument *document);
TrmSnapshot trm_snapshot_copy(const TrmSnapshot *snapshot);
void trm_snapshot_clear(TrmSnapshot *snapshot);

/* Borrowed until the document changes. */
const TrmSketch *trm_document_sketch(const TrmDocument *document);
TrmFigure trm_document_figure(const TrmDocument *document);
TrmScene trm_document_scene(const TrmDocument *document);
