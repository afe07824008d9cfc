#pragma once
#include "editor/recovery.h"
#include "editor/words.h"
#include "widgets/background.h"
#include "widgets/canvas.h"
#include "widgets/window.h"

struct _TrmWindow {
  AdwApplicationWindow parent;
  TrmWorkspace *workspace;
  TrmEditor *editor;
  TrmCanvas *canvas;
  GtkWidget *title, *open, *history, *menu, *save, *bar, *bar_text, *pages, *editing, *tools, *toasts, *offers,
      *value_entry;
  GtkWidget *panels, *sketch, *solutions, *tolerances, *hint, *state, *coordinates, *busy;
  GtkWidget *start_page;       /* NULL once there is a sketch */
  GtkWidget *accept, *decline; /* the bar's buttons */
  AdwToast *toast;
  GtkFileChooserNative *chooser;
  TrmBackground *reporting;
  TrmRecovery *recovery, *found; /* of this window's work; of an earlier run's, on offer in the bar */
  GFileMonitor *monitor;
  guint busy_timer, recovery_timer;
  int recovered_revision;
  bool closes_after_save, discards;
};

void trm_window_complain(TrmWindow *self, const char *heading, const char *message);
/* A modal window that scrolls @content, and closes on Escape. */
GtkWindow *trm_window_present_sheet(TrmWindow *self, const char *title, GtkWidget *content, int width, int height);
/* Takes @document, and gives the window that shows it. */
TrmWindow *trm_window_show(TrmWindow *self, TrmDocument *document);
void trm_window_start_new(TrmWindow *self);
/* A toast, with a button if there is an @action. */
void trm_window_offer(TrmWindow *self, const char *message, const char *button, const char *action);
/* With @offers_undo the toast has a button for that. */
void trm_window_tell(TrmWindow *self, const char *message, bool offers_undo);

/* window-actions.c */
typedef struct {
  const char *name, *title;
  const char *keys; /* alternatives, parted by |; may be NULL */
  void (*run)(TrmWindow *self);
  void (*edit)(TrmEditor *editor); /* in place of run */
  bool (*is_enabled)(const TrmEditor *editor);
  const char *icon;
  bool needs_no_sketch;
} TrmCommand;

/* Ends with a row that has no name. */
extern const TrmCommand trm_commands[];
const TrmCommand *trm_command_find(const char *name);
void trm_window_add_actions(TrmWindow *self);
void trm_window_update_actions(TrmWindow *self);

/* window-menus.c */
void trm_window_add_controls(TrmWindow *self);
void trm_window_update_controls(TrmWindow *self);
void trm_window_show_context_menu(TrmWindow *self);

/* window-shortcuts.c */
void trm_window_show_shortcuts(TrmWindow *self);

/* window-files.c */
void trm_window_choose_open(TrmWindow *self);
void trm_window_save(TrmWindow *self);
void trm_window_save_as(TrmWindow *self);
void trm_window_export(TrmWindow *self);
void trm_window_export_outline(TrmWindow *self);
void trm_window_report(TrmWindow *self);
/* True while the user is being asked about unsaved changes. */
gboolean trm_window_confirm_close(TrmWindow *self);
char *trm_window_dup_name(TrmWindow *self);

/* window-watch.c */
/* Notes the document's file as recent, and watches it for changes. */
void trm_window_watch_file(TrmWindow *self);
/* Keeps the copy of unsaved work up to date. */
void trm_window_guard_work(TrmWindow *self);
void trm_window_offer_recovery(TrmWindow *self);
void trm_window_answer_bar(TrmWindow *self, int response);
void trm_window_stop_watching(TrmWindow *self);

/* window-print.c */
void trm_window_print(TrmWindow *self);

/* window-report.c */
void trm_window_report_to(TrmWindow *self, const char *path);
