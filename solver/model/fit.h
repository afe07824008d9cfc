/* The tolerance classes of ISO 286, such as H7 for a hole and g6 for a shaft. */
#pragma once
#include <glib.h>
#include <stdbool.h>

/* The lower and the upper deviation in micrometres, for a @size in millimetres. */
bool trm_fit_deviations(const char *name, double size, double deviations[2], GError **error);
