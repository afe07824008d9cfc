#include "widgets/status-bar.h"

#include "editor/words.h"
#include "widgets/binding.h"

/* Most solving is over before it is worth a mention. */
enum { BUSY_DELAY_MILLISECONDS = 400 };

struct _TrmStatusBar {
  GtkBox parent;
  TrmWorkspace *workspace;
  TrmSolutionBrowser *browser;
  GtkWidget *hint, *busy, *state, *coordinates;
  guint busy_timer;
};

G_DEFINE_FINAL_TYPE(TrmStatusBar, trm_status_bar, GTK_TYPE_BOX)

static void show_busy(void *data) {
  TrmStatusBar *self = data;
  self->busy_timer = 0;
  gtk_widget_show(self->busy);
}

static void follow_busy(TrmStatusBar *self) {
  g_clear_handle_id(&self->busy_timer, g_source_remove);
  gtk_widget_hide(self->busy);
  if (trm_published_flag(self->workspace, "busy"))
    self->busy_timer = g_timeout_add_once(BUSY_DELAY_MILLISECONDS, show_busy, self);
}

static void follow_state(TrmStatusBar *self) {
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  g_autofree char *rank = NULL, *state = trm_document_describe(document);
  g_object_get(self->browser, "rank", &rank, NULL);
  g_autofree char *text = g_strjoin(" · ", state, *rank ? rank : NULL, NULL);
  gtk_label_set_text(GTK_LABEL(self->state), text);
  g_autofree char *reason = trm_document_explain(document);
  gtk_widget_set_tooltip_text(self->state, reason);
  trm_widget_set_class(self->state, "error", trm_document_context(document) && !trm_document_solution(document));
}

void trm_status_bar_set_workspace(TrmStatusBar *self, TrmWorkspace *workspace, TrmSolutionBrowser *browser) {
  self->workspace = g_object_ref(workspace);
  self->browser = g_object_ref(browser);
  trm_bind(trm_workspace_get_editor(workspace), "hint", self->hint, "label");
  trm_bind(trm_workspace_get_editor(workspace), "coordinates", self->coordinates, "label");
  trm_follow(workspace, "busy", G_CALLBACK(follow_busy), self);
  trm_follow(trm_workspace_get_document(workspace), "revision solved", G_CALLBACK(follow_state), self);
  trm_follow(browser, "rank", G_CALLBACK(follow_state), self);
}

static void trm_status_bar_finalize(GObject *object) {
  TrmStatusBar *self = TRM_STATUS_BAR(object);
  g_clear_handle_id(&self->busy_timer, g_source_remove);
  g_clear_object(&self->browser);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(trm_status_bar_parent_class)->finalize(object);
}

static void trm_status_bar_class_init(TrmStatusBarClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_status_bar_finalize;
}

static void trm_status_bar_init(TrmStatusBar *self) {
  GtkWidget *stop = g_object_new(GTK_TYPE_BUTTON, "label", _("Stop"), "action-name", "win.stop", "focus-on-click",
                                 FALSE, "tooltip-text", _("Settle for what the solver has found"), NULL);
  self->hint = trm_styled(trm_row_label(NULL), "dim-label");
  self->busy = trm_box(GTK_ORIENTATION_HORIZONTAL, 6, g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL),
                       trm_styled(stop, "flat"), NULL);
  self->state = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  self->coordinates = g_object_new(GTK_TYPE_LABEL, "width-chars", 22, "xalign", 1.0, NULL);
  gtk_box_append(GTK_BOX(self), self->hint);
  gtk_box_append(GTK_BOX(self), self->busy);
  gtk_box_append(GTK_BOX(self), self->state);
  gtk_box_append(GTK_BOX(self), trm_styled(trm_styled(self->coordinates, "dim-label"), "numeric"));
  gtk_box_set_spacing(GTK_BOX(self), 12);
  trm_styled(GTK_WIDGET(self), "status-bar");
}
