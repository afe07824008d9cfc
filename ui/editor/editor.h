/* Pointer and key input as changes to a document. Places are in pixels of the view; nothing here needs a display. */
#pragma once
#include "editor/document.h"
#include "editor/preferences.h"
#include "editor/snap.h"
#include "editor/typed.h"
#include "motion/motion.h"

typedef struct TrmEditor TrmEditor;
typedef struct TrmBuilder TrmBuilder;

enum { TRM_MAX_FIELDS = 2 };

/* A state machine whose state is the editor's `picked`, `clicks` and `fields`. */
typedef struct {
  const char *name, *title, *key;
  const char *hints[3]; /* what it expects after so many picks and clicks */
  /* NULL for a tool that collects n_clicks snaps and then builds. */
  void (*click)(TrmEditor *editor, bool extend);
  /* Changes a draft as a click at the pointer would. The preview shows that same draft. May be NULL. */
  bool (*build)(TrmBuilder *builder);
  /* Traces a preview of its own. May be NULL. */
  void (*preview)(const TrmEditor *editor, cairo_t *cr);
  const char *hovers; /* the shapes that light up under the pointer; NULL for all, and labels */
  int n_clicks;
  struct {
    const char *title;
    TrmValueType type;
  } fields[TRM_MAX_FIELDS]; /* the values that may be typed */
  bool snaps, aims;         /* to places; to directions from the last click */
  bool chains, takes_selection;
} TrmTool;

typedef struct {
  GString *text;
  double value; /* NaN unless the text is a good value */
} TrmField;

typedef enum { TRM_GRAB_NONE, TRM_GRAB_GEOMETRY, TRM_GRAB_LABEL, TRM_GRAB_BOX } TrmGrab;

/* A value that is being scrubbed or played. */
typedef struct {
  int item; /* TRM_NONE for none */
  double value;
  int way;          /* 0 unless it plays */
  double travelled; /* in sweeps of its range */
} TrmPlayer;

struct TrmEditor {
  TrmDocument *document;
  TrmPreferences preferences;
  TrmView view;
  const TrmTool *tool;
  TrmInts selection, picked; /* items */
  int hovered;
  TrmVec pointer;
  bool has_pointer, is_freehand; /* the pointer is on the canvas; snapping is suspended */
  bool draws_construction;
  TrmLabels labels; /* as last drawn */
  int revision;     /* that the items above refer to */

  TRM_LIST(TrmSnap) clicks;
  TrmField fields[TRM_MAX_FIELDS];
  int field;      /* the one that keys go to */
  char *refusal;  /* of what was typed */
  char *repeated; /* the id of what the tool made last, which the next is made equal to */

  /* Whoever acts on these clears them. */
  const char *notice; /* why the last click did nothing, or not what was asked */
  int wants_value;    /* a new dimension */

  int flipped; /* the selected point, whose other places are in `flips` */
  TrmSolutions flips;
  const TrmPatches *regions; /* borrowed; may be NULL */
  int step;                  /* of the plan, shown with its loci; or TRM_NONE */

  TrmGrab grab;
  int grabbed;
  TrmVec pressed_at, grip; /* from the pointer to the middle of a grabbed label */
  bool is_dragging, narrows;
  TrmMotion *motion; /* of a drag or of the player */
  TrmPlayer player;
  TrmTraces traces;
};

/* The first is the selection tool, and the last is NULL. */
extern const TrmTool *const trm_tools[];

/* Takes @document. */
TrmEditor *trm_editor_new(TrmDocument *document);
void trm_editor_free(TrmEditor *editor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEditor, trm_editor_free)

void trm_editor_set_tool(TrmEditor *editor, const char *name);
const char *trm_editor_hint(const TrmEditor *editor);
/* To be called when something else has changed the document. */
void trm_editor_refresh(TrmEditor *editor);
/* Commits @draft, in which the selected and picked items have kept their indices. */
bool trm_editor_commit(TrmEditor *editor, TrmSketch *draft, GError **error);

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend);
void trm_editor_move(TrmEditor *editor, TrmVec pixel);
void trm_editor_release(TrmEditor *editor);
/* Backs out of a drag or playing, then of typing, of what the tool has picked, of the tool, and of the selection. */
void trm_editor_escape(TrmEditor *editor);

static inline TrmVec trm_editor_place(const TrmEditor *editor) {
  return trm_view_to_sketch(&editor->view, editor->pointer);
}

/* hit.c */
/* The item at @pixel that has one of @shapes, or TRM_NONE. For NULL it may be any: points come before labels, and
 * labels before curves. */
int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, const char *shapes);
/* The point whose other places are worth finding, or TRM_NONE. */
int trm_editor_selected_joint(const TrmEditor *editor);
/* The one of `flips` that puts that point at @pixel, or NULL. */
const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel);
/* The one selected item, or TRM_NONE. */
int trm_editor_selected_item(const TrmEditor *editor);
/* Whether an item of one of @shapes is selected. */
bool trm_editor_has_selected(const TrmEditor *editor, const char *shapes);
void trm_editor_select(TrmEditor *editor, int item);
void trm_editor_select_all(TrmEditor *editor);

/* snap.c */
TrmSnap trm_editor_snap(const TrmEditor *editor);

/* fields.c: takes a character, or \b, \t or \n, for the values of the shape in hand. False if it is not for them. */
bool trm_editor_type(TrmEditor *editor, gunichar key);
bool trm_editor_takes_values(const TrmEditor *editor);

/* paint.c */
TrmScene trm_editor_scene(const TrmEditor *editor);
void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
/* Shows the sketch, its labels and its traces, with @margin pixels to spare. */
void trm_editor_fit(TrmEditor *editor, double margin);
