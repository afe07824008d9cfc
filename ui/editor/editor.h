/* Pointer and key input as changes to a document. Places are in pixels of the view; nothing here needs a display. */
#pragma once
#include "editor/document.h"
#include "editor/snap.h"
#include "motion/motion.h"

typedef struct TrmEditor TrmEditor;

/* A state machine whose state is the editor's `picked` and `clicks`. */
typedef struct {
  const char *name, *title, *key;
  const char *hints[3]; /* what it expects after so many picks and clicks */
  void (*click)(TrmEditor *editor, TrmVec pixel, bool extend);
  /* Traces what a click at the pointer would add. May be NULL. */
  void (*preview)(const TrmEditor *editor, cairo_t *cr);
  const char *hovers; /* the shapes that light up under the pointer; NULL for all, and labels */
} TrmTool;

struct TrmEditor {
  TrmDocument *document;
  TrmView view;
  const TrmTool *tool;
  TrmInts selection, picked; /* items */
  int hovered;
  TrmVec pointer;
  TrmLabels labels; /* as last drawn */
  int revision;     /* that the items above refer to */
  TRM_LIST(TrmSnap) clicks;
  const char *notice; /* why the last click did nothing; whoever shows it clears it */

  int flipped; /* the selected point, whose other places are in `flips` */
  TrmSolutions flips;

  const TrmPatches *regions; /* borrowed; may be NULL */

  int grabbed; /* the point under a press */
  TrmVec pressed_at;
  TrmMotion *drag;
};

/* Takes @document. */
TrmEditor *trm_editor_new(TrmDocument *document);
void trm_editor_free(TrmEditor *editor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEditor, trm_editor_free)

void trm_editor_set_tool(TrmEditor *editor, const char *name);
const char *trm_editor_hint(const TrmEditor *editor);
/* To be called when something else has changed the document. */
void trm_editor_refresh(TrmEditor *editor);

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend);
void trm_editor_move(TrmEditor *editor, TrmVec pixel);
void trm_editor_release(TrmEditor *editor);
/* Backs out of a drag, then of what the tool has picked, then of the tool, then of the selection. */
void trm_editor_escape(TrmEditor *editor);

/* The item at @pixel that has one of @shapes, or TRM_NONE. For NULL it may be any: points come before labels, and
 * labels before curves. */
int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, const char *shapes);
/* The point whose other places are worth finding, or TRM_NONE. */
int trm_editor_selected_joint(const TrmEditor *editor);
/* The one of `flips` that puts that point at @pixel, or NULL. */
const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel);
void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);

/* commands.c */
void trm_editor_delete(TrmEditor *editor);
void trm_editor_delete_item(TrmEditor *editor, int item);
bool trm_editor_weigh_wish(TrmEditor *editor, int item, const char *weight, bool required, GError **error);
bool trm_editor_has_selected_point(const TrmEditor *editor);
void trm_editor_toggle_fixed(TrmEditor *editor);
/* Lets the predicates choose again. */
void trm_editor_pick_again(TrmEditor *editor);
/* Commits @draft, in which the selected and picked items have kept their indices. */
void trm_editor_commit(TrmEditor *editor, TrmSketch *draft);

/* The first is the selection tool, and the last is NULL. */
extern const TrmTool *const trm_tools[];
