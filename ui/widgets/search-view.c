#include "widgets/search-view.h"

#include "editor/properties.h"
#include "editor/searcher.h"
#include "editor/words.h"
#include "widgets/binding.h"

enum { CHART_HEIGHT = 68 };

static void draw_chart(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *searcher) {
  trm_searcher_draw(searcher, cr, (TrmVec){width, height}, trm_current_palette());
}

static GtkWidget *make_chart(TrmSearcher *searcher) {
  GtkWidget *chart = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", CHART_HEIGHT, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(chart), draw_chart, g_object_ref(searcher), g_object_unref);
  trm_bind(searcher, "picture", chart, NULL);
  return trm_widget_describe(chart, _("The best weight so far, from the drawing's up to that of all predicates"));
}

static int method_of(GtkWidget *button) {
  return GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "method"));
}

static void follow_method(GtkWidget *button, GParamSpec *changed, TrmSearcher *searcher) {
  if (method_of(button) == trm_published_int(searcher, "method"))
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);
}

static void on_method_clicked(GtkWidget *button, TrmSearcher *searcher) {
  trm_searcher_choose(searcher, method_of(button));
}

static GtkWidget *make_methods(TrmSearcher *searcher) {
  static const struct {
    TrmSearchMethod method;
    const char *label, *tooltip;
  } methods[] = {
      {TRM_SEARCH_AUTO, N_("Auto"), N_("Search with CHC, beam search and annealing, and try to prove the best")},
      {TRM_SEARCH_CHC, N_("CHC"), N_("Search with CHC alone, which mates unlike solutions and keeps the best")},
      {TRM_SEARCH_GA, N_("GA"), N_("Search with a basic genetic algorithm, for comparison")}};
  GtkWidget *box = trm_styled(trm_box(GTK_ORIENTATION_HORIZONTAL, 0, NULL), "linked");
  for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(methods[i].label), "tooltip-text", _(methods[i].tooltip),
                     "focus-on-click", FALSE, "group", gtk_widget_get_first_child(box), NULL);
    g_object_set_data(G_OBJECT(button), "method", GINT_TO_POINTER(methods[i].method));
    g_signal_connect_object(button, "clicked", G_CALLBACK(on_method_clicked), searcher, 0);
    g_signal_connect_object(searcher, "notify::method", G_CALLBACK(follow_method), button, G_CONNECT_SWAPPED);
    follow_method(button, NULL, searcher);
    gtk_box_append(GTK_BOX(box), button);
  }
  return box;
}

static GtkWidget *make_button(TrmSearcher *searcher, const char *label, const char *tooltip,
                              void (*clicked)(TrmSearcher *searcher)) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text", tooltip, "focus-on-click", FALSE,
                                   "hexpand", TRUE, NULL);
  g_signal_connect_object(button, "clicked", G_CALLBACK(clicked), searcher, G_CONNECT_SWAPPED);
  return button;
}

static GtkWidget *make_controls(TrmSearcher *searcher) {
  g_autofree char *tooltip = g_strdup_printf(_("Go on from the best so far for up to %d seconds"), TRM_LONGER_SECONDS);
  GtkWidget *longer = make_button(searcher, _("Search Longer"), tooltip, trm_searcher_go_on);
  GtkWidget *stop = make_button(searcher, _("Stop Search"), _("Keep the best so far"), trm_searcher_stop);
  trm_bind(searcher, "running", longer, "!visible");
  trm_bind(searcher, "can-go-on", longer, "sensitive");
  trm_bind(searcher, "running", stop, "visible");
  return trm_styled(trm_box(GTK_ORIENTATION_HORIZONTAL, 6, make_methods(searcher), longer, stop, NULL),
                    "compact-controls");
}

static GtkWidget *make_heading(TrmSearcher *searcher) {
  GtkWidget *state = trm_styled(trm_row_label(NULL), "numeric"), *spinner = gtk_spinner_new();
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _("Search"), "margin-start", 2, NULL);
  trm_styled(title, "heading");
  trm_bind(searcher, "state", state, "label");
  trm_bind(searcher, "running", spinner, "spinning");
  trm_bind(searcher, "running", spinner, "visible");
  return trm_box(GTK_ORIENTATION_HORIZONTAL, 8, title, state, spinner, NULL);
}

/* Where every predicate is met there is little to see, so it opens by itself only when they are not. */
static void follow_contest(GtkExpander *expander, GParamSpec *changed, TrmSearcher *searcher) {
  gtk_expander_set_expanded(expander, trm_published_flag(searcher, "contested"));
}

GtkWidget *trm_search_view_new(TrmWorkspace *workspace) {
  g_autoptr(TrmSearcher) searcher = trm_searcher_new(workspace);
  GtkWidget *note = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1, NULL);
  GtkWidget *body = trm_box(GTK_ORIENTATION_VERTICAL, 4, make_chart(searcher),
                            trm_styled(trm_styled(note, "caption"), "dim-label"), make_controls(searcher), NULL);
  GtkWidget *expander = g_object_new(GTK_TYPE_EXPANDER, "label-widget", make_heading(searcher), "child", body,
                                     "focus-on-click", FALSE, NULL);
  GtkWidget *view = trm_box(GTK_ORIENTATION_VERTICAL, 0, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL),
                            trm_styled(expander, "panel-heading"), NULL);
  gtk_widget_set_hexpand(view, FALSE);
  trm_bind(searcher, "note", note, "label");
  trm_bind(searcher, "shown", view, "visible");
  g_signal_connect_object(searcher, "notify::contested", G_CALLBACK(follow_contest), expander, G_CONNECT_SWAPPED);
  follow_contest(GTK_EXPANDER(expander), NULL, searcher);
  return view;
}
