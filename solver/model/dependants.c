#include "model/dependants.h"

#include "model/dimension.h"
#include "model/names.h"

#include <glib/gi18n-lib.h>

void trm_formula_changes_clear(TrmFormulaChanges *changes) {
  trm_list_clear(&changes->frozen);
  trm_list_clear(&changes->removed);
}

static char *join_names(const TrmInts *items, char **names) {
  enum { MOST_SHOWN = 5 };
  GString *list = g_string_new(NULL);
  for (int i = 0; i < MIN(items->n, MOST_SHOWN); i++)
    g_string_append_printf(list, "%s%s", i ? ", " : "", names[items->at[i]]);
  return g_string_free(g_string_append(list, items->n > MOST_SHOWN ? ", …" : ""), FALSE);
}

char *trm_formula_changes_describe(const TrmFormulaChanges *changes, const TrmSketch *draft) {
  if (!changes->frozen.n && !changes->removed.n)
    return NULL;
  g_auto(GStrv) names = trm_sketch_list_names(draft);
  g_autofree char *frozen = join_names(&changes->frozen, names);
  g_autofree char *removed = join_names(&changes->removed, names);
  GString *text = g_string_new(NULL);
  if (*frozen)
    g_string_append_printf(text, _("A name became its present number in %s"), frozen);
  g_string_append(text, *frozen && *removed ? ". " : "");
  if (*removed)
    g_string_append_printf(text, _("Removed with what they read: %s"), removed);
  return g_string_free(text, FALSE);
}

/* Puts its number in place of each name of a marked value. False when there is none. */
static bool freeze_text(TrmSketch *draft, const TrmFigure *figure, const bool *marks, char **text) {
  g_autoptr(GString) frozen = NULL;
  const char *rest = *text;
  for (TrmFormulaName name = {.end = rest}; trm_formula_next_name(&name);) {
    int index = name.is_entity ? TRM_NONE : trm_sketch_find_named(draft, &name);
    if (index == TRM_NONE || !marks[index])
      continue;
    double value = trm_figure_value(figure, index);
    frozen = g_string_append_len(frozen ? frozen : g_string_new(NULL), rest, name.start - rest);
    g_string_append_printf(frozen, value < 0 ? "(%s)" : "%s", trm_digits(value).text);
    rest = name.end;
  }
  if (!frozen)
    return false;
  g_string_append(frozen, rest);
  g_free(*text);
  /* A plain number can be edited, varied and given a tolerance. */
  TrmLeaf constant;
  *text = g_strdup(trm_formula_constant(frozen->str, draft->unit, &constant, NULL) ? trm_digits(constant.value).text
                                                                                   : frozen->str);
  return true;
}

/* With @all, also in the formulas that read the geometry. */
static void freeze_names(TrmSketch *draft, const TrmFigure *figure, const bool *marks, bool all,
                         TrmFormulaChanges *changes) {
  for (int i = 0; i < draft->items.n; i++) {
    TrmItem *item = trm_item(draft, i);
    if (marks[i] || (trm_item_reads_geometry(item) && !all))
      continue;
    bool in_value = freeze_text(draft, figure, marks, &item->text[TRM_VALUE]);
    bool in_play = freeze_text(draft, figure, marks, &item->text[TRM_PLAY]);
    if (freeze_text(draft, figure, marks, &item->text[TRM_AT]) || in_value || in_play)
      trm_push(&changes->frozen, i);
  }
}

static bool names_marked(const TrmSketch *draft, const char *text, const bool *marks) {
  for (TrmFormulaName name = {.end = text}; trm_formula_next_name(&name);) {
    int index = trm_sketch_find_named(draft, &name);
    if (index != TRM_NONE && marks[index])
      return true;
  }
  return false;
}

void trm_sketch_prepare_removal(TrmSketch *draft, const TrmFigure *figure, bool *to_remove,
                                TrmFormulaChanges *changes) {
  trm_sketch_mark_dependants(draft, to_remove);
  /* A measure that goes takes along what names it, which may stand before it. */
  for (int before = -1; before != changes->removed.n;) {
    before = changes->removed.n;
    for (int i = 0; i < draft->items.n; i++) {
      const TrmItem *item = trm_item(draft, i);
      if (!to_remove[i] && trm_item_reads_geometry(item) && names_marked(draft, item->text[TRM_VALUE], to_remove)) {
        to_remove[i] = true;
        trm_push(&changes->removed, i);
      }
    }
  }
  freeze_names(draft, figure, to_remove, false, changes);
}

void trm_sketch_release_dimension(TrmSketch *draft, const TrmFigure *figure, int index, TrmFormulaChanges *changes) {
  g_autofree bool *marks = g_new0(bool, draft->items.n);
  marks[index] = true;
  /* An angle is read from above -180 to 180. One that is set otherwise would jump by a whole turn in every formula. */
  double value = trm_figure_value(figure, index);
  bool would_jump = trm_item(draft, index)->kind->value == TRM_ANGLE && !(value > -180 && value <= 180);
  freeze_names(draft, figure, marks, would_jump, changes);
  trm_make_reference(draft, index);
}
