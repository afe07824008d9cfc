#include "editor/history.h"

#include <string.h>

void trm_history_init(TrmHistory *history, const char *text) {
  *history = (TrmHistory){.text = g_string_new(text)};
}

static void forget_future(TrmHistory *history) {
  while (history->changes.n > history->applied) {
    TrmChange change = trm_pop(&history->changes);
    g_free(change.removed);
    g_free(change.inserted);
  }
}

void trm_history_clear(TrmHistory *history) {
  history->applied = 0;
  forget_future(history);
  trm_list_clear(&history->changes);
  g_string_free(history->text, TRUE);
}

bool trm_history_record(TrmHistory *history, const char *text) {
  const char *old = history->text->str;
  gsize start = 0, old_end = history->text->len, new_end = strlen(text);
  while (old[start] && old[start] == text[start])
    start++;
  for (; old_end > start && new_end > start && old[old_end - 1] == text[new_end - 1]; old_end--)
    new_end--;
  if (old_end == start && new_end == start)
    return false;
  forget_future(history);
  trm_push(&history->changes,
           (TrmChange){start, g_strndup(old + start, old_end - start), g_strndup(text + start, new_end - start)});
  trm_history_step(history, 1);
  return true;
}

bool trm_history_can_step(const TrmHistory *history, int way) {
  return way < 0 ? history->applied > 0 : history->applied < history->changes.n;
}

void trm_history_step(TrmHistory *history, int way) {
  g_return_if_fail(trm_history_can_step(history, way));
  const TrmChange *change = &history->changes.at[history->applied - (way < 0)];
  g_string_erase(history->text, (gssize)change->start, (gssize)strlen(way < 0 ? change->inserted : change->removed));
  g_string_insert(history->text, (gssize)change->start, way < 0 ? change->removed : change->inserted);
  history->applied += way;
}
