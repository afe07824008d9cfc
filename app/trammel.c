/* trammel [FILE…]: the window. */
#include "widgets/application.h"

int main(int argc, char **argv) {
  g_autoptr(GtkApplication) application = trm_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
