#include "editor/tools/builder.h"

#include "context/drawn.h"
#include "editor/commands.h"

TrmBuilder trm_builder_new(const TrmEditor *editor) {
  TrmBuilder builder = {editor, trm_document_draft(editor->document), .shown = {NAN, NAN}, .made = TRM_NONE,
                        .is_checked = true};
  for (; builder.count < MIN(editor->clicks.n, 2); builder.count++)
    builder.at[builder.count] = editor->clicks.at[builder.count];
  builder.at[builder.count++] = trm_editor_snap(editor);
  for (int i = 0; i < builder.sketch->items.n; i++)
    trm_push(&builder.kept, i);
  return builder;
}

void trm_builder_clear(TrmBuilder *builder) {
  trm_sketch_free(builder->sketch);
  trm_list_clear(&builder->suggested);
  trm_list_clear(&builder->to_remove);
  trm_list_clear(&builder->kept);
  g_clear_error(&builder->error);
  g_free(builder->formula_changes);
}

static void remove_items(TrmBuilder *builder, bool *to_remove) {
  int count = builder->sketch->items.n, left = 0, n_old = builder->kept.n;
  if (!memchr(to_remove, true, count))
    return;
  g_autofree int *moved = g_new(int, count);
  trm_sketch_remove(builder->sketch, to_remove);
  builder->kept.n = 0;
  for (int i = 0; i < count; i++) {
    moved[i] = to_remove[i] ? TRM_NONE : left++;
    if (i < n_old && !to_remove[i])
      builder->kept.at[builder->kept.n++] = builder->kept.at[i];
  }
  left = 0;
  TRM_EACH (item, &builder->suggested)
    if (!to_remove[*item])
      builder->suggested.at[left++] = moved[*item];
  builder->suggested.n = left;
  builder->made = builder->made == TRM_NONE ? TRM_NONE : moved[builder->made];
}

void trm_builder_finish(TrmBuilder *builder) {
  TrmSketch *sketch = builder->sketch;
  g_autofree bool *to_remove = g_new0(bool, sketch->items.n + 1);
  g_autofree bool *surplus = g_new0(bool, sketch->items.n + 1);
  for (int i = builder->kept.n; i < sketch->items.n && builder->editor->tool->snaps; i++)
    trm_item(sketch, i)->construction |=
        builder->editor->draws_construction && trm_kind_is_curve(trm_item(sketch, i)->kind);
  TRM_EACH (item, &builder->to_remove)
    to_remove[*item] = true;
  if (builder->to_remove.n)
    builder->formula_changes = trm_mark_dependants(builder->editor->document, sketch, to_remove);
  remove_items(builder, to_remove);
  if (builder->is_checked)
    trm_find_implied(sketch, &builder->suggested, surplus);
  remove_items(builder, surplus);
}

bool trm_builder_commit(TrmBuilder *builder, TrmEditor *editor) {
  trm_builder_finish(builder);
  if (builder->error || !trm_editor_commit(editor, g_steal_pointer(&builder->sketch), &builder->error)) {
    trm_editor_refuse(editor, builder->error);
    return false;
  }
  editor->notice = builder->notice;
  trm_editor_forget_items(editor);
  if (builder->formula_changes)
    trm_editor_tell_change(editor, builder->formula_changes);
  return true;
}

bool trm_build(TrmEditor *editor, int *made) {
  if (!trm_editor_check_fields(editor))
    return false;
  g_auto(TrmBuilder) builder = trm_builder_new(editor);
  bool built = editor->tool->build(&builder);
  editor->notice = builder.notice;
  built = built && trm_builder_commit(&builder, editor);
  *made = builder.made;
  return built;
}

void trm_collect_click(TrmEditor *editor, bool extend) {
  TrmSnap snap = trm_editor_snap(editor);
  int made = TRM_NONE;
  bool is_typed = editor->fields[0].text->len;
  if (editor->clicks.n && !is_typed &&
      trm_vec_distance(snap.place, trm_last(&editor->clicks).place) * editor->view.scale <= TRM_SMALLEST_DRAWN) {
    /* A double click ends a chain. */
    editor->clicks.n *= !editor->tool->chains;
  } else if (editor->clicks.n + 1 < editor->tool->n_clicks) {
    if (!trm_editor_check_fields(editor))
      return;
    editor->field = editor->clicks.n && editor->tool->fields[1].title;
    trm_push(&editor->clicks, snap);
  } else if (trm_build(editor, &made)) {
    trm_editor_clear_fields(editor);
    if (made == TRM_NONE || !editor->tool->chains)
      return;
    snap = trm_snap_free(trm_item_place(trm_item(trm_document_sketch(editor->document), made)));
    snap.point = made;
    trm_push(&editor->clicks, snap);
  }
}

void builder_suggest(TrmBuilder *builder, int item) {
  if (item != TRM_NONE)
    trm_push(&builder->suggested, item);
}

bool builder_is_surplus(const TrmBuilder *builder, int item) {
  g_autofree bool *surplus = g_new0(bool, builder->sketch->items.n);
  if (builder->is_checked)
    trm_find_implied(builder->sketch, &(TrmInts){&item, 1}, surplus);
  return surplus[item];
}

int builder_point(TrmBuilder *builder, TrmSnap snap) {
  if (snap.point != TRM_NONE)
    return snap.point;
  int point = trm_sketch_add_point(builder->sketch, snap.place);
  trm_item(builder->sketch, point)->fixed = snap.at_origin;
  for (int i = 0; i < 2; i++)
    builder_suggest(builder, trm_sketch_put(builder->sketch, "on", point, snap.on[i]));
  if (snap.at_middle)
    trm_item_set_text(&trm_last(&builder->sketch->items), TRM_AT, "1/2");
  return point;
}

int builder_tangent(TrmBuilder *builder, int curve, int other) {
  int tangent = trm_sketch_put(builder->sketch, "tangent", curve, other);
  return tangent != TRM_NONE ? tangent : trm_sketch_put(builder->sketch, "tangent", other, curve);
}

int builder_arc(TrmBuilder *builder, int centre, int from, int to, TrmVec heading) {
  bool turns_left =
      trm_vec_cross(heading, trm_vec_sub(builder_place(builder, centre), builder_place(builder, from))) > 0;
  return trm_sketch_put(builder->sketch, "arc", centre, turns_left ? from : to, turns_left ? to : from);
}

double builder_value(TrmBuilder *builder, int field, double pointed) {
  return builder->shown[field] = builder_is_typed(builder, field) ? builder->editor->fields[field].value : pointed;
}

int builder_set(TrmBuilder *builder, int field, int item) {
  trm_sketch_set_value(builder->sketch, item, trm_digits_rounded(builder->shown[field], 11).text);
  if (item == TRM_NONE || !builder_is_typed(builder, field))
    return item;
  g_auto(TrmTyped) typed = trm_typed_split(builder->editor->fields[field].text->str);
  trm_typed_apply(&typed, builder->sketch, item, builder->error ? NULL : &builder->error);
  return item;
}
