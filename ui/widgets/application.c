#include "widgets/application.h"

#include "widgets/window.h"

#include <glib/gi18n.h>

static void on_activate(GtkApplication *application) {
  trm_window_new(application);
}

static void on_open(GtkApplication *application, GFile **files, int count) {
  TrmWindow *window = trm_window_new(application);
  for (int i = 0; i < count; i++) {
    g_autofree char *name = g_file_get_parse_name(files[i]);
    trm_window_open(window, g_file_peek_path(files[i]) ? g_file_peek_path(files[i]) : name);
  }
}

GtkApplication *trm_application_new(void) {
  const char *catalogues = g_getenv("TEXTDOMAINDIR");
  bindtextdomain(GETTEXT_PACKAGE, catalogues ? catalogues : TRM_LOCALE_DIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  AdwApplication *application = adw_application_new(TRM_APP_ID, G_APPLICATION_HANDLES_OPEN);
  g_set_application_name("Trammel");
  gtk_window_set_default_icon_name(TRM_APP_ID);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return GTK_APPLICATION(application);
}
