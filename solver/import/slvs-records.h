/* The records of a SolveSpace file. A handle names a record among those of its kind, and 0 names none. */
#pragma once
#include "base/list.h"

typedef guint32 SlvsHandle;

/* The fields of all kinds of record together. What a file leaves out is zero. */
typedef struct {
  SlvsHandle handle, group, workplane;
  double type, value, construction, other, other_second, reference, relaxed;
  SlvsHandle points[3], entities[4], normal, distance;
  double place[3], quaternion[4];
  const char *name;
  int next_in_group; /* of requests and constraints */
} SlvsRecord;

typedef enum { SLVS_GROUP, SLVS_PARAM, SLVS_REQUEST, SLVS_ENTITY, SLVS_CONSTRAINT, SLVS_N_KINDS } SlvsKind;

typedef struct {
  char *text;
  TRM_LIST(SlvsRecord) records[SLVS_N_KINDS];
  GHashTable *index[SLVS_N_KINDS];
} SlvsFile;

bool trm_slvs_parse(SlvsFile *file, const char *bytes, gsize length, const char *path, GError **error);
void trm_slvs_clear(SlvsFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlvsFile, trm_slvs_clear)
/* A record of zeros when there is none. */
const SlvsRecord *trm_slvs_find(const SlvsFile *file, SlvsKind kind, SlvsHandle handle);
