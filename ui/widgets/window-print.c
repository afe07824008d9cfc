/* Printing. */
#include "widgets/window-private.h"

#include "drawing/picture.h"

static void draw_page(TrmWindow *self, GtkPrintContext *context) {
  TrmScene scene = trm_editor_scene(self->editor);
  trm_picture_print(&scene, gtk_print_context_get_cairo_context(context),
                    (TrmVec){gtk_print_context_get_width(context), gtk_print_context_get_height(context)});
}

void trm_window_print(TrmWindow *self) {
  g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
  g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
  g_autoptr(GError) error = NULL;
  g_autofree char *name = trm_window_dup_name(self);
  TrmScene scene = trm_editor_scene(self->editor);
  TrmVec low, high;
  if (trm_scene_box(&scene, &low, &high) && high.x - low.x > high.y - low.y)
    gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
  g_object_set(operation, "n-pages", 1, "unit", GTK_UNIT_POINTS, "job-name", name, "embed-page-setup", TRUE,
               "default-page-setup", setup, NULL);
  g_signal_connect_object(operation, "draw-page", G_CALLBACK(draw_page), self, G_CONNECT_SWAPPED);
  if (gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self), &error) ==
      GTK_PRINT_OPERATION_RESULT_ERROR)
    trm_window_complain(self, _("Could Not Print"), error->message);
}
