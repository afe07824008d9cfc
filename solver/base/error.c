#include "base/error.h"

#include "base/list.h"
#include "base/text.h"

#include <math.h>

/* GLib keeps the private part of an extended error just before the GError, in a multiple of two words. */
typedef struct {
  _Alignas(2 * sizeof(gsize)) TrmErrorFields fields;
  gsize prose_length; /* of the message while it starts with a word of ours; a prefix changes it */
} Details;

static const TrmErrorFields blank = {TRM_CAUSE_OTHER, 0, TRM_NONE, TRM_NONE, NAN};

static Details *details_of(const GError *error) {
  return (Details *)error - 1;
}
static void init_details(GError *error) {
  *details_of(error) = (Details){blank};
}
static void copy_details(const GError *from, GError *to) {
  *details_of(to) = *details_of(from);
}
static void clear_details(GError *error) {}

GQuark trm_error_quark(void) {
  static gsize quark;
  if (g_once_init_enter(&quark)) {
    /* A program may hold this code twice, by itself and in the library. */
    GQuark known = g_quark_try_string("trm-error");
    g_once_init_leave(&quark, known ? known
                                    : g_error_domain_register("trm-error", sizeof(Details), init_details, copy_details,
                                                              clear_details));
  }
  return (GQuark)quark;
}

G_GNUC_PRINTF(4, 0)
static TrmErrorFields *set_error(GError **error, TrmError code, TrmCause cause, const char *format, va_list arguments) {
  if (!error)
    return NULL;
  /* Messages quote the input, which may hold anything and be cut in mid-character. */
  g_autofree char *message = trm_text_make_line(g_strdup_vprintf(g_dgettext(GETTEXT_PACKAGE, format), arguments));
  g_propagate_error(error, g_error_new_literal(TRM_ERROR, code, message));
  if ((*error)->domain != TRM_ERROR)
    return NULL;
  Details *details = details_of(*error);
  details->fields.cause = cause;
  details->prose_length = *g_dgettext(GETTEXT_PACKAGE, format) == '%' ? 0 : strlen(message);
  return &details->fields;
}

bool trm_fail(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  set_error(error, TRM_ERROR_INPUT, TRM_CAUSE_OTHER, format, arguments);
  va_end(arguments);
  return false;
}

TrmErrorFields *trm_error_set(GError **error, TrmError code, TrmCause cause, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  TrmErrorFields *fields = set_error(error, code, cause, format, arguments);
  va_end(arguments);
  return fields;
}

bool trm_fail_at(GError **error, const char *file, int line) {
  if (error && *error && (*error)->domain == TRM_ERROR && line > 0)
    details_of(*error)->fields.line = line;
  if (file && line > 0)
    g_prefix_error(error, "%s:%d: ", file, line);
  else if (file)
    g_prefix_error(error, "%s: ", file);
  return false;
}

TrmErrorFields trm_error_fields(const GError *error) {
  return error->domain == TRM_ERROR ? details_of(error)->fields : blank;
}

char *trm_error_sentence(const GError *error) {
  if (error->domain != TRM_ERROR || !*error->message || details_of(error)->prose_length != strlen(error->message))
    return g_strdup(error->message);
  GString *sentence = g_string_new(g_utf8_next_char(error->message));
  return g_string_free(g_string_prepend_unichar(sentence, g_unichar_totitle(g_utf8_get_char(error->message))), FALSE);
}
