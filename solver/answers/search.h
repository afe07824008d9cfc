/* How solutions are to be listed or picked. Zeros ask for what is usual. */
#pragma once
#include "answers/solution.h"

typedef enum { TRM_KERNEL_BEST, TRM_KERNEL_PORTABLE, TRM_KERNEL_AVX2, TRM_KERNEL_AVX512 } TrmKernelChoice;

typedef enum {
  TRM_STRATEGY_AUTO,
  TRM_STRATEGY_IBB_A,
  TRM_STRATEGY_IBB_B,
  TRM_STRATEGY_IBB_C,
  TRM_STRATEGY_GLOBAL
} TrmStrategy;
typedef enum { TRM_FILTERING_NONE, TRM_FILTERING_IBF, TRM_FILTERING_IBF_PLUS } TrmFiltering;

typedef struct {
  TrmStrategy strategy;
  TrmFiltering filtering;
  bool shaves;      /* 3B on top of HC4 */
  double precision; /* a box this narrow is not split; 0 for the default */
  TrmKernelChoice kernel;
} TrmVariant;

typedef enum {
  TRM_BACKTRACKING_GBJ,
  TRM_BACKTRACKING_BT,
  TRM_BACKTRACKING_BT_PLUS,
  TRM_BACKTRACKING_GPB
} TrmBacktracking;

typedef struct {
  TrmBacktracking backtracking;
  TrmVariant variant;
  int shard, shards; /* only this part, from 0, of so many; no shards for the whole */
  gint64 limit;      /* 0 for none */
  /* Gets each solution, one at a time but on any thread. It is valid during the call; returning false stops the search.
   * NULL only counts. */
  bool (*found)(const TrmSolution *solution, void *data);
  void *data;
  bool only_places;     /* `found` reads nothing but the configuration, which is quicker to give */
  bool counts_distinct; /* for the tally; only a context does that */
} TrmEnumeration;

typedef enum { TRM_SEARCH_AUTO, TRM_SEARCH_CHC, TRM_SEARCH_GA, TRM_SEARCH_EXHAUSTIVE } TrmSearchMethod;

static inline bool trm_search_only_evolves(TrmSearchMethod method) {
  return method == TRM_SEARCH_CHC || method == TRM_SEARCH_GA;
}

typedef struct {
  TrmSearchMethod method;
  guint64 seed;
  int population, generations; /* 0 sets them from the problem */
  bool keeps_drawn;            /* the drawn solution wins over all but required predicates */
  TrmKernelChoice kernel;
  struct TrmCourse *course; /* if set, the search writes there how it goes */
  const TrmSolution *start; /* if set, what an earlier search of the same sketch found, to go on from */
} TrmPicking;
