/* An editor at work. It keeps the document solved in the background, and does what the user asks in the order in which
 * it was asked, so that nothing overtakes an edit that is still being solved or a value that is still being typed.
 *
 * Properties: "editing", while an edit is being solved or requests wait; "busy", while any work that can be stopped
 * goes on. */
#pragma once
#include "answers/course.h"
#include "editor/background.h"
#include "editor/editor.h"
#include "editor/item-key.h"

#define TRM_TYPE_WORKSPACE (trm_workspace_get_type())
G_DECLARE_FINAL_TYPE(TrmWorkspace, trm_workspace, TRM, WORKSPACE, GObject)

/* With an empty document. */
TrmWorkspace *trm_workspace_new(void);
/* Ends its work, and drops each request from now on. */
void trm_workspace_close(TrmWorkspace *self);
TrmEditor *trm_workspace_get_editor(TrmWorkspace *self);
TrmDocument *trm_workspace_get_document(TrmWorkspace *self);
/* How the intended solution is picked from now on. */
TrmSearchMethod trm_workspace_get_search_method(TrmWorkspace *self);
void trm_workspace_set_search_method(TrmWorkspace *self, TrmSearchMethod method);
/* Of the solving of the present revision. NULL if that came solved, as from an edit. */
TrmCourse *trm_workspace_get_course(TrmWorkspace *self);

typedef enum {
  TRM_AFTER_INPUT,    /* what is typed, scrubbed or dragged is put into the document first */
  TRM_AFTER_SOLVING,  /* and the document is solved */
  TRM_AFTER_REQUESTS, /* earlier requests alone: for the steps of a gesture, and for backing out of one */
} TrmWait;

/* Something to do to the editor or its document, with those of the arguments that it needs. */
typedef struct TrmRequest TrmRequest;
struct TrmRequest {
  void (*run)(TrmEditor *editor, const TrmRequest *request);
  TrmWait wait;
  bool supersedes;  /* a like one just before it that still waits is dropped */
  void *object;     /* a GObject, which is kept alive meanwhile; may be NULL */
  const void *data; /* something static */
  const char *text; /* is copied */
  TrmVec pixel;
  double number;
  int code;
  int item; /* is filled in; TRM_NONE if the item has gone by then */
};

/* The one way for a widget to change the editor or the document. Runs at once unless there is something to wait for. */
void trm_workspace_request(TrmWorkspace *self, TrmRequest request);
void trm_workspace_request_on(TrmWorkspace *self, int item, TrmRequest request);
/* For the item that @key finds when its turn comes. Takes @key. */
void trm_workspace_request_on_key(TrmWorkspace *self, TrmItemKey key, TrmRequest request);
/* A `run` that calls trm_editor_finish_gesture. */
void trm_request_finish_gesture(TrmEditor *editor, const TrmRequest *request);
/* Whether a request would have to wait. */
bool trm_workspace_is_waiting(TrmWorkspace *self);

/* For a request: work that ends in a change to the document. Later requests wait for it. The owner of `done` is the
 * editor. */
void trm_workspace_start_edit(TrmWorkspace *self, const TrmBackgroundCalls *calls, void *job);
/* Work that changes nothing, but that closing would lose. @loss is static, and says so in a sentence. */
void trm_workspace_start_output(TrmWorkspace *self, const TrmBackgroundCalls *calls, void *job, const char *loss);
/* Makes all work settle for what it has. */
void trm_workspace_stop(TrmWorkspace *self);

/* Something that holds input which the document does not have yet. */
typedef struct {
  /* Requests that the input be taken. */
  void (*flush)(void *holder);
  void (*discard)(void *holder);
  /* Why the input cannot be taken, or NULL. May be NULL. */
  char *(*dup_refusal)(void *holder);
  /* Puts into @draft what is still being solved, and gives whether there is such a thing. May be NULL. */
  bool (*amend)(void *holder, TrmSketch *draft);
} TrmPendingCalls;

/* @holder is a GObject, and is kept alive until it is removed. */
void trm_workspace_add_pending(TrmWorkspace *self, const TrmPendingCalls *calls, void *holder);
void trm_workspace_remove_pending(TrmWorkspace *self, void *holder);
/* Whether there is any input, or any request, that the document does not have yet. */
bool trm_workspace_has_pending(TrmWorkspace *self);
/* What closing would lose though the document were saved, in a sentence; or NULL. */
char *trm_workspace_dup_loss(TrmWorkspace *self);
/* The sketch with the edits that are still being solved, or NULL when there are none that can be kept. */
TrmSketch *trm_workspace_amended_sketch(TrmWorkspace *self);
