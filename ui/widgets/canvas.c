/* Passes pointer events to the editor, zooms and pans, and keeps time for the player. */
#include "widgets/canvas.h"

#include "editor/player.h"

enum { FIT_MARGIN = 90 };

struct _TrmCanvas {
  GtkDrawingArea parent;
  TrmWorkspace *workspace;
  TrmEditor *editor;
  bool keeps_fitted; /* until the user zooms, pans or draws */
  bool space_held, panning, wants_menu;
  TrmVec pan_centre;
  double pinch;
  GtkWidget *menu;
  guint ticker;
  gint64 last_tick;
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
    trm_editor_fit(self->editor, FIT_MARGIN);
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
  self->wants_menu = button == GDK_BUTTON_SECONDARY;
  self->pan_centre = self->editor->view.centre;
  self->editor->is_freehand = held & GDK_CONTROL_MASK;
  if (!self->panning && !trm_workspace_is_editing(self->workspace))
    trm_editor_press(self->editor, (TrmVec){x, y}, held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK));
  trm_workspace_update(self->workspace);
}

static void on_drag_update(TrmCanvas *self, double dx, double dy) {
  self->wants_menu &= hypot(dx, dy) < 4;
  if (self->panning && !self->wants_menu)
    pan(self, self->pan_centre, dx, dy);
}

/* A right click leaves a drawing tool, and otherwise asks what can be done with what is there. */
static void on_drag_end(TrmCanvas *self) {
  TrmEditor *editor = self->editor;
  bool shows_menu = self->wants_menu && editor->tool == trm_tools[0];
  if (self->wants_menu && !shows_menu)
    trm_editor_escape(editor);
  if (shows_menu && editor->hovered != TRM_NONE && !trm_ints_contain(&editor->selection, editor->hovered))
    trm_editor_select(editor, editor->hovered);
  self->panning = self->wants_menu = false;
  trm_editor_release(editor);
  trm_workspace_update(self->workspace);
  if (shows_menu)
    g_signal_emit_by_name(self, "menu-wanted");
}

void trm_canvas_show_menu(TrmCanvas *self, GMenuModel *model) {
  gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), model);
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu),
                              &(GdkRectangle){(int)self->editor->pointer.x, (int)self->editor->pointer.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_motion(TrmCanvas *self, double x, double y, GtkEventController *controller) {
  TrmEditor *editor = self->editor;
  int hovered = editor->hovered;
  editor->is_freehand = gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK;
  trm_editor_move(editor, (TrmVec){x, y});
  if (hovered != editor->hovered || editor->is_dragging || editor->tool != trm_tools[0] || editor->flips.n)
    gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "pointer-moved");
}

static void on_leave(TrmCanvas *self) {
  if (!self->editor)
    return;
  self->editor->has_pointer = false;
  self->editor->hovered = TRM_NONE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gunichar character_of(guint key) {
  return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter    ? '\n'
         : key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab ? '\t'
         : key == GDK_KEY_BackSpace                          ? '\b'
                                                             : gdk_keyval_to_unicode(key);
}

static void set_freehand(TrmCanvas *self, guint key, bool is_down) {
  if (key != GDK_KEY_Control_L && key != GDK_KEY_Control_R)
    return;
  self->editor->is_freehand = is_down;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean on_key_pressed(TrmCanvas *self, guint key, guint code, GdkModifierType held) {
  set_freehand(self, key, true);
  if (!(held & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && trm_editor_type(self->editor, character_of(key))) {
    trm_workspace_update(self->workspace);
    return TRUE;
  }
  self->space_held |= key == GDK_KEY_space;
  return key == GDK_KEY_space;
}

static void on_key_released(TrmCanvas *self, guint key) {
  set_freehand(self, key, false);
  self->space_held &= key != GDK_KEY_space;
}

static void on_released(TrmCanvas *self, int clicks) {
  TrmEditor *editor = self->editor;
  int item = clicks == 2 && editor->tool == trm_tools[0] ? trm_editor_hit(editor, editor->pointer, NULL) : TRM_NONE;
  if (item == TRM_NONE || !trm_item_has_value(trm_item(editor->document->sketch, item)))
    return;
  editor->wants_value = item;
  trm_workspace_update(self->workspace);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, void *unused) {
  TrmCanvas *self = TRM_CANVAS(widget);
  gint64 now = gdk_frame_clock_get_frame_time(clock);
  trm_editor_advance(self->editor, self->last_tick ? (double)(now - self->last_tick) / G_USEC_PER_SEC : 0);
  self->last_tick = now;
  self->ticker = self->editor->player.way ? self->ticker : 0;
  gtk_widget_queue_draw(widget);
  return self->ticker != 0;
}

static void on_changed(TrmCanvas *self) {
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (self->ticker || !self->editor->player.way)
    return;
  self->last_tick = 0;
  self->ticker = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
}

void trm_canvas_set_workspace(TrmCanvas *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
  self->editor = trm_workspace_get_editor(workspace);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);

  trm_canvas_fit(self);
}

static void trm_canvas_dispose(GObject *object) {
  TrmCanvas *self = TRM_CANVAS(object);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  g_clear_object(&self->workspace);
  self->editor = NULL;
  G_OBJECT_CLASS(trm_canvas_parent_class)->dispose(object);
}

static void trm_canvas_class_init(TrmCanvasClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_canvas_dispose;
  g_signal_new("pointer-moved", TRM_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("menu-wanted", TRM_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/canvas.ui");
  gtk_widget_class_bind_template_child(widget, TrmCanvas, menu);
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
  gtk_widget_class_bind_template_callback(widget, on_leave);
}

static void trm_canvas_init(TrmCanvas *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                          G_CONNECT_SWAPPED);
}
