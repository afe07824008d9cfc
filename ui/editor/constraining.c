#include "editor/constraining.h"

#include "editor/tools/builder.h"
#include "model/dimension.h"
#include "model/edges.h"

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
    {"edge-distance", N_("Distance Between Edges"), NULL, "distance", .look = TRM_LOOK_EDGES},
    {"clearance", N_("Measure Clearance"), .look = TRM_LOOK_CLEARANCE},
    {0},
};

typedef TRM_LIST(TrmItem) Bindings;

static bool bind(const TrmConstraintCommand *command, const TrmSketch *sketch, const int *of, int count,
                 Bindings *bindings) {
  TrmItem item = {.kind = trm_kind_for(sketch, command->element ? command->element : command->name, of, count)};
  if (command->look == TRM_LOOK_CLEARANCE && trm_kind_takes(&trm_clearance_kind, sketch, of, count))
    item.kind = &trm_clearance_kind;
  if (!item.kind || (command->look && item.kind->look != command->look) ||
      (command->at && !(item.kind->may & TRM_HAS(TRM_AT))) ||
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
    TrmItem shape = *item;
    if (binding->kind == &trm_clearance_kind)
      trm_item_as_dimension(sketch, item, &shape);
    bool is_same = shape.kind == binding->kind && !item->is_predicate && g_strcmp0(item->text[TRM_AT], at) == 0;
    for (int k = 0; is_same && k < trm_item_arity(binding); k++)
      is_same = trm_item_uses(sketch, item, trm_item_operand(binding, k));
    if (is_same)
      return true;
  }
  return false;
}

static void put_binding(TrmBuilder *builder, const TrmItem *binding, const char *at) {
  TrmSketch *sketch = builder->sketch;
  if (binding->kind == &trm_clearance_kind) {
    g_autofree char *formula = trm_dimension_formula(sketch, binding);
    builder->made = trm_sketch_add_named(sketch, "measure", "gap", formula);
    return;
  }
  int index = trm_sketch_add(sketch, *binding);
  trm_item_set_text(trm_item(sketch, index), TRM_AT, at);
  trm_item_settle_sense(sketch, trm_item(sketch, index));
  if (trm_item_has_value(binding))
    builder_measure(builder, index);
}

void trm_constraint_apply(const TrmConstraintCommand *command, TrmEditor *editor) {
  Bindings bindings = {0};
  g_auto(TrmBuilder) builder = trm_builder_new(editor);
  if (!list_bindings(command, editor, &bindings))
    bindings.n = 0;
  TRM_EACH (binding, &bindings)
    if (!is_stated(trm_document_sketch(editor->document), binding, command->at))
      put_binding(&builder, binding, command->at);
  if (builder.sketch->items.n == builder.kept.n)
    editor->notice = bindings.n ? _("That constraint is there already") : NULL;
  else if (trm_builder_commit(&builder, editor))
    editor->wants_value = builder.made;
  trm_list_clear(&bindings);
}
