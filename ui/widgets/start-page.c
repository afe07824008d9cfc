#include "widgets/start-page.h"

#include "formats/trammel.h"
#include "import/source.h"
#include "widgets/card.h"
#include "widgets/recent.h"

#include <glib/gstdio.h>

#define EXAMPLES "/org/trammel/Trammel/examples/"

enum { MOST_RECENT = 6, LARGEST_PICTURED = 200000 };

struct _TrmStartPage {
  AdwBin parent;
  GtkWidget *recent_heading, *recent, *examples, *new_sketch;
};

G_DEFINE_FINAL_TYPE(TrmStartPage, trm_start_page, ADW_TYPE_BIN)

TrmSketch *trm_example_load(const char *name, GError **error) {
  g_autofree char *path = g_strconcat(EXAMPLES, name, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, error);
  return bytes ? trm_sketch_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), name, error) : NULL;
}

static TrmSketch *load_first(const char *path) {
  g_auto(TrmSource) source = {0};
  return trm_source_read(&source, path, NULL) ? g_steal_pointer(&source.at[0].sketch) : NULL;
}

static void list_recent(TrmStartPage *self) {
  g_auto(GStrv) paths = trm_recent_list(MOST_RECENT);
  for (char **path = paths; *path; path++) {
    g_autofree char *name = g_filename_display_basename(*path);
    GStatBuf facts;
    bool is_small = g_stat(*path, &facts) == 0 && facts.st_size <= LARGEST_PICTURED;
    gtk_flow_box_append(GTK_FLOW_BOX(self->recent), trm_card_new(is_small ? load_first(*path) : NULL, name,
                                                                 "win.open-path", g_variant_new_bytestring(*path)));
  }
  gtk_widget_set_visible(self->recent_heading, *paths != NULL);
  gtk_widget_set_visible(self->recent, *paths != NULL);
}

static int by_name(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static void list_examples(TrmStartPage *self) {
  g_auto(GStrv) names = g_resources_enumerate_children(EXAMPLES, 0, NULL);
  qsort(names, g_strv_length(names), sizeof *names, by_name);
  for (char **name = names; *name; name++) {
    TrmSketch *sketch = trm_example_load(*name, NULL);
    g_autofree char *title = g_strdup(sketch->title ? sketch->title : *name);
    gtk_flow_box_append(GTK_FLOW_BOX(self->examples),
                        trm_card_new(sketch, title, "win.open-example", g_variant_new_string(*name)));
  }
}

static gboolean grab_focus(GtkWidget *self) {
  return gtk_widget_grab_focus(TRM_START_PAGE(self)->new_sketch);
}

static void trm_start_page_class_init(TrmStartPageClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/start-page.ui");
  gtk_widget_class_bind_template_child(widget, TrmStartPage, recent_heading);
  gtk_widget_class_bind_template_child(widget, TrmStartPage, recent);
  gtk_widget_class_bind_template_child(widget, TrmStartPage, examples);
  gtk_widget_class_bind_template_child(widget, TrmStartPage, new_sketch);
  widget->grab_focus = grab_focus;
  gtk_widget_class_bind_template_callback(widget, trm_card_activate);
}

static void trm_start_page_init(TrmStartPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  list_recent(self);
  list_examples(self);
}
