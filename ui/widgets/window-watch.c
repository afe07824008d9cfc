/* Guards against lost work: the copy for recovery, and changes to the file from outside. Both speak through the bar. */
#include "widgets/recent.h"
#include "widgets/window-private.h"

static char *dup_recovery_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "trammel", "recovery", NULL);
}

static void show_bar(TrmWindow *self, const char *text, const char *decline, const char *accept) {
  if (!self->accept) {
    self->decline = gtk_info_bar_add_button(GTK_INFO_BAR(self->bar), "", GTK_RESPONSE_NO);
    self->accept = gtk_info_bar_add_button(GTK_INFO_BAR(self->bar), "", GTK_RESPONSE_YES);
  }
  gtk_label_set_text(GTK_LABEL(self->bar_text), text);
  gtk_button_set_label(GTK_BUTTON(self->decline), decline);
  gtk_button_set_label(GTK_BUTTON(self->accept), accept);
  gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), TRUE);
}

void trm_window_offer_recovery(TrmWindow *self) {
  g_autofree char *folder = dup_recovery_folder();
  if (!(self->found = trm_recovery_adopt(folder)))
    return;
  g_autofree char *path = trm_recovery_dup_path(self->found), *name = path ? g_filename_display_basename(path) : NULL;
  g_autofree char *text = name ? g_strdup_printf(_("Unsaved changes to “%s” were kept when Trammel stopped"), name)
                               : g_strdup(_("An unsaved sketch was kept when Trammel stopped"));
  show_bar(self, text, _("_Discard"), _("_Recover"));
}

static void write_copy(void *data) {
  TrmWindow *self = data;
  g_autofree char *folder = dup_recovery_folder();
  g_autoptr(GError) error = NULL;
  self->recovery_timer = 0;
  self->recovered_revision = self->editor->document->revision;
  if (!self->recovery)
    self->recovery = trm_recovery_new(folder);
  if (!trm_recovery_update(self->recovery, self->editor->document, &error))
    trm_window_tell(self, error->message, false);
}

void trm_window_guard_work(TrmWindow *self) {
  if (self->recovered_revision != self->editor->document->revision && !self->recovery_timer)
    self->recovery_timer = g_timeout_add_once(500, write_copy, self);
}

static void recover(TrmWindow *self, TrmRecovery *found) {
  g_autoptr(GError) error = NULL;
  TrmDocument *document = trm_recovery_open(found, &error), *own = self->editor->document;
  if (!document) {
    trm_window_complain(self, _("Could Not Recover the Sketch"), error->message);
    trm_recovery_free(found);
    return;
  }
  /* The file itself may be what this window was started on. */
  if (own->path && g_strcmp0(own->path, document->path) == 0 && !own->history.changes.n)
    trm_workspace_set_document(self->workspace, trm_document_open(NULL, NULL));
  TrmWindow *shower = trm_window_show(self, document);
  trm_recovery_discard(shower->recovery);
  trm_recovery_free(shower->recovery);
  shower->recovery = found;
}

void trm_window_answer_bar(TrmWindow *self, int response) {
  TrmRecovery *found = g_steal_pointer(&self->found);
  g_autoptr(GError) error = NULL;
  gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), FALSE);
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
  if (found && response == GTK_RESPONSE_YES) {
    recover(self, found);
  } else if (found) {
    trm_recovery_discard(found);
    trm_recovery_free(found);
  } else if (response == GTK_RESPONSE_YES && !trm_document_reload(self->editor->document, &error)) {
    trm_window_complain(self, _("Could Not Reload the Sketch"), error->message);
  }
  if (found)
    trm_window_offer_recovery(self);
  trm_workspace_update(self->workspace);
}

static void on_file_changed(TrmWindow *self, GFile *file, GFile *other, GFileMonitorEvent event) {
  if ((event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT && event != G_FILE_MONITOR_EVENT_CREATED) ||
      !trm_document_is_stale(self->editor->document))
    return;
  g_clear_pointer(&self->found, trm_recovery_free);
  show_bar(self, _("Another program has changed this file. Reloading it can be undone"), _("_Ignore"), _("_Reload"));
}

void trm_window_watch_file(TrmWindow *self) {
  const char *path = self->editor->document->path;
  g_clear_object(&self->monitor);
  if (!self->found)
    gtk_info_bar_set_revealed(GTK_INFO_BAR(self->bar), FALSE);
  g_clear_handle_id(&self->recovery_timer, g_source_remove);
  write_copy(self);
  if (!path)
    return;
  g_autoptr(GFile) file = g_file_new_for_path(path);
  trm_recent_add(path);
  if ((self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL)))
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self, G_CONNECT_SWAPPED);
}

void trm_window_stop_watching(TrmWindow *self) {
  g_clear_object(&self->monitor);
  g_clear_handle_id(&self->recovery_timer, g_source_remove);
  g_clear_pointer(&self->recovery, trm_recovery_free);
  g_clear_pointer(&self->found, trm_recovery_free);
}
