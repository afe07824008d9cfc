#include "editor/words.h"

#include "drawing/predicates.h"
#include "geometry/way.h"

static const char *operand_name(const TrmSketch *sketch, const TrmItem *item, int i) {
  return trm_operand(sketch, item, i)->id;
}

char *trm_side_describe(const TrmSketch *sketch, const TrmItem *side) {
  TrmVec from = trm_item_place(trm_item(sketch, trm_side_end(side, 0)));
  TrmWay way = trm_way_of(trm_vec_left(trm_vec_sub(trm_item_place(trm_item(sketch, trm_side_end(side, 1))), from)));
  return g_strdup_printf(way == TRM_WAY_RIGHT  ? _("%s right of %s–%s")
                         : way == TRM_WAY_UP   ? _("%s above %s–%s")
                         : way == TRM_WAY_LEFT ? _("%s left of %s–%s")
                                               : _("%s below %s–%s"),
                         operand_name(sketch, side, 0), operand_name(sketch, side, 1), operand_name(sketch, side, 2));
}

char *trm_item_describe(const TrmSketch *sketch, int index) {
  const TrmItem *item = trm_item(sketch, index);
  GString *text = g_string_new(item->id);
  g_string_append(text, item->id ? ": " : "");
  if (trm_kind_is(item->kind, "side")) {
    g_autofree char *side = trm_side_describe(sketch, item);
    g_string_append(text, side);
  } else if (trm_kind_is(item->kind, "apart")) {
    g_string_append_printf(text, _("%s does not cross %s"), operand_name(sketch, item, 0),
                           operand_name(sketch, item, 1));
  } else if (trm_kind_is(item->kind, "near")) {
    g_string_append_printf(text, _("%s within %s of (%s, %s)"), operand_name(sketch, item, 0),
                           trm_digits_rounded(item->radius.value, 3).text, trm_digits_rounded(item->x.value, 4).text,
                           trm_digits_rounded(item->y.value, 4).text);
  } else if (!trm_item_arity(item) && item->text[TRM_VALUE]) {
    g_string_append(text, item->text[TRM_VALUE]);
  } else {
    g_string_append_printf(text, "%c%s", g_ascii_toupper(item->kind->element[0]), item->kind->element + 1);
    for (int i = 0; i < trm_item_arity(item); i++)
      g_string_append_printf(text, "%s%s", i ? ", " : " ", operand_name(sketch, item, i));
    if (item->text[TRM_AT])
      g_string_append_printf(text, _(" at %s"), item->text[TRM_AT]);
    if (item->text[TRM_VALUE])
      g_string_append_printf(text, " = %s", item->text[TRM_VALUE]);
  }
  return g_string_free(text, FALSE);
}

const TrmGroup *trm_document_trouble(const TrmDocument *document) {
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(document);
  return !diagnosis               ? NULL
         : diagnosis->conflicts.n ? diagnosis->conflicts.at
         : diagnosis->redundant.n ? diagnosis->redundant.at
                                  : NULL;
}

char *trm_trouble_describe(const TrmDocument *document) {
  const TrmGroup *group = trm_document_trouble(document);
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(document);
  int count = group->items.n;
  if (!diagnosis->conflicts.n)
    return g_strdup_printf(ngettext("This %d constraint says nothing new. It can be removed.",
                                    "These %d constraints say one thing twice. Remove any one of them.", count),
                           count);
  if (!group->proved)
    return g_strdup_printf(ngettext("No way was found to meet this %d constraint. Remove or change it.",
                                    "No way was found to meet these %d constraints together. Remove or change one.",
                                    count),
                           count);
  return g_strdup_printf(ngettext("This %d constraint cannot hold. Remove or change it.",
                                  "These %d constraints cannot hold together. Remove or change one of them.", count),
                         count);
}

static char *describe_unmeetable(const TrmSketch *sketch, const TrmGroup *group, int predicate) {
  int others = group->items.n - 1;
  if (!others)
    return g_strdup(group->proved ? _("No solution meets this") : _("No solution was found that meets this"));
  if (others > 1)
    return g_strdup_printf(group->proved
                               ? ngettext("No solution meets this together with %d other",
                                          "No solution meets this together with %d others", others)
                               : ngettext("No solution was found that meets this together with %d other",
                                          "No solution was found that meets this together with %d others", others),
                           others);
  g_autofree char *other = trm_item_describe(sketch, group->items.at[group->items.at[0] == predicate]);
  return g_strdup_printf(group->proved ? _("No solution meets both this and “%s”")
                                       : _("No solution was found that meets both this and “%s”"),
                         other);
}

char *trm_unmeetable_describe(const TrmDocument *document, int predicate) {
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(document);
  for (int i = 0; diagnosis && i < diagnosis->unmeetable.n; i++)
    if (trm_ints_contain(&diagnosis->unmeetable.at[i].items, predicate))
      return describe_unmeetable(trm_document_sketch(document), &diagnosis->unmeetable.at[i], predicate);
  return NULL;
}

char *trm_freedom_describe(int freedom) {
  return freedom ? g_strdup_printf(ngettext("%d degree of freedom", "%d degrees of freedom", freedom), freedom)
                 : g_strdup(_("Fully constrained"));
}

char *trm_document_describe(const TrmDocument *document) {
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(document);
  const TrmSolution *solution = trm_document_solution(document);
  if (!diagnosis || !trm_document_sketch(document)->items.n)
    return g_strdup(diagnosis ? _("Empty sketch") : _("Solving…"));
  if (diagnosis->conflicts.n)
    return g_strdup(diagnosis->conflicts.at->proved ? _("Conflicting constraints")
                                                    : _("Undecided: constraints seem to conflict"));
  if (diagnosis->unmeetable.n)
    return g_strdup(diagnosis->unmeetable.at->proved
                        ? _("No solution meets the required predicates")
                        : _("Undecided: no solution was found that meets the required predicates"));
  if (!solution)
    return g_strdup(trm_context_tally(trm_document_context(document))->complete
                        ? _("No solution")
                        : _("Undecided: no solution was found"));
  g_autofree char *freedom = trm_freedom_describe(diagnosis->freedom);
  return g_strdup_printf("%s · %s", freedom,
                         diagnosis->redundant.n                ? _("redundant")
                         : trm_solution_is_certified(solution) ? _("certified")
                                                               : _("not certified"));
}

char *trm_document_explain(const TrmDocument *document) {
  const TrmContext *context = trm_document_context(document);
  const TrmSolution *solution = trm_document_solution(document);
  if (!context)
    return NULL;
  if (!solution)
    return trm_obstacle_describe(trm_context_tally(context)->obstacle, trm_context_names(context));
  g_autofree char *doubt = solution->doubt ? trm_doubt_describe(solution, trm_context_names(context)) : NULL;
  return doubt ? g_strdup_printf(_("Not certified: %s"), doubt) : NULL;
}

char *trm_document_dup_name(const TrmDocument *document) {
  const char *path = trm_document_path(document) ? trm_document_path(document) : trm_document_origin(document);
  const char *title = trm_document_sketch(document)->title;
  return path ? g_filename_display_basename(path) : g_strdup(title && *title ? title : _("New Sketch"));
}
