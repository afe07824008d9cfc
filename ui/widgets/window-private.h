#pragma once
#include "widgets/background.h"
#include "widgets/canvas.h"
#include "widgets/window.h"

struct _TrmWindow {
  AdwApplicationWindow parent;
  TrmWorkspace *workspace;
  TrmEditor *editor;
  TrmCanvas *canvas;
  GtkWidget *title, *toasts, *solutions, *tolerances, *hint, *state, *coordinates, *busy;
  GtkFileChooserNative *chooser;
  TrmBackground *reporting;
  guint busy_timer;
  bool closes_after_save, discards;
};

void trm_window_complain(TrmWindow *self, const char *heading, const char *message);

/* window-actions.c */
void trm_window_add_actions(TrmWindow *self);
void trm_window_update_actions(TrmWindow *self);

/* window-files.c */
void trm_window_choose_open(TrmWindow *self);
void trm_window_save(TrmWindow *self);
void trm_window_save_as(TrmWindow *self);
void trm_window_export(TrmWindow *self);
void trm_window_report(TrmWindow *self);
/* True while the user is being asked about unsaved changes. */
gboolean trm_window_confirm_close(GtkWindow *window);
char *trm_window_dup_name(TrmWindow *self);

/* window-report.c */
void trm_window_report_to(TrmWindow *self, const char *path);
