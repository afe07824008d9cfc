#include "drawing/dxf/document.h"

/* The handles that are named before their records are written. */
enum { BLOCK_TABLE = 1, MODEL_SPACE, ROOT_DICTIONARY, GROUPS, LAST_RESERVED = GROUPS };
enum { HANDLE = 5, SUBCLASS = 100, DIMSTYLE_HANDLE = 105, OWNER = 330 };

void dxf_word(DxfDocument *d, int code, const char *word) {
  const char line[] = {code < 100 ? ' ' : (char)('0' + code / 100), code < 10 ? ' ' : (char)('0' + code / 10 % 10),
                       (char)('0' + code % 10), '\n'};
  g_string_append_len(d->out, line, sizeof line);
  g_string_append(d->out, word);
  g_string_append_c(d->out, '\n');
}

void dxf_text(DxfDocument *d, int code, const char *text) {
  enum { LONGEST = 2000 };
  g_autoptr(GString) escaped = g_string_new(NULL);
  for (const char *at = text; *at && escaped->len < LONGEST; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (g_unichar_iscntrl(c))
      g_string_append_c(escaped, ' ');
    else if (c == U'⌀' || c == U'°' || c == U'±' || c == U'−')
      g_string_append(escaped, c == U'⌀' ? "%%c" : c == U'°' ? "%%d" : c == U'±' ? "%%p" : "-");
    else if (c == '^')
      g_string_append(escaped, "^ ");
    else if (c == '%' && at[1] == '%')
      g_string_append(escaped, "%%037");
    else if (c > '~' || c == '\\')
      g_string_append_printf(escaped, "\\U+%04X", c > 0xFFFF ? 0xFFFD : c);
    else
      g_string_append_c(escaped, (char)c);
  }
  dxf_word(d, code, escaped->str);
}

void dxf_number(DxfDocument *d, int code, double number) {
  /* A drawing repeats its numbers, and finding the shortest digits is most of the work of writing one. */
  guint64 bits;
  number += 0.0;
  memcpy(&bits, &number, sizeof bits);
  DxfNumber *known = &d->numbers[(bits * 0x9e3779b97f4a7c15 >> 32) % DXF_KNOWN_NUMBERS];
  if (known->value != number || !*known->digits.text)
    *known = (DxfNumber){number, trm_digits(number)};
  dxf_word(d, code, known->digits.text);
}

void dxf_place(DxfDocument *d, int code, TrmVec place) {
  dxf_number(d, code, place.x);
  dxf_number(d, code + 10, place.y);
}

static void put_handle(DxfDocument *d, int code, unsigned handle) {
  char digits[2 * sizeof handle + 1] = "", *first = digits + 2 * sizeof handle;
  do
    *--first = "0123456789ABCDEF"[handle % 16];
  while (handle /= 16);
  dxf_word(d, code, first);
}

/* Pairs that are the same in every file, as "code=value|code=value". */
static void put_pairs(DxfDocument *d, const char *pairs) {
  g_auto(GStrv) parts = g_strsplit_set(pairs, "=|", -1);
  for (char **part = parts; part[0] && part[1]; part += 2)
    g_string_append_printf(d->out, "%3s\n%s\n", part[0], part[1]);
}

/* With a @handle of 0 it takes the next. */
static unsigned put_record(DxfDocument *d, const char *type, unsigned handle, unsigned owner, const char *subclass) {
  handle = handle ? handle : ++d->last_handle;
  dxf_word(d, 0, type);
  put_handle(d, g_str_equal(type, "DIMSTYLE") ? DIMSTYLE_HANDLE : HANDLE, handle);
  put_handle(d, OWNER, owner);
  if (subclass)
    dxf_word(d, SUBCLASS, subclass);
  return handle;
}

void dxf_entity(DxfDocument *d, const char *type, const char *layer, const char *subclass) {
  put_record(d, type, 0, d->owner, "AcDbEntity");
  dxf_word(d, 8, layer);
  dxf_word(d, SUBCLASS, subclass);
}

static void open_block(DxfDocument *d, const char *name, unsigned handle, const char *flags) {
  d->out = d->block_records;
  d->owner = put_record(d, "BLOCK_RECORD", handle, BLOCK_TABLE, "AcDbSymbolTableRecord");
  dxf_word(d, SUBCLASS, "AcDbBlockTableRecord");
  dxf_word(d, 2, name);
  d->out = d->blocks;
  dxf_entity(d, "BLOCK", "0", "AcDbBlockBegin");
  dxf_word(d, 2, name);
  dxf_word(d, 70, flags);
  for (int code = 10; code <= 30; code += 10)
    dxf_word(d, code, "0");
  dxf_word(d, 3, name);
  dxf_word(d, 1, "");
}

void dxf_open_block(DxfDocument *d, const char *name) {
  open_block(d, name, 0, "1");
}

void dxf_close_block(DxfDocument *d) {
  dxf_entity(d, "ENDBLK", "0", "AcDbBlockEnd");
  d->out = d->entities;
  d->owner = MODEL_SPACE;
}

void dxf_begin(DxfDocument *d, double text_height) {
  *d = (DxfDocument){g_string_new(NULL),           g_string_new(NULL),         g_string_new(NULL),
                     .last_handle = LAST_RESERVED, .text_height = text_height, g_new0(DxfNumber, DXF_KNOWN_NUMBERS)};
  open_block(d, "*Model_Space", MODEL_SPACE, "0");
  dxf_close_block(d);
  open_block(d, "*Paper_Space", 0, "0");
  dxf_close_block(d);
}

static void open_table(DxfDocument *d, const char *name, unsigned handle, int count) {
  dxf_word(d, 0, "TABLE");
  dxf_word(d, 2, name);
  put_handle(d, HANDLE, d->owner = handle ? handle : ++d->last_handle);
  put_pairs(d, "330=0|100=AcDbSymbolTable");
  dxf_number(d, 70, count);
}

static void put_entry(DxfDocument *d, const char *table, const char *subclass, const char *name, const char *pairs) {
  put_record(d, table, 0, d->owner, "AcDbSymbolTableRecord");
  dxf_word(d, SUBCLASS, subclass);
  dxf_word(d, 2, name);
  dxf_word(d, 70, "0");
  put_pairs(d, pairs);
}

static void put_line_types_and_layers(DxfDocument *d) {
  static const char *const solid[] = {"ByBlock", "ByLayer", "Continuous"};
  static const char *const layers[][2] = {{"0", "62=7|6=Continuous"},
                                          {DXF_OUTLINE, "62=7|6=Continuous"},
                                          {DXF_CONSTRUCTION, "62=8|6=Dashed"},
                                          {DXF_DIMENSIONS, "62=5|6=Continuous"},
                                          {DXF_TRACES, "62=3|6=Continuous"}};
  open_table(d, "LTYPE", 0, G_N_ELEMENTS(solid) + 1);
  for (gsize i = 0; i < G_N_ELEMENTS(solid); i++)
    put_entry(d, "LTYPE", "AcDbLinetypeTableRecord", solid[i], "3=|72=65|73=0|40=0");
  put_entry(d, "LTYPE", "AcDbLinetypeTableRecord", "Dashed", "3=|72=65|73=2|40=1|49=0.6|74=0|49=-0.4|74=0");
  dxf_word(d, 0, "ENDTAB");
  open_table(d, "LAYER", 0, G_N_ELEMENTS(layers));
  for (gsize i = 0; i < G_N_ELEMENTS(layers); i++) {
    put_entry(d, "LAYER", "AcDbLayerTableRecord", layers[i][0], layers[i][1]);
    put_pairs(d, "390=0");
  }
  dxf_word(d, 0, "ENDTAB");
}

static void put_tables(DxfDocument *d, TrmVec low, TrmVec high) {
  enum { ARROW_SIZE = 41, TEXT_HEIGHT = 140 };
  open_table(d, "VPORT", 0, 1);
  put_entry(d, "VPORT", "AcDbViewportTableRecord", "*Active", "10=0|20=0|11=1|21=1|16=0|26=0|36=1|41=1");
  dxf_place(d, 12, trm_vec_mix(low, high, 0.5));
  dxf_number(d, 40, MAX(high.x - low.x, high.y - low.y));
  dxf_word(d, 0, "ENDTAB");
  put_line_types_and_layers(d);
  open_table(d, "STYLE", 0, 1);
  put_entry(d, "STYLE", "AcDbTextStyleTableRecord", "Standard", "40=0|41=1|50=0|71=0|42=2.5|3=arial.ttf|4=");
  dxf_word(d, 0, "ENDTAB");
  for (int i = 0; i < 2; i++) {
    open_table(d, i ? "UCS" : "VIEW", 0, 0);
    dxf_word(d, 0, "ENDTAB");
  }
  open_table(d, "APPID", 0, 1);
  put_entry(d, "APPID", "AcDbRegAppTableRecord", "ACAD", "");
  dxf_word(d, 0, "ENDTAB");
  open_table(d, "DIMSTYLE", 0, 1);
  dxf_word(d, SUBCLASS, "AcDbDimStyleTable");
  put_entry(d, "DIMSTYLE", "AcDbDimStyleTableRecord", "Standard", "78=8|79=2|179=3|271=4|278=46");
  dxf_number(d, ARROW_SIZE, d->text_height);
  dxf_number(d, TEXT_HEIGHT, d->text_height);
  dxf_word(d, 0, "ENDTAB");
  open_table(d, "BLOCK_RECORD", BLOCK_TABLE, 2);
  g_string_append(d->out, d->block_records->str);
  dxf_word(d, 0, "ENDTAB");
}

static void put_header(DxfDocument *d, const char *unit, TrmVec low, TrmVec high) {
  put_pairs(d, "0=SECTION|2=HEADER|9=$ACADVER|1=AC1015|9=$DWGCODEPAGE|3=ANSI_1252|9=$HANDSEED");
  put_handle(d, HANDLE, d->last_handle + 1);
  dxf_word(d, 9, "$INSUNITS");
  dxf_word(d, 70, g_str_equal(unit, "in") ? "1" : g_str_equal(unit, "mm") ? "4" : g_str_equal(unit, "cm") ? "5" : "6");
  dxf_word(d, 9, "$MEASUREMENT");
  dxf_word(d, 70, g_str_equal(unit, "in") ? "0" : "1");
  dxf_word(d, 9, "$LTSCALE");
  dxf_number(d, 40, d->text_height);
  dxf_word(d, 9, "$EXTMIN");
  dxf_place(d, 10, low);
  put_pairs(d, "30=0|9=$EXTMAX");
  dxf_place(d, 10, high);
  put_pairs(d, "30=0|0=ENDSEC|0=SECTION|2=CLASSES|0=ENDSEC|0=SECTION|2=TABLES");
}

void dxf_clear(DxfDocument *d) {
  g_string_free(d->block_records, TRUE);
  g_string_free(d->blocks, TRUE);
  g_string_free(d->entities, TRUE);
  g_free(d->numbers);
}

GString *dxf_end(DxfDocument *d, const char *unit, TrmVec low, TrmVec high) {
  /* The header comes first but counts the handles, so it is written last. */
  g_autoptr(GString) body = d->out = g_string_new(NULL);
  put_tables(d, low, high);
  put_pairs(d, "0=ENDSEC|0=SECTION|2=BLOCKS");
  g_string_append(body, d->blocks->str);
  put_pairs(d, "0=ENDSEC|0=SECTION|2=ENTITIES");
  g_string_append(body, d->entities->str);
  put_pairs(d, "0=ENDSEC|0=SECTION|2=OBJECTS");
  put_record(d, "DICTIONARY", ROOT_DICTIONARY, 0, "AcDbDictionary");
  dxf_word(d, 3, "ACAD_GROUP");
  put_handle(d, 350, GROUPS);
  put_record(d, "DICTIONARY", GROUPS, ROOT_DICTIONARY, "AcDbDictionary");
  put_pairs(d, "0=ENDSEC|0=EOF");
  d->out = g_string_new(NULL);
  put_header(d, unit, low, high);
  dxf_clear(d);
  return g_string_append(d->out, body->str);
}
