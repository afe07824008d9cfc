/* Pointer and key input as changes to a document. Places are in pixels of the view; nothing here needs a display.
 *
 * Properties: "tool", "hint", "coordinates" (strings); "construction", "grabbing" (booleans); "selection", which counts
 * its changes; "selected", "playing", "moved" (items, or TRM_NONE; the last is played or scrubbed); "moved-value";
 * "step"; "hovered"; "places", which counts those that a tool shows, once they are found; "decimals". Signals:
 * "invalidate", when the picture is out of date; "notice" (const char *, gboolean), with something for the user to
 * read, and whether it is about a change that can be undone; "value-requested" (int item), when a value should be
 * typed. */
#pragma once
#include "answers/tolerance.h"
#include "drawing/layout.h"
#include "drawing/palette.h"
#include "editor/document.h"
#include "editor/preferences.h"

#define TRM_TYPE_EDITOR (trm_editor_get_type())
G_DECLARE_FINAL_TYPE(TrmEditor, trm_editor, TRM, EDITOR, GObject)

/* editor.c */
TrmDocument *trm_editor_get_document(const TrmEditor *editor);
/* Commits @draft, in which the selected and picked items have kept their indices. */
bool trm_editor_commit(TrmEditor *editor, TrmSketch *draft, GError **error);
/* Forgets what it knew of an older revision, if something else has changed the document. */
void trm_editor_refresh(TrmEditor *editor);
/* Brings the properties up to date, and emits the signals that are due. */
void trm_editor_publish(TrmEditor *editor);
void trm_editor_tell(TrmEditor *editor, const char *message);
void trm_editor_tell_change(TrmEditor *editor, const char *message);
void trm_editor_request_value(TrmEditor *editor, int item);
/* What is shown: the document's figure, or where that is being dragged, scrubbed or played to. */
TrmFigure trm_editor_figure(const TrmEditor *editor);
bool trm_editor_is_selecting(const TrmEditor *editor);

/* What is shown, and how. These change no document, so widgets call them directly. */
const TrmPreferences *trm_editor_get_preferences(const TrmEditor *editor);
void trm_editor_set_preferences(TrmEditor *editor, TrmPreferences preferences);
const TrmView *trm_editor_get_view(const TrmEditor *editor);
void trm_editor_set_view(TrmEditor *editor, TrmView view);
/* For the one who draws it, so this emits nothing. */
void trm_editor_set_size(TrmEditor *editor, double width, double height);
TrmVec trm_editor_get_pointer(const TrmEditor *editor);
bool trm_editor_has_pointer(const TrmEditor *editor);
/* The pointer has left the canvas. */
void trm_editor_leave(TrmEditor *editor);
/* Suspends snapping. */
void trm_editor_set_freehand(TrmEditor *editor, bool is_freehand);
/* Lights up @item and its operands. */
void trm_editor_hover(TrmEditor *editor, int item);
/* Of the document's construction, with its loci; or TRM_NONE. */
void trm_editor_show_step(TrmEditor *editor, int step);
/* Another configuration to show faintly, and where the points can be. Each is copied, and may be NULL. */
void trm_editor_set_ghost(TrmEditor *editor, const double *configuration);
/* As a ghost, but only what differs from the present solution is shown, and enlarged if it is small. */
void trm_editor_set_rival(TrmEditor *editor, const double *configuration);
void trm_editor_set_regions(TrmEditor *editor, const TrmPatches *regions);
/* Where the label of @item was last drawn. False when it was not. */
bool trm_editor_find_label(const TrmEditor *editor, int item, TrmVec *pixel);

/* Something over the sketch that, with the selection tool, gets clicks and Escape first. */
typedef struct {
  const char *hint; /* not translated */
  void (*draw)(void *owner, cairo_t *cr, const TrmPalette *palette);
  bool (*press)(void *owner, TrmVec pixel); /* gives whether it took the click */
  void (*escape)(void *owner);
} TrmLayer;

/* NULL takes it away. */
void trm_editor_set_layer(TrmEditor *editor, const TrmLayer *layer, void *owner);

/* toolbox.c */
/* Takes @document. */
TrmEditor *trm_editor_new(TrmDocument *document);

typedef struct {
  const char *name, *title, *key; /* the last two are not translated; the key is for gtk_accelerator_parse */
} TrmToolName;

/* The first is the selection tool. False past the last. */
bool trm_tool_name(int position, TrmToolName *name);
void trm_editor_set_tool(TrmEditor *editor, const char *name);

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend);
void trm_editor_move(TrmEditor *editor, TrmVec pixel);
void trm_editor_release(TrmEditor *editor);
void trm_editor_double_click(TrmEditor *editor);
/* Backs out of a drawing tool. With the selection tool it selects what is pointed at, and gives true: a menu is due. */
bool trm_editor_secondary_click(TrmEditor *editor);
/* Takes a character, or \b, \t or \n, for the values of the shape in hand. False if it is not for them. */
bool trm_editor_type(TrmEditor *editor, gunichar key);
/* Backs out of a drag or playing, then of typing, of what the tool has picked, of the tool, and of the selection. */
void trm_editor_escape(TrmEditor *editor);
/* Whether a drag, a scrub or playing goes on. */
bool trm_editor_is_moving(const TrmEditor *editor);
/* Puts a drag or a scrub into the document, as far as it has got. */
void trm_editor_finish_gesture(TrmEditor *editor);

/* fields.c */
/* Whether a value may begin with @key. */
bool trm_key_starts_value(gunichar key);
/* Whether @key would go into a value of the shape in hand. */
bool trm_editor_wants_key(const TrmEditor *editor, gunichar key);
/* Whether a shape is in hand for which values have been typed. */
bool trm_editor_has_typed_shape(const TrmEditor *editor);

/* selection.c */
/* The one selected item, or TRM_NONE. */
int trm_editor_selected_item(const TrmEditor *editor);
int trm_editor_count_selected(const TrmEditor *editor);
/* Whether an item is selected that fits one of @shapes, as for trm_kind_fits_any. */
bool trm_editor_has_selected(const TrmEditor *editor, const char *shapes);
void trm_editor_select(TrmEditor *editor, int item);
void trm_editor_select_all(TrmEditor *editor);

/* paint.c */
/* For export, with the traces. */
TrmDrawing *trm_editor_new_drawing(const TrmEditor *editor, bool annotated);
void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
/* Shows the sketch, its labels and its traces, with @margin pixels to spare. */
void trm_editor_fit(TrmEditor *editor, double margin);
