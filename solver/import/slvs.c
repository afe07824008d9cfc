/* SolveSpace files: one sketch for each group in which something was drawn. */
#include "import/readers.h"
#include "import/slvs-plane.h"

enum { REFERENCES = 1, IN_WORKPLANE = 5001, XY_PLANE = 0x10000 };

/* Chains the records of each group in the order of the file, and gives the first of each. */
static int *chain_by_group(SlvsFile *file, SlvsKind kind) {
  int *firsts = trm_ints_filled(file->records[SLVS_GROUP].n, TRM_NONE);
  for (int i = file->records[kind].n - 1; i >= 0; i--) {
    SlvsRecord *record = &file->records[kind].at[i];
    const SlvsRecord *group = trm_slvs_find(file, SLVS_GROUP, record->group);
    if (!group->handle)
      continue;
    int *first = &firsts[group - file->records[SLVS_GROUP].at];
    record->next_in_group = *first;
    *first = i;
  }
  return firsts;
}

#define EACH_IN_GROUP(i, records, first) for (int i = (first); i != TRM_NONE; i = (records)[i].next_in_group)

static SlvsHandle choose_workplane(const SlvsRecord *group, const SlvsRecord *requests, int first) {
  EACH_IN_GROUP (i, requests, first)
    if (requests[i].workplane)
      return requests[i].workplane;
  return group->type == IN_WORKPLANE ? 0x80000000U | group->handle << 16 : XY_PLANE;
}

static void read_group(TrmSource *source, const SlvsFile *file, const SlvsRecord *group, int request, int constraint) {
  const SlvsRecord *requests = file->records[SLVS_REQUEST].at, *constraints = file->records[SLVS_CONSTRAINT].at;
  g_autoptr(GHashTable) items = g_hash_table_new(NULL, NULL);
  g_autofree char *name = g_strdup_printf("g%u", group->handle);
  SlvsPlane plane = {file, group, .workplane = choose_workplane(group, requests, request), .items = items};
  plane.frame = trm_slvs_frame(file, plane.workplane);
  trm_transcript_init(&plane.t, group->name);
  EACH_IN_GROUP (i, requests, request)
    trm_slvs_add_request(&plane, &requests[i]);
  EACH_IN_GROUP (i, constraints, constraint)
    trm_slvs_join(&plane, &constraints[i]);
  trm_transcript_settle(&plane.t);
  EACH_IN_GROUP (i, constraints, constraint)
    trm_slvs_add_constraint(&plane, &constraints[i]);
  trm_transcript_finish(&plane.t, source, name);
}

bool trm_read_solvespace(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error) {
  g_auto(SlvsFile) file = {0};
  if (!trm_slvs_parse(&file, bytes, length, path, error))
    return false;
  g_autofree int *requests = chain_by_group(&file, SLVS_REQUEST);
  g_autofree int *constraints = chain_by_group(&file, SLVS_CONSTRAINT);
  for (int i = 0; i < file.records[SLVS_GROUP].n; i++) {
    const SlvsRecord *group = &file.records[SLVS_GROUP].at[i];
    if (group->handle != REFERENCES && requests[i] != TRM_NONE)
      read_group(source, &file, group, requests[i], constraints[i]);
  }
  return true;
}
