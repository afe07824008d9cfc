/* Passes pointer events to the editor, zooms and pans, and edits a value in place. */
#include "widgets/canvas.h"

enum { FIT_MARGIN = 90 };

struct _TrmCanvas {
  GtkDrawingArea parent;
  TrmWorkspace *workspace;
  TrmEditor *editor;
  bool keeps_fitted; /* until the user zooms, pans or draws */
  bool space_held, panning;
  TrmVec pan_centre;
  double pinch;
  GtkWidget *popover, *entry, *complaint;
  int edited_item, edited_revision;
};

G_DEFINE_FINAL_TYPE(TrmCanvas, trm_canvas, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *unused) {
  TrmCanvas *self = TRM_CANVAS(area);
  if (!self->editor)
    return;
  TrmView *view = &self->editor->view;
  TrmScene scene = trm_document_scene(self->editor->document);
  view->width = width;
  view->height = height;
  if (self->keeps_fitted)
    trm_view_fit(view, scene.system, scene.configuration, FIT_MARGIN);
  trm_editor_draw(self->editor, cr, trm_current_palette());
  scene.detail = TRM_DETAIL_GHOST;
  if ((scene.configuration = trm_workspace_get_ghost(self->workspace)))
    trm_scene_draw(&scene, cr, view, trm_current_palette());
}

void trm_canvas_fit(TrmCanvas *self) {
  self->keeps_fitted = true;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void zoom_about(TrmCanvas *self, TrmVec pixel, double factor) {
  self->keeps_fitted = false;
  trm_view_zoom(&self->editor->view, pixel, factor);
  trm_workspace_update(self->workspace);
}

void trm_canvas_zoom(TrmCanvas *self, double factor) {
  zoom_about(self, (TrmVec){self->editor->view.width / 2, self->editor->view.height / 2}, factor);
}

static void pan(TrmCanvas *self, TrmVec from_centre, double dx, double dy) {
  TrmView *view = &self->editor->view;
  self->keeps_fitted = false;
  view->centre = trm_vec_along(from_centre, (TrmVec){-dx, dy}, 1 / view->scale);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean on_scroll(TrmCanvas *self, double dx, double dy, GtkEventController *controller) {
  bool is_touchpad =
      gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) == GDK_SCROLL_UNIT_SURFACE;
  if (is_touchpad && !(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
    pan(self, self->editor->view.centre, -dx, -dy);
  else
    zoom_about(self, self->editor->pointer, pow(is_touchpad ? 1.01 : 1.2, -dy));
  return TRUE;
}

static void on_pinch_begin(TrmCanvas *self) {
  self->pinch = 1;
}

static void on_pinch(TrmCanvas *self, double scale) {
  zoom_about(self, self->editor->pointer, scale / self->pinch);
  self->pinch = scale;
}

static void on_drag_begin(TrmCanvas *self, double x, double y, GtkGesture *gesture) {
  guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
  GdkModifierType held = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->keeps_fitted = false;
  self->panning = button != GDK_BUTTON_PRIMARY || self->space_held;
  self->pan_centre = self->editor->view.centre;
  if (!self->panning)
    trm_editor_press(self->editor, (TrmVec){x, y}, held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK));
  trm_workspace_update(self->workspace);
}

static void on_drag_update(TrmCanvas *self, double dx, double dy) {
  if (self->panning)
    pan(self, self->pan_centre, dx, dy);
}

static void on_drag_end(TrmCanvas *self) {
  self->panning = false;
  trm_editor_release(self->editor);
  trm_workspace_update(self->workspace);
}

static void on_motion(TrmCanvas *self, double x, double y) {
  int hovered = self->editor->hovered;
  trm_editor_move(self->editor, (TrmVec){x, y});
  if (hovered != self->editor->hovered || self->editor->drag || self->editor->clicks.n || self->editor->flips.n)
    gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "pointer-moved");
}

static gboolean on_key_pressed(TrmCanvas *self, guint key) {
  self->space_held |= key == GDK_KEY_space;
  return key == GDK_KEY_space;
}

static void on_key_released(TrmCanvas *self, guint key) {
  self->space_held &= key != GDK_KEY_space;
}

void trm_canvas_edit_selection(TrmCanvas *self) {
  TrmEditor *editor = self->editor;
  const TrmItem *item = editor->selection.n == 1 ? trm_item(editor->document->sketch, editor->selection.at[0]) : NULL;
  if (!item || !trm_item_has_value(item))
    return;
  g_autofree char *typed = trm_item_typed_value(item);
  TrmVec at = editor->pointer;
  self->edited_item = editor->selection.at[0];
  self->edited_revision = editor->document->revision;
  TRM_EACH (label, &editor->labels)
    at = label->item == self->edited_item ? label->centre : at;
  gtk_editable_set_text(GTK_EDITABLE(self->entry), typed);
  gtk_widget_remove_css_class(self->entry, "error");
  gtk_widget_hide(self->complaint);
  gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &(GdkRectangle){(int)at.x - 4, (int)at.y - 8, 8, 16});
  gtk_popover_popup(GTK_POPOVER(self->popover));
  gtk_widget_grab_focus(self->entry);
}

static void on_released(TrmCanvas *self, int clicks) {
  if (clicks == 2 && self->editor->tool == trm_tools[0])
    trm_canvas_edit_selection(self);
}

static void on_entry_activate(TrmCanvas *self) {
  if (self->edited_revision == self->editor->document->revision)
    trm_workspace_edit_value(self->workspace, self->edited_item, gtk_editable_get_text(GTK_EDITABLE(self->entry)));
  else
    gtk_popover_popdown(GTK_POPOVER(self->popover));
}

static void on_edit_finished(TrmCanvas *self, const char *error) {
  if (!gtk_widget_get_visible(self->popover))
    return;
  if (!error) {
    gtk_popover_popdown(GTK_POPOVER(self->popover));
    gtk_widget_grab_focus(GTK_WIDGET(self));
    return;
  }
  gtk_label_set_text(GTK_LABEL(self->complaint), error);
  gtk_widget_show(self->complaint);
  gtk_widget_add_css_class(self->entry, "error");
  gtk_popover_present(GTK_POPOVER(self->popover));
  g_signal_stop_emission_by_name(self->workspace, "edit-finished");
}

void trm_canvas_set_workspace(TrmCanvas *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
  self->editor = trm_workspace_get_editor(workspace);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(workspace, "edit-finished", G_CALLBACK(on_edit_finished), self, G_CONNECT_SWAPPED);
  trm_canvas_fit(self);
}

static void trm_canvas_dispose(GObject *object) {
  TrmCanvas *self = TRM_CANVAS(object);
  g_clear_pointer(&self->popover, gtk_widget_unparent);
  g_clear_object(&self->workspace);
  self->editor = NULL;
  G_OBJECT_CLASS(trm_canvas_parent_class)->dispose(object);
}

static void trm_canvas_class_init(TrmCanvasClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_canvas_dispose;
  g_signal_new("pointer-moved", TRM_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/canvas.ui");
  gtk_widget_class_bind_template_child(widget, TrmCanvas, popover);
  gtk_widget_class_bind_template_child(widget, TrmCanvas, entry);
  gtk_widget_class_bind_template_child(widget, TrmCanvas, complaint);
  gtk_widget_class_bind_template_callback(widget, on_scroll);
  gtk_widget_class_bind_template_callback(widget, on_pinch_begin);
  gtk_widget_class_bind_template_callback(widget, on_pinch);
  gtk_widget_class_bind_template_callback(widget, on_drag_begin);
  gtk_widget_class_bind_template_callback(widget, on_drag_update);
  gtk_widget_class_bind_template_callback(widget, on_drag_end);
  gtk_widget_class_bind_template_callback(widget, on_motion);
  gtk_widget_class_bind_template_callback(widget, on_released);
  gtk_widget_class_bind_template_callback(widget, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget, on_key_released);
  gtk_widget_class_bind_template_callback(widget, on_entry_activate);
}

static void trm_canvas_init(TrmCanvas *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                          G_CONNECT_SWAPPED);
}
