/* Opening, saving, exporting, and asking before work is lost. */
#include "widgets/window-private.h"

#include "drawing/picture.h"
#include "formats/file.h"

static const char *path_or_origin(const TrmWindow *self) {
  return self->editor->document->path ? self->editor->document->path : self->editor->document->origin;
}

char *trm_window_dup_name(TrmWindow *self) {
  const char *path = path_or_origin(self);
  const char *title = self->editor->document->sketch->title;
  return path ? g_filename_display_basename(path) : g_strdup(title && *title ? title : _("New Sketch"));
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
  const char *path = path_or_origin(self);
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
  g_strdelimit(stem, "/", '-');
  if (path && strrchr(stem, '.'))
    *strrchr(stem, '.') = '\0';
  g_autofree char *name = g_strconcat(stem, suffix, NULL);
  if (suffix) {
    gtk_file_chooser_set_current_name(chooser, name);
  } else {
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("Sketches"));
    for (const char *const *known = (const char *[]){"trammel", "slvs", "fcstd", "dxf", NULL}; *known; known++)
      gtk_file_filter_add_suffix(filter, *known);
    gtk_file_chooser_add_filter(chooser, filter);
  }
  g_object_set_data(G_OBJECT(chooser), "use", use);
  g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void save_to(TrmWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  bool saved = trm_document_save(self->editor->document, path, &error), closes = saved && self->closes_after_save;
  self->closes_after_save = false;
  trm_workspace_update(self->workspace);
  if (saved)
    trm_window_watch_file(self);
  else
    trm_window_complain(self, _("Could Not Save the Sketch"), error->message);
  if (closes)
    gtk_window_close(GTK_WINDOW(self));
}

static void write_picture(TrmWindow *self, const char *path, bool annotated) {
  g_autoptr(GError) error = NULL;
  const char *origin = self->editor->document->origin;
  TrmScene scene = trm_editor_scene(self->editor);
  const char *refusal =
      !trm_picture_can_write(path) ? _("The name must end in .svg, .pdf, .png or .dxf.")
      : origin && trm_paths_are_one_file(origin, path)
          ? _("The sketch came from this file, which would lose what did not carry over. Choose another name.")
          : NULL;
  if (refusal || !trm_picture_write(&scene, annotated, path, &error))
    trm_window_complain(self, _("Could Not Export"), error ? error->message : refusal);
}

static void export_to(TrmWindow *self, const char *path) {
  write_picture(self, path, true);
}
static void export_outline_to(TrmWindow *self, const char *path) {
  write_picture(self, path, false);
}

void trm_window_choose_open(TrmWindow *self) {
  choose(self, _("Open Sketch"), NULL, trm_window_open);
}
void trm_window_save_as(TrmWindow *self) {
  choose(self, _("Save Sketch"), ".trammel", save_to);
}
void trm_window_export(TrmWindow *self) {
  choose(self, _("Export Drawing"), ".svg", export_to);
}

void trm_window_export_outline(TrmWindow *self) {
  choose(self, _("Export Outline"), "-outline.dxf", export_outline_to);
}

void trm_window_report(TrmWindow *self) {
  choose(self, _("Save Tolerance Report"), ".pdf", trm_window_report_to);
}

/* Cancel, a destructive answer, and a suggested one that is called "save". */
static void ask(TrmWindow *self, const char *heading, const char *body, const char *destroy, const char *save,
                GCallback answered) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, body));
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "destroy", destroy, "save", save, NULL);
  adw_message_dialog_set_response_appearance(dialog, "destroy", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  g_signal_connect_object(dialog, "response", answered, self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_overwrite_answer(TrmWindow *self, const char *response) {
  if (g_str_equal(response, "destroy"))
    save_to(self, self->editor->document->path);
  else if (g_str_equal(response, "save"))
    trm_window_save_as(self);
  else
    self->closes_after_save = false;
}

void trm_window_save(TrmWindow *self) {
  if (!self->editor->document->path)
    trm_window_save_as(self);
  else if (!trm_document_is_stale(self->editor->document))
    save_to(self, self->editor->document->path);
  else
    ask(self, _("Overwrite the Other Changes?"), _("Another program has changed this file since it was opened."),
        _("_Overwrite"), _("Save _As…"), G_CALLBACK(on_overwrite_answer));
}

static void on_close_answer(TrmWindow *self, const char *response) {
  self->discards = g_str_equal(response, "destroy");
  self->closes_after_save = g_str_equal(response, "save");
  if (self->discards)
    gtk_window_close(GTK_WINDOW(self));
  else if (self->closes_after_save)
    trm_window_save(self);
}

gboolean trm_window_confirm_close(TrmWindow *self) {
  if (self->discards || !trm_document_is_modified(self->editor->document)) {
    if (self->recovery)
      trm_recovery_discard(self->recovery);
    return FALSE;
  }
  g_autofree char *name = trm_window_dup_name(self);
  g_autofree char *body = g_strdup_printf(_("“%s” has changes that will be lost unless they are saved."), name);
  ask(self, _("Save Changes?"), body, _("_Discard"), _("_Save"), G_CALLBACK(on_close_answer));
  return TRUE;
}
