/* Opening a file: choosing among its sketches, and telling what did not carry over. */
#pragma once
#include "editor/document.h"

#include <gtk/gtk.h>

/* Puts @document in a window, and gives that. */
typedef GtkWindow *TrmShowDocument(GtkWindow *parent, TrmDocument *document);

void trm_open_file(GtkWindow *parent, const char *path, TrmShowDocument *show);
