#include "formats/trammel.h"

#include "formats/xml.h"
#include "model/band.h"
#include "model/names.h"

static void write_attribute(GString *out, const char *name, const char *text) {
  if (!text)
    return;
  g_string_append_printf(out, " %s=\"", name);
  trm_xml_append_escaped(out, text);
  g_string_append_c(out, '"');
}

static void write_item(GString *out, const TrmSketch *sketch, const TrmItem *item) {
  const char *indent = item->is_predicate ? "    " : "  ";
  if (item->comment)
    g_string_append_printf(out, "%s%s\n", indent, item->comment);
  g_string_append_printf(out, "%s<%s", indent, item->kind->element);
  write_attribute(out, "id", item->id);
  for (int i = 0, arity = trm_item_arity(item); i < arity; i++)
    g_string_append_printf(out, "%s%s%s", i ? " " : " of=\"", trm_operand(sketch, item, i)->id,
                           i == arity - 1 ? "\"" : "");
  for (int i = 0; i < TRM_N_TEXTS; i++)
    write_attribute(out, trm_attribute_names[i], item->text[i]);

  const TrmDecimal drawing[] = {item->x, item->y, item->radius};
  const bool flags[] = {item->fixed, item->construction, item->required};
  for (int i = 0; i < 3; i++)
    if (item->kind->needs & TRM_HAS(TRM_X + i))
      write_attribute(out, trm_attribute_names[TRM_X + i], trm_digits(drawing[i].value).text);
  for (int i = 0; i < 3; i++)
    write_attribute(out, trm_attribute_names[TRM_FIXED + i], flags[i] ? "true" : NULL);
  g_string_append(out, "/>\n");
}

/* Whether @text has a circle or an arc in a call of distance(). */
static bool reads_edges(const TrmSketch *sketch, const char *text) {
  for (const char *call = text; (call = strstr(call, "distance"));) {
    const char *bracket = trm_text_skip_space(call = trm_id_end(call));
    g_autofree char *operands = *bracket == '(' ? g_strndup(bracket, strcspn(bracket + 1, "()") + 1) : NULL;
    for (TrmFormulaName name = {.end = operands, .is_entity = true}; trm_formula_next_name(&name);) {
      int index = trm_sketch_find_named(sketch, &name);
      if (index != TRM_NONE && trm_kind_is_round(trm_item(sketch, index)->kind))
        return true;
    }
  }
  return false;
}

static bool has_newer_tolerance(const TrmSketch *sketch, const TrmItem *item) {
  const TrmAttribute newer[] = {TRM_LOWER, TRM_UPPER,  TRM_PLAY,         TRM_SHIFT,
                                TRM_FIT,   TRM_FROZEN, TRM_DISTRIBUTION, TRM_CP};
  for (gsize i = 0; i < G_N_ELEMENTS(newer); i++)
    if (item->text[newer[i]])
      return true;
  return trm_item_has_value(item) ? trm_item_has_deviation(sketch, item) : trm_item_states_tolerance(item);
}

int trm_item_version(const TrmSketch *sketch, const TrmItem *item, const char **because) {
  if (has_newer_tolerance(sketch, item)) {
    *because = " has a kind of tolerance that";
    return 2;
  }
  if (!trm_item_reads_geometry(item))
    return MAX(item->kind->version, 1);
  if (trm_sketch_next_measure(sketch, &(TrmFormulaName){.end = item->text[TRM_VALUE]}) != TRM_NONE)
    *because = " names a measure, which";
  else if (trm_formula_calls(item->text[TRM_VALUE], "clearance"))
    *because = " uses clearance(), which";
  else if (reads_edges(sketch, item->text[TRM_VALUE]))
    *because = " reads a distance from the edge of a circle, which";
  else
    return MAX(item->kind->version, 1);
  return 2;
}

static int sketch_version(const TrmSketch *sketch) {
  int version = sketch->keep_shape ? 2 : 1;
  const char *because = NULL;
  TRM_EACH (item, &sketch->items) {
    int needed = trm_item_version(sketch, item, &because);
    version = MAX(version, needed);
  }
  return version;
}

char *trm_sketch_to_text(const TrmSketch *sketch) {
  GString *out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  if (sketch->opening_comment)
    g_string_append_printf(out, "%s\n", sketch->opening_comment);
  g_string_append_printf(out, "<sketch version=\"%d\"", sketch_version(sketch));
  write_attribute(out, "unit", sketch->unit);
  write_attribute(out, "title", sketch->title);
  write_attribute(out, "general-tolerance", sketch->general_tolerance);
  write_attribute(out, "pick", sketch->pick_drawn ? "drawn" : NULL);
  write_attribute(out, "keep-shape", sketch->keep_shape ? "true" : NULL);
  g_string_append(out, ">\n");
  /* Items keep their order, because reports number the unnamed ones by it. */
  bool preferring = false;
  TRM_EACH (item, &sketch->items) {
    if (item->is_predicate != preferring)
      g_string_append(out, item->is_predicate ? "  <prefer>\n" : "  </prefer>\n");
    preferring = item->is_predicate;
    write_item(out, sketch, item);
  }
  if (preferring)
    g_string_append(out, "  </prefer>\n");
  if (sketch->closing_comment)
    g_string_append_printf(out, "  %s\n", sketch->closing_comment);
  g_string_append(out, "</sketch>\n");
  return g_string_free(out, FALSE);
}
