#include "widgets/card.h"

#include "context/drawn.h"
#include "drawing/thumbnail.h"
#include "widgets/binding.h"

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *figure) {
  trm_figure_paint_thumbnail(figure, cr, (TrmVec){width, height}, trm_current_palette(), NULL);
}

static void free_figure(void *figure) {
  TrmSketch *sketch = (TrmSketch *)trm_figure_sketch(figure);
  trm_figure_free(figure);
  trm_sketch_free(sketch);
}

static bool has_curves(const TrmSketch *sketch) {
  TRM_EACH (item, &sketch->items)
    if (trm_kind_is_curve(item->kind))
      return true;
  return false;
}

static GtkWidget *new_picture(TrmSketch *sketch) {
  TrmFigure *figure = sketch ? trm_figure_new(sketch, NULL) : NULL;
  if (!figure || !has_curves(sketch)) {
    const char *icon = figure ? "trm-tolerance-symbolic" : "text-x-generic-symbolic";
    trm_figure_free(figure);
    trm_sketch_free(sketch);
    return g_object_new(GTK_TYPE_IMAGE, "icon-name", icon, "pixel-size", 48, "opacity", 0.4, NULL);
  }
  GtkWidget *area = gtk_drawing_area_new();
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, figure, free_figure);
  return area;
}

GtkWidget *trm_card_new(TrmSketch *sketch, const char *caption, const char *action, GVariant *target) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2), *picture = new_picture(sketch),
            *label = trm_row_label(NULL);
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
