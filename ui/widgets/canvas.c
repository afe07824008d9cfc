/* Passes pointer events to the editor, zooms and pans, and keeps time for the player. */
#include "widgets/canvas.h"

#include "editor/player.h"
#include "widgets/binding.h"

/* In pixels. A right button that moves further than the slack pans, and opens no menu. */
enum { FIT_MARGIN = 90, CLICK_SLACK = 4 };

struct _TrmCanvas {
  GtkDrawingArea parent;
  TrmWorkspace *workspace;
  TrmEditor *editor; /* the workspace's */
  bool keeps_fitted; /* until the user zooms, pans or draws */
  TrmView drawn;     /* as it was last; a view that was set since then is not fitted over */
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
  trm_editor_set_size(self->editor, width, height);
  const TrmView *view = trm_editor_get_view(self->editor);
  self->keeps_fitted &= view->scale == self->drawn.scale && trm_vec_distance(view->centre, self->drawn.centre) == 0;
  if (self->keeps_fitted)
    trm_editor_fit(self->editor, FIT_MARGIN);
  self->drawn = *view;
  trm_editor_draw(self->editor, cr, trm_current_palette());
}

void trm_canvas_fit(TrmCanvas *self) {
  self->keeps_fitted = true;
  self->drawn = *trm_editor_get_view(self->editor);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void zoom_about(TrmCanvas *self, TrmVec pixel, double factor) {
  TrmView view = *trm_editor_get_view(self->editor);
  self->keeps_fitted = false;
  trm_view_zoom(&view, pixel, factor);
  trm_editor_set_view(self->editor, view);
}

void trm_canvas_zoom(TrmCanvas *self, double factor) {
  const TrmView *view = trm_editor_get_view(self->editor);
  zoom_about(self, (TrmVec){view->width / 2, view->height / 2}, factor);
}

static void pan(TrmCanvas *self, TrmVec from_centre, double dx, double dy) {
  TrmView view = *trm_editor_get_view(self->editor);
  self->keeps_fitted = false;
  view.centre = trm_vec_along(from_centre, (TrmVec){-dx, dy}, 1 / view.scale);
  trm_editor_set_view(self->editor, view);
}

static gboolean on_scroll(TrmCanvas *self, double dx, double dy, GtkEventController *controller) {
  bool is_touchpad =
      gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) == GDK_SCROLL_UNIT_SURFACE;
  if (is_touchpad && !(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
    pan(self, trm_editor_get_view(self->editor)->centre, -dx, -dy);
  else
    zoom_about(self, trm_editor_get_pointer(self->editor), pow(is_touchpad ? 1.01 : 1.2, -dy));
  return TRUE;
}

static void on_pinch_begin(TrmCanvas *self) {
  self->pinch = 1;
}

static void on_pinch(TrmCanvas *self, double scale) {
  zoom_about(self, trm_editor_get_pointer(self->editor), scale / self->pinch);
  self->pinch = scale;
}

/* The code of these requests is the modifier keys that were held. */
static void press(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_set_freehand(editor, request->code & GDK_CONTROL_MASK);
  trm_editor_press(editor, request->pixel, request->code & (GDK_SHIFT_MASK | GDK_CONTROL_MASK));
}

static void move(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_set_freehand(editor, request->code & GDK_CONTROL_MASK);
  trm_editor_move(editor, request->pixel);
}

static void release(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_release(editor);
}

static void double_click(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_double_click(editor);
}

static void want_menu(TrmEditor *editor, const TrmRequest *request) {
  g_signal_emit_by_name(request->object, "menu-wanted");
}

/* The menu comes in a request of its own, when the commands have followed the selection. */
static void secondary_click(TrmEditor *editor, const TrmRequest *request) {
  if (trm_editor_secondary_click(editor))
    trm_workspace_request(TRM_CANVAS(request->object)->workspace,
                          (TrmRequest){want_menu, TRM_AFTER_REQUESTS, .object = request->object});
}

static void on_drag_begin(TrmCanvas *self, double x, double y, GtkGesture *gesture) {
  guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
  GdkModifierType held = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->keeps_fitted = false;
  self->panning = button != GDK_BUTTON_PRIMARY || self->space_held;
  self->wants_menu = button == GDK_BUTTON_SECONDARY;
  self->pan_centre = trm_editor_get_view(self->editor)->centre;
  if (!self->panning)
    trm_workspace_request(self->workspace, (TrmRequest){press, .pixel = {x, y}, .code = held});
}

static void on_drag_update(TrmCanvas *self, double dx, double dy) {
  self->wants_menu &= hypot(dx, dy) < CLICK_SLACK;
  if (self->panning && !self->wants_menu)
    pan(self, self->pan_centre, dx, dy);
}

static void on_drag_end(TrmCanvas *self) {
  bool was_secondary_click = self->wants_menu;
  self->panning = self->wants_menu = false;
  trm_workspace_request(self->workspace, (TrmRequest){release, TRM_AFTER_REQUESTS});
  if (was_secondary_click)
    trm_workspace_request(self->workspace, (TrmRequest){secondary_click, TRM_AFTER_REQUESTS, .object = self});
}

void trm_canvas_show_menu(TrmCanvas *self, GMenuModel *model) {
  TrmVec pointer = trm_editor_get_pointer(self->editor);
  gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), model);
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)pointer.x, (int)pointer.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_motion(TrmCanvas *self, double x, double y, GtkEventController *controller) {
  trm_workspace_request(self->workspace,
                        (TrmRequest){move, TRM_AFTER_REQUESTS, .supersedes = true, .pixel = {x, y},
                                     .code = gtk_event_controller_get_current_event_state(controller)});
}

static void on_leave(TrmCanvas *self) {
  trm_editor_leave(self->editor);
}

static gunichar character_of(guint key) {
  return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter    ? '\n'
         : key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab ? '\t'
         : key == GDK_KEY_BackSpace                          ? '\b'
                                                             : gdk_keyval_to_unicode(key);
}

static void set_freehand(TrmCanvas *self, guint key, bool is_down) {
  if (key == GDK_KEY_Control_L || key == GDK_KEY_Control_R)
    trm_editor_set_freehand(self->editor, is_down);
}

static void type(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_type(editor, request->code);
}

static gboolean on_key_pressed(TrmCanvas *self, guint key, guint code, GdkModifierType held) {
  gunichar character = held & (GDK_CONTROL_MASK | GDK_ALT_MASK) ? 0 : character_of(key);
  /* While clicks wait their turn, it is not known yet whether a shape will be in hand. */
  bool may_be_for_shape = trm_workspace_is_waiting(self->workspace) &&
                          (trm_key_starts_value(character) || character == '\t' || character == '\n');
  set_freehand(self, key, true);
  if (may_be_for_shape || trm_editor_wants_key(self->editor, character)) {
    trm_workspace_request(self->workspace, (TrmRequest){type, TRM_AFTER_REQUESTS, .code = (int)character});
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
  if (clicks == 2)
    trm_workspace_request(self->workspace, (TrmRequest){double_click, TRM_AFTER_REQUESTS});
}

static void advance(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_advance(editor, request->number);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, void *unused) {
  TrmCanvas *self = TRM_CANVAS(widget);
  gint64 now = gdk_frame_clock_get_frame_time(clock);
  double seconds = self->last_tick ? (double)(now - self->last_tick) / G_USEC_PER_SEC : 0;
  self->last_tick = now;
  if (!trm_workspace_is_waiting(self->workspace))
    trm_workspace_request(self->workspace, (TrmRequest){advance, TRM_AFTER_REQUESTS, .number = seconds});
  return G_SOURCE_CONTINUE;
}

static void follow_player(TrmCanvas *self) {
  if (self->ticker)
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->ticker);
  self->last_tick = 0;
  self->ticker = trm_published_int(self->editor, "playing") == TRM_NONE
                     ? 0
                     : gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
}

static void follow_tool(TrmCanvas *self) {
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), trm_editor_is_selecting(self->editor) ? NULL : "crosshair");
}

void trm_canvas_set_workspace(TrmCanvas *self, TrmWorkspace *workspace) {
  self->workspace = g_object_ref(workspace);
  self->editor = trm_workspace_get_editor(workspace);
  g_signal_connect_object(self->editor, "invalidate", G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  trm_follow(self->editor, "playing", G_CALLBACK(follow_player), self);
  trm_follow(self->editor, "tool", G_CALLBACK(follow_tool), self);
  trm_canvas_fit(self);
}

/* A menu grows when its separators are put in, which is after it has popped up. */
static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  GTK_WIDGET_CLASS(trm_canvas_parent_class)->size_allocate(widget, width, height, baseline);
  gtk_popover_present(GTK_POPOVER(TRM_CANVAS(widget)->menu));
}

static void trm_canvas_dispose(GObject *object) {
  g_clear_pointer(&TRM_CANVAS(object)->menu, gtk_widget_unparent);
  G_OBJECT_CLASS(trm_canvas_parent_class)->dispose(object);
}

static void trm_canvas_finalize(GObject *object) {
  G_GNUC_UNUSED g_autoptr(TrmWorkspace) workspace = TRM_CANVAS(object)->workspace;
  G_OBJECT_CLASS(trm_canvas_parent_class)->finalize(object);
}

static void trm_canvas_class_init(TrmCanvasClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_canvas_dispose;
  G_OBJECT_CLASS(class)->finalize = trm_canvas_finalize;
  widget->size_allocate = size_allocate;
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
