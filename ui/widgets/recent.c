#include "widgets/recent.h"

#include "formats/file.h"

#define APPLICATION "trammel"

void trm_recent_add(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file), *type = g_content_type_guess(path, NULL, 0, NULL);
  g_mkdir_with_parents(g_get_user_data_dir(), 0700);
  gtk_recent_manager_add_full(
      gtk_recent_manager_get_default(), uri,
      &(GtkRecentData){.mime_type = trm_path_has_extension(path, "trammel") ? "application/x-trammel" : type,
                       .app_name = APPLICATION,
                       .app_exec = APPLICATION " %f"});
}

static int latest_first(const void *a, const void *b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GStrv trm_recent_list(int most) {
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), latest_first);
  for (GList *item = items; item && most; item = item->next) {
    g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
    if (!path || !gtk_recent_info_has_application(item->data, APPLICATION) || !gtk_recent_info_exists(item->data))
      continue;
    g_strv_builder_add(paths, path);
    most--;
  }
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
  return g_strv_builder_end(paths);
}
