/* The editor's state: how it follows the document, and what it publishes. The tools stand on this. */
#include "editor/editor-private.h"

#include "context/drawn.h"
#include "editor/properties.h"
#include "editor/words.h"
#include "editor/zones.h"

G_DEFINE_FINAL_TYPE(TrmEditor, trm_editor, G_TYPE_OBJECT)

enum { INVALIDATE, NOTICE, VALUE_REQUESTED, N_SIGNALS };
static guint signals[N_SIGNALS];

enum { MOST_COORDINATE_DECIMALS = 12 };

static void invalidate(TrmEditor *editor) {
  g_signal_emit(editor, signals[INVALIDATE], 0);
}

TrmDocument *trm_editor_get_document(const TrmEditor *editor) {
  return editor->document;
}

void trm_editor_clear_fields(TrmEditor *editor) {
  for (int i = 0; i < TRM_MAX_FIELDS; i++) {
    g_string_truncate(editor->fields[i].text, 0);
    editor->fields[i].value = NAN;
  }
  editor->field = 0;
  g_clear_pointer(&editor->refusal, g_free);
  g_clear_pointer(&editor->repeated, g_free);
}

void trm_editor_clear_traces(TrmEditor *editor) {
  TRM_EACH (trace, &editor->traces) {
    g_free(trace->id);
    trm_list_clear(&trace->places);
  }
  trm_list_clear(&editor->traces);
}

void trm_editor_drop_picks(TrmEditor *editor) {
  editor->picked.n = editor->clicks.n = 0;
  trm_editor_clear_fields(editor);
}

void trm_editor_let_go(TrmEditor *editor) {
  editor->grab = TRM_GRAB_NONE;
  editor->is_dragging = false;
  editor->obstacle = TRM_NONE;
  editor->player = (TrmPlayer){TRM_NONE};
  g_clear_pointer(&editor->pose, trm_pose_free);
}

static void clear_regions(TrmEditor *editor) {
  if (editor->regions)
    trm_list_clear(editor->regions);
  g_clear_pointer(&editor->regions, g_free);
}

/* Drops all that was of the solution before. */
static void follow(TrmEditor *editor) {
  editor->revision = trm_document_revision(editor->document);
  editor->step = editor->flipped = editor->surveyed = TRM_NONE;
  g_clear_pointer(&editor->places, trm_point_places_free);
  trm_editor_let_go(editor);
  trm_solutions_clear(&editor->flips);
  clear_regions(editor);
  trm_list_clear(&editor->contacts);
  g_clear_pointer(&editor->ghost, g_free);
  TRM_EACH (trace, &editor->traces)
    trace->places.n = 0;
}

void trm_editor_forget_items(TrmEditor *editor) {
  editor->selection.n = editor->labels.n = editor->picked.n = editor->clicks.n = 0;
  editor->hovered = editor->wants_value = TRM_NONE;
}

void trm_editor_refresh(TrmEditor *editor) {
  if (editor->revision == trm_document_revision(editor->document))
    return;
  follow(editor);
  trm_editor_forget_items(editor);
}

bool trm_editor_commit(TrmEditor *editor, TrmSketch *draft, GError **error) {
  bool taken = trm_document_commit(editor->document, draft, error);
  if (taken)
    follow(editor);
  return taken;
}

static const char *find_hint(const TrmEditor *editor) {
  if (editor->tool->selects && !trm_document_sketch(editor->document)->items.n)
    return _("Choose a tool on the left, such as the rectangle (B) or the line (L), and click to start drawing");
  if (trm_editor_has_layer(editor))
    return _(editor->layer->hint);
  if (editor->flips.n && editor->flipped == trm_editor_selected_joint(editor))
    return _("Click a ring to move the point to that solution");
  const char *advice = editor->tool->advise ? editor->tool->advise(editor) : NULL;
  if (advice)
    return advice;
  int stage = MIN(editor->picked.n + editor->clicks.n + (editor->selection.n > 0), 2);
  while (!editor->tool->hints[stage])
    stage--;
  return _(editor->tool->hints[stage]);
}

static char *dup_coordinates(const TrmEditor *editor) {
  TrmVec place = trm_editor_place(editor);
  int decimals = (int)CLAMP(ceil(log10(editor->view.scale)), 0, MOST_COORDINATE_DECIMALS);
  return g_strdup_printf("x %.*f   y %.*f %s", decimals, place.x, decimals, place.y,
                         trm_document_sketch(editor->document)->unit);
}

static void count_selection_change(TrmEditor *editor) {
  TrmInts *known = &editor->published_selection;
  if (known->n == editor->selection.n &&
      (!known->n || memcmp(known->at, editor->selection.at, known->n * sizeof(int)) == 0))
    return;
  trm_list_clear(known);
  trm_list_copy(known, &editor->selection);
  editor->selection_changes++;
}

void trm_editor_publish(TrmEditor *editor) {
  g_autofree char *coordinates = editor->has_pointer ? dup_coordinates(editor) : NULL;
  const char *notice = g_steal_pointer(&editor->notice);
  int wanted = editor->wants_value;
  editor->wants_value = TRM_NONE;
  count_selection_change(editor);
  trm_publish(editor, "tool", editor->tool->name, "hint", find_hint(editor), "coordinates", coordinates, "construction",
              editor->draws_construction, "grabbing", editor->grab != TRM_GRAB_NONE, "selection",
              editor->selection_changes, "selected", trm_editor_selected_item(editor), "playing",
              editor->player.way ? editor->player.item : TRM_NONE, "moved", editor->player.item, "moved-value",
              editor->player.value, "step", editor->step, "hovered", editor->hovered, "places",
              editor->places ? editor->places->joint->places.n : TRM_NONE, "decimals", editor->preferences.decimals,
              NULL);
  if (notice)
    trm_editor_tell(editor, notice);
  if (wanted != TRM_NONE)
    g_signal_emit(editor, signals[VALUE_REQUESTED], 0, wanted);
  if (!editor->is_picture_unchanged)
    invalidate(editor);
  editor->is_picture_unchanged = false;
}

void trm_editor_tell(TrmEditor *editor, const char *message) {
  g_signal_emit(editor, signals[NOTICE], 0, message, FALSE);
}

void trm_editor_tell_change(TrmEditor *editor, const char *message) {
  g_signal_emit(editor, signals[NOTICE], 0, message, TRUE);
}

void trm_editor_request_value(TrmEditor *editor, int item) {
  const TrmItem *wanted = item == TRM_NONE ? NULL : trm_item(trm_document_sketch(editor->document), item);
  if (wanted && (trm_item_takes_typing(wanted) || wanted->kind->role == TRM_ROLE_MEASURE))
    editor->wants_value = item;
}

void trm_editor_meet_obstacle(TrmEditor *editor, int predicate) {
  if (predicate == TRM_NONE || predicate == editor->obstacle)
    return;
  editor->obstacle = predicate;
  g_autofree char *words = trm_item_describe(trm_document_sketch(editor->document), predicate);
  g_autofree char *message = g_strdup_printf(_("Stopped by the required predicate “%s”"), words);
  trm_editor_tell(editor, message);
}

TrmFigure trm_editor_figure(const TrmEditor *editor) {
  return editor->pose ? trm_pose_figure(editor->pose) : trm_document_figure(editor->document);
}

bool trm_editor_is_selecting(const TrmEditor *editor) {
  return editor->tool->selects;
}

const TrmPreferences *trm_editor_get_preferences(const TrmEditor *editor) {
  return &editor->preferences;
}

void trm_editor_set_preferences(TrmEditor *editor, TrmPreferences preferences) {
  editor->preferences = preferences;
  trm_publish(editor, "decimals", preferences.decimals, NULL);
  invalidate(editor);
}

const TrmView *trm_editor_get_view(const TrmEditor *editor) {
  return &editor->view;
}

void trm_editor_set_view(TrmEditor *editor, TrmView view) {
  editor->view = view;
  invalidate(editor);
}

void trm_editor_set_size(TrmEditor *editor, double width, double height) {
  editor->view.width = width;
  editor->view.height = height;
}

TrmVec trm_editor_get_pointer(const TrmEditor *editor) {
  return editor->pointer;
}

bool trm_editor_has_pointer(const TrmEditor *editor) {
  return editor->has_pointer;
}

void trm_editor_leave(TrmEditor *editor) {
  editor->has_pointer = false;
  trm_editor_hover(editor, TRM_NONE);
}

void trm_editor_set_freehand(TrmEditor *editor, bool is_freehand) {
  if (editor->is_freehand != is_freehand && (editor->tool->snaps || editor->tool->shows_places))
    invalidate(editor);
  editor->is_freehand = is_freehand;
}

void trm_editor_hover(TrmEditor *editor, int item) {
  editor->hovered = item < trm_document_sketch(editor->document)->items.n ? item : TRM_NONE;
  trm_publish(editor, "hovered", editor->hovered, NULL);
  invalidate(editor);
}

void trm_editor_show_step(TrmEditor *editor, int step) {
  const TrmConstruction *construction = step == TRM_NONE ? NULL : trm_document_construction(editor->document);
  editor->step = construction && step < construction->steps.n ? step : TRM_NONE;
  trm_publish(editor, "step", editor->step, NULL);
  invalidate(editor);
}

void trm_editor_set_ghost(TrmEditor *editor, const double *configuration) {
  TrmFigure figure = {trm_document_figure(editor->document).system, configuration};
  if (!configuration && !editor->ghost)
    return;
  g_free(editor->ghost);
  editor->ghost_is_rival = false;
  editor->ghost = configuration ? trm_figure_dup_configuration(&figure) : NULL;
  invalidate(editor);
}

void trm_editor_set_rival(TrmEditor *editor, const double *configuration) {
  trm_editor_set_ghost(editor, configuration);
  editor->ghost_is_rival = true;
}

void trm_editor_set_layer(TrmEditor *editor, const TrmLayer *layer, void *owner) {
  editor->layer = layer;
  editor->layer_owner = owner;
  trm_publish(editor, "hint", find_hint(editor), NULL);
  invalidate(editor);
}

void trm_editor_set_regions(TrmEditor *editor, const TrmPatches *regions) {
  if (!regions && !editor->regions)
    return;
  clear_regions(editor);
  if (regions) {
    editor->regions = g_new(TrmPatches, 1);
    trm_list_copy(editor->regions, regions);
  }
  invalidate(editor);
}

bool trm_editor_find_label(const TrmEditor *editor, int item, TrmVec *pixel) {
  TRM_EACH (label, &editor->labels)
    if (label->item == item) {
      *pixel = label->centre;
      return true;
    }
  return false;
}

static void trm_editor_finalize(GObject *object) {
  TrmEditor *editor = TRM_EDITOR(object);
  follow(editor);
  trm_editor_clear_fields(editor);
  trm_editor_clear_traces(editor);
  for (int i = 0; i < TRM_MAX_FIELDS; i++)
    g_string_free(editor->fields[i].text, TRUE);
  trm_list_clear(&editor->selection);
  trm_list_clear(&editor->published_selection);
  trm_list_clear(&editor->picked);
  trm_list_clear(&editor->labels);
  trm_drawing_cache_free(editor->drawings);
  trm_list_clear(&editor->clicks);
  g_object_unref(editor->document);
  G_OBJECT_CLASS(trm_editor_parent_class)->finalize(object);
}

static guint new_signal(const char *name, guint count, GType first, GType second) {
  return g_signal_new(name, TRM_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, count, first, second);
}

static void trm_editor_class_init(TrmEditorClass *class) {
  static const TrmProperty properties[] = {{"tool", G_TYPE_STRING},
                                           {"hint", G_TYPE_STRING},
                                           {"coordinates", G_TYPE_STRING},
                                           {"construction", G_TYPE_BOOLEAN},
                                           {"grabbing", G_TYPE_BOOLEAN},
                                           {"selection", G_TYPE_INT},
                                           {"selected", G_TYPE_INT},
                                           {"playing", G_TYPE_INT},
                                           {"moved-value", G_TYPE_DOUBLE},
                                           {"step", G_TYPE_INT},
                                           {"hovered", G_TYPE_INT},
                                           {"places", G_TYPE_INT},
                                           {"decimals", G_TYPE_INT},
                                           {"moved", G_TYPE_INT},
                                           {0}};
  G_OBJECT_CLASS(class)->finalize = trm_editor_finalize;
  trm_properties_install(class, properties);
  signals[INVALIDATE] = new_signal("invalidate", 0, G_TYPE_NONE, G_TYPE_NONE);
  signals[NOTICE] = new_signal("notice", 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
  signals[VALUE_REQUESTED] = new_signal("value-requested", 1, G_TYPE_INT, G_TYPE_NONE);
}

static void trm_editor_init(TrmEditor *editor) {
  editor->drawings = trm_drawing_cache_new();
  editor->preferences = trm_default_preferences;
  editor->view = (TrmView){.scale = 5, .width = 800, .height = 600};
  for (int i = 0; i < TRM_MAX_FIELDS; i++)
    editor->fields[i] = (TrmField){g_string_new(NULL), NAN};
  editor->revision = TRM_NONE;
}
