/* The roots of blocks by their inputs, shared between threads. Independent parts of a system meet the same inputs
 * again and again. It stops growing at a fixed size. */
#pragma once
#include "ibb/roots.h"

typedef struct TrmRootCache TrmRootCache;

TrmRootCache *trm_root_cache_new(void);
void trm_root_cache_free(TrmRootCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmRootCache, trm_root_cache_free)

/* The inputs are those loaded into @newton. */
bool trm_root_cache_find(TrmRootCache *cache, const TrmNewton *newton, TrmRoots *roots);
void trm_root_cache_add(TrmRootCache *cache, const TrmNewton *newton, const TrmRoots *roots);
