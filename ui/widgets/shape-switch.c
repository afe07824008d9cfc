#include "widgets/shape-switch.h"

#include "editor/words.h"
#include "model/profile.h"
#include "widgets/binding.h"

static void follow_document(GtkWidget *row, GParamSpec *changed, TrmDocument *document) {
  gtk_widget_set_visible(row, trm_sketch_has_outline(trm_document_sketch(document)));
}

GtkWidget *trm_shape_switch_new(TrmDocument *document) {
  GtkWidget *label = trm_row_label(NULL);
  GtkWidget *toggle = g_object_new(GTK_TYPE_SWITCH, "action-name", "win.keep-shape", "focus-on-click", FALSE, "valign",
                                   GTK_ALIGN_CENTER, NULL);
  GtkWidget *row = trm_styled(trm_box(GTK_ORIENTATION_HORIZONTAL, 6, label, toggle, NULL), "panel-heading");
  gtk_label_set_text(GTK_LABEL(label), _("Keep the shape"));
  gtk_accessible_update_property(GTK_ACCESSIBLE(toggle), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Keep the Shape"), -1);
  /* On the switch it would hide the count, just as that changes. */
  gtk_widget_set_tooltip_text(label, _("Leave out solutions in which a fillet is inside out, edges cross or a hole is "
                                       "outside, and end safe ranges where curves touch"));
  g_signal_connect_object(document, "notify::revision", G_CALLBACK(follow_document), row, G_CONNECT_SWAPPED);
  follow_document(row, NULL, document);
  return row;
}
