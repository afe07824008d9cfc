#include "widgets/value-list.h"

#include "editor/commands.h"
#include "editor/player.h"
#include "editor/words.h"
#include "expr/formula.h"
#include "widgets/rows.h"

struct _TrmValueList {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmEditor *editor;
  TrmInts items;
  GtkWidget *waiting; /* the entry whose value is being tried */
  int current;        /* the slider's item */
  int playing, selected;
  bool is_held;
  guint keep_timer;
  GtkWidget *hint, *list, *scrubber, *scrubbed, *slider;
};

G_DEFINE_FINAL_TYPE(TrmValueList, trm_value_list, ADW_TYPE_BIN)

enum { NAME, VALUE, RESULT, PLAY };

static int item_at(TrmValueList *self, int position) {
  return self->workspace && position >= 0 && position < self->items.n ? self->items.at[position] : TRM_NONE;
}

static GtkWidget *complaint_of(GtkWidget *entry) {
  return gtk_widget_get_next_sibling(gtk_widget_get_parent(entry));
}

static void show_slider(TrmValueList *self) {
  TrmEditor *editor = self->editor;
  if (!trm_document_solution(editor->document) && !editor->document->solved)
    return;
  self->current = trm_ints_contain(&self->items, self->current) ? self->current : TRM_NONE;
  for (int i = 0; i < self->items.n && !trm_editor_can_play(editor, self->current); i++)
    self->current = self->items.at[i];
  bool can_play = trm_editor_can_play(editor, self->current);
  gtk_widget_set_visible(self->scrubber, can_play);
  if (!can_play || self->is_held)
    return;
  TrmInterval range = trm_editor_play_range(editor, self->current);
  TrmScene scene = trm_document_scene(editor->document);
  const TrmItem *item = trm_item(editor->document->sketch, self->current);
  double step = pow(10, floor(log10(MAX(trm_iv_width(range), 1e-12) / 100)));
  gtk_label_set_text(GTK_LABEL(self->scrubbed), item->id ? item->id : item->kind->element);
  gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(self->slider)), trm_scene_value(&scene, self->current),
                           range.lo, range.hi, step, 10 * step, 0);
}

static void keep_scrub(void *data) {
  TrmValueList *self = data;
  self->keep_timer = 0;
  if (self->editor->player.way)
    return;
  trm_editor_keep_scrub(self->editor);
  trm_workspace_update(self->workspace);
}

/* One undo step for a drag, or for a run of key presses. */
static void keep_scrub_soon(TrmValueList *self, guint milliseconds) {
  g_clear_handle_id(&self->keep_timer, g_source_remove);
  if (!self->is_held)
    self->keep_timer = g_timeout_add_once(milliseconds, keep_scrub, self);
}

static gboolean on_slide(TrmValueList *self, GtkScrollType how, double value) {
  GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(self->slider));
  double step = gtk_adjustment_get_step_increment(range);
  if (self->editor->player.way)
    trm_editor_play(self->editor, TRM_NONE);
  trm_editor_scrub(self->editor, self->current,
                   CLAMP(round(value / step) * step, gtk_adjustment_get_lower(range), gtk_adjustment_get_upper(range)));
  if (self->editor->player.item != TRM_NONE)
    gtk_adjustment_set_value(range, self->editor->player.value);
  keep_scrub_soon(self, 500);
  trm_workspace_update(self->workspace);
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

static void on_entered(TrmValueList *self, GtkWidget *entry) {
  int index = item_at(self, trm_row_position(entry));
  const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
  g_autoptr(GError) error = NULL;
  if (index == TRM_NONE || !trm_entry_is_changed(entry) || self->waiting == entry)
    return;
  bool is_name = entry == trm_row_part(gtk_widget_get_parent(entry), NAME);
  if (!is_name && trm_item_has_value(trm_item(self->editor->document->sketch, index))) {
    g_set_weak_pointer(&self->waiting, entry);
    trm_workspace_edit_value(self->workspace, index, text);
    return;
  }
  if ((is_name ? trm_editor_rename : trm_editor_set_formula)(self->editor, index, text, &error))
    trm_entry_settle(entry);
  trm_entry_complain(entry, complaint_of(entry), error ? error->message : NULL);
  trm_workspace_update(self->workspace);
}

static void on_edit_finished(TrmValueList *self, const char *error) {
  if (!self->waiting)
    return;
  if (!error)
    trm_entry_settle(self->waiting);
  trm_entry_complain(self->waiting, complaint_of(self->waiting), error);
  g_clear_weak_pointer(&self->waiting);
  trm_rows_update(self->list, self->items.n);
}

static void on_focus(TrmValueList *self, GParamSpec *property, GtkEventController *focus) {
  GtkWidget *entry = gtk_event_controller_get_widget(focus);
  int item = item_at(self, trm_row_position(entry));
  if (item == TRM_NONE)
    return;
  if (!gtk_event_controller_focus_contains_focus(GTK_EVENT_CONTROLLER_FOCUS(focus))) {
    if (!gtk_widget_get_visible(complaint_of(entry)))
      on_entered(self, entry);
  } else if (trm_editor_can_play(self->editor, item)) {
    self->current = item;
    show_slider(self);
  }
}

static gboolean on_key(TrmValueList *self, guint key, guint code, GdkModifierType held, GtkEventController *keys) {
  GtkWidget *entry = gtk_event_controller_get_widget(keys);
  if (key != GDK_KEY_Escape || !trm_entry_is_changed(entry))
    return FALSE;
  trm_entry_settle(entry);
  trm_entry_complain(entry, complaint_of(entry), NULL);
  trm_rows_update(self->list, self->items.n);
  return TRUE;
}

static void on_play(TrmValueList *self, GtkWidget *button) {
  trm_editor_play(self->editor, item_at(self, trm_row_position(button)));
  trm_workspace_update(self->workspace);
}

static GtkWidget *new_entry(TrmValueList *self, const char *name, int width, bool expands) {
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width, "hexpand", expands, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new(), *keys = gtk_event_controller_key_new();
  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_entered), self);
  g_signal_connect_swapped(focus, "notify::contains-focus", G_CALLBACK(on_focus), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(entry, focus);
  gtk_widget_add_controller(entry, keys);
  return entry;
}

static GtkWidget *create_row(void *self) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2), *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
  gtk_box_append(GTK_BOX(line), new_entry(self, _("Name"), 12, false));
  gtk_box_append(GTK_BOX(line), new_entry(self, _("Value"), 4, true));
  gtk_box_append(GTK_BOX(line),
                 g_object_new(GTK_TYPE_LABEL, "css-classes", (const char *[]){"dim-label", "numeric", NULL}, NULL));
  gtk_box_append(GTK_BOX(line), trm_row_button(gtk_button_new(), "media-playback-start-symbolic", _("Play"),
                                               G_CALLBACK(on_play), self));
  gtk_widget_add_css_class(trm_row_part(line, NAME), "name");
  gtk_box_append(GTK_BOX(row), line);
  gtk_box_append(GTK_BOX(row),
                 g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "max-width-chars", 1, "visible", FALSE,
                              "css-classes", (const char *[]){"error", "caption", NULL}, NULL));
  return row;
}

static void fill_row(void *owner, GtkWidget *row, int position) {
  TrmValueList *self = owner;
  int index = item_at(self, position);
  if (index == TRM_NONE)
    return;
  const TrmItem *item = trm_item(self->editor->document->sketch, index);
  GtkWidget *line = trm_row_part(row, 0), *play = trm_row_part(line, PLAY);
  TrmScene scene = trm_document_scene(self->editor->document);
  double value = trm_scene_value(&scene, index);
  bool is_plain = trm_item_has_value(item) && trm_formula_is_plain(item->text[TRM_VALUE]),
       plays = index == self->playing;
  g_autofree char *typed = trm_item_typed_value(item),
                  *words = trm_item_describe(self->editor->document->sketch, index);
  g_autofree char *result =
      g_strconcat("= ", trm_digits_fixed(isfinite(value) ? value : 0, self->editor->preferences.decimals).text, NULL);
  for (int part = NAME; part <= VALUE; part++)
    if (trm_entry_show(trm_row_part(line, part), index, part == VALUE ? typed : item->id ? item->id : ""))
      trm_entry_complain(trm_row_part(line, part), trm_row_part(row, 1), NULL);
  gtk_entry_set_placeholder_text(GTK_ENTRY(trm_row_part(line, NAME)), item->kind->element);
  gtk_widget_set_tooltip_text(trm_row_part(line, NAME), words);
  gtk_label_set_text(GTK_LABEL(trm_row_part(line, RESULT)), result);
  gtk_widget_set_visible(trm_row_part(line, RESULT), !is_plain && isfinite(value));
  gtk_widget_set_visible(play, is_plain);
  gtk_button_set_icon_name(GTK_BUTTON(play), plays ? "media-playback-stop-symbolic" : "media-playback-start-symbolic");
  trm_widget_describe(play, plays ? _("Stop") : _("Play, and trace the selected points"));
}

static void hover_row(void *owner, int position) {
  TrmValueList *self = owner;
  if (self->workspace)
    trm_workspace_hover(self->workspace, item_at(self, position));
}

static void on_solved(TrmValueList *self) {
  const TrmSketch *sketch = self->editor->document->sketch;
  self->items.n = 0;
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_item(sketch, i)->text[TRM_VALUE] && !trm_item(sketch, i)->is_predicate)
      trm_push(&self->items, i);
  gtk_widget_set_visible(self->hint, !self->items.n);
  trm_rows_update(self->list, self->items.n);
  show_slider(self);
}

static gboolean follow_player(GtkWidget *slider, GdkFrameClock *clock, void *data) {
  TrmValueList *self = data;
  GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(slider));
  if (!self->workspace || self->playing != self->current)
    return G_SOURCE_REMOVE;
  double low = gtk_adjustment_get_lower(range), width = gtk_adjustment_get_upper(range) - low;
  gtk_adjustment_set_value(range, low + fmod(self->editor->player.value - low, nextafter(width, INFINITY)));
  return G_SOURCE_CONTINUE;
}

static void on_changed(TrmValueList *self) {
  int playing = self->editor->player.way ? self->editor->player.item : TRM_NONE,
      selected = trm_editor_selected_item(self->editor);
  if (playing != self->playing) {
    self->playing = playing;
    trm_rows_update(self->list, self->items.n);
    if (playing != TRM_NONE) {
      self->current = playing;
      gtk_widget_add_tick_callback(self->slider, follow_player, self, NULL);
    }
    if (playing != TRM_NONE || self->editor->player.item == TRM_NONE)
      show_slider(self);
  }
  if (selected != self->selected && trm_editor_can_play(self->editor, selected)) {
    self->current = selected;
    show_slider(self);
  }
  self->selected = selected;
}

void trm_value_list_set_workspace(TrmValueList *self, TrmWorkspace *workspace) {
  g_set_weak_pointer(&self->workspace, workspace);
  self->editor = trm_workspace_get_editor(workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(workspace, "edit-finished", G_CALLBACK(on_edit_finished), self, G_CONNECT_SWAPPED);
}

static void trm_value_list_dispose(GObject *object) {
  TrmValueList *self = TRM_VALUE_LIST(object);
  g_clear_weak_pointer(&self->workspace);
  g_clear_weak_pointer(&self->waiting);
  g_clear_handle_id(&self->keep_timer, g_source_remove);
  trm_list_clear(&self->items);
  G_OBJECT_CLASS(trm_value_list_parent_class)->dispose(object);
}

static void trm_value_list_class_init(TrmValueListClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_value_list_dispose;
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
  static const TrmRowCalls calls = {create_row, fill_row, hover_row};
  self->current = self->playing = self->selected = TRM_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
  trm_rows_attach(self->list, &calls, self);
}
