/* The files that were last opened or saved, in the desktop's own list. */
#pragma once
#include <gtk/gtk.h>

void trm_recent_add(const char *path);
/* The paths of those that still exist, the latest first. */
GStrv trm_recent_list(int most);
