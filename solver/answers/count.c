#include "answers/count.h"

#include "interval/interval.h"

#include <glib/gi18n-lib.h>

/* Numbers from here on are too long to take in at a glance. */
#define LONG_NUMBER 1e5

TrmCount trm_count_add(TrmCount a, TrmCount b) {
  TrmInterval sum = trm_iv_add((TrmInterval){a.least, a.most}, (TrmInterval){b.least, b.most});
  return (TrmCount){floor(sum.lo), ceil(sum.hi), a.is_decided && b.is_decided};
}

TrmCount trm_count_multiply(TrmCount a, TrmCount b) {
  if (a.most == 0 || b.most == 0)
    return trm_count_of(0);
  TrmInterval product = trm_iv_mul((TrmInterval){a.least, a.most}, (TrmInterval){b.least, b.most});
  return (TrmCount){floor(product.lo), ceil(product.hi), a.is_decided && b.is_decided};
}

TrmCount trm_count_meet(TrmCount a, TrmCount b) {
  TrmCount both = {MAX(a.least, b.least), MIN(a.most, b.most), a.is_decided || b.is_decided};
  both.is_decided |= trm_count_is_exact(both);
  return both;
}

static bool is_long_power_of_two(double number) {
  return number >= LONG_NUMBER && frexp(number, &(int){0}) == 0.5;
}

static TrmDigits scientific(double number, int toward) {
  TrmDigits digits;
  double rounded = g_ascii_strtod(toward ? trm_digits_toward(number, 2, toward).text : trm_digits(number).text, NULL);
  char *plus = strchr(g_ascii_formatd(digits.text, sizeof digits.text, "%.1e", rounded), '+');
  if (plus)
    g_snprintf(plus, digits.text + sizeof digits.text - plus, "%d", (int)g_ascii_strtoll(plus, NULL, 10));
  return digits;
}

TrmDigits trm_count_digits(double number, int toward) {
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  TrmDigits digits = {"2"};
  if (number < LONG_NUMBER) {
    g_snprintf(digits.text, sizeof digits.text, "%d", (int)number);
  } else if (is_long_power_of_two(number)) {
    TrmDigits power;
    g_snprintf(power.text, sizeof power.text, "%d", ilogb(number));
    for (const char *digit = power.text; *digit; digit++)
      g_strlcat(digits.text, raised[*digit - '0'], sizeof digits.text);
  } else {
    digits = scientific(number, toward);
  }
  return digits;
}

char *trm_count_abbreviate(TrmCount count) {
  if (count.is_decided && isfinite(count.most)) {
    bool is_whole = trm_count_is_exact(count) && (count.least < LONG_NUMBER || is_long_power_of_two(count.least));
    return g_strconcat(is_whole ? "" : "≈", trm_count_digits(count.least, 0).text, NULL);
  }
  return isfinite(count.most) ? g_strconcat("≤", trm_count_digits(count.most, 1).text, NULL)
         : count.least > 0    ? g_strconcat("≥", trm_count_digits(count.least, -1).text, NULL)
                              : g_strdup("?");
}

static gulong plural_of(double number) {
  return (gulong)MIN(number, LONG_NUMBER);
}

char *trm_count_describe(TrmCount count) {
  TrmDigits least = trm_count_digits(count.least, -1),
            most = isfinite(count.most) ? trm_count_digits(count.most, 1) : (TrmDigits){""};
  if (trm_count_is_exact(count) && is_long_power_of_two(count.least))
    return g_strdup_printf(_("%s (%s) solutions"), least.text, scientific(count.least, 0).text);
  if (trm_count_is_exact(count))
    return g_strdup_printf(ngettext("%.0f solution", "%.0f solutions", plural_of(count.least)), count.least);
  if (isinf(count.most))
    return count.least > 0
               ? g_strdup_printf(ngettext("At least %s solution", "At least %s solutions", plural_of(count.least)),
                                 least.text)
               : g_strdup(_("An undecided number of solutions"));
  if (count.is_decided)
    return g_strdup_printf(_("About %s solutions"), scientific(count.least, 0).text);
  if (count.least > 0)
    return g_strdup_printf(_("At least %s and at most %s solutions"), least.text, most.text);
  return g_strdup_printf(ngettext("At most %s solution", "At most %s solutions", plural_of(count.most)), most.text);
}
