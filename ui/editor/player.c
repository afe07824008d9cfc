#include "editor/player.h"

#include "editor/tools/tool.h"
#include "expr/formula.h"

enum { SECONDS_PER_SWEEP = 4, PLACES_PER_SWEEP = 180, MOST_PLACES = 20000 };

static double stated_value(const TrmEditor *editor, int item) {
  return editor->document->system->values[editor->document->system->value_of[item]];
}

bool trm_editor_can_play(const TrmEditor *editor, int index) {
  const TrmItem *item = index == TRM_NONE ? NULL : trm_item(editor->document->sketch, index);
  return item && trm_item_has_value(item) && !item->is_predicate && trm_formula_is_plain(item->text[TRM_VALUE]) &&
         trm_document_solution(editor->document) &&
         (item->kind->value != TRM_LENGTH || stated_value(editor, index) > 0);
}

/* Also a parameter that says nothing of its quantity, if an angle is set to it. */
static bool is_angle(const TrmEditor *editor, int index) {
  const TrmSystem *system = editor->document->system;
  for (int i = 0; i < system->sketch->items.n; i++)
    if (system->value_of[i] == system->value_of[index] && trm_item_is_angle(trm_item(system->sketch, i)))
      return true;
  return false;
}

TrmInterval trm_editor_play_range(const TrmEditor *editor, int item) {
  double value = stated_value(editor, item), half = value != 0 ? fabs(value) / 2 : editor->document->system->size / 4;
  double turns = 360 * floor((value + (value < 0 ? 180 : 0)) / 360) - (value < 0 ? 180 : 0);
  TrmInterval range =
      is_angle(editor, item) ? (TrmInterval){turns, turns + 360} : (TrmInterval){value - half, value + half};
  TRM_EACH (parameter, &editor->document->system->parameters)
    if (parameter->item == item)
      range = (TrmInterval){isfinite(parameter->min.value) ? parameter->min.value : range.lo,
                            isfinite(parameter->max.value) ? parameter->max.value : range.hi};
  return range;
}

static void extend_traces(TrmEditor *editor) {
  const TrmSystem *system = editor->document->system;
  TRM_EACH (trace, &editor->traces) {
    int item = trm_sketch_find(system->sketch, trace->id);
    if (item != TRM_NONE && trm_item(system->sketch, item)->kind->shape == 'P' && trace->places.n < MOST_PLACES)
      trm_push(&trace->places, trm_place(trm_motion_configuration(editor->motion), system->variable_of[item]));
  }
}

static void take_hold(TrmEditor *editor, int item) {
  if (editor->player.item == item)
    return;
  trm_editor_let_go(editor);
  editor->player = (TrmPlayer){item, stated_value(editor, item)};
  editor->motion = trm_motion_new(editor->document->solved->problem, editor->document->solved->solution, NULL);
  TRM_EACH (trace, &editor->traces)
    trace->places.n = 0;
  extend_traces(editor);
}

bool trm_editor_scrub(TrmEditor *editor, int item, double value) {
  if (!trm_editor_can_play(editor, item))
    return false;
  take_hold(editor, item);
  TrmPlayer *player = &editor->player;
  double from = player->value, share = fabs(value - from) / trm_iv_width(trm_editor_play_range(editor, item));
  bool is_traced = editor->traces.n && player->travelled < 2, arrived = true;
  for (int i = 1, count = is_traced ? (int)fmin(share * PLACES_PER_SWEEP, 1000) + 1 : 1; i <= count && arrived; i++) {
    arrived = trm_motion_set_value(editor->motion, item, i == count ? value : from + (value - from) * i / count, NULL);
    if (is_traced)
      extend_traces(editor);
  }
  player->value = trm_motion_values(editor->motion)[editor->document->system->value_of[item]];
  return arrived;
}

void trm_editor_keep_scrub(TrmEditor *editor) {
  if (editor->player.item == TRM_NONE)
    return;
  int item = editor->player.item;
  double value = editor->player.value, unit = pow(10, editor->preferences.decimals);
  /* Rounded back the way it came, because the branch may end just beyond. */
  if (fabs(value * unit - round(value * unit)) > 1e-6)
    trm_editor_scrub(editor, item, (value > stated_value(editor, item) ? floor : ceil)(value * unit) / unit);
  TrmSketch *draft = trm_document_draft_at(editor->document, trm_motion_configuration(editor->motion), false);
  TrmTraces traces = editor->traces;
  trm_item_set_text(trm_item(draft, item), TRM_VALUE, trm_digits_rounded(editor->player.value, 12).text);
  editor->traces = (TrmTraces){0};
  trm_editor_commit(editor, draft, NULL);
  trm_editor_let_go(editor);
  editor->traces = traces;
}

void trm_editor_play(TrmEditor *editor, int item) {
  bool stops = editor->player.item == item && editor->player.way;
  trm_editor_let_go(editor);
  if (stops || !trm_editor_can_play(editor, item))
    return;
  if (!editor->traces.n)
    trm_editor_toggle_trace(editor);
  take_hold(editor, item);
  editor->player.way = 1;
}

void trm_editor_advance(TrmEditor *editor, double seconds) {
  TrmPlayer *player = &editor->player;
  if (!player->way)
    return;
  TrmInterval range = trm_editor_play_range(editor, player->item);
  double share = MIN(seconds, 0.1) / SECONDS_PER_SWEEP,
         wanted = player->value + player->way * share * trm_iv_width(range);
  double allowed =
      trm_iv_width(range) >= 360 && is_angle(editor, player->item) ? wanted : CLAMP(wanted, range.lo, range.hi);
  if (!trm_editor_scrub(editor, player->item, allowed) || allowed != wanted)
    player->way = -player->way;
  player->travelled += share;
}

static TrmTrace *find_trace(const TrmEditor *editor, const char *id) {
  TRM_EACH (trace, &editor->traces)
    if (g_str_equal(trace->id, id))
      return trace;
  return NULL;
}

void trm_editor_toggle_trace(TrmEditor *editor) {
  int before = editor->traces.n;
  for (int pass = 0; pass < 2 && editor->traces.n == before; pass++)
    TRM_EACH (index, &editor->selection) {
      const TrmItem *item = trm_item(editor->document->sketch, *index);
      TrmTrace *trace = item->kind->shape == 'P' ? find_trace(editor, item->id) : NULL;
      if (!pass && !trace && item->kind->shape == 'P')
        trm_push(&editor->traces, (TrmTrace){g_strdup(item->id)});
      if (!pass || !trace)
        continue;
      g_free(trace->id);
      trm_list_clear(&trace->places);
      *trace = trm_pop(&editor->traces);
    }
  editor->player.travelled = 0;
}

void trm_editor_clear_traces(TrmEditor *editor) {
  TRM_EACH (trace, &editor->traces) {
    g_free(trace->id);
    trm_list_clear(&trace->places);
  }
  trm_list_clear(&editor->traces);
}
