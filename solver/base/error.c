#include "base/error.h"

GQuark trm_error_quark(void) {
  return g_quark_from_static_string("trm-error");
}

bool trm_fail(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error,
                    g_error_new_valist(TRM_ERROR, TRM_ERROR_INPUT, g_dgettext(GETTEXT_PACKAGE, format), arguments));
  va_end(arguments);
  return false;
}

bool trm_fail_at(GError **error, const char *file, int line) {
  if (file && line > 0)
    g_prefix_error(error, "%s:%d: ", file, line);
  else if (file)
    g_prefix_error(error, "%s: ", file);
  return false;
}
