/* Typed growable arrays. GArray would hide the element type and cost a call for each append. */
#pragma once
#include <glib.h>
#include <stdbool.h>

#define TRM_LIST(type)                                                                                                 \
  struct {                                                                                                             \
    type *at;                                                                                                          \
    int n, room;                                                                                                       \
  }

/* Appends a value and gives its index. Pointers into the list do not survive this. */
#define trm_push(list, ...)                                                                                            \
  ({                                                                                                                   \
    __typeof__(*(list)->at) pushed_ = (__VA_ARGS__);                                                                   \
    if (G_UNLIKELY((list)->n == (list)->room)) {                                                                       \
      (list)->room = 2 * (list)->room + 8;                                                                             \
      (list)->at = g_realloc_n((list)->at, (list)->room, sizeof pushed_);                                              \
    }                                                                                                                  \
    (list)->at[(list)->n] = pushed_;                                                                                   \
    (list)->n++;                                                                                                       \
  })

/* Makes room for @count more, which spares copying the list as it grows. */
#define trm_list_reserve(list, count)                                                                                  \
  ((list)->room = MAX((list)->room, (list)->n + (count)),                                                              \
   (list)->at = g_realloc_n((list)->at, (list)->room, sizeof *(list)->at))

#define trm_pop(list) ((list)->at[--(list)->n])
#define trm_last(list) ((list)->at[(list)->n - 1])
#define trm_list_clear(list) (g_free((list)->at), (list)->at = NULL, (list)->n = (list)->room = 0)
#define trm_list_copy(to, from)                                                                                        \
  ((to)->at = g_memdup2((from)->at, (from)->n * sizeof *(from)->at), (to)->n = (to)->room = (from)->n)

/* Points @item at each element. The body must not append to the list. */
#define TRM_EACH(item, list)                                                                                           \
  for (__typeof__(&*(list)->at) item = (list)->at; item && item < (list)->at + (list)->n; item++)

typedef TRM_LIST(int) TrmInts;

static inline void trm_ints_clear(TrmInts *list) {
  trm_list_clear(list);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmInts, trm_ints_clear)

bool trm_ints_contain(const TrmInts *list, int value);
void trm_ints_add_once(TrmInts *list, int value);
/* Sorts and drops repeats. */
void trm_ints_sort_unique(TrmInts *list);
int *trm_ints_filled(int count, int value);

/* Union-find. A set is known by its smallest member, so results follow the order of the file. */
int *trm_sets_new(int count);
int trm_sets_find(int *sets, int member);
/* False when they were one set already. */
bool trm_sets_join(int *sets, int a, int b);

/* Many short lists of ints in one pool, newest entry first. */
typedef struct {
  int value, next;
} TrmLink;
typedef TRM_LIST(TrmLink) TrmLinks;

#define TRM_NONE (-1)

static inline void trm_link(TrmLinks *links, int *head, int value) {
  *head = trm_push(links, (TrmLink){value, *head});
}
