/* Pointer and key input as changes to a document. Places are in pixels of the view; nothing here needs a display. */
#pragma once
#include "editor/document.h"
#include "motion/motion.h"

typedef struct TrmEditor TrmEditor;

/* A state machine whose state is the editor's `picked`. */
typedef struct {
  const char *name;
  const char *hints[3]; /* what it expects after so many picks */
  void (*click)(TrmEditor *editor, TrmVec pixel, bool extend);
  bool points_only;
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
  bool has_start;   /* a rod's first end is chosen, where there may be no point yet */
  TrmVec start;

  int grabbed; /* the point under a press */
  TrmVec pressed_at;
  TrmMotion *drag;
};

/* Takes @document. */
TrmEditor *trm_editor_new(TrmDocument *document);
void trm_editor_free(TrmEditor *editor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEditor, trm_editor_free)

/* By name: select, point, rod or side. */
void trm_editor_set_tool(TrmEditor *editor, const char *name);
const char *trm_editor_hint(const TrmEditor *editor);
/* To be called when something else has changed the document. */
void trm_editor_refresh(TrmEditor *editor);

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend);
void trm_editor_move(TrmEditor *editor, TrmVec pixel);
void trm_editor_release(TrmEditor *editor);
/* Backs out of a drag, then of what the tool has picked, then of the tool, then of the selection. */
void trm_editor_escape(TrmEditor *editor);

/* The item at @pixel, or TRM_NONE. Points come before labels, and labels before curves. */
int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, bool points_only);
void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);

/* commands.c */
void trm_editor_delete(TrmEditor *editor);
bool trm_editor_has_selected_point(const TrmEditor *editor);
void trm_editor_toggle_fixed(TrmEditor *editor);
/* Lets the predicates choose again. */
void trm_editor_pick_again(TrmEditor *editor);
/* Commits @draft, in which the selected and picked items have kept their indices. */
void trm_editor_commit(TrmEditor *editor, TrmSketch *draft);

/* tools.c; the first is the selection tool, and the last has no name */
extern const TrmTool trm_tools[];
/* Where a rod from @from towards @pixel would end. */
TrmVec trm_editor_rod_end(const TrmEditor *editor, TrmVec from, TrmVec pixel);
