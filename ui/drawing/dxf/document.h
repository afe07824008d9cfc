/* The frame of a DXF file of version R2000, the first with units: its tables, blocks and handles. */
#pragma once
#include "base/text.h"
#include "base/vec.h"

#define DXF_OUTLINE "Outline"
#define DXF_CONSTRUCTION "Construction"
#define DXF_DIMENSIONS "Dimensions"
#define DXF_TRACES "Traces"

enum { DXF_KNOWN_NUMBERS = 4096 };

typedef struct {
  double value;
  TrmDigits digits;
} DxfNumber;

typedef struct {
  GString *block_records, *blocks, *entities;
  GString *out; /* where pairs go */
  unsigned last_handle, owner;
  double text_height;
  DxfNumber *numbers; /* some that were written lately */
} DxfDocument;

void dxf_begin(DxfDocument *d, double text_height);
/* In place of dxf_end, when the file is not wanted. */
void dxf_clear(DxfDocument *d);
/* Gives the file, and clears @d. */
GString *dxf_end(DxfDocument *d, const char *unit, TrmVec low, TrmVec high);

/* Entities go into the block until it is closed. */
void dxf_open_block(DxfDocument *d, const char *name);
void dxf_close_block(DxfDocument *d);
void dxf_entity(DxfDocument *d, const char *type, const char *layer, const char *subclass);

void dxf_word(DxfDocument *d, int code, const char *word);
/* Escaped, so that it is shown as it is. */
void dxf_text(DxfDocument *d, int code, const char *text);
void dxf_number(DxfDocument *d, int code, double number);
void dxf_place(DxfDocument *d, int code, TrmVec place);
