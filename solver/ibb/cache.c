#include "ibb/cache.h"

#include <pthread.h>

enum { MOST_BYTES = 16 << 20, ENTRY_OVERHEAD = 400 };

typedef struct {
  const TrmBlock *block;
  TrmInterval *inputs;
  TrmRoots roots;
} Entry;

struct TrmRootCache {
  pthread_mutex_t lock;
  GHashTable *entries;
  gsize bytes;
};

static gsize input_bytes(const Entry *entry) {
  return sizeof(TrmInterval) * entry->block->parameters.n;
}

static guint hash(const void *key) {
  const Entry *entry = key;
  guint64 sum = GPOINTER_TO_SIZE(entry->block), bits;
  for (int i = 0; i < entry->block->parameters.n; i++) {
    memcpy(&bits, &entry->inputs[i].lo, sizeof bits);
    sum = ((sum ^ sum >> 32) + bits) * 0x9E3779B97F4A7C15U;
  }
  return (guint)(sum >> 32 ^ sum);
}

static gboolean equal(const void *first, const void *second) {
  const Entry *a = first, *b = second;
  return a->block == b->block &&
         (!input_bytes(a) || memcmp((const char *)a->inputs, (const char *)b->inputs, input_bytes(a)) == 0);
}

static void free_entry(void *data) {
  Entry *entry = data;
  trm_roots_clear(&entry->roots);
  g_free(entry->inputs);
  g_free(entry);
}

TrmRootCache *trm_root_cache_new(void) {
  TrmRootCache *cache = g_new0(TrmRootCache, 1);
  pthread_mutex_init(&cache->lock, NULL);
  cache->entries = g_hash_table_new_full(hash, equal, free_entry, NULL);
  return cache;
}

void trm_root_cache_free(TrmRootCache *cache) {
  if (!cache)
    return;
  pthread_mutex_destroy(&cache->lock);
  g_hash_table_unref(cache->entries);
  g_free(cache);
}

static Entry key_of(const TrmNewton *newton) {
  return (Entry){newton->block, &newton->bounds[trm_block_parameter(newton->block, 0)]};
}

bool trm_root_cache_find(TrmRootCache *cache, const TrmNewton *newton, TrmRoots *roots) {
  Entry key = key_of(newton);
  pthread_mutex_lock(&cache->lock);
  const Entry *entry = g_hash_table_lookup(cache->entries, &key);
  pthread_mutex_unlock(&cache->lock);
  if (entry)
    trm_roots_assign(roots, &entry->roots);
  return entry;
}

void trm_root_cache_add(TrmRootCache *cache, const TrmNewton *newton, const TrmRoots *roots) {
  Entry key = key_of(newton);
  pthread_mutex_lock(&cache->lock);
  if (cache->bytes < MOST_BYTES && !g_hash_table_contains(cache->entries, &key)) {
    key.inputs = g_memdup2(key.inputs, input_bytes(&key));
    trm_roots_assign(&key.roots, roots);
    g_hash_table_add(cache->entries, g_memdup2(&key, sizeof key));
    cache->bytes += ENTRY_OVERHEAD + input_bytes(&key) + sizeof(TrmInterval) * key.roots.boxes.room;
  }
  pthread_mutex_unlock(&cache->lock);
}
