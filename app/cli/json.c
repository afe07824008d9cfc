#include "json.h"

#include "base/text.h"

#include <stdio.h>

static void put_string(const char *text) {
  putchar('"');
  for (const unsigned char *at = (const unsigned char *)text; *at; at++)
    if (*at == '"' || *at == '\\')
      printf("\\%c", *at);
    else if (*at < ' ')
      printf("\\u%04x", *at);
    else
      putchar(*at);
  putchar('"');
}

static void begin(Json *json, const char *key) {
  if (json->needs_comma)
    fputs(", ", stdout);
  json->needs_comma = true;
  if (!key)
    return;
  put_string(key);
  fputs(": ", stdout);
}

void json_open(Json *json, const char *key, char bracket) {
  begin(json, key);
  putchar(bracket);
  json->needs_comma = false;
}

void json_close(Json *json, char bracket) {
  putchar(bracket);
  json->needs_comma = true;
}

void json_string(Json *json, const char *key, const char *text) {
  begin(json, key);
  if (text)
    put_string(text);
  else
    fputs("null", stdout);
}

void json_number(Json *json, const char *key, double number) {
  begin(json, key);
  fputs(isfinite(number) ? trm_digits_rounded(number, 17).text : "null", stdout);
}

void json_whole(Json *json, const char *key, double number) {
  begin(json, key);
  if (isfinite(number))
    printf("%.0f", number);
  else
    fputs("null", stdout);
}

void json_bool(Json *json, const char *key, bool value) {
  begin(json, key);
  fputs(value ? "true" : "false", stdout);
}

void json_pair(Json *json, const char *key, double first, double second) {
  json_open(json, key, '[');
  json_number(json, NULL, first);
  json_number(json, NULL, second);
  json_close(json, ']');
}

/* Seventeen digits are within one step of the double that they stand for. */
static double nudge(double bound, int way) {
  return trm_decimal_of(bound).exact || !isfinite(bound) ? bound : nextafter(bound, way * INFINITY);
}

void json_range(Json *json, const char *key, TrmInterval range, bool outward) {
  TrmInterval safe = {nudge(range.lo, outward ? -1 : 1), nudge(range.hi, outward ? 1 : -1)};
  if (trm_iv_is_empty(safe))
    safe = range;
  json_pair(json, key, safe.lo, safe.hi);
}

void json_finish(Json *json) {
  puts("}");
}
