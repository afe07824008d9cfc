/* Opening, saving, exporting, and asking before work is lost. */
#include "widgets/window-private.h"

#include "render/picture.h"

char *trm_window_dup_name(TrmWindow *self) {
  const char *path = self->editor->document->path;
  return path ? g_filename_display_basename(path) : g_strdup("New Sketch");
}

static void on_chosen(GtkFileChooserNative *chooser, int response, void *data) {
  TrmWindow *self = data;
  void (*use)(TrmWindow *, const char *) = g_object_get_data(G_OBJECT(chooser), "use");
  g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  g_clear_object(&self->chooser);
  if (file && g_file_peek_path(file))
    use(self, g_file_peek_path(file));
  else
    self->closes_after_save = false;
}

/* With a @suffix it asks where to write. */
static void choose(TrmWindow *self, const char *title, const char *suffix, void (*use)(TrmWindow *, const char *)) {
  const char *path = self->editor->document->path;
  if (self->chooser)
    return;
  self->chooser = gtk_file_chooser_native_new(
      title, GTK_WINDOW(self), suffix ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(self->chooser);
  g_autofree char *folder_path = path ? g_path_get_dirname(path) : NULL;
  g_autoptr(GFile) folder = path ? g_file_new_for_path(folder_path) : NULL;
  g_autofree char *stem = trm_window_dup_name(self);
  if (folder)
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
  if (strrchr(stem, '.'))
    *strrchr(stem, '.') = '\0';
  g_autofree char *name = g_strconcat(stem, suffix, NULL);
  if (suffix) {
    gtk_file_chooser_set_current_name(chooser, name);
  } else {
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, "Sketches");
    gtk_file_filter_add_suffix(filter, "trammel");
    gtk_file_chooser_add_filter(chooser, filter);
  }
  g_object_set_data(G_OBJECT(chooser), "use", use);
  g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void open_path(TrmWindow *self, const char *path) {
  trm_window_open(gtk_window_get_application(GTK_WINDOW(self)), path, self);
}

static void save_to(TrmWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  bool saved = trm_document_save(self->editor->document, path, &error), closes = saved && self->closes_after_save;
  self->closes_after_save = false;
  trm_workspace_update(self->workspace);
  if (!saved)
    trm_window_complain(self, "Could Not Save the Sketch", error->message);
  if (closes)
    gtk_window_close(GTK_WINDOW(self));
}

static void export_to(TrmWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  TrmScene scene = trm_document_scene(self->editor->document);
  scene.marks = NULL;
  if (!trm_pages_can_write(path) || !trm_picture_write(&scene, path, &error))
    trm_window_complain(self, "Could Not Export the Picture",
                        error ? error->message : "The name must end in .svg, .png or .pdf.");
}

void trm_window_choose_open(TrmWindow *self) {
  choose(self, "Open Sketch", NULL, open_path);
}
void trm_window_save_as(TrmWindow *self) {
  choose(self, "Save Sketch", ".trammel", save_to);
}
void trm_window_export(TrmWindow *self) {
  choose(self, "Export Picture", ".svg", export_to);
}

void trm_window_report(TrmWindow *self) {
  choose(self, "Save Tolerance Report", ".pdf", trm_window_report_to);
}

void trm_window_save(TrmWindow *self) {
  if (self->editor->document->path)
    save_to(self, self->editor->document->path);
  else
    trm_window_save_as(self);
}

static void on_close_answer(TrmWindow *self, const char *response) {
  self->discards = g_str_equal(response, "discard");
  self->closes_after_save = g_str_equal(response, "save");
  if (self->discards)
    gtk_window_close(GTK_WINDOW(self));
  else if (self->closes_after_save)
    trm_window_save(self);
}

gboolean trm_window_confirm_close(GtkWindow *window) {
  TrmWindow *self = TRM_WINDOW(window);
  if (self->discards || !trm_document_is_modified(self->editor->document))
    return FALSE;
  g_autofree char *name = trm_window_dup_name(self);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, "Save Changes?", NULL));
  adw_message_dialog_format_body(dialog, "“%s” has changes that will be lost unless they are saved.", name);
  adw_message_dialog_add_responses(dialog, "close", "_Cancel", "discard", "_Discard", "save", "_Save", NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answer), self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
  return TRUE;
}
