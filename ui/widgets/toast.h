/* One message at a time, at the foot of an overlay. AdwToastOverlay 1.2 is not used because it frees a toast twice when
 * that is dismissed while it is still sliding in. */
#pragma once
#include <adwaita.h>

#define TRM_TYPE_TOAST (trm_toast_get_type())
G_DECLARE_FINAL_TYPE(TrmToast, trm_toast, TRM, TOAST, AdwBin)

/* Replaces the message. There is a @button if there is an @action. */
void trm_toast_show(TrmToast *self, const char *message, const char *button, const char *action);
void trm_toast_dismiss(TrmToast *self);
