/* The list of keys. GtkShortcutsWindow can only be filled from a description in GTK 4.8, and warns when it has pages.
 */
#include "widgets/shortcuts-window.h"

#include "editor/constraining.h"
#include "editor/words.h"
#include "widgets/actions.h"
#include "widgets/dialogs.h"

typedef struct {
  GtkWidget *columns, *column;
} Sheet;

/* A group starts at the row with this name. */
static const struct {
  const char *first, *title;
  bool starts_column;
} groups[] = {
    {"select", N_("Drawing"), true},
    {"dimension", N_("Changing")},
    {"side", N_("Predicates")},
    {"coincident", N_("Constraining the Selection"), true},
    {"new", N_("Files")},
    {"undo", N_("Editing"), true},
    {"fix", N_("Sketch")},
    {"fit", N_("Window")},
};

static void add_row(Sheet *sheet, const char *name, const char *title, const char *keys) {
  for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
    if (!g_str_equal(name, groups[i].first))
      continue;
    if (groups[i].starts_column)
      gtk_box_append(GTK_BOX(sheet->columns), sheet->column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    gtk_box_append(GTK_BOX(sheet->column),
                   g_object_new(GTK_TYPE_LABEL, "label", _(groups[i].title), "xalign", 0.0, "margin-top", 12,
                                "css-classes", (const char *[]){"heading", NULL}, NULL));
  }
  if (!keys)
    return;
  g_autofree char *accelerator = g_strndup(keys, strcspn(keys, "|"));
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", _(title), "xalign", 0.0, "hexpand", TRUE, NULL));
  gtk_box_append(GTK_BOX(row), gtk_shortcut_label_new(accelerator));
  gtk_box_append(GTK_BOX(sheet->column), row);
}

void trm_shortcuts_window_show(GtkWindow *parent) {
  Sheet sheet = {g_object_new(GTK_TYPE_BOX, "spacing", 36, "css-classes", (const char *[]){"keys", NULL}, NULL)};
  TrmToolName tool;
  for (int i = 0; trm_tool_name(i, &tool); i++)
    add_row(&sheet, tool.name, tool.title, tool.key);
  for (const TrmConstraintCommand *constraint = trm_constraint_commands; constraint->name; constraint++)
    add_row(&sheet, constraint->name, constraint->title, constraint->key);
  for (const TrmCommand *command = trm_commands; command->name; command++)
    add_row(&sheet, command->name, command->title, command->keys);
  trm_present_sheet(parent, _("Keyboard Shortcuts"), sheet.columns, 1020, 720);
}
