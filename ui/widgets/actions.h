/* Every command of a window, with its keys. Menus, buttons and the shortcuts window are made from this table, from the
 * tools and from the constraint commands. */
#pragma once
#include "editor/workspace.h"

#include <gtk/gtk.h>

/* One with neither `edit` nor `work` is about the window, which connects to its action. */
typedef struct {
  const char *name, *title;
  const char *keys; /* alternatives, parted by |; may be NULL */
  void (*edit)(TrmEditor *editor);
  bool (*is_enabled)(const TrmEditor *editor);
  const char *icon;
  void (*work)(TrmWorkspace *workspace); /* in place of edit */
  TrmWait wait;
  bool needs_no_sketch;
} TrmCommand;

/* Ends with a row that has no name. */
extern const TrmCommand trm_commands[];
const TrmCommand *trm_command_find(const char *name);

#define TRM_TYPE_ACTIONS (trm_actions_get_type())
G_DECLARE_FINAL_TYPE(TrmActions, trm_actions, TRM, ACTIONS, GObject)

/* Gives @window the actions and their keys, and keeps them enabled as they apply. */
TrmActions *trm_actions_new(GtkApplicationWindow *window, TrmWorkspace *workspace);
/* Until then, only the commands that need no sketch are enabled. */
void trm_actions_begin_editing(TrmActions *self);
