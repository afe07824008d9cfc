/* Errors are GErrors of one domain. The code says what kind of answer it is, and the fields what it is about, so that
 * no caller needs to read the message. */
#pragma once
#include <glib.h>
#include <stdbool.h>

#define TRM_ERROR (trm_error_quark())
typedef enum {
  TRM_ERROR_INPUT,      /* a file, value or name that cannot be used */
  TRM_ERROR_IMPOSSIBLE, /* a well-formed request that the geometry does not allow */
  TRM_ERROR_STOPPED,    /* a time limit or a cancellation came first, or a search could not tell */
} TrmError;

typedef enum {
  TRM_CAUSE_OTHER,
  TRM_CAUSE_NO_SOLUTION, /* proved with TRM_ERROR_IMPOSSIBLE, and else none was found */
  TRM_CAUSE_CONFLICT,    /* likewise, and some constraints cannot hold together */
  TRM_CAUSE_BRANCH_ENDS, /* a motion came to a dead point, or to where a part collapses */
  TRM_CAUSE_PREDICATE,   /* a required predicate leaves no solution, or stops a motion */
} TrmCause;

typedef struct {
  TrmCause cause;
  int line;       /* in the file; 0 for none */
  int item;       /* whose value was being changed; TRM_NONE for none */
  int culprit;    /* the item that stands in the way; TRM_NONE for none */
  double reached; /* how far the value got; NaN for none */
} TrmErrorFields;

GQuark trm_error_quark(void);

/* Sets a TRM_ERROR_INPUT and gives false, so that a check is one line. */
bool trm_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same with any code. Gives the fields to fill in, or NULL when @error is NULL. */
TrmErrorFields *trm_error_set(GError **error, TrmError code, TrmCause cause, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Puts "FILE:LINE: " before the message, leaving out what is unknown (NULL, 0), and gives false. */
bool trm_fail_at(GError **error, const char *file, int line);

/* An error of another domain has blank ones. */
TrmErrorFields trm_error_fields(const GError *error);
/* The message with a capital first, unless it starts with a name. */
char *trm_error_sentence(const GError *error);
