/* Text as people save and type it: encodings, numbers and near misses. Nothing here depends on the locale. */
#pragma once
#include <glib.h>
#include <stdbool.h>

/* UTF-8 with LF line ends from UTF-8, UTF-16, UTF-32 or a legacy code page. A byte-order mark wins; bytes that are
 * not UTF-8 are read as @legacy, or as Windows-1252 when that is NULL. */
char *trm_text_decode(const char *bytes, gsize length, const char *legacy, GError **error);

/* Takes @text, and gives it as valid UTF-8 on one line, with no control characters for a terminal to obey. */
char *trm_text_make_line(char *text);

/* Past any spaces, the no-break and thin ones too. */
const char *trm_text_skip_space(const char *text);
/* Past a hyphen or a typographic minus, or NULL when there is none. */
const char *trm_text_skip_minus(const char *text);

/* The number that a double stands for, but for its sign. It is packed to leave room for the flag of a TrmDecimal. */
typedef struct __attribute__((packed)) {
  guint64 digits;
  int exponent; /* of ten */
  enum __attribute__((packed)) {
    TRM_MEANS_UNKNOWN,
    TRM_MEANS_DECIMAL,
    TRM_MEANS_SHORTEST, /* the decimal that trm_digits writes */
    TRM_MEANS_PI,
    TRM_MEANS_DEGREE,
  } kind;
} TrmMeaning;

/* That decimal, spelt out. */
TrmMeaning trm_meaning_of_shortest(double value);

typedef struct {
  double value; /* the nearest double */
  bool exact;   /* the decimal is that very double */
  TrmMeaning meaning;
} TrmDecimal;

/* Reads an unsigned decimal and gives its end, or NULL when @text does not start with one. */
const char *trm_decimal_scan(const char *text, TrmDecimal *decimal);
/* Reads a whole text as one finite signed decimal. */
bool trm_decimal_parse(const char *text, TrmDecimal *decimal, GError **error);
/* The decimal that trm_digits writes for @value. */
TrmDecimal trm_decimal_of(double value);

typedef struct {
  char text[40];
} TrmDigits;

/* The shortest decimal that reads back as @value. */
TrmDigits trm_digits(double value);
/* At most @significant digits, for people. */
TrmDigits trm_digits_rounded(double value, int significant);
/* At most @decimals after the point, or two significant digits where that would give zero for a value that is not. */
TrmDigits trm_digits_fixed(double value, int decimals);
/* As trm_digits_rounded, but never on the other side of @value than @toward (-1 or 1) says. */
TrmDigits trm_digits_toward(double value, int significant, int toward);

/* Finds the known name that is nearest to a misspelt one. */
typedef struct {
  const char *typed, *nearest;
  int distance;
} TrmSpelling;

void trm_spelling_offer(TrmSpelling *spelling, const char *name);
/* "; did you mean “name”?", or an empty string when no name was offered. */
char *trm_spelling_hint(const TrmSpelling *spelling);
