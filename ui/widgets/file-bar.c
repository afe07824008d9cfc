#include "widgets/file-bar.h"

#include "editor/properties.h"
#include "editor/words.h"
#include "widgets/dialogs.h"

/* Long enough for a run of changes to be written once. */
enum { COPY_DELAY_MILLISECONDS = 500 };

struct _TrmFileBar {
  AdwBin parent;
  TrmWorkspace *workspace;
  GtkWidget *bar, *text, *accept, *decline;
  TrmRecovery *own;   /* of this document's work; NULL once finished */
  TrmRecovery *found; /* of an earlier run's, which the bar is asking about */
  GFileMonitor *monitor;
  guint timer;
};

G_DEFINE_FINAL_TYPE(TrmFileBar, trm_file_bar, ADW_TYPE_BIN)

static TrmDocument *document_of(const TrmFileBar *self) {
  return trm_workspace_get_document(self->workspace);
}

static GtkWindow *window_of(TrmFileBar *self) {
  return GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static char *dup_recovery_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "trammel", "recovery", NULL);
}

static void show(TrmFileBar *self, const char *text, const char *decline, const char *accept) {
  gtk_label_set_text(GTK_LABEL(self->text), text);
  gtk_button_set_label(GTK_BUTTON(self->decline), decline);
  gtk_button_set_label(GTK_BUTTON(self->accept), accept);
  gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), TRUE);
}

static void look_for_lost_work(TrmFileBar *self) {
  g_autofree char *folder = dup_recovery_folder();
  if (!(self->found = trm_recovery_adopt(folder)))
    return;
  g_autofree char *path = trm_recovery_dup_path(self->found), *name = path ? g_filename_display_basename(path) : NULL;
  g_autofree char *text = name ? g_strdup_printf(_("Unsaved changes to “%s” were kept when Trammel stopped"), name)
                               : g_strdup(_("An unsaved sketch was kept when Trammel stopped"));
  show(self, text, _("_Discard"), _("_Recover"));
}

static void write_copy(void *data) {
  TrmFileBar *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) amended = trm_workspace_amended_sketch(self->workspace);
  self->timer = 0;
  if (self->own && !trm_recovery_update(self->own, document_of(self), amended, &error))
    trm_editor_tell(trm_workspace_get_editor(self->workspace), error->message);
}

static void follow_work(TrmFileBar *self) {
  if (!self->timer)
    self->timer = g_timeout_add_once(COPY_DELAY_MILLISECONDS, write_copy, self);
}

static void follow_saving(TrmFileBar *self) {
  if (self->own && !trm_document_is_modified(document_of(self)))
    trm_recovery_discard(self->own);
  follow_work(self);
}

void trm_file_bar_finish(TrmFileBar *self) {
  if (self->own)
    trm_recovery_discard(self->own);
  g_clear_pointer(&self->own, trm_recovery_free);
  g_clear_pointer(&self->found, trm_recovery_free);
  g_clear_object(&self->monitor);
}

void trm_file_bar_adopt(TrmFileBar *self, TrmRecovery *recovery) {
  trm_recovery_discard(self->own);
  trm_recovery_free(self->own);
  self->own = recovery;
}

static void recover(TrmFileBar *self, TrmRecovery *found) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmDocument) document = trm_recovery_open(found, &error);
  if (document) {
    g_signal_emit_by_name(self, "recovered", document, found);
    look_for_lost_work(self);
    return;
  }
  trm_complain(window_of(self), _("Could Not Recover the Sketch"), error->message);
  trm_recovery_free(found);
}

static void reload(TrmEditor *editor, const TrmRequest *request) {
  g_autoptr(GError) error = NULL;
  if (!trm_document_reload(trm_editor_get_document(editor), &error))
    trm_complain(window_of(request->object), _("Could Not Reload the Sketch"), error->message);
}

static void on_response(TrmFileBar *self, int response) {
  /* The buttons can still be clicked while the bar slides away. */
  if (!gtk_info_bar_get_revealed(GTK_INFO_BAR(self->bar)))
    return;
  TrmRecovery *found = g_steal_pointer(&self->found);
  gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), FALSE);
  g_signal_emit_by_name(self, "answered");
  if (found && response == GTK_RESPONSE_YES) {
    recover(self, found);
  } else if (found && response == GTK_RESPONSE_NO) {
    trm_recovery_discard(found);
    trm_recovery_free(found);
    look_for_lost_work(self);
  } else if (found) {
    trm_recovery_free(found);
  } else if (response == GTK_RESPONSE_YES) {
    trm_workspace_request(self->workspace, (TrmRequest){reload, .object = self});
  }
}

static void on_file_changed(TrmFileBar *self, GFile *file, GFile *other, GFileMonitorEvent event) {
  /* A question about lost work is not pushed aside; saving would ask about the file anyway. */
  if (self->found || (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT && event != G_FILE_MONITOR_EVENT_CREATED))
    return;
  if (trm_document_is_stale(document_of(self)))
    show(self, _("Another program has changed this file. Reloading it can be undone"), _("_Ignore"), _("_Reload"));
  else
    gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), FALSE);
}

static void follow_path(TrmFileBar *self) {
  const char *path = trm_document_path(document_of(self));
  g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
  g_clear_object(&self->monitor);
  if (!self->found)
    gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), FALSE);
  if (file && (self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL)))
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self, G_CONNECT_SWAPPED);
}

void trm_file_bar_set_workspace(TrmFileBar *self, TrmWorkspace *workspace) {
  g_autofree char *folder = dup_recovery_folder();
  self->workspace = g_object_ref(workspace);
  self->own = trm_recovery_new(folder);
  trm_follow(document_of(self), "path", G_CALLBACK(follow_path), self);
  trm_follow(document_of(self), "modified", G_CALLBACK(follow_saving), self);
  trm_follow(document_of(self), "revision", G_CALLBACK(follow_work), self);
  trm_follow(workspace, "editing", G_CALLBACK(follow_work), self);
  look_for_lost_work(self);
}

static void trm_file_bar_finalize(GObject *object) {
  TrmFileBar *self = TRM_FILE_BAR(object);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_object(&self->monitor);
  g_clear_object(&self->workspace);
  trm_recovery_free(self->own);
  trm_recovery_free(self->found);
  G_OBJECT_CLASS(trm_file_bar_parent_class)->finalize(object);
}

static void trm_file_bar_class_init(TrmFileBarClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_file_bar_finalize;
  g_signal_new("answered", TRM_TYPE_FILE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("recovered", TRM_TYPE_FILE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               TRM_TYPE_DOCUMENT, G_TYPE_POINTER);
}

static void trm_file_bar_init(TrmFileBar *self) {
  self->bar = g_object_new(GTK_TYPE_INFO_BAR, "revealed", FALSE, "message-type", GTK_MESSAGE_WARNING, NULL);
  self->text = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, NULL);
  gtk_info_bar_add_child(GTK_INFO_BAR(self->bar), self->text);
  self->decline = gtk_info_bar_add_button(GTK_INFO_BAR(self->bar), "", GTK_RESPONSE_NO);
  self->accept = gtk_info_bar_add_button(GTK_INFO_BAR(self->bar), "", GTK_RESPONSE_YES);
  g_signal_connect_object(self->bar, "response", G_CALLBACK(on_response), self, G_CONNECT_SWAPPED);
  adw_bin_set_child(ADW_BIN(self), self->bar);
}
