/* Toolbars and menus, from the tables of commands, tools and constraint commands. */
#pragma once
#include <adwaita.h>

GMenuModel *trm_main_menu_new(void);
/* Of the commands that are enabled in @actions. */
GMenuModel *trm_context_menu_new(GActionGroup *actions);
/* Keeps the button's menu a list of the recent files. */
void trm_list_recent_files(AdwSplitButton *button);

void trm_add_history_buttons(GtkWidget *box);
void trm_add_tool_buttons(GtkWidget *box);
/* Each shows only while it applies. */
void trm_add_selection_buttons(GtkWidget *box);
