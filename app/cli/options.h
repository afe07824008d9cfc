/* Reading the values of options. */
#pragma once
#include <glib.h>
#include <stdbool.h>

/* The index of @text in the NULL-ended @choices; 0 for NULL, and -1 with an error for anything else. */
int option_choice(const char *option, const char *text, const char *const *choices, GError **error);
/* Leaves @value alone for NULL. */
bool option_positive(const char *option, const char *text, bool whole, double *value, GError **error);
