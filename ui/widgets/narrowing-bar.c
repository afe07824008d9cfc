#include "widgets/narrowing-bar.h"

#include "widgets/binding.h"

#include <glib/gi18n-lib.h>

static void on_toggled(GtkToggleButton *button, TrmNarrower *narrower) {
  trm_narrower_set_active(narrower, gtk_toggle_button_get_active(button));
}

static void on_clicked(GtkWidget *button, TrmRowList *rows) {
  trm_row_list_activate(rows, gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(button))));
}

static void on_hover(GtkEventControllerMotion *motion, GParamSpec *property, TrmRow *row) {
  trm_row_hover(row, gtk_event_controller_motion_contains_pointer(motion));
}

static GtkWidget *make_chip(void *row, void *rows) {
  GtkWidget *button = trm_widget_describe(g_object_new(GTK_TYPE_BUTTON, "focus-on-click", FALSE, NULL), "");
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_object_set_data_full(G_OBJECT(button), "row", g_object_ref(row), g_object_unref);
  trm_bind(row, "label", button, "label");
  trm_bind(row, "help", button, "tooltip-text");
  g_signal_connect_object(button, "clicked", G_CALLBACK(on_clicked), rows, 0);
  g_signal_connect_object(motion, "notify::contains-pointer", G_CALLBACK(on_hover), row, 0);
  gtk_widget_add_controller(button, motion);
  return g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", button, "focusable", FALSE, NULL);
}

/* The least height of the window allows for the fewest in a line. */
static GtkWidget *new_chips(TrmRowList *rows, const char *name) {
  enum { FEWEST_IN_A_LINE = 4, MOST_IN_A_LINE = 8, GAP = 4 };
  GtkWidget *chips =
      g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "min-children-per-line", FEWEST_IN_A_LINE,
                   "max-children-per-line", MOST_IN_A_LINE, "row-spacing", GAP, "column-spacing", GAP, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(chips), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_flow_box_bind_model(GTK_FLOW_BOX(chips), G_LIST_MODEL(rows), make_chip, rows, NULL);
  trm_bind(rows, "empty", chips, "!visible");
  return chips;
}

GtkWidget *trm_narrowing_bar_new(TrmNarrower *narrower) {
  enum { PANEL_WIDTH = 382 };
  GtkWidget *toggle = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Narrow Down"), "focus-on-click", FALSE,
                                   "tooltip-text", _("Choose among the places of one joint after another"), NULL);
  GtkWidget *prompt = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1, NULL);
  trm_bind(narrower, "active", toggle, "active");
  trm_bind(narrower, "active", prompt, "visible");
  trm_bind(narrower, "prompt", prompt, "label");
  g_signal_connect_object(toggle, "toggled", G_CALLBACK(on_toggled), narrower, 0);
  GtkWidget *bar =
      trm_box(GTK_ORIENTATION_VERTICAL, 6, toggle, new_chips(trm_narrower_get_steps(narrower), _("Steps Taken")),
              trm_styled(prompt, "caption"), new_chips(trm_narrower_get_places(narrower), _("Places")), NULL);
  /* Wide buttons must wrap, and not ask for a wider panel. */
  return g_object_new(ADW_TYPE_CLAMP, "child", trm_styled(trm_styled(bar, "narrowing"), "compact-controls"),
                      "maximum-size", PANEL_WIDTH, "tightening-threshold", PANEL_WIDTH, NULL);
}
