/* Copies travel as the text of a sketch, so they work between windows and with a text editor. */
#pragma once
#include "editor/editor.h"

/* The selected geometry, and the constraints among it. NULL when there is none. */
char *trm_editor_copy(const TrmEditor *editor);
/* Centres it on the pointer, and selects it. */
bool trm_editor_paste(TrmEditor *editor, const char *text, GError **error);
