/* Scrubbing and playing one value, and tracing points meanwhile. */
#pragma once
#include "editor/editor.h"

/* Whether @item has a plain number, and there is a solution to move. */
bool trm_editor_can_play(const TrmEditor *editor, int item);
/* What a slider spans: a whole turn, the bounds of a parameter, or half the value either way. */
TrmInterval trm_editor_play_range(const TrmEditor *editor, int item);
/* Shows the sketch at @value, or as near as its branch goes; false then. The document stays as it is. */
bool trm_editor_scrub(TrmEditor *editor, int item, double value);
/* Makes the scrubbed value, if there is one, the document's. */
void trm_editor_keep_scrub(TrmEditor *editor);
/* The same, with more decimals than are shown if it has them. */
void trm_editor_keep_exact_scrub(TrmEditor *editor);

/* Starts, or stops if @item is playing. If nothing is traced, the selected points will be. */
void trm_editor_play(TrmEditor *editor, int item);
void trm_editor_advance(TrmEditor *editor, double seconds);
/* Traces the selected points, or stops if they all are traced. */
void trm_editor_toggle_trace(TrmEditor *editor);
