/* The entities and blocks of an ASCII DXF file. */
#pragma once
#include "base/list.h"

typedef struct {
  int code;
  const char *text;
  double number; /* for the codes that hold one */
} DxfPair;

typedef struct {
  const char *type;
  int first, end; /* of its pairs */
  int line;
} DxfEntity;

typedef struct {
  int first, end; /* of its entities; a block's own record comes just before */
} DxfRun;

typedef struct {
  char *text;
  TRM_LIST(DxfPair) pairs;
  TRM_LIST(DxfEntity) entities;
  TRM_LIST(DxfRun) blocks;
  GHashTable *block_names;
  DxfRun drawing;
  int units; /* $INSUNITS, or 0 */
} DxfFile;

bool trm_dxf_parse(DxfFile *file, const char *bytes, gsize length, const char *path, GError **error);
void trm_dxf_clear(DxfFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DxfFile, trm_dxf_clear)

double trm_dxf_number(const DxfFile *file, const DxfEntity *entity, int code, double missing);
/* An empty text when there is none. */
const char *trm_dxf_text(const DxfFile *file, const DxfEntity *entity, int code);
/* The index of the block that an INSERT names, or TRM_NONE. */
int trm_dxf_find_block(const DxfFile *file, const DxfEntity *insert);
