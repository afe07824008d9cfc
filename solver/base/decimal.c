#include "base/text.h"

#include "base/error.h"

#include <math.h>

/* A smaller number of sixty-fourths has at most 15 digits, so all of them are written. */
#define LARGEST_EXACT 1e9
/* Of the last decimal shown. A value below this is what rounding leaves of zero, and is shown as that. */
#define ROUNDING_DUST 1e-6

/* Whether digits * 10^exponent is a double. A false "no" only widens an enclosure by one unit in the last place. */
static bool is_double(guint64 digits, long exponent) {
  const guint64 limit = G_GUINT64_CONSTANT(1) << 53;
  if (digits == 0)
    return true;
  for (; exponent < 0 && digits % 5 == 0; exponent++)
    digits /= 5;
  for (; exponent > 0 && digits < limit; exponent--)
    digits *= 5;
  return exponent == 0 && digits < limit;
}

static const char *scan_exponent(const char *text, long *exponent) {
  if (*text != 'e' && *text != 'E')
    return text;
  const char *minus = trm_text_skip_minus(text + 1);
  const char *at = minus ? minus : text + 1 + (text[1] == '+');
  if (!g_ascii_isdigit(*at))
    return text;
  for (; g_ascii_isdigit(*at); at++)
    *exponent = MIN(*exponent * 10 + (*at - '0'), 100000000);
  *exponent *= minus ? -1 : 1;
  return at;
}

const char *trm_decimal_scan(const char *text, TrmDecimal *decimal) {
  guint64 digits = 0;
  long shift = 0, exponent = 0;
  bool dropped = false;
  const char *at = text, *point = NULL;
  for (;; at++) {
    unsigned digit = (guchar)*at - (unsigned)'0';
    if (digit < 10 && digits < G_MAXUINT64 / 100) {
      digits = digits * 10 + digit;
    } else if (digit < 10) {
      dropped |= digit != 0;
      shift++;
    } else if (*at == '.' && !point) {
      point = at;
    } else {
      break;
    }
  }
  if (at - text == (point != NULL))
    return NULL;
  shift -= point ? at - point - 1 : 0;
  const char *end = scan_exponent(at, &exponent);
  shift += exponent;
  decimal->exact = !dropped && is_double(digits, shift);
  decimal->meaning =
      (TrmMeaning){digits, (int)CLAMP(shift, G_MININT, G_MAXINT), dropped ? TRM_MEANS_UNKNOWN : TRM_MEANS_DECIMAL};
  if (digits < G_GUINT64_CONSTANT(1) << 53 && shift <= 0 && shift >= -22) {
    /* Both numbers are doubles, so their quotient is correctly rounded. */
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    decimal->value = (double)digits / powers[-shift];
  } else {
    g_autofree char *plain = g_strdup_printf("%.*se%ld", (int)(at - text), text, exponent);
    decimal->value = g_ascii_strtod(plain, NULL);
  }
  return end;
}

bool trm_decimal_parse(const char *text, TrmDecimal *decimal, GError **error) {
  const char *at = trm_text_skip_space(text), *minus = trm_text_skip_minus(at);
  const char *end = trm_decimal_scan(minus ? minus : at + (*at == '+'), decimal);
  if (end && *end == ',' && g_ascii_isdigit(end[1]))
    return trm_fail(error, "“%s” has a decimal comma; write a point, and no separator for thousands", text);
  if (!end || *trm_text_skip_space(end))
    return trm_fail(error, "“%s” is not a number", text);
  if (!isfinite(decimal->value))
    return trm_fail(error, "%s is too large", text);
  decimal->value *= minus ? -1 : 1;
  return true;
}

TrmDecimal trm_decimal_of(double value) {
  return (TrmDecimal){
      value, fabs(value) < LARGEST_EXACT && value * 64 == rint(value * 64), {.kind = TRM_MEANS_SHORTEST}};
}

TrmMeaning trm_meaning_of_shortest(double value) {
  TrmDecimal decimal = {0};
  trm_decimal_scan(trm_digits(fabs(value)).text, &decimal);
  return decimal.meaning;
}

TrmDigits trm_digits_rounded(double value, int significant) {
  TrmDigits digits;
  char format[16];
  g_snprintf(format, sizeof format, "%%.%dg", significant);
  g_ascii_formatd(digits.text, sizeof digits.text, format, value == 0 ? 0 : value);
  return digits;
}

TrmDigits trm_digits(double value) {
  for (int significant = 15;; significant++) {
    TrmDigits digits = trm_digits_rounded(value, significant);
    if (significant == 17 || g_ascii_strtod(digits.text, NULL) == value)
      return digits;
  }
}

TrmDigits trm_digits_fixed(double value, int decimals) {
  double unit = pow(10, decimals), rounded = round(value * unit) / unit;
  return rounded != 0 || fabs(value) * unit < ROUNDING_DUST ? trm_digits_rounded(rounded + 0.0, 15)
                                                            : trm_digits_rounded(value, 2);
}

TrmDigits trm_digits_toward(double value, int significant, int toward) {
  TrmDigits digits = trm_digits_rounded(value, significant);
  double shown = g_ascii_strtod(digits.text, NULL);
  if (!isfinite(value) || (shown - value) * toward >= 0)
    return digits;
  double last_place = pow(10, floor(log10(fabs(value))) + 1 - significant);
  return trm_digits_rounded(shown + toward * last_place, significant);
}
