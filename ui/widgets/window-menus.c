/* Toolbars and menus, from the tables of commands, tools and offers. */
#include "widgets/window-private.h"

#include "editor/offers.h"
#include "widgets/recent.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
static const char *const *const selection_commands = NAMES("edit-value", "reference", "play", "fix", "trace", "delete");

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

/* With a @window, only the commands that are enabled in it. */
static void add_section(GMenu *menu, const char *const *names, TrmWindow *window) {
  g_autoptr(GMenu) section = g_menu_new();
  for (; *names; names++)
    if (!window || g_action_group_get_action_enabled(G_ACTION_GROUP(window), *names))
      add_item(section, *names, trm_command_find(*names)->title, trm_command_find(*names)->keys);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

static void list_recent(TrmWindow *self) {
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
  adw_split_button_set_menu_model(ADW_SPLIT_BUTTON(self->open), G_MENU_MODEL(menu));
}

static void add_tools(TrmWindow *self) {
  /* The predicates, which come last, have their buttons in the Solutions panel. */
  for (const TrmTool *const *tool = trm_tools; !g_str_equal((*tool)->name, "side"); tool++) {
    g_autofree char *action = g_strconcat("tool::", (*tool)->name, NULL);
    if (g_strv_contains(NAMES("point", "dimension", "trim"), (*tool)->name))
      gtk_box_append(GTK_BOX(self->tools), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    add_button(self->tools, GTK_TYPE_TOGGLE_BUTTON, action, (*tool)->title, (*tool)->key, NULL);
  }
  gtk_box_append(GTK_BOX(self->tools), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
  add_command_buttons(self->tools, GTK_TYPE_TOGGLE_BUTTON, NAMES("construction"));
  add_command_buttons(self->tools, GTK_TYPE_BUTTON, NAMES("fit"));
  for (GtkWidget *child = gtk_widget_get_first_child(self->tools); child; child = gtk_widget_get_next_sibling(child))
    gtk_widget_add_css_class(child, "flat");
}

void trm_window_add_controls(TrmWindow *self) {
  g_autoptr(GMenu) menu = g_menu_new();
  add_section(menu, NAMES("new", "save-as", "export", "export-outline", "report", "print"), NULL);
  add_section(menu, NAMES("infer", "constrain-rest"), NULL);
  add_section(menu, NAMES("zoom-in", "zoom-out", "fit"), NULL);
  add_section(menu, NAMES("preferences", "shortcuts", "about"), NULL);
  gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->menu), G_MENU_MODEL(menu));
  list_recent(self);
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent), self,
                          G_CONNECT_SWAPPED);
  add_command_buttons(self->history, GTK_TYPE_BUTTON, NAMES("undo", "redo"));
  add_tools(self);
  for (const TrmOffer *offer = trm_offers; offer->name; offer++)
    add_button(self->offers, GTK_TYPE_BUTTON, offer->name, offer->title, offer->key, NULL);
  add_command_buttons(self->offers, GTK_TYPE_BUTTON, selection_commands);
}

void trm_window_update_controls(TrmWindow *self) {
  gtk_widget_set_visible(self->history, !self->start_page);
  gtk_widget_set_visible(self->save, !self->start_page);
  gtk_widget_set_visible(self->offers, self->editor->selection.n && self->editor->tool == trm_tools[0] &&
                                           self->editor->grab == TRM_GRAB_NONE);
  for (GtkWidget *button = gtk_widget_get_first_child(self->offers); button;
       button = gtk_widget_get_next_sibling(button))
    gtk_widget_set_visible(button, gtk_widget_get_sensitive(button));
}

void trm_window_show_context_menu(TrmWindow *self) {
  g_autoptr(GMenu) menu = g_menu_new();
  g_autoptr(GMenu) offers = g_menu_new();
  for (const TrmOffer *offer = trm_offers; offer->name; offer++)
    if (trm_offer_fits(offer, self->editor))
      add_item(offers, offer->name, offer->title, offer->key);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(offers));
  add_section(menu, selection_commands, self);
  add_section(menu, NAMES("construction", "cut", "copy", "paste", "select-all"), self);
  trm_canvas_show_menu(self->canvas, G_MENU_MODEL(menu));
}
