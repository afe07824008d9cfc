#include "widgets/tolerance-rows.h"

#include "editor/tolerances/measure-rows.h"
#include "editor/tolerances/rows.h"
#include "editor/words.h"
#include "widgets/binding.h"
#include "widgets/input-entry.h"

/* In pixels: a drag begins past the first, no tolerance is meant within the second of the middle, and an end of the
 * safe range is hovered within the third. */
enum { DRAG_THRESHOLD = 2, DEAD_ZONE = 2, HOVER_RADIUS = 24 };

typedef struct {
  bool has_moved, holds_mark;
  int end, hovered_end;
  double start;
  double half_span; /* of the bar, held during a drag so that it does not run from the pointer; else 0 */
} Grip;

static Grip *grip_of(GtkWidget *area) {
  return g_object_get_data(G_OBJECT(area), "grip");
}

static bool get_bar(GtkWidget *area, TrmBar *bar) {
  TrmRow *row = trm_widget_get_row(area);
  if (!row || !trm_tolerance_row_get_bar(row, bar))
    return false;
  bar->half_span = grip_of(area)->half_span > 0 ? grip_of(area)->half_span : trm_bar_fitting_half_span(bar);
  return true;
}

static void draw_bar(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *unused) {
  TrmBar bar;
  if (!get_bar(GTK_WIDGET(area), &bar))
    return;
  bool is_stale = trm_published_flag(trm_widget_get_row(GTK_WIDGET(area)), "stale");
  trm_bar_draw(&(TrmChartArea){cr, {width, height}, trm_current_palette(), is_stale}, &bar);
}

static void on_drag_begin(GtkWidget *area, double x) {
  TrmBar bar;
  double width = gtk_widget_get_width(area);
  if (!get_bar(area, &bar))
    return;
  double between = width * (trm_bar_place(&bar, bar.tolerance.lo) + trm_bar_place(&bar, bar.tolerance.hi)) / 2;
  bool holds_mark = bar.can_move && fabs(x - width / 2) <= TRM_BAR_HANDLE_RADIUS;
  *grip_of(area) = (Grip){false, holds_mark, x > between, grip_of(area)->hovered_end, x, bar.half_span};
}

static void on_drag_update(GtkWidget *area, double dx, double dy, GtkEventController *gesture) {
  Grip *grip = grip_of(area);
  TrmBar bar;
  grip->has_moved |= fabs(dx) > DRAG_THRESHOLD;
  if (!grip->has_moved || !get_bar(area, &bar))
    return;
  double width = gtk_widget_get_width(area), x = grip->start + dx;
  double value = fabs(x - width / 2) > DEAD_ZONE ? trm_bar_value(&bar, x / width) : bar.nominal;
  /* With no tolerance yet, both ends are in the middle, and the drag says which is meant. */
  if (trm_iv_width(bar.tolerance) == 0)
    grip->end = value > bar.tolerance.hi;
  if (grip->holds_mark)
    trm_tolerance_row_move(trm_widget_get_row(area), value);
  else
    trm_tolerance_row_try(trm_widget_get_row(area), grip->end, value,
                          gtk_event_controller_get_current_event_state(gesture) & GDK_SHIFT_MASK);
}

static void on_drag_end(GtkWidget *area) {
  grip_of(area)->half_span = 0;
  if (grip_of(area)->has_moved && trm_widget_get_row(area))
    trm_tolerance_row_keep(trm_widget_get_row(area));
}

static void hover_end(GtkWidget *area, int end) {
  if (end != grip_of(area)->hovered_end && trm_widget_get_row(area))
    trm_tolerance_row_hover_end(trm_widget_get_row(area), end);
  grip_of(area)->hovered_end = end;
}

static void on_motion(GtkWidget *area, double x) {
  double width = gtk_widget_get_width(area);
  int end = 2 * x > width;
  TrmBar bar;
  bool is_near = get_bar(area, &bar) && grip_of(area)->half_span == 0 && !trm_iv_is_empty(bar.safe) &&
                 fabs(x - width * trm_bar_place(&bar, end ? bar.safe.hi : bar.safe.lo)) < HOVER_RADIUS;
  hover_end(area, is_near ? end : TRM_NONE);
}

static void on_leave(GtkWidget *area) {
  hover_end(area, TRM_NONE);
}

static GtkWidget *new_bar(void) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", 18, NULL);
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new()), *motion = gtk_event_controller_motion_new();
  g_object_set_data_full(G_OBJECT(area), "grip", g_memdup2(&(Grip){.hovered_end = TRM_NONE}, sizeof(Grip)), g_free);
  gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Tolerance and safe range"),
                                 -1);
  gtk_widget_set_cursor_from_name(area, "ew-resize");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_bar, NULL, NULL);
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), area);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), area);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), area);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), area);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), area);
  gtk_widget_add_controller(area, drag);
  gtk_widget_add_controller(area, motion);
  return trm_bind_row(area, "picture", NULL);
}

static GtkWidget *new_caption(const char *property) {
  return trm_bind_row(trm_styled(trm_row_label(property), "caption"), property, "tooltip-text");
}

static void on_lower_entered(GtkWidget *area) {
  hover_end(area, 0);
}

static void on_upper_entered(GtkWidget *area) {
  hover_end(area, 1);
}

/* What happens at one @end of the safe range. Hovering it is as hovering that end of the @bar. */
static GtkWidget *new_end_caption(GtkWidget *bar, int end) {
  GtkWidget *label = trm_styled(trm_styled(trm_row_label(end ? "upper-end" : "lower-end"), "caption"), "limit");
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_object_set(label, "wrap", TRUE, "lines", 2, NULL);
  g_signal_connect_object(motion, "enter", G_CALLBACK(end ? on_upper_entered : on_lower_entered), bar,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(motion, "leave", G_CALLBACK(on_leave), bar, G_CONNECT_SWAPPED);
  gtk_widget_add_controller(label, motion);
  return trm_bind_row(label, end ? "has-upper-end" : "has-lower-end", "visible");
}

GtkWidget *trm_tolerance_row_widget_new(void) {
  GtkWidget *entry = trm_bind_row(trm_input_entry_new(_("Value and tolerance"), 16), "value", "input");
  GtkWidget *extend = trm_row_button(gtk_button_new_with_label(_("Extend")), NULL,
                                     _("Make the safe range the tolerance"), trm_tolerance_row_extend);
  GtkWidget *freeze =
      trm_row_button(gtk_button_new(), NULL, _("Freeze or thaw: Allocate and Maximize leave a frozen tolerance alone"),
                     trm_tolerance_row_toggle_frozen);
  trm_bind_row(trm_bind_row(trm_styled(freeze, "freeze"), "frozen-icon", "icon-name"), "frozen", ".frozen");
  gtk_widget_set_tooltip_text(entry, _("Value and tolerance, such as 40 ±0.1, 40 +0.2 -0.1 or 25 H7"));
  GtkWidget *top = trm_box(
      GTK_ORIENTATION_HORIZONTAL, 2, trm_bind_row(trm_styled(trm_row_label("name"), "heading"), "name", "tooltip-text"),
      entry, trm_bind_row(freeze, "can-freeze", "sensitive"), trm_bind_row(extend, "can-extend", "sensitive"), NULL);
  GtkWidget *bar = new_bar();
  GtkWidget *findings = trm_box(GTK_ORIENTATION_VERTICAL, 1, trm_styled(new_caption("safe-range"), "numeric"),
                                new_end_caption(bar, 0), new_end_caption(bar, 1), NULL);
  trm_styled(findings, "findings");
  return trm_box(GTK_ORIENTATION_VERTICAL, 3, top, trm_input_entry_new_complaint(entry), bar,
                 trm_bind_row(findings, "stale", ".stale"), NULL);
}

static void on_limit_dragged(GtkWidget *area, double dx, double dy, GtkGestureDrag *drag) {
  double x = 0, width = gtk_widget_get_width(area);
  grip_of(area)->has_moved |= fabs(dx) > DRAG_THRESHOLD;
  if (grip_of(area)->has_moved && trm_widget_get_row(area) && gtk_gesture_drag_get_start_point(drag, &x, NULL))
    trm_measure_row_drag_limit(trm_widget_get_row(area), x / width, (x + dx) / width);
}

static void on_limit_dropped(GtkWidget *area) {
  grip_of(area)->has_moved = false;
  if (trm_widget_get_row(area))
    trm_measure_row_keep_limit(trm_widget_get_row(area));
}

static GtkWidget *new_measure_bar(void) {
  GtkWidget *area = trm_row_chart(trm_measure_row_draw_range);
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
  g_object_set_data_full(G_OBJECT(area), "grip", g_new0(Grip, 1), g_free);
  gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(area), 22);
  gtk_widget_set_cursor_from_name(area, "ew-resize");
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_limit_dragged), area);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_limit_dropped), area);
  gtk_widget_add_controller(area, drag);
  return trm_widget_describe(
      area, _("The proved range against the limits, which can be dragged. The thin line is the RSS estimate"));
}

GtkWidget *trm_measure_row_widget_new(void) {
  GtkWidget *title = trm_bind_row(trm_styled(trm_row_label("title"), "heading"), "title", "tooltip-text");
  GtkWidget *limits = trm_bind_row(trm_input_entry_new(_("Limits"), 16), "limits", "input");
  GtkWidget *estimates = trm_styled(new_caption("estimates"), "dim-label");
  GtkWidget *contributions = trm_widget_describe(trm_row_chart(trm_measure_row_draw_contributions),
                                                 _("Estimated contributions to the variance"));
  g_object_set(limits, "placeholder-text", _("No limits"), "tooltip-text",
               _("Limits, such as 0.1 to 0.5, 10 ±0.2, >= 40 or <= 2"), NULL);
  g_object_set(estimates, "wrap", TRUE, "lines", 2, NULL);
  return trm_box(GTK_ORIENTATION_VERTICAL, 2, trm_box(GTK_ORIENTATION_HORIZONTAL, 6, title, limits, NULL),
                 trm_input_entry_new_complaint(limits), new_measure_bar(),
                 trm_bind_row(new_caption("guarantee"), "stale", ".stale"), estimates,
                 trm_bind_row(contributions, "chart-height", "content-height"), NULL);
}
