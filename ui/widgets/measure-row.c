#include "widgets/measure-row.h"

#include "drawing/charts.h"
#include "drawing/findings.h"
#include "editor/words.h"
#include "widgets/rows.h"
#include "widgets/workspace.h"

enum { TITLE, BAR, GUARANTEE, ESTIMATES, SHARES, MOST_SHARES = 3 };

static void draw(GtkDrawingArea *widget, cairo_t *cr, int width, int height, void *data) {
  const TrmExplorer *explorer = data;
  int m = trm_row_position(GTK_WIDGET(widget));
  if (!explorer->overview || m < 0 || m >= explorer->overview->n_measures)
    return;
  const TrmSystem *system = trm_explorer_system(explorer);
  TrmChartArea area = {cr, {width, height}, trm_current_palette(), explorer->overview_grade < explorer->grade};
  if (gtk_widget_get_next_sibling(GTK_WIDGET(widget)))
    trm_measure_bar_draw(&area, &system->measures.at[m], explorer->snapshot.solution->measures[m],
                         &explorer->overview->measures[m], &explorer->estimate->measures[m]);
  else
    trm_shares_draw(&area, system, explorer->names, explorer->estimate->measures[m].shares);
}

GtkWidget *trm_measure_row_new(const TrmExplorer *explorer) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  for (int part = TITLE; part <= SHARES; part++) {
    bool is_chart = part == BAR || part == SHARES;
    GtkWidget *widget = is_chart ? g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", 20, NULL) : trm_row_label();
    if (is_chart)
      gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(widget), draw, (void *)explorer, NULL);
    gtk_widget_add_css_class(widget, part == TITLE ? "heading" : "caption");
    gtk_box_append(GTK_BOX(row), widget);
  }
  g_object_set(trm_row_part(row, ESTIMATES), "wrap", TRUE, "lines", 2, "max-width-chars", 30, NULL);
  gtk_widget_add_css_class(trm_row_part(row, ESTIMATES), "dim-label");
  trm_widget_describe(trm_row_part(row, BAR),
                      _("The proved range against the requirement. The thin line is the RSS estimate"));
  trm_widget_describe(trm_row_part(row, SHARES), _("Estimated shares of the variance"));
  return row;
}

/* Takes @text, which may be NULL. */
static void set_text(GtkWidget *label, char *text) {
  gtk_label_set_text(GTK_LABEL(label), text ? text : "");
  gtk_widget_set_tooltip_text(label, text);
  g_free(text);
}

void trm_measure_row_show(GtkWidget *row, const TrmExplorer *explorer, int m) {
  const TrmMeasure *measure = &trm_explorer_system(explorer)->measures.at[m];
  g_autofree char *requirement = trm_requirement_describe(measure);
  set_text(trm_row_part(row, TITLE),
           g_strdup_printf("%s = %s%s%s", explorer->names[measure->item],
                           trm_digits_rounded(explorer->snapshot.solution->measures[m], 5).text,
                           *requirement ? ", " : "", requirement));
  set_text(trm_row_part(row, GUARANTEE), trm_guarantee_describe(&explorer->overview->measures[m]));
  set_text(trm_row_part(row, ESTIMATES), trm_stack_up_describe(&explorer->estimate->measures[m]));
  gtk_widget_set_opacity(trm_row_part(row, GUARANTEE), explorer->overview_grade < explorer->grade ? 0.5 : 1);
  gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(trm_row_part(row, SHARES)),
                                      TRM_SHARE_HEIGHT * MIN(explorer->count, MOST_SHARES));
  gtk_widget_queue_draw(trm_row_part(row, BAR));
  gtk_widget_queue_draw(trm_row_part(row, SHARES));
}
