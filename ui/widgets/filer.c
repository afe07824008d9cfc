#include "widgets/filer.h"

#include "editor/words.h"
#include "widgets/dialogs.h"
#include "widgets/exporting.h"
#include "widgets/recent.h"

struct _TrmFiler {
  GObject parent;
  GtkWindow *window;
  TrmWorkspace *workspace;
  TrmExplorer *explorer;
  bool closes_after_save;
};

G_DEFINE_FINAL_TYPE(TrmFiler, trm_filer, G_TYPE_OBJECT)

typedef void Step(TrmFiler *self, const char *path);

static TrmDocument *document_of(const TrmFiler *self) {
  return trm_workspace_get_document(self->workspace);
}

static void take_step(TrmEditor *editor, const TrmRequest *request) {
  ((Step *)request->data)(request->object, request->text);
}

static void request(TrmFiler *self, TrmWait wait, Step *step, const char *path) {
  trm_workspace_request(self->workspace, (TrmRequest){take_step, wait, .object = self, .data = step, .text = path});
}

static const char *path_or_origin(const TrmFiler *self) {
  const char *path = trm_document_path(document_of(self));
  return path ? path : trm_document_origin(document_of(self));
}

char *trm_filer_dup_folder(TrmFiler *self) {
  return path_or_origin(self) ? g_path_get_dirname(path_or_origin(self)) : NULL;
}

static void choose(TrmFiler *self, const char *title, const char *suffix, void (*chosen)(void *, const char *)) {
  g_autofree char *folder = trm_filer_dup_folder(self), *stem = trm_document_dup_name(document_of(self));
  g_strdelimit(stem, "/", '-');
  if (folder && strrchr(stem, '.'))
    *strrchr(stem, '.') = '\0';
  g_autofree char *name = g_strconcat(stem, suffix, NULL);
  trm_choose_file(self->window, (TrmFilePrompt){title, folder, name, chosen}, self);
}

static void write_sketch(TrmFiler *self, const char *path) {
  g_autoptr(GError) error = NULL;
  bool closes = self->closes_after_save;
  self->closes_after_save = false;
  if (!trm_document_save(document_of(self), path, &error)) {
    trm_complain(self->window, _("Could Not Save the Sketch"), error->message);
    return;
  }
  trm_recent_add(path);
  if (closes)
    g_signal_emit_by_name(self, "close");
}

static void save_to(void *self, const char *path) {
  if (path)
    request(self, TRM_AFTER_INPUT, write_sketch, path);
  else
    TRM_FILER(self)->closes_after_save = false;
}

void trm_filer_save_as(TrmFiler *self) {
  choose(self, _("Save Sketch"), ".trammel", save_to);
}

static void on_overwrite_answer(void *self, TrmAnswer answer) {
  if (answer == TRM_ANSWER_KEEP)
    trm_filer_save_as(self);
  else
    save_to(self, answer == TRM_ANSWER_DESTROY ? trm_document_path(document_of(self)) : NULL);
}

static void save_if_safe(TrmFiler *self, const char *unused) {
  g_autofree char *path = g_strdup(trm_document_path(document_of(self)));
  if (!path)
    trm_filer_save_as(self);
  else if (!trm_document_is_stale(document_of(self)))
    write_sketch(self, path);
  else
    trm_ask(self->window,
            (TrmPrompt){_("Overwrite the Other Changes?"),
                        _("Another program has changed this file since it was opened."), _("_Overwrite"),
                        _("Save _As…"), on_overwrite_answer},
            self);
}

void trm_filer_save(TrmFiler *self) {
  request(self, TRM_AFTER_INPUT, save_if_safe, NULL);
}

static void on_close_answer(void *self, TrmAnswer answer) {
  TRM_FILER(self)->closes_after_save = answer == TRM_ANSWER_KEEP;
  if (answer == TRM_ANSWER_DESTROY)
    g_signal_emit_by_name(self, "close");
  else if (answer == TRM_ANSWER_KEEP)
    trm_filer_save(self);
}

static void close_if_safe(TrmFiler *self, const char *unused) {
  g_autofree char *loss = trm_workspace_dup_loss(self->workspace), *name = trm_document_dup_name(document_of(self));
  g_autofree char *changes = g_strdup_printf(_("“%s” has changes that will be lost unless they are saved."), name);
  g_autofree char *body = g_strjoin("\n\n", changes, loss, NULL);
  if (trm_document_is_modified(document_of(self)))
    trm_ask(self->window, (TrmPrompt){_("Save Changes?"), body, _("_Discard"), _("_Save"), on_close_answer}, self);
  else if (loss)
    trm_ask(self->window, (TrmPrompt){_("Close Anyway?"), loss, _("_Discard"), NULL, on_close_answer}, self);
  else if (!trm_is_asking(self->window))
    g_signal_emit_by_name(self, "close");
}

void trm_filer_close(TrmFiler *self) {
  request(self, TRM_AFTER_INPUT, close_if_safe, NULL);
}

static void write_drawing(TrmFiler *self, const char *path) {
  trm_export_picture(self->window, self->workspace, true, path);
}

static void write_outline(TrmFiler *self, const char *path) {
  trm_export_picture(self->window, self->workspace, false, path);
}

static void write_report(TrmFiler *self, const char *path) {
  trm_export_report(self->window, self->workspace, trm_explorer_get_axes(self->explorer), path);
}

static void print(TrmFiler *self, const char *unused) {
  trm_print(self->window, trm_workspace_get_editor(self->workspace));
}

static void export_to(void *self, const char *path) {
  if (path)
    request(self, TRM_AFTER_SOLVING, write_drawing, path);
}

static void export_outline_to(void *self, const char *path) {
  if (path)
    request(self, TRM_AFTER_SOLVING, write_outline, path);
}

static void report_to(void *self, const char *path) {
  if (path)
    request(self, TRM_AFTER_SOLVING, write_report, path);
}

void trm_filer_export(TrmFiler *self) {
  choose(self, _("Export Drawing"), ".svg", export_to);
}

void trm_filer_export_outline(TrmFiler *self) {
  choose(self, _("Export Outline"), "-outline.dxf", export_outline_to);
}

void trm_filer_report(TrmFiler *self) {
  choose(self, _("Save Tolerance Report"), ".pdf", report_to);
}

void trm_filer_print(TrmFiler *self) {
  request(self, TRM_AFTER_SOLVING, print, NULL);
}

TrmFiler *trm_filer_new(GtkWindow *window, TrmWorkspace *workspace, TrmExplorer *explorer) {
  TrmFiler *self = g_object_new(TRM_TYPE_FILER, NULL);
  self->window = window;
  self->workspace = g_object_ref(workspace);
  self->explorer = g_object_ref(explorer);
  return self;
}

static void trm_filer_finalize(GObject *object) {
  g_object_unref(TRM_FILER(object)->explorer);
  g_object_unref(TRM_FILER(object)->workspace);
  G_OBJECT_CLASS(trm_filer_parent_class)->finalize(object);
}

static void trm_filer_class_init(TrmFilerClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_filer_finalize;
  g_signal_new("close", TRM_TYPE_FILER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void trm_filer_init(TrmFiler *self) {}
