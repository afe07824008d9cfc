#include "editor/clipboard.h"

#include "context/drawn.h"
#include "editor/commands.h"
#include "editor/editor-private.h"
#include "expr/formula.h"
#include "formats/trammel.h"
#include "model/band.h"
#include "model/build.h"
#include "model/dimension.h"

char *trm_editor_copy(const TrmEditor *editor) {
  if (!trm_editor_has_selected(editor, TRM_ENTITIES))
    return NULL;
  g_autoptr(TrmSketch) copy = trm_document_draft(editor->document);
  g_autofree bool *to_remove = g_new(bool, copy->items.n);
  for (int i = 0; i < copy->items.n; i++) {
    const TrmItem *item = trm_item(copy, i);
    TrmItem shape;
    to_remove[i] = trm_kind_is_entity(item->kind) || item->is_predicate ||
                   (item->kind->role != TRM_ROLE_CONSTRAINT && !trm_item_as_dimension(copy, item, &shape));
  }
  TRM_EACH (index, &editor->selection) {
    const TrmItem *item = trm_item(copy, *index);
    to_remove[*index] &= !trm_kind_is_entity(item->kind);
    for (int k = 0; trm_kind_is_entity(item->kind) && k < trm_item_arity(item); k++)
      to_remove[trm_item_operand(item, k)] = false;
  }
  g_free(trm_mark_dependants(editor->document, copy, to_remove));
  trm_sketch_remove(copy, to_remove);
  return trm_sketch_to_text(copy);
}

static bool is_length(const TrmItem *item) {
  return item->kind->value >= TRM_SIGNED_LENGTH || item->text[TRM_FIT] || trm_kind_is_point(item->kind) ||
         trm_kind_is(item->kind, "coincident") || g_strcmp0(item->text[TRM_QUANTITY], "length") == 0;
}

static void scale_text(TrmItem *item, TrmAttribute attribute, double value, double factor) {
  trm_item_set_text(item, attribute, trm_digits_rounded(value * factor, 12).text);
}

/* Lengths keep their true size. Expressions may hold bare numbers of either kind, so they become their values. */
static void convert(TrmSketch *sketch, const TrmFigure *figure, double factor) {
  for (int i = 0; i < sketch->items.n; i++) {
    TrmItem *item = trm_item(sketch, i);
    double amount;
    trm_item_set_text(item, TRM_LABEL, NULL);
    if (trm_item_has_value(item))
      scale_text(item, TRM_VALUE, trm_figure_value(figure, i), is_length(item) ? factor : 1);
    for (TrmAttribute a = TRM_MINUS; a <= TRM_MAX && is_length(item); a++)
      if (item->text[a] && trm_figure_evaluate(figure, item->text[a], &amount, NULL))
        scale_text(item, a, amount, factor);
  }
}

/* Gives a pasted item whose id is taken one that neither sketch has. */
static void reserve_id(TrmSketch *pasted, int index, TrmSketch *draft, GPtrArray *formulas) {
  const TrmItem *item = trm_item(pasted, index);
  if (!item->id || trm_sketch_find(draft, item->id) == TRM_NONE)
    return;
  g_autofree char *stem = g_strdup(item->id);
  for (char *end = stem + strlen(stem) - 1; end > stem && g_ascii_isdigit(*end); end--)
    *end = '\0';
  g_autofree char *id = NULL;
  for (int number = 2; !id || trm_sketch_find(draft, id) != TRM_NONE || trm_sketch_find(pasted, id) != TRM_NONE;
       number += 1 + number / 16) {
    g_free(id);
    id = g_strdup_printf("%s%d", stem, number + (pasted->items.n > 200 ? index : 0));
  }
  for (guint i = 0; i < formulas->len; i++) {
    char **text = formulas->pdata[i];
    g_autofree char *old = *text;
    *text = trm_formula_replace(old, item->id, id);
  }
  trm_sketch_name(pasted, index, g_steal_pointer(&id));
}

static void merge(TrmSketch *draft, TrmSketch *pasted) {
  g_autoptr(GPtrArray) formulas = g_ptr_array_new();
  int base = draft->items.n;
  TRM_EACH (item, &pasted->items)
    for (TrmAttribute a = TRM_VALUE; a <= TRM_PLAY; a++)
      if (trm_attribute_may_name(a) && item->text[a] && !trm_formula_is_plain(item->text[a]))
        g_ptr_array_add(formulas, &item->text[a]);
  for (int i = 0; i < pasted->items.n; i++)
    reserve_id(pasted, i, draft, formulas);
  TRM_EACH (item, &pasted->items) {
    for (int k = 0; k < trm_item_arity(item); k++)
      trm_item_set_operand(item, k, trm_item_operand(item, k) + base);
    trm_sketch_add(draft, *item);
  }
  pasted->items.n = 0;
}

static TrmVec find_middle(const TrmSketch *sketch) {
  TrmVec low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (!trm_kind_is_entity(item->kind))
      continue;
    TrmCurve curve =
        trm_kind_is_curve(item->kind) ? trm_curve_of(sketch, i) : trm_curve_circle(trm_item_place(item), 0);
    trm_curve_bounds(&curve, &low, &high);
  }
  return low.x <= high.x ? trm_vec_mix(low, high, 0.5) : (TrmVec){0, 0};
}

bool trm_editor_paste(TrmEditor *editor, const char *text, GError **error) {
  g_autoptr(TrmSketch) pasted = trm_sketch_parse(text, strlen(text), NULL, error);
  TrmFigure *figure = pasted ? trm_figure_new(pasted, error) : NULL;
  if (!figure)
    return false;
  TrmSketch *draft = trm_document_draft(editor->document);
  double factor = (double)trm_unit_size(pasted->unit) / trm_unit_size(draft->unit);
  TrmVec target = editor->has_pointer ? trm_editor_place(editor) : editor->view.centre;
  TrmSimilarity map = {.turn = {factor, 0}, .shift = trm_vec_along(target, find_middle(pasted), -factor)};
  if (factor != 1)
    convert(pasted, figure, factor);
  trm_figure_free(figure);
  TRM_EACH (item, &pasted->items) {
    trm_item_transform(item, &map);
    trm_item_unfix(item);
  }
  int base = draft->items.n;
  merge(draft, pasted);
  if (!trm_editor_commit(editor, draft, error))
    return false;
  trm_editor_set_tool(editor, "select");
  editor->selection.n = 0;
  for (int i = base; i < draft->items.n; i++)
    if (trm_kind_is_entity(trm_item(draft, i)->kind))
      trm_push(&editor->selection, i);
  return true;
}
