#include "widgets/card.h"

#include "drawing/contact-sheet.h"
#include "widgets/rows.h"

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  const TrmSystem *system = data;
  trm_thumbnail_draw(system, system->drawing, cr, (TrmVec){width, height}, trm_current_palette());
}

static void free_system(void *data) {
  TrmSketch *sketch = (TrmSketch *)((TrmSystem *)data)->sketch;
  trm_system_free(data);
  trm_sketch_free(sketch);
}

static GtkWidget *new_picture(TrmSketch *sketch) {
  TrmSystem *system = sketch ? trm_system_new(sketch, NULL) : NULL;
  if (!system || !system->parts.n) {
    trm_system_free(system);
    trm_sketch_free(sketch);
    return g_object_new(GTK_TYPE_IMAGE, "icon-name", system ? "trm-tolerance-symbolic" : "text-x-generic-symbolic",
                        "pixel-size", 48, "opacity", 0.4, NULL);
  }
  GtkWidget *area = gtk_drawing_area_new();
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, system, free_system);
  return area;
}

GtkWidget *trm_card_new(TrmSketch *sketch, const char *caption, const char *action, GVariant *target) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2), *picture = new_picture(sketch), *label = trm_row_label();
  GtkWidget *child = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", box, NULL);
  gtk_widget_set_size_request(picture, 148, 104);
  g_object_set(label, "label", caption, "xalign", 0.5, NULL);
  gtk_widget_add_css_class(box, "thumbnail");
  gtk_widget_add_css_class(child, "sketch-card");
  gtk_box_append(GTK_BOX(box), picture);
  gtk_box_append(GTK_BOX(box), label);
  trm_widget_describe(child, caption);
  g_object_set_data(G_OBJECT(child), "action", (char *)action);
  if (target)
    g_object_set_data_full(G_OBJECT(child), "target", g_variant_ref_sink(target), (GDestroyNotify)g_variant_unref);
  return child;
}

void trm_card_activate(void *owner, GtkWidget *child) {
  g_autoptr(GVariant) target = g_variant_ref(g_object_get_data(G_OBJECT(child), "target"));
  gtk_widget_activate_action_variant(child, g_object_get_data(G_OBJECT(child), "action"), target);
}
