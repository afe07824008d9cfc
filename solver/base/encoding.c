#include "base/text.h"

#include "base/error.h"

#include <string.h>

static const struct {
  const char *mark, *charset;
  gsize length;
} byte_order_marks[] = {
    {"\xFF\xFE\0\0", "UTF-32LE", 4}, {"\0\0\xFE\xFF", "UTF-32BE", 4}, {"\xFF\xFE", "UTF-16LE", 2},
    {"\xFE\xFF", "UTF-16BE", 2},     {"\xEF\xBB\xBF", "UTF-8", 3},
};

static const char *detect_charset(const char **bytes, gsize *length, const char *legacy) {
  for (gsize i = 0; i < G_N_ELEMENTS(byte_order_marks); i++) {
    gsize mark = byte_order_marks[i].length;
    if (*length >= mark && memcmp(*bytes, byte_order_marks[i].mark, mark) == 0) {
      *bytes += mark;
      *length -= mark;
      return byte_order_marks[i].charset;
    }
  }
  const char *b = *bytes;
  if (*length >= 4 && b[0] && !b[1] && b[2] && !b[3])
    return "UTF-16LE";
  if (*length >= 4 && !b[0] && b[1] && !b[2] && b[3])
    return "UTF-16BE";
  if (g_utf8_validate_len(b, *length, NULL))
    return "UTF-8";
  return legacy ? legacy : "WINDOWS-1252";
}

static void unify_line_ends(char *text) {
  char *to = text;
  for (const char *from = text; *from; from++)
    if (*from != '\r')
      *to++ = *from;
    else if (from[1] != '\n')
      *to++ = '\n';
  *to = '\0';
}

char *trm_text_decode(const char *bytes, gsize length, const char *legacy, GError **error) {
  const char *charset = detect_charset(&bytes, &length, legacy);
  gsize size = 0;
  g_autofree char *text = g_convert(bytes, (gssize)length, "UTF-8", charset, NULL, &size, NULL);
  if (!text || strlen(text) != size) {
    trm_fail(error, "this is not a text file, or it is damaged: its bytes are not valid %s", charset);
    return NULL;
  }
  unify_line_ends(text);
  return g_steal_pointer(&text);
}
