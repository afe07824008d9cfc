#include "widgets/tolerance-row.h"

#include "drawing/charts.h"
#include "drawing/findings.h"
#include "editor/words.h"

struct _TrmToleranceRow {
  GtkBox parent;
  TrmWorkspace *workspace;
  TrmExplorer *explorer;
  int parameter;
  char *typed; /* as last put in the entry */
  TrmBar bar;
  bool is_stale, is_dragging, has_moved;
  int dragged_end, hovered_end;
  double drag_start;
  GtkWidget *name, *entry, *area, *range, *extend;
};

G_DEFINE_FINAL_TYPE(TrmToleranceRow, trm_tolerance_row, GTK_TYPE_BOX)

static bool is_current(TrmToleranceRow *self) {
  return self->workspace && self->parameter < self->explorer->count &&
         self->explorer->revision == trm_workspace_get_document(self->workspace)->revision;
}

static const TrmParameter *parameter_of(TrmToleranceRow *self) {
  return &trm_explorer_system(self->explorer)->parameters.at[self->parameter];
}

static void draw_bar(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  TrmToleranceRow *self = data;
  if (self->workspace)
    trm_bar_draw(&(TrmChartArea){cr, {width, height}, trm_current_palette(), self->is_stale}, &self->bar);
}

static void on_entry_activate(TrmToleranceRow *self) {
  if (is_current(self))
    trm_workspace_edit_value(self->workspace, parameter_of(self)->item,
                             gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

static void on_extend(TrmToleranceRow *self) {
  if (!is_current(self))
    return;
  trm_explorer_extend(self->explorer, self->parameter, trm_workspace_get_editor(self->workspace));
  trm_workspace_update(self->workspace);
}

static void on_drag_begin(TrmToleranceRow *self, double x) {
  self->is_dragging = is_current(self);
  self->has_moved = false;
  self->drag_start = x;
  self->dragged_end = 2 * x > gtk_widget_get_width(self->area);
}

static void on_drag_update(TrmToleranceRow *self, double dx, double dy, GtkEventController *gesture) {
  self->has_moved |= fabs(dx) > 2;
  if (!self->is_dragging || !self->has_moved || !is_current(self))
    return;
  double nominal = self->bar.nominal, width = gtk_widget_get_width(self->area), x = self->drag_start + dx;
  /* With no tolerance yet, both ends are in the middle, and the drag says which is meant. */
  if (trm_iv_width(self->bar.tolerance) == 0)
    self->dragged_end = 2 * x > width;
  double amount = (self->dragged_end ? 1 : -1) * (trm_bar_value(&self->bar, x / width) - nominal);
  amount = amount > 0 && fabs(2 * x - width) > 4 ? g_ascii_strtod(trm_digits_rounded(amount, 2).text, NULL) : 0;
  bool both = gtk_event_controller_get_current_event_state(gesture) & GDK_SHIFT_MASK;
  TrmInterval range = self->bar.tolerance;
  if (both || !self->dragged_end)
    range.lo = MAX(nominal - amount, parameter_of(self)->min.value);
  if (both || self->dragged_end)
    range.hi = MIN(nominal + amount, parameter_of(self)->max.value);
  trm_explorer_try(self->explorer, self->parameter, range);
  g_signal_emit_by_name(self, "tried");
}

static void on_drag_end(TrmToleranceRow *self) {
  bool applies = self->is_dragging && self->has_moved && is_current(self) && !self->explorer->proposal;
  self->is_dragging = false;
  if (!applies)
    return;
  trm_explorer_apply(self->explorer, trm_workspace_get_editor(self->workspace));
  trm_workspace_update(self->workspace);
}

static void hover_end(TrmToleranceRow *self, int end) {
  if (!is_current(self) || end == self->hovered_end)
    return;
  const TrmLimit *limit = end == TRM_NONE ? NULL : &self->explorer->allowances[self->parameter].range.limits[end];
  self->hovered_end = end;
  trm_workspace_set_ghost(self->workspace, limit ? limit->configuration : NULL);
  trm_workspace_hover(self->workspace, limit ? limit->item : TRM_NONE);
}

static void on_motion(TrmToleranceRow *self, double x) {
  const double reach = 24, width = gtk_widget_get_width(self->area);
  int end = 2 * x > width;
  double limit = width * trm_bar_place(&self->bar, end ? self->bar.safe.hi : self->bar.safe.lo);
  hover_end(self, !self->is_stale && !self->is_dragging && !trm_iv_is_empty(self->bar.safe) && fabs(x - limit) < reach
                      ? end
                      : TRM_NONE);
}

static void on_leave(TrmToleranceRow *self) {
  hover_end(self, TRM_NONE);
}

static char *type_out(TrmToleranceRow *self) {
  const TrmSystem *system = trm_explorer_system(self->explorer);
  const TrmItem *item = trm_item(system->sketch, parameter_of(self)->item);
  TrmInterval own = trm_parameter_range(system, self->parameter), tried = self->bar.tolerance;
  if (own.lo == tried.lo && own.hi == tried.hi && (item->text[TRM_MINUS] || item->text[TRM_PLUS]))
    return trm_item_typed_value(item);
  TrmDigits minus = trm_digits_rounded(self->bar.nominal - tried.lo, 4),
            plus = trm_digits_rounded(tried.hi - self->bar.nominal, 4);
  return trm_item_typed_value(
      &(TrmItem){.text = {[TRM_VALUE] = item->text[TRM_VALUE], [TRM_MINUS] = minus.text, plus.text}});
}

void trm_tolerance_row_show(TrmToleranceRow *self, TrmWorkspace *workspace, TrmExplorer *explorer, int parameter) {
  const TrmAllowance *allowance = &explorer->allowances[parameter];
  bool is_other = self->parameter != parameter;
  self->workspace = workspace;
  self->explorer = explorer;
  self->parameter = parameter;
  self->is_stale = allowance->grade < explorer->grade;
  self->bar = (TrmBar){trm_parameter_nominal(trm_explorer_system(explorer), parameter), explorer->box[parameter],
                       allowance->range.extended ? allowance->range.range : TRM_EMPTY, self->bar.reach};
  if (!self->is_dragging)
    self->bar.reach = trm_bar_fitting_reach(&self->bar);
  g_autofree char *typed = type_out(self);
  /* A proof that arrives must not take away what is being typed. */
  if (is_other || g_strcmp0(typed, self->typed) != 0)
    gtk_editable_set_text(GTK_EDITABLE(self->entry), typed);
  g_free(self->typed);
  self->typed = g_steal_pointer(&typed);
  g_autofree char *range =
      allowance->range.extended
          ? trm_extension_describe(&allowance->range, explorer->names)
          : g_strdup(self->is_stale ? _("Proving…") : _("No safe range is proved beside the other tolerances"));
  gtk_label_set_text(GTK_LABEL(self->name), explorer->names[parameter_of(self)->item]);
  gtk_label_set_text(GTK_LABEL(self->range), range);
  gtk_widget_set_tooltip_text(self->range, range);
  gtk_widget_set_opacity(self->range, self->is_stale ? 0.5 : 1);
  gtk_widget_set_sensitive(self->extend, allowance->range.extended && !self->is_stale);
  gtk_widget_queue_draw(self->area);
}

static void trm_tolerance_row_finalize(GObject *object) {
  g_free(TRM_TOLERANCE_ROW(object)->typed);
  G_OBJECT_CLASS(trm_tolerance_row_parent_class)->finalize(object);
}

static void trm_tolerance_row_class_init(TrmToleranceRowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_tolerance_row_finalize;
  g_signal_new("tried", TRM_TYPE_TOLERANCE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/tolerance-row.ui");
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, name);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, entry);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, area);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, range);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, extend);
  gtk_widget_class_bind_template_callback(widget, on_entry_activate);
  gtk_widget_class_bind_template_callback(widget, on_extend);
  gtk_widget_class_bind_template_callback(widget, on_drag_begin);
  gtk_widget_class_bind_template_callback(widget, on_drag_update);
  gtk_widget_class_bind_template_callback(widget, on_drag_end);
  gtk_widget_class_bind_template_callback(widget, on_motion);
  gtk_widget_class_bind_template_callback(widget, on_leave);
}

static void trm_tolerance_row_init(TrmToleranceRow *self) {
  self->parameter = self->hovered_end = TRM_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_cursor_from_name(self->area, "ew-resize");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw_bar, self, NULL);
}
