#include "editor/constraining.h"

#include "editor/tools/builder.h"

const TrmConstraintCommand trm_constraint_commands[] = {
    {"coincident", N_("Coincident"), "i", .spread = 2},
    {"on", N_("Point on Curve"), "i"},
    {"concentric", N_("Concentric"), "i", .spread = 2},
    {"midpoint", N_("Midpoint"), "<Shift>m", "on", .at = "1/2"},
    {"horizontal", N_("Horizontal"), "h", .spread = 1},
    {"vertical", N_("Vertical"), "v", .spread = 1},
    {"parallel", N_("Parallel"), "<Shift>p", .spread = 2},
    {"perpendicular", N_("Perpendicular"), "<Shift>r"},
    {"collinear", N_("Collinear"), "i", .spread = 2},
    {"tangent", N_("Tangent"), "<Shift>t"},
    {"equal", N_("Equal"), "q", .spread = 2},
    {"symmetric", N_("Symmetric"), "<Shift>s"},
    {"equal-angles", N_("Equal Angles")},
    {"ratio", N_("Length Ratio")},
    {"slope", N_("Angle from Horizontal"), NULL, "angle", .only = 1},
    {"arc-length", N_("Arc Length")},
    {0},
};

typedef TRM_LIST(TrmItem) Bindings;

static bool bind(const TrmConstraintCommand *command, const TrmSketch *sketch, const int *of, int count,
                 Bindings *bindings) {
  TrmItem item = {.kind = trm_kind_for(sketch, command->element ? command->element : command->name, of, count)};
  if (!item.kind || (command->at && !(item.kind->may & TRM_HAS(TRM_AT))) ||
      (trm_kind_is(item.kind, "on") && trm_item_uses(sketch, trm_item(sketch, of[1]), of[0])))
    return false;
  memcpy(item.of, of, count * sizeof(int));
  trm_push(bindings, item);
  return true;
}

static bool list_bindings(const TrmConstraintCommand *command, const TrmEditor *editor, Bindings *bindings) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  const int *items = editor->selection.at, count = editor->selection.n;
  if (!count || !editor->tool->selects || (command->only && count != command->only))
    return false;
  for (int shift = 0; shift < count && count <= TRM_MAX_OPERANDS; shift++) {
    int of[TRM_MAX_OPERANDS];
    for (int i = 0; i < count; i++)
      of[i] = items[(i + shift) % count];
    if (bind(command, sketch, of, count, bindings))
      return true;
  }
  for (int i = command->spread - 1; command->spread && i < count; i++)
    if (!bind(command, sketch, command->spread == 1 ? &items[i] : (int[]){items[0], items[i]}, command->spread,
              bindings))
      return false;
  return bindings->n;
}

bool trm_constraint_is_applicable(const TrmConstraintCommand *command, const TrmEditor *editor) {
  Bindings bindings = {0};
  bool fits = list_bindings(command, editor, &bindings);
  trm_list_clear(&bindings);
  return fits;
}

static bool is_stated(const TrmSketch *sketch, const TrmItem *binding, const char *at) {
  TRM_EACH (item, &sketch->items) {
    bool is_same = item->kind == binding->kind && !item->is_predicate && g_strcmp0(item->text[TRM_AT], at) == 0;
    for (int k = 0; is_same && k < trm_item_arity(binding); k++)
      is_same = trm_item_uses(sketch, item, trm_item_operand(binding, k));
    if (is_same)
      return true;
  }
  return false;
}

void trm_constraint_apply(const TrmConstraintCommand *command, TrmEditor *editor) {
  Bindings bindings = {0};
  g_auto(TrmBuilder) builder = trm_builder_new(editor);
  if (!list_bindings(command, editor, &bindings))
    bindings.n = 0;
  TRM_EACH (binding, &bindings) {
    if (is_stated(trm_document_sketch(editor->document), binding, command->at))
      continue;
    int index = trm_sketch_add(builder.sketch, *binding);
    trm_item_set_text(trm_item(builder.sketch, index), TRM_AT, command->at);
    if (trm_item_has_value(binding))
      builder_measure(&builder, index);
  }
  if (builder.sketch->items.n == builder.kept.n)
    editor->notice = bindings.n ? _("That constraint is there already") : NULL;
  else if (trm_builder_commit(&builder, editor))
    editor->wants_value = builder.made;
  trm_list_clear(&bindings);
}
