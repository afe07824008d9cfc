/* Saving, exporting and closing for one window. Each first takes what is still being typed, dragged or solved, and asks
 * before anything is lost. Emits "close" when the window may go. */
#pragma once
#include "editor/tolerances/explorer.h"

#include <gtk/gtk.h>

#define TRM_TYPE_FILER (trm_filer_get_type())
G_DECLARE_FINAL_TYPE(TrmFiler, trm_filer, TRM, FILER, GObject)

/* @window owns it, and closes @workspace before it goes. A report has the map that @explorer shows. */
TrmFiler *trm_filer_new(GtkWindow *window, TrmWorkspace *workspace, TrmExplorer *explorer);
void trm_filer_save(TrmFiler *self);
void trm_filer_save_as(TrmFiler *self);
void trm_filer_export(TrmFiler *self);
void trm_filer_export_outline(TrmFiler *self);
void trm_filer_report(TrmFiler *self);
void trm_filer_print(TrmFiler *self);
void trm_filer_close(TrmFiler *self);
/* Of the document's file, or NULL. */
char *trm_filer_dup_folder(TrmFiler *self);
