#pragma once
#include <glib.h>
#include <stdbool.h>

#define TRM_ERROR (trm_error_quark())
typedef enum {
  TRM_ERROR_INPUT,      /* a file, value or name that cannot be used */
  TRM_ERROR_IMPOSSIBLE, /* a well-formed request that the geometry does not allow */
  TRM_ERROR_STOPPED,    /* a time limit or a cancellation came first */
} TrmError;

GQuark trm_error_quark(void);

/* Sets a TRM_ERROR_INPUT and gives false, so that a check is one line. */
bool trm_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Puts "FILE:LINE: " before the message, leaving out what is unknown (NULL, 0), and gives false. */
bool trm_fail_at(GError **error, const char *file, int line);
