/* The sketches in a file of any format that Trammel opens. */
#pragma once
#include "model/sketch.h"

/* Records in a file of another program. */
#define TRM_MAX_IMPORTED 2000000

typedef struct {
  char *name; /* what the other program calls it; its label is the sketch's title */
  TrmSketch *sketch;
  GStrv notes; /* what was left out or changed on the way, a sentence each */
} TrmOpened;
typedef TRM_LIST(TrmOpened) TrmSource;

void trm_source_clear(TrmSource *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmSource, trm_source_clear)

/* Fills @source with at least one sketch. The extension of @path gives the format. */
bool trm_source_read(TrmSource *source, const char *path, GError **error);
bool trm_source_parse(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error);
/* By name, or else by label. NULL stands for the first. */
TrmOpened *trm_source_choose(const TrmSource *source, const char *name, GError **error);
/* The names and labels, on one line. */
char *trm_source_list(const TrmSource *source);
