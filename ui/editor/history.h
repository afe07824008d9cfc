/* Undo and redo over the text of a file. Only what changed is kept, and undoing restores every byte. */
#pragma once
#include "base/list.h"

typedef struct {
  gsize start;
  char *removed, *inserted;
} TrmChange;

typedef struct {
  GString *text;
  TRM_LIST(TrmChange) changes;
  int applied;
} TrmHistory;

void trm_history_init(TrmHistory *history, const char *text);
void trm_history_clear(TrmHistory *history);
/* False when @text is the present one. */
bool trm_history_record(TrmHistory *history, const char *text);
/* One step back (-1) or forward (1). */
bool trm_history_can_step(const TrmHistory *history, int way);
void trm_history_step(TrmHistory *history, int way);
