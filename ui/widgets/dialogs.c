#include "widgets/dialogs.h"

#include "widgets/binding.h"

#include <glib/gi18n-lib.h>

void trm_complain(GtkWindow *parent, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new(parent, heading, message);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_present(GTK_WINDOW(dialog));
}

GtkWindow *trm_present_sheet(GtkWindow *parent, const char *title, GtkWidget *content, int width, int height) {
  GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", content, "vexpand", TRUE, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new();
  GtkWindow *sheet =
      g_object_new(ADW_TYPE_WINDOW, "title", title, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE,
                   "default-width", width, "default-height", height, "content",
                   trm_box(GTK_ORIENTATION_VERTICAL, 0, adw_header_bar_new(), scroller, NULL), NULL);
  gtk_shortcut_controller_add_shortcut(
      GTK_SHORTCUT_CONTROLLER(keys),
      gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
  gtk_widget_add_controller(GTK_WIDGET(sheet), keys);
  gtk_window_present(sheet);
  return sheet;
}

/* A parent holds the one question that it waits for. */
gboolean trm_is_asking(GtkWindow *parent) {
  return g_object_get_data(G_OBJECT(parent), "question") != NULL;
}

static void begin_asking(GtkWindow *parent, GObject *question, void *callback) {
  g_object_set_data_full(G_OBJECT(parent), "question", g_object_ref(question), g_object_unref);
  g_object_set_data(question, "callback", callback);
}

/* Gives the callback, the first time. */
static void *end_asking(GtkWindow *parent, GObject *question) {
  void *callback = g_object_steal_data(question, "callback");
  if (parent && callback)
    g_object_set_data(G_OBJECT(parent), "question", NULL);
  return parent ? callback : NULL;
}

static void on_answered(GtkWindow *dialog, const char *response, void *owner) {
  void (*answered)(void *, TrmAnswer) = end_asking(g_object_get_data(G_OBJECT(dialog), "asker"), G_OBJECT(dialog));
  /* The answer may close the parent, which GTK 4.8 would still touch when the dialog is freed. */
  gtk_window_set_transient_for(dialog, NULL);
  if (answered)
    answered(owner, g_str_equal(response, "destroy") ? TRM_ANSWER_DESTROY
                    : g_str_equal(response, "keep")  ? TRM_ANSWER_KEEP
                                                     : TRM_ANSWER_CANCEL);
}

void trm_ask(GtkWindow *parent, TrmPrompt prompt, void *owner) {
  if (trm_is_asking(parent))
    return;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, prompt.heading, prompt.body));
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "destroy", prompt.destroy, NULL);
  adw_message_dialog_set_response_appearance(dialog, "destroy", ADW_RESPONSE_DESTRUCTIVE);
  if (prompt.keep) {
    adw_message_dialog_add_response(dialog, "keep", prompt.keep);
    adw_message_dialog_set_response_appearance(dialog, "keep", ADW_RESPONSE_SUGGESTED);
  }
  adw_message_dialog_set_default_response(dialog, prompt.keep ? "keep" : "close");
  begin_asking(parent, G_OBJECT(dialog), prompt.answered);
  g_object_set_data(G_OBJECT(dialog), "asker", parent);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answered), owner, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_chosen(GtkNativeDialog *chooser, int response, void *owner) {
  g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  void (*chosen)(void *, const char *) = end_asking(gtk_native_dialog_get_transient_for(chooser), G_OBJECT(chooser));
  if (chosen)
    chosen(owner, file ? g_file_peek_path(file) : NULL);
}

static void add_sketch_filter(GtkFileChooser *chooser) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, _("Sketches"));
  for (const char *const *known = (const char *[]){"trammel", "slvs", "fcstd", "dxf", NULL}; *known; known++)
    gtk_file_filter_add_suffix(filter, *known);
  gtk_file_chooser_add_filter(chooser, filter);
}

void trm_choose_file(GtkWindow *parent, TrmFilePrompt prompt, void *owner) {
  if (trm_is_asking(parent))
    return;
  g_autoptr(GtkFileChooserNative) chooser = gtk_file_chooser_native_new(
      prompt.title, parent, prompt.name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr(GFile) folder = prompt.folder ? g_file_new_for_path(prompt.folder) : NULL;
  if (folder)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  if (prompt.name)
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), prompt.name);
  else
    add_sketch_filter(GTK_FILE_CHOOSER(chooser));
  begin_asking(parent, G_OBJECT(chooser), prompt.chosen);
  g_signal_connect_object(chooser, "response", G_CALLBACK(on_chosen), owner, 0);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
