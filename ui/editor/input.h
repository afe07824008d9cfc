/* The text of an entry that edits an item. It lives here and not in the widget, so that it outlasts scrolling, and so
 * that the workspace can take it before anything is saved, closed or undone.
 *
 * Properties: "text"; "error", the reason why it was refused; "refused". */
#pragma once
#include "editor/workspace.h"

#define TRM_TYPE_INPUT (trm_input_get_type())
G_DECLARE_FINAL_TYPE(TrmInput, trm_input, TRM, INPUT, GObject)

typedef enum { TRM_INPUT_NAME, TRM_INPUT_VALUE, TRM_INPUT_WEIGHT, TRM_INPUT_LIMITS } TrmInputRole;

/* @owner, which may be NULL, is kept alive while there is typed text. */
TrmInput *trm_input_new(TrmWorkspace *workspace, TrmInputRole role, void *owner);
/* Says what the document holds. Text that was typed for the same item stays. */
void trm_input_show(TrmInput *self, int item, const char *stated);
/* The same for the input that is the property @name of @owner. It is made if there is none yet. */
void trm_input_publish(void *owner, const char *name, TrmWorkspace *workspace, TrmInputRole role, int item,
                       const char *stated);
/* For an input that goes from item to item. What was typed is flushed first. */
void trm_input_set_role(TrmInput *self, TrmInputRole role);
void trm_input_type(TrmInput *self, const char *text);
/* For Enter. */
void trm_input_submit(TrmInput *self);
/* For when the user has moved on: refused text is not tried again, and a new refusal is also told as a notice. */
void trm_input_flush(TrmInput *self);
/* Goes back to what the document holds. False when nothing was typed. */
bool trm_input_revert(TrmInput *self);
/* Whether it holds text that the user may still be working on. */
bool trm_input_has_text(TrmInput *self);
/* The item that it is for, as the document numbers it now; or TRM_NONE. */
int trm_input_get_item(TrmInput *self);
