/* For libFuzzer. TRM_FUZZ names the reader. What is read must compile or be refused, and must save and open again. */
#include "expr/formula.h"
#include "formats/minibex.h"
#include "formats/trammel.h"
#include "import/source.h"
#include "model/system.h"

#include <archive.h>
#include <archive_entry.h>

int LLVMFuzzerTestOneInput(const char *bytes, size_t length);

static void require(bool condition, const char *what) {
  if (condition)
    return;
  g_printerr("** %s\n", what);
  abort();
}

static void check_sketch(const TrmSketch *sketch, bool must_compile) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = trm_sketch_to_text(sketch);
  g_autoptr(TrmSketch) again = trm_sketch_parse(text, strlen(text), NULL, &error);
  require(again, error ? error->message : "");
  g_autofree char *text_again = trm_sketch_to_text(again);
  require(g_str_equal(text, text_again), "saving again changes the file");
  g_autoptr(TrmSystem) system = trm_system_new(sketch, &error);
  require(system || (error && (!must_compile || strstr(error->message, "cycle"))), error ? error->message : "no cause");
}

static void read_sketches(const char *bytes, size_t length, const char *format) {
  g_auto(TrmSource) source = {0};
  g_autoptr(GError) error = NULL;
  g_autofree char *path = g_strconcat("fuzz.", format, NULL);
  bool is_read = trm_source_parse(&source, bytes, length, path, &error);
  require(is_read ? !error : error && g_utf8_validate(error->message, -1, NULL), "a refusal needs a readable cause");
  TRM_EACH (opened, &source)
    check_sketch(opened->sketch, !g_str_equal(format, "trammel"));
}

/* A changed archive would only fail its checksum, so the XML is changed and then packed. */
static void read_freecad_xml(const char *bytes, size_t length) {
  size_t packed_length = 0, room = length + 20000;
  g_autofree char *packed = g_malloc(room);
  struct archive *zip = archive_write_new();
  struct archive_entry *entry = archive_entry_new();
  archive_write_set_format_zip(zip);
  archive_write_zip_set_compression_store(zip);
  archive_write_open_memory(zip, packed, room, &packed_length);
  archive_entry_set_pathname(entry, "Document.xml");
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_write_header(zip, entry);
  archive_write_data(zip, bytes, length);
  archive_write_free(zip);
  archive_entry_free(entry);
  read_sketches(packed, packed_length, "fcstd");
}

static void read_expression(const char *bytes, size_t length) {
  static const char *const frame =
      "<sketch version='1'><point id='A' x='0' y='0'/><point id='B' x='1' y='2'/><rod id='a' of='A B' value='2'/>"
      "<circle id='c' of='A' radius='1'/><parameter id='p' value='1'/><measure id='m' value='1'/>"
      "<equation value='1 = 1'/><prefer><holds value='1 &gt; 0'/></prefer></sketch>";
  g_autofree char *text = g_utf8_make_valid(length ? bytes : "", (gssize)length),
                  *renamed = trm_formula_replace(text, "a", "b");
  for (int item = 4; item < 8; item++) {
    g_autoptr(TrmSketch) sketch = trm_sketch_parse(frame, strlen(frame), NULL, NULL);
    trm_item_set_text(trm_item(sketch, item), TRM_VALUE, text);
    trm_system_free(trm_system_new(sketch, NULL));
  }
  require(!trm_formula_mentions(renamed, "a"), "a name survives its renaming");
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t length) {
  const char *format = g_getenv("TRM_FUZZ");
  if (g_str_equal(format, "expression"))
    read_expression(bytes, length);
  else if (g_str_equal(format, "bch"))
    trm_algebra_free(trm_minibex_parse(bytes, length, "fuzz.bch", NULL));
  else if (g_str_equal(format, "fcstd") && (length < 2 || memcmp(bytes, "PK", 2) != 0))
    read_freecad_xml(bytes, length);
  else
    read_sketches(bytes, length, format);
  return 0;
}
