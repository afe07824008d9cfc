#include "widgets/tolerance-row.h"

struct _TrmToleranceRow {
  GtkBox parent;
  TrmWorkspace *workspace; /* outlives the row */
  int item, revision;
  double nominal;
  TrmInterval tolerance, safe;
  GtkWidget *name, *entry, *bar, *range, *apply;
};

G_DEFINE_FINAL_TYPE(TrmToleranceRow, trm_tolerance_row, GTK_TYPE_BOX)

static void fill_between(cairo_t *cr, double left, double right, double top, double height) {
  cairo_rectangle(cr, left, top, MAX(right - left, 2), height);
  cairo_fill(cr);
}

static void draw_bar(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  TrmToleranceRow *self = data;
  const TrmPalette *palette = trm_current_palette();
  /* Nominal is in the middle, and the farther finite end nearly at the edge. */
  double reach = 0, ends[] = {self->safe.lo, self->safe.hi, self->tolerance.lo, self->tolerance.hi};
  for (int i = 0; i < 4; i++)
    reach = isfinite(ends[i]) ? MAX(reach, fabs(ends[i] - self->nominal)) : reach;
  for (int i = 0; i < 4; i++)
    ends[i] = CLAMP(width * (0.5 + 0.45 * (ends[i] - self->nominal) / (reach > 0 ? reach : 1)), 0, width);
  trm_set_colour(cr, palette->faint, 0.25);
  fill_between(cr, 0, width, 4, height - 8);
  cairo_set_source_rgb(cr, 0.18, 0.76, 0.49);
  if (!trm_iv_is_empty(self->safe))
    fill_between(cr, ends[0], ends[1], 4, height - 8);
  trm_set_colour(cr, palette->loose, 1);
  fill_between(cr, ends[2], ends[3], 2, height - 4);
  trm_set_colour(cr, palette->ink, 1);
  fill_between(cr, width / 2.0 - 1, 0, 0, height);
}

static void edit(TrmToleranceRow *self, const char *typed) {
  if (self->revision == trm_workspace_get_document(self->workspace)->revision)
    trm_workspace_edit_value(self->workspace, self->item, typed);
}

static void on_entry_activate(TrmToleranceRow *self) {
  edit(self, gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

/* Rounded down, so that the tolerance written is within the range proved. */
static TrmDigits allowance(double distance) {
  return trm_digits_toward(MAX(distance, 0) * (1 - 1e-9), 3, -1);
}

static void on_apply(TrmToleranceRow *self) {
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  if (self->revision != document->revision)
    return;
  g_autofree char *typed =
      g_strdup_printf("%s +%s -%s", trm_item(document->sketch, self->item)->text[TRM_VALUE],
                      allowance(self->safe.hi - self->nominal).text, allowance(self->nominal - self->safe.lo).text);
  edit(self, typed);
}

static char *describe(const TrmParameterRange *safe, double nominal, GStrv names) {
  if (!safe || !safe->extended)
    return g_strdup(safe ? "No safe range is proved" : "Proving…");
  GString *text = g_string_new("Safe from ");
  for (int end = 0; end < 2; end++) {
    double bound = end ? safe->range.hi : safe->range.lo, resolution = 1e-4 * fabs(nominal);
    if (bound != 0 && fabs(bound) < resolution)
      bound = end ? -resolution : resolution;
    g_string_append_printf(text, "%s%s", end ? " to " : "",
                           isinf(bound) ? (end ? "∞" : "−∞") : trm_digits_toward(bound, 4, end ? -1 : 1).text);
    if (safe->limited_by[end] != TRM_NONE)
      g_string_append_printf(text, " (%s)", names[safe->limited_by[end]]);
  }
  return g_string_free(text, FALSE);
}

void trm_tolerance_row_show(TrmToleranceRow *self, TrmWorkspace *workspace, int index, const TrmParameterRange *safe,
                            GStrv names) {
  const TrmDocument *document = trm_workspace_get_document(workspace);
  const TrmParameter *parameter = &document->system->parameters.at[index];
  g_autofree char *typed = trm_item_typed_value(trm_item(document->sketch, parameter->item));
  g_autofree char *range = describe(safe, document->system->values[parameter->input], names);
  /* A proof that arrives must not take away what is being typed. */
  if (self->item != parameter->item || self->revision != document->revision)
    gtk_editable_set_text(GTK_EDITABLE(self->entry), typed);
  self->workspace = workspace;
  self->item = parameter->item;
  self->revision = document->revision;
  self->nominal = document->system->values[parameter->input];
  self->tolerance = (TrmInterval){self->nominal - parameter->minus.value, self->nominal + parameter->plus.value};
  self->safe = safe && safe->extended ? safe->range : TRM_EMPTY;
  gtk_label_set_text(GTK_LABEL(self->name), trm_item(document->sketch, parameter->item)->id);
  gtk_label_set_text(GTK_LABEL(self->range), range);
  gtk_widget_set_sensitive(self->apply, trm_iv_is_bounded(self->safe));
  gtk_widget_queue_draw(self->bar);
}

static void trm_tolerance_row_class_init(TrmToleranceRowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/tolerance-row.ui");
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, name);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, entry);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, bar);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, range);
  gtk_widget_class_bind_template_child(widget, TrmToleranceRow, apply);
  gtk_widget_class_bind_template_callback(widget, on_entry_activate);
  gtk_widget_class_bind_template_callback(widget, on_apply);
}

static void trm_tolerance_row_init(TrmToleranceRow *self) {
  self->item = TRM_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->bar), draw_bar, self, NULL);
}
