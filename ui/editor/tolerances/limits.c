#include "editor/tolerances/limits.h"

#include "editor/typed.h"
#include "editor/words.h"
#include "expr/formula.h"
#include "model/build.h"
#include "model/dimension.h"

/* Of a sum of two typed decimals: all that they had, and none of the rounding of doubles. */
enum { SUM_DIGITS = 13 };

bool trm_sketch_is_reference(const TrmSketch *sketch, int item) {
  return item != TRM_NONE && trm_item(sketch, item)->kind->role == TRM_ROLE_MEASURE &&
         trm_item_as_dimension(sketch, trm_item(sketch, item), &(TrmItem){0});
}

char *trm_limits_type_out(const char *min, const char *max) {
  return min && max ? g_strdup_printf("%s to %s", min, max)
         : min      ? g_strconcat("≥ ", min, NULL)
         : max      ? g_strconcat("≤ ", max, NULL)
                    : g_strdup("");
}

static GMatchInfo *match(const char *pattern, const char *text) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
  g_autoptr(GMatchInfo) found = NULL;
  return g_regex_match(regex, text, 0, &found) ? g_steal_pointer(&found) : NULL;
}

static void set_limit(TrmItem *item, TrmAttribute limit, const GMatchInfo *found, int group) {
  g_autofree char *text = g_match_info_fetch(found, group);
  trm_item_set_text(item, limit, text && *text ? text : NULL);
}

static bool set_about_middle(TrmItem *item, const GMatchInfo *found, const char *unit, GError **error) {
  g_autofree char *middle_text = g_match_info_fetch(found, 1), *half_text = g_match_info_fetch(found, 2);
  TrmLeaf middle, half;
  if (!trm_formula_constant(middle_text, unit, &middle, error) || !trm_formula_constant(half_text, unit, &half, error))
    return false;
  trm_item_set_text(item, TRM_MIN, trm_digits_rounded(middle.value - half.value, SUM_DIGITS).text);
  trm_item_set_text(item, TRM_MAX, trm_digits_rounded(middle.value + half.value, SUM_DIGITS).text);
  return true;
}

static bool state_limits(TrmItem *item, const char *text, const char *unit, GError **error) {
  g_autoptr(GMatchInfo) both = match("^(.*?)\\s*(?:\\.\\.\\.?|…|\\bto\\b)\\s*(.*)$", text);
  g_autoptr(GMatchInfo) one = match("^(?:(?:>=?|≥)\\s*([^=\\s].*)|(?:<=?|≤)\\s*([^=\\s].*))$", text);
  g_autoptr(GMatchInfo) about = match("^(.+?)\\s*(?:±|\\+/?-)\\s*(.+)$", text);
  trm_item_set_text(item, TRM_MIN, NULL);
  trm_item_set_text(item, TRM_MAX, NULL);
  if (both || one) {
    set_limit(item, TRM_MIN, both ? both : one, 1);
    set_limit(item, TRM_MAX, both ? both : one, 2);
    return true;
  }
  if (about)
    return set_about_middle(item, about, unit, error);
  return !*text || trm_fail(error, "%s", _("Type limits such as 0.1 to 0.5, 10 ±0.2, >= 40 or <= 2"));
}

bool trm_editor_set_limits(TrmEditor *editor, int measure, const char *text, GError **error) {
  const TrmDocument *document = trm_editor_get_document(editor);
  g_autoptr(TrmSketch) draft = trm_document_draft(document);
  g_autofree char *pointed = trm_point_decimals(text);
  g_autoptr(GMatchInfo) named = match("^(?:([^\\s<>=]+)\\s*=\\s*)?((?s).*)$", pointed);
  g_autofree char *name = g_match_info_fetch(named, 1), *limits = g_match_info_fetch(named, 2);
  TrmItem *item = trm_item(draft, measure);
  const TrmItem *before = trm_item(trm_document_sketch(document), measure);
  bool renames = *name && g_strcmp0(name, item->id) != 0;
  if ((renames && !trm_sketch_check_id(draft, item->kind, name, error)) ||
      !state_limits(item, limits, draft->unit, error))
    return false;
  if (renames)
    trm_sketch_rename(draft, measure, name);
  else if (g_strcmp0(item->text[TRM_MIN], before->text[TRM_MIN]) == 0 &&
           g_strcmp0(item->text[TRM_MAX], before->text[TRM_MAX]) == 0)
    return true;
  return trm_editor_commit(editor, g_steal_pointer(&draft), error);
}
