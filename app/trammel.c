/* trammel [FILE…]: the window. */
#include "widgets/window.h"

static void on_activate(GtkApplication *application) {
  trm_window_open(application, NULL, NULL);
}

static void on_open(GtkApplication *application, GFile **files, int count) {
  for (int i = 0; i < count; i++) {
    g_autofree char *name = g_file_get_parse_name(files[i]);
    trm_window_open(application, g_file_peek_path(files[i]) ? g_file_peek_path(files[i]) : name, NULL);
  }
}

int main(int argc, char **argv) {
  g_autoptr(AdwApplication) application = adw_application_new(TRM_APP_ID, G_APPLICATION_HANDLES_OPEN);
  g_set_application_name("Trammel");
  gtk_window_set_default_icon_name(TRM_APP_ID);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
