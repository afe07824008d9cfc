#include "base/list.h"

#include <stdlib.h>

bool trm_ints_contain(const TrmInts *list, int value) {
  for (int i = 0; i < list->n; i++)
    if (list->at[i] == value)
      return true;
  return false;
}

void trm_ints_add_once(TrmInts *list, int value) {
  if (!trm_ints_contain(list, value))
    trm_push(list, value);
}

static int compare_ints(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

void trm_ints_sort_unique(TrmInts *list) {
  if (list->n < 2)
    return;
  qsort(list->at, list->n, sizeof(int), compare_ints);
  int kept = 1;
  for (int i = 1; i < list->n; i++)
    if (list->at[i] != list->at[kept - 1])
      list->at[kept++] = list->at[i];
  list->n = kept;
}

int *trm_ints_filled(int count, int value) {
  int *array = g_new(int, count + 1);
  for (int i = 0; i <= count; i++)
    array[i] = value;
  return array;
}

int *trm_sets_new(int count) {
  int *sets = g_new(int, count + 1);
  for (int i = 0; i <= count; i++)
    sets[i] = i;
  return sets;
}

int trm_sets_find(int *sets, int member) {
  while (sets[member] != member)
    member = sets[member] = sets[sets[member]];
  return member;
}

bool trm_sets_join(int *sets, int a, int b) {
  a = trm_sets_find(sets, a);
  b = trm_sets_find(sets, b);
  sets[MAX(a, b)] = MIN(a, b);
  return a != b;
}
