#include "formats/minibex-private.h"

#include "base/error.h"

enum { MOST_WORK = 20000000 };

Value minibex_fail(Minibex *m, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (!m->error) {
    m->error = g_error_new_valist(TRM_ERROR, TRM_ERROR_INPUT, format, arguments);
    m->error_line = m->tokens.n ? m->tokens.at[MIN(m->next, m->tokens.n - 1)].line : 1;
  }
  va_end(arguments);
  return (Value){1, 1, 0};
}

bool minibex_spend(Minibex *m, gint64 work) {
  if ((m->work += work) > MOST_WORK)
    minibex_fail(m, "the system expands to more than the limit of %d terms", MOST_WORK);
  return !m->error;
}

static const char *scan_name(Minibex *m, const char *at, Token *token) {
  static const char *const keywords[] = {"constants",   "variables", "function", "return", "minimize",
                                         "constraints", "for",       "end",      NULL};
  const char *end = at;
  while (g_ascii_isalnum(*end) || *end == '_')
    end++;
  g_autofree char *lower = g_ascii_strdown(at, end - at);
  token->type = g_strv_contains(keywords, lower) || (end == at + 2 && strncmp(at, "in", 2) == 0) ? SIGN : NAME;
  token->text = g_string_chunk_insert_len(m->texts, token->type == SIGN ? lower : at, end - at);
  return end;
}

static const char *scan_token(Minibex *m, const char *at, Token *token) {
  TrmDecimal decimal;
  const char *end = trm_decimal_scan(at, &decimal), *minus = trm_text_skip_minus(at);
  if (end) {
    token->type = NUMBER;
    token->number = trm_leaf_decimal(decimal);
  } else if (*at == '#' && g_ascii_isxdigit(at[1])) {
    guint64 bits = g_ascii_strtoull(at + 1, (char **)&end, 16);
    token->type = NUMBER;
    memcpy(&decimal.value, &bits, sizeof bits);
    token->number = trm_leaf_exact(decimal.value);
  } else if (g_ascii_isalpha(*at) || *at == '_') {
    return scan_name(m, at, token);
  } else {
    token->type = SIGN;
    end = (*at == '<' || *at == '>') && at[1] == '=' ? at + 2 : g_utf8_next_char(at);
  }
  token->text = minus ? "-" : g_string_chunk_insert_len(m->texts, at, end - at);
  return end;
}

void minibex_scan(Minibex *m, const char *at) {
  int line = 1;
  while (*at && minibex_spend(m, 1)) {
    const char *end = trm_text_skip_space(at);
    Token token = {.line = line};
    if (end == at && at[0] == '/' && at[1] == '/') {
      end = strchrnul(at, '\n');
    } else if (end == at && at[0] == '/' && at[1] == '*') {
      end = strstr(at + 2, "*/");
      end = end ? end + 2 : strchr(at, '\0');
    } else if (end == at) {
      end = scan_token(m, at, &token);
      trm_push(&m->tokens, token);
    }
    for (; at < end; at++)
      line += *at == '\n';
  }
  trm_push(&m->tokens, (Token){END_OF_FILE, "", {0}, m->tokens.n ? trm_last(&m->tokens).line : 1});
}

bool minibex_is_at(const Minibex *m, int ahead, const char *text) {
  return !m->error && g_str_equal(m->tokens.at[MIN(m->next + ahead, m->tokens.n - 1)].text, text);
}

bool minibex_accept(Minibex *m, const char *text) {
  bool found = minibex_is_at(m, 0, text);
  m->next += found;
  return found;
}

static void unexpected(Minibex *m, const char *wanted) {
  const Token *token = &m->tokens.at[m->next];
  bool in_number = m->next && token[-1].type == NUMBER && g_str_equal(token->text, ",") && token[1].type == NUMBER;
  if (token->type == END_OF_FILE)
    minibex_fail(m, "the file ends where %s should follow", wanted);
  else
    minibex_fail(m, "expected %s, not “%s”%s", wanted, token->text,
                 in_number ? "; write a point for a decimal comma" : "");
}

void minibex_expect(Minibex *m, const char *text) {
  if (minibex_accept(m, text))
    return;
  g_autofree char *quoted = g_strdup_printf("“%s”", text);
  unexpected(m, quoted);
}

const char *minibex_name(Minibex *m) {
  if (!m->error && m->tokens.at[m->next].type == NAME)
    return m->tokens.at[m->next++].text;
  unexpected(m, "a name or a value");
  return "";
}
