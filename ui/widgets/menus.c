#include "widgets/menus.h"

#include "editor/constraining.h"
#include "editor/words.h"
#include "widgets/actions.h"
#include "widgets/recent.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
static const char *const *const selection_commands =
    NAMES("edit-value", "edit-tolerance", "edit-place", "reference", "play", "fix", "trace", "delete");

static char *dup_first_key(const char *keys) {
  return keys ? g_strndup(keys, strcspn(keys, "|")) : NULL;
}

static GtkWidget *add_button(GtkWidget *box, GType type, const char *action, const char *title, const char *keys,
                             const char *icon) {
  g_autofree char *name = g_strconcat("win.", action, NULL), *accelerator = dup_first_key(keys);
  g_autofree char *own_icon =
      g_strconcat("trm-", strchr(action, ':') ? strrchr(action, ':') + 1 : action, "-symbolic", NULL);
  guint key = 0;
  GdkModifierType held = 0;
  g_autofree char *key_name =
      accelerator && gtk_accelerator_parse(accelerator, &key, &held) ? gtk_accelerator_get_label(key, held) : NULL;
  g_autofree char *tooltip = key_name ? g_strdup_printf("%s (%s)", _(title), key_name) : g_strdup(_(title));
  GtkWidget *button =
      g_object_new(type, "icon-name", icon ? icon : own_icon, "tooltip-text", tooltip, "focus-on-click", FALSE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, _(title), -1);
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), name);
  gtk_box_append(GTK_BOX(box), button);
  return button;
}

static void add_command_buttons(GtkWidget *box, GType type, const char *const *names) {
  for (; *names; names++) {
    const TrmCommand *command = trm_command_find(*names);
    add_button(box, type, command->name, command->title, command->keys, command->icon);
  }
}

static void add_item(GMenu *menu, const char *action, const char *title, const char *keys) {
  g_autofree char *name = g_strconcat("win.", action, NULL), *accelerator = dup_first_key(keys);
  g_autoptr(GMenuItem) item = g_menu_item_new(_(title), name);
  if (accelerator)
    g_menu_item_set_attribute(item, "accel", "s", accelerator);
  g_menu_append_item(menu, item);
}

/* With @actions, only the commands that are enabled in them. */
static void add_section(GMenu *menu, const char *const *names, GActionGroup *actions) {
  g_autoptr(GMenu) section = g_menu_new();
  for (; *names; names++)
    if (!actions || g_action_group_get_action_enabled(actions, *names))
      add_item(section, *names, trm_command_find(*names)->title, trm_command_find(*names)->keys);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

static void list_recent(AdwSplitButton *button) {
  g_autoptr(GMenu) menu = g_menu_new();
  g_auto(GStrv) paths = trm_recent_list(10);
  for (char **path = paths; *path; path++) {
    g_autofree char *name = g_filename_display_basename(*path);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, "win.open-path", g_variant_new_bytestring(*path));
    g_menu_append_item(menu, item);
  }
  if (!*paths)
    g_menu_append(menu, _("No Recent Files"), "win.none");
  adw_split_button_set_menu_model(button, G_MENU_MODEL(menu));
}

void trm_list_recent_files(AdwSplitButton *button) {
  list_recent(button);
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent), button,
                          G_CONNECT_SWAPPED);
}

void trm_add_history_buttons(GtkWidget *box) {
  add_command_buttons(box, GTK_TYPE_BUTTON, NAMES("undo", "redo"));
}

void trm_add_tool_buttons(GtkWidget *box) {
  TrmToolName tool;
  /* The predicates, which come last, have their buttons in the Solutions panel. */
  for (int i = 0; trm_tool_name(i, &tool) && !g_str_equal(tool.name, "side"); i++) {
    g_autofree char *action = g_strconcat("tool::", tool.name, NULL);
    if (g_strv_contains(NAMES("point", "dimension", "trim"), tool.name))
      gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    add_button(box, GTK_TYPE_TOGGLE_BUTTON, action, tool.title, tool.key, NULL);
  }
  gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
  add_command_buttons(box, GTK_TYPE_TOGGLE_BUTTON, NAMES("construction"));
  add_command_buttons(box, GTK_TYPE_BUTTON, NAMES("fit"));
  for (GtkWidget *child = gtk_widget_get_first_child(box); child; child = gtk_widget_get_next_sibling(child))
    gtk_widget_add_css_class(child, "flat");
}

void trm_add_selection_buttons(GtkWidget *box) {
  for (const TrmConstraintCommand *constraint = trm_constraint_commands; constraint->name; constraint++)
    add_button(box, GTK_TYPE_BUTTON, constraint->name, constraint->title, constraint->key, NULL);
  add_command_buttons(box, GTK_TYPE_BUTTON, selection_commands);
  for (GtkWidget *button = gtk_widget_get_first_child(box); button; button = gtk_widget_get_next_sibling(button))
    g_object_bind_property(button, "sensitive", button, "visible", G_BINDING_SYNC_CREATE);
}

GMenuModel *trm_main_menu_new(void) {
  GMenu *menu = g_menu_new();
  add_section(menu, NAMES("new", "save-as", "export", "export-outline", "report", "print"), NULL);
  add_section(menu, NAMES("infer", "constrain-rest", "keep-shape"), NULL);
  add_section(menu, NAMES("zoom-in", "zoom-out", "fit"), NULL);
  add_section(menu, NAMES("preferences", "shortcuts", "about"), NULL);
  return G_MENU_MODEL(menu);
}

GMenuModel *trm_context_menu_new(GActionGroup *actions) {
  GMenu *menu = g_menu_new();
  g_autoptr(GMenu) constraints = g_menu_new();
  for (const TrmConstraintCommand *constraint = trm_constraint_commands; constraint->name; constraint++)
    if (g_action_group_get_action_enabled(actions, constraint->name))
      add_item(constraints, constraint->name, constraint->title, constraint->key);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(constraints));
  add_section(menu, selection_commands, actions);
  add_section(menu, NAMES("construction", "cut", "copy", "paste", "select-all"), actions);
  return G_MENU_MODEL(menu);
}
