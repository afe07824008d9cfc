#include "base/text.h"

#include <string.h>

const char *trm_text_skip_space(const char *text) {
  while (*text && g_unichar_isspace(g_utf8_get_char(text)))
    text = g_utf8_next_char(text);
  return text;
}

const char *trm_text_skip_minus(const char *text) {
  if (*text == '-')
    return text + 1;
  return strncmp(text, "−", 3) == 0 || strncmp(text, "–", 3) == 0 ? text + 3 : NULL;
}

static int edit_distance(const char *a, const char *b) {
  enum { LONGEST = 64 };
  int row[LONGEST + 1], columns = (int)strnlen(b, LONGEST);
  for (int j = 0; j <= columns; j++)
    row[j] = 2 * j;
  for (int i = 0; a[i] && i < LONGEST; i++) {
    int diagonal = row[0];
    row[0] += 2;
    for (int j = 1; j <= columns; j++) {
      int change = a[i] == b[j - 1] ? 0 : g_ascii_tolower(a[i]) == g_ascii_tolower(b[j - 1]) ? 1 : 2;
      int best = MIN(diagonal + change, MIN(row[j], row[j - 1]) + 2);
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row[columns];
}

void trm_spelling_offer(TrmSpelling *spelling, const char *name) {
  int distance = edit_distance(spelling->typed, name);
  if (!spelling->nearest || distance < spelling->distance) {
    spelling->nearest = name;
    spelling->distance = distance;
  }
}

char *trm_spelling_hint(const TrmSpelling *spelling) {
  return spelling->nearest ? g_strdup_printf("; did you mean “%s”?", spelling->nearest) : g_strdup("");
}

char *trm_text_make_line(char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *line = g_string_new(NULL);
  for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    g_string_append_unichar(line, g_unichar_iscntrl(c) || c == 0xFFFE || c == 0xFFFF ? ' ' : c);
  }
  g_free(text);
  return g_string_free(line, FALSE);
}
