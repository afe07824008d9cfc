/* The state of an editor, for its tools and its painter. Widgets use editor.h alone. */
#pragma once
#include "context/moving.h"
#include "drawing/cache.h"
#include "drawing/sighting.h"
#include "editor/editor.h"
#include "editor/predicates/places.h"
#include "editor/snap.h"
#include "editor/typed.h"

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
  bool selects; /* it is the selection tool */
  /* Paints a preview in colours of its own. May be NULL. */
  void (*paint)(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
  /* What a click would do, to show beside the pointer. It may be NULL, or give NULL. */
  char *(*foretell)(const TrmEditor *editor);
  bool shows_places; /* of the point that it has picked */
  /* A hint for just what is picked, or NULL for the usual one. May be NULL. */
  const char *(*advise)(const TrmEditor *editor);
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

struct _TrmEditor {
  GObject parent;
  TrmDocument *document;
  TrmPreferences preferences;
  TrmView view;
  const TrmTool *tool;
  TrmInts selection, picked; /* items */
  int hovered;
  TrmVec pointer;
  bool has_pointer, is_freehand; /* the pointer is on the canvas; snapping is suspended */
  bool draws_construction;
  bool picks_edges; /* the dimension tool was clicked with Shift */
  TrmDrawingCache *drawings;
  TrmLabels labels; /* as last drawn */
  int revision;     /* that the items above refer to */

  TRM_LIST(TrmSnap) clicks;
  TrmField fields[TRM_MAX_FIELDS];
  int field;      /* the one that keys go to */
  char *refusal;  /* of what was typed */
  char *repeated; /* the id of what the tool made last, which the next is made equal to */

  /* Publishing turns these into signals. */
  const char *notice; /* why the last click did nothing, or not what was asked */
  int wants_value;    /* a new dimension */
  TrmInts published_selection;
  int selection_changes;
  bool is_picture_unchanged; /* by a mere move of the pointer, which then costs no frame */

  int flipped; /* the selected point, whose other places are in `flips` */
  TrmSolutions flips;
  TrmPatches *regions;    /* may be NULL */
  double *ghost;          /* a configuration; may be NULL */
  TrmPlaces contacts;     /* at which the ghost meets a limit */
  int step;               /* of the construction, shown with its loci; or TRM_NONE */
  int surveyed;           /* the picked point whose `places` are being found, or TRM_NONE */
  TrmPointPlaces *places; /* NULL until they are */

  bool ghost_is_rival;
  const TrmLayer *layer; /* may be NULL */
  void *layer_owner;

  TrmGrab grab;
  int grabbed;
  TrmVec pressed_at, grip; /* from the pointer to the middle of a grabbed label */
  bool is_dragging, narrows;
  TrmPose *pose; /* of a drag or of the player */
  int obstacle;  /* the required predicate that last held it back, or TRM_NONE */
  TrmPlayer player;
  TrmTraces traces;
};

static inline TrmVec trm_editor_place(const TrmEditor *editor) {
  return trm_view_to_sketch(&editor->view, editor->pointer);
}

static inline bool trm_editor_has_layer(const TrmEditor *editor) {
  return editor->layer && editor->tool->selects && !editor->pose;
}

/* editor.c */
void trm_editor_clear_fields(TrmEditor *editor);
void trm_editor_clear_traces(TrmEditor *editor);
void trm_editor_drop_picks(TrmEditor *editor);
/* Ends a drag, a scrub or playing, and keeps nothing of it. */
void trm_editor_let_go(TrmEditor *editor);
/* For when items have changed their indices. */
void trm_editor_forget_items(TrmEditor *editor);
/* Tells, once for a gesture, that a required @predicate holds it back. Does nothing for TRM_NONE. */
void trm_editor_meet_obstacle(TrmEditor *editor, int predicate);

/* selection.c */
/* The point whose other places are worth finding, or TRM_NONE. */
int trm_editor_selected_joint(const TrmEditor *editor);

/* hit.c */
TrmDrawingState trm_editor_drawing_state(const TrmEditor *editor);
/* The item at @pixel that has one of @shapes, or TRM_NONE. For NULL it may be any: points come before labels, and
 * labels before curves and the marks of predicates. */
int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, const char *shapes);
/* The one of `flips` that puts the selected joint at @pixel, or NULL. */
const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel);

/* snap.c */
TrmSnap trm_editor_snap(const TrmEditor *editor);

/* fields.c */
bool trm_editor_takes_values(const TrmEditor *editor);
