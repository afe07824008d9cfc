#include "widgets/preferences-window.h"

#include "widgets/window.h"

struct _TrmPreferencesWindow {
  AdwPreferencesWindow parent;
  bool is_filled;
  GtkWidget *unit, *decimals, *shows_grid, *snaps_to_grid;
};

G_DEFINE_FINAL_TYPE(TrmPreferencesWindow, trm_preferences_window, ADW_TYPE_PREFERENCES_WINDOW)

static char *dup_path(void) {
  return g_build_filename(g_get_user_config_dir(), "trammel", "preferences.ini", NULL);
}

TrmPreferences trm_user_preferences(void) {
  g_autofree char *path = dup_path();
  return trm_preferences_load(path);
}

static void on_changed(TrmPreferencesWindow *self) {
  if (!self->is_filled)
    return;
  TrmPreferences preferences = {(int)adw_combo_row_get_selected(ADW_COMBO_ROW(self->unit)),
                                gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->decimals)),
                                gtk_switch_get_active(GTK_SWITCH(self->shows_grid)),
                                gtk_switch_get_active(GTK_SWITCH(self->snaps_to_grid))};
  g_autofree char *path = dup_path();
  g_autoptr(GError) error = NULL;
  g_autofree char *markup =
      trm_preferences_save(&preferences, path, &error) ? NULL : g_markup_escape_text(error->message, -1);
  if (markup)
    adw_preferences_window_add_toast(ADW_PREFERENCES_WINDOW(self), adw_toast_new(markup));
  for (GList *window = gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())); window;
       window = window->next)
    if (TRM_IS_WINDOW(window->data))
      trm_window_set_preferences(window->data, preferences);
}

void trm_preferences_window_show(GtkWindow *parent) {
  gtk_window_present(g_object_new(TRM_TYPE_PREFERENCES_WINDOW, "transient-for", parent, NULL));
}

static void trm_preferences_window_class_init(TrmPreferencesWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/preferences-window.ui");
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, unit);
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, decimals);
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, shows_grid);
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, snaps_to_grid);
  gtk_widget_class_bind_template_callback(widget, on_changed);
}

static void trm_preferences_window_init(TrmPreferencesWindow *self) {
  TrmPreferences preferences = trm_user_preferences();
  gtk_widget_init_template(GTK_WIDGET(self));
  adw_combo_row_set_selected(ADW_COMBO_ROW(self->unit), preferences.unit);
  gtk_spin_button_set_adjustment(GTK_SPIN_BUTTON(self->decimals),
                                 gtk_adjustment_new(preferences.decimals, 0, TRM_MOST_DECIMALS, 1, 1, 0));
  gtk_switch_set_active(GTK_SWITCH(self->shows_grid), preferences.shows_grid);
  gtk_switch_set_active(GTK_SWITCH(self->snaps_to_grid), preferences.snaps_to_grid);
  self->is_filled = true;
}
