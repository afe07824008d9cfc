/* Works an editor as a person would, with no display. A script is a list of words:
 *
 *   rectangle   a tool, a constraint, or one of: fix construction reference rest delete all escape undo
 *   10,20       a click at that place; +10,20 with Shift; ~10,20 with Ctrl; @10,20 only moves there
 *   10,20>30,40 a drag
 *   '12|8;      typing, with | for Tab, < for Backspace and ; for Enter
 *   =40         the value of the dimension that was just placed */
#pragma once
#include "editor/editor-private.h"

TrmEditor *editor_after(const char *script);
void run_script(TrmEditor *editor, const char *script);
/* Solves the document as the window would, and draws it. */
void settle(TrmEditor *editor);
bool edit_value(TrmEditor *editor, int item, const char *typed, GError **error);
/* The sketch as a save would write it. It is valid until the next call. */
const char *text_in(const TrmEditor *editor);
int item_called(const TrmEditor *editor, const char *id);
void assert_state(const TrmEditor *editor, const char *wanted);
/* Some point is there. */
void assert_point_at(const TrmEditor *editor, double x, double y);
