#include "widgets/value-list.h"

#include "editor/lists/sketch-lists.h"
#include "editor/player.h"
#include "editor/tolerances/limits.h"
#include "editor/words.h"
#include "widgets/binding.h"
#include "widgets/input-entry.h"

/* A run of key presses on the slider, with pauses shorter than this, is one undo step. */
enum { KEY_PAUSE_MILLISECONDS = 500, SLIDER_STEPS = 100 };

struct _TrmValueList {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmEditor *editor;  /* the workspace's */
  TrmItemKey current; /* the slider's item */
  bool is_held;
  guint keep_timer;
  GtkWidget *hint, *list, *scrubber, *scrubbed, *slider;
};

G_DEFINE_FINAL_TYPE(TrmValueList, trm_value_list, ADW_TYPE_BIN)

static const TrmSketch *sketch_of(TrmValueList *self) {
  return trm_document_sketch(trm_editor_get_document(self->editor));
}

/* Sets the slider up for @item if that can be scrubbed; else for the one it had, or the first that can. */
static void aim_slider(TrmValueList *self, int item) {
  const TrmSketch *sketch = sketch_of(self);
  if (!trm_document_context(trm_editor_get_document(self->editor)) || self->is_held)
    return;
  if (!trm_editor_can_play(self->editor, item))
    item = trm_item_key_find(&self->current, sketch);
  for (int i = 0; i < sketch->items.n && !trm_editor_can_play(self->editor, item); i++)
    item = i;
  gtk_widget_set_visible(self->scrubber, trm_editor_can_play(self->editor, item));
  if (!trm_editor_can_play(self->editor, item))
    return;
  TrmInterval range = trm_editor_play_range(self->editor, item);
  TrmFigure figure = trm_editor_figure(self->editor);
  const TrmItem *scrubbed = trm_item(sketch, item);
  double step = range.hi > range.lo ? pow(10, floor(log10(trm_iv_width(range) / SLIDER_STEPS))) : 1;
  trm_item_key_clear(&self->current);
  self->current = trm_item_key(sketch, item);
  gtk_label_set_text(GTK_LABEL(self->scrubbed), scrubbed->id ? scrubbed->id : scrubbed->kind->element);
  gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(self->slider)), trm_figure_value(&figure, item), range.lo,
                           range.hi, step, 10 * step, 0);
}

static void follow_document(TrmValueList *self) {
  aim_slider(self, TRM_NONE);
}

static void follow_selection(TrmValueList *self) {
  if (trm_editor_can_play(self->editor, trm_editor_selected_item(self->editor)))
    aim_slider(self, trm_editor_selected_item(self->editor));
}

static void follow_player(TrmValueList *self) {
  GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(self->slider));
  int moved = trm_published_int(self->editor, "moved");
  double value = 0;
  if (moved == TRM_NONE || moved != trm_item_key_find(&self->current, sketch_of(self)))
    aim_slider(self, moved);
  if (moved == TRM_NONE)
    return;
  g_object_get(self->editor, "moved-value", &value, NULL);
  /* An angle that plays goes round and round. */
  double low = gtk_adjustment_get_lower(range), width = gtk_adjustment_get_upper(range) - low;
  gtk_adjustment_set_value(range, low + fmod(value - low, nextafter(width, INFINITY)));
}

static void keep_scrub(void *data) {
  TrmValueList *self = data;
  self->keep_timer = 0;
  trm_workspace_request(self->workspace, (TrmRequest){trm_request_finish_gesture, TRM_AFTER_REQUESTS});
}

static void keep_scrub_soon(TrmValueList *self, guint milliseconds) {
  g_clear_handle_id(&self->keep_timer, g_source_remove);
  if (!self->is_held)
    self->keep_timer = g_timeout_add_once(milliseconds, keep_scrub, self);
}

static void scrub(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_scrub(editor, request->item, request->number);
}

static gboolean on_slide(TrmValueList *self, GtkScrollType how, double value) {
  GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(self->slider));
  double step = gtk_adjustment_get_step_increment(range);
  double wanted = CLAMP(round(value / step) * step, gtk_adjustment_get_lower(range), gtk_adjustment_get_upper(range));
  trm_workspace_request_on(self->workspace, trm_item_key_find(&self->current, sketch_of(self)),
                           (TrmRequest){scrub, TRM_AFTER_REQUESTS, .supersedes = true, .number = wanted});
  keep_scrub_soon(self, KEY_PAUSE_MILLISECONDS);
  return TRUE;
}

static gboolean on_slider_event(TrmValueList *self, GdkEvent *unused, GtkEventController *controller) {
  GdkEventType type = gdk_event_get_event_type(gtk_event_controller_get_current_event(controller));
  if (type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE) {
    self->is_held = type == GDK_BUTTON_PRESS;
    keep_scrub_soon(self, 0);
  }
  return FALSE;
}

static void on_row_focused(GtkWidget *widget) {
  TrmValueList *self = (TrmValueList *)gtk_widget_get_ancestor(widget, TRM_TYPE_VALUE_LIST);
  TrmRow *row = trm_widget_get_row(widget);
  if (self && row)
    aim_slider(self, trm_row_get_key(row));
}

static GtkWidget *make_row(void) {
  GtkWidget *name = trm_bind_row(trm_styled(trm_input_entry_new(_("Name"), 12), "name"), "name", "input");
  GtkWidget *value = trm_bind_row(trm_input_entry_new(_("Value"), 4), "value", "input");
  GtkWidget *result = trm_styled(trm_styled(gtk_label_new(NULL), "dim-label"), "numeric");
  GtkWidget *play = trm_row_button(gtk_button_new(), NULL, NULL, trm_row_play_item);
  gtk_widget_set_hexpand(value, TRUE);
  trm_bind_row(trm_bind_row(name, "element", "placeholder-text"), "words", "tooltip-text");
  trm_bind_row(trm_bind_row(result, "result", "label"), "has-result", "visible");
  trm_bind_row(trm_bind_row(play, "play-icon", "icon-name"), "play-title", "tooltip-text");
  trm_bind_row(play, "can-play", "visible");
  GtkWidget *row =
      trm_box(GTK_ORIENTATION_VERTICAL, 2, trm_box(GTK_ORIENTATION_HORIZONTAL, 4, name, value, result, play, NULL),
              trm_input_entry_new_complaint(name), trm_input_entry_new_complaint(value), NULL);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_object_set_data(G_OBJECT(row), "value", value);
  g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_row_focused), row);
  gtk_widget_add_controller(row, focus);
  return row;
}

/* A new measure is the last row, which has a widget once the list has been scrolled to it. */
static gboolean focus_last_row(GtkWidget *list, GdkFrameClock *clock, void *unused) {
  int last = sketch_of(TRM_VALUE_LIST(gtk_widget_get_ancestor(list, TRM_TYPE_VALUE_LIST)))->items.n - 1;
  for (GtkWidget *cell = gtk_widget_get_first_child(list); cell; cell = gtk_widget_get_next_sibling(cell)) {
    GtkWidget *value = g_object_get_data(G_OBJECT(gtk_widget_get_first_child(cell)), "value");
    if (trm_widget_get_row(value) && trm_row_get_key(trm_widget_get_row(value)) == last)
      gtk_widget_grab_focus(value);
  }
  return G_SOURCE_REMOVE;
}

static void on_value_requested(TrmValueList *self, int item) {
  if (trm_item(sketch_of(self), item)->kind->role != TRM_ROLE_MEASURE ||
      trm_sketch_is_reference(sketch_of(self), item) || !gtk_widget_get_mapped(self->list))
    return;
  GListModel *rows = G_LIST_MODEL(gtk_list_view_get_model(GTK_LIST_VIEW(self->list)));
  gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", g_list_model_get_n_items(rows) - 1);
  gtk_widget_add_tick_callback(self->list, focus_last_row, NULL, NULL);
}

void trm_value_list_set_workspace(TrmValueList *self, TrmWorkspace *workspace) {
  g_autoptr(TrmRowList) rows = trm_value_rows_new(workspace);
  self->workspace = g_object_ref(workspace);
  self->editor = trm_workspace_get_editor(workspace);
  trm_view_set_rows(self->list, rows, make_row);
  trm_bind(rows, "empty", self->hint, "visible");
  trm_follow(trm_workspace_get_document(workspace), "revision solved", G_CALLBACK(follow_document), self);
  g_signal_connect_object(self->editor, "value-requested", G_CALLBACK(on_value_requested), self, G_CONNECT_SWAPPED);
  trm_follow(self->editor, "selected", G_CALLBACK(follow_selection), self);
  trm_follow(self->editor, "moved moved-value", G_CALLBACK(follow_player), self);
}

static void trm_value_list_finalize(GObject *object) {
  TrmValueList *self = TRM_VALUE_LIST(object);
  g_clear_handle_id(&self->keep_timer, g_source_remove);
  g_clear_object(&self->workspace);
  trm_item_key_clear(&self->current);
  G_OBJECT_CLASS(trm_value_list_parent_class)->finalize(object);
}

static void trm_value_list_class_init(TrmValueListClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_value_list_finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/value-list.ui");
  gtk_widget_class_bind_template_child(widget, TrmValueList, hint);
  gtk_widget_class_bind_template_child(widget, TrmValueList, list);
  gtk_widget_class_bind_template_child(widget, TrmValueList, scrubber);
  gtk_widget_class_bind_template_child(widget, TrmValueList, scrubbed);
  gtk_widget_class_bind_template_child(widget, TrmValueList, slider);
  gtk_widget_class_bind_template_callback(widget, on_slide);
  gtk_widget_class_bind_template_callback(widget, on_slider_event);
}

static void trm_value_list_init(TrmValueList *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
