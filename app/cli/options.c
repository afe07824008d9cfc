#include "options.h"

#include "base/error.h"
#include "base/text.h"

#include <math.h>

int option_choice(const char *option, const char *text, const char *const *choices, GError **error) {
  for (int i = 0; choices[i]; i++)
    if (!text || g_str_equal(text, choices[i]))
      return i;
  g_autofree char *list = g_strjoinv(", ", (char **)choices);
  trm_fail(error, "%s is “%s”, but must be one of: %s", option, text, list);
  return -1;
}

bool option_positive(const char *option, const char *text, bool whole, double *value, GError **error) {
  TrmDecimal decimal = {0};
  if (!text)
    return true;
  if (!trm_decimal_parse(text, &decimal, error)) {
    g_prefix_error(error, "%s: ", option);
    return false;
  }
  *value = decimal.value;
  return (*value > 0 && (!whole || (*value == rint(*value) && *value < 9e15))) ||
         trm_fail(error, "%s takes a %snumber above zero, not %s", option, whole ? "whole " : "", text);
}
