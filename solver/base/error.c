#include "base/error.h"

#include "base/text.h"

GQuark trm_error_quark(void) {
  return g_quark_from_static_string("trm-error");
}

bool trm_fail(GError **error, const char *format, ...) {
  if (!error)
    return false;
  va_list arguments;
  va_start(arguments, format);
  /* Messages quote the input, which may hold anything and be cut in mid-character. */
  g_autofree char *message = trm_text_make_line(g_strdup_vprintf(g_dgettext(GETTEXT_PACKAGE, format), arguments));
  va_end(arguments);
  g_propagate_error(error, g_error_new_literal(TRM_ERROR, TRM_ERROR_INPUT, message));
  return false;
}

bool trm_fail_at(GError **error, const char *file, int line) {
  if (file && line > 0)
    g_prefix_error(error, "%s:%d: ", file, line);
  else if (file)
    g_prefix_error(error, "%s: ", file);
  return false;
}
