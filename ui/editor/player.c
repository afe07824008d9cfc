#include "editor/player.h"

#include "context/study.h"
#include "editor/editor-private.h"
#include "expr/formula.h"

enum { SECONDS_PER_SWEEP = 4, PLACES_PER_SWEEP = 180, MOST_PLACES = 20000, MOST_PLACES_AT_ONCE = 1000 };
enum { KEPT_DIGITS = 12 };

/* In seconds. A frame that comes later than this moves no further, so that a stall skips nothing. */
#define LONGEST_FRAME 0.1
/* Of the last decimal shown. A value this near to a round one is that one, but for the slider's arithmetic. */
#define ROUND_ENOUGH 1e-6

static double stated_value(const TrmEditor *editor, int item) {
  TrmFigure figure = trm_document_figure(editor->document);
  return trm_figure_value(&figure, item);
}

bool trm_editor_can_play(const TrmEditor *editor, int index) {
  const TrmItem *item = index == TRM_NONE ? NULL : trm_item(trm_document_sketch(editor->document), index);
  return item && trm_item_has_value(item) && !item->is_predicate && trm_formula_is_plain(item->text[TRM_VALUE]) &&
         trm_document_solution(editor->document) &&
         (item->kind->value != TRM_LENGTH || stated_value(editor, index) > 0);
}

/* Also a parameter that says nothing of its quantity, if an angle is set to it. */
static bool is_angle(const TrmEditor *editor, int index) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  const char *id = trm_item(sketch, index)->id;
  TRM_EACH (item, &sketch->items)
    if (id && trm_item_is_angle(item) && g_strcmp0(item->text[TRM_VALUE], id) == 0)
      return true;
  return trm_item_is_angle(trm_item(sketch, index));
}

TrmInterval trm_editor_play_range(const TrmEditor *editor, int item) {
  TrmFigure figure = trm_document_figure(editor->document);
  double value = stated_value(editor, item), half = value != 0 ? fabs(value) / 2 : trm_figure_size(&figure) / 4;
  double turns = 360 * floor((value + (value < 0 ? 180 : 0)) / 360) - (value < 0 ? 180 : 0);
  TrmInterval range =
      is_angle(editor, item) ? (TrmInterval){turns, turns + 360} : (TrmInterval){value - half, value + half};
  TRM_EACH (variation, trm_context_variations(trm_document_context(editor->document)))
    if (variation->item == item)
      range = (TrmInterval){isfinite(variation->min.value) ? variation->min.value : range.lo,
                            isfinite(variation->max.value) ? variation->max.value : range.hi};
  return range;
}

static void extend_traces(TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmFigure figure = trm_pose_figure(editor->pose);
  TRM_EACH (trace, &editor->traces) {
    int item = trm_sketch_find(sketch, trace->id);
    if (item != TRM_NONE && trm_kind_is_point(trm_item(sketch, item)->kind) && trace->places.n < MOST_PLACES)
      trm_push(&trace->places, trm_figure_point(&figure, item));
  }
}

static bool take_hold(TrmEditor *editor, int item) {
  if (!trm_editor_can_play(editor, item))
    return false;
  if (editor->player.item == item)
    return true;
  trm_editor_let_go(editor);
  if (!(editor->pose = trm_pose_new(trm_document_context(editor->document), item, NULL, NULL)))
    return false;
  editor->player = (TrmPlayer){item, stated_value(editor, item)};
  TRM_EACH (trace, &editor->traces)
    trace->places.n = 0;
  extend_traces(editor);
  return true;
}

static bool move_to(TrmEditor *editor, double value) {
  TrmPlayer *player = &editor->player;
  g_autoptr(GError) error = NULL;
  double from = player->value, sweeps = fabs(value - from) / trm_iv_width(trm_editor_play_range(editor, player->item));
  bool is_traced = editor->traces.n && player->travelled < 2;
  int count = is_traced ? (int)fmin(sweeps * PLACES_PER_SWEEP, MOST_PLACES_AT_ONCE) + 1 : 1;
  for (int i = 1; i <= count && !error; i++) {
    trm_pose_set_value(editor->pose, i == count ? value : from + (value - from) * i / count, &error);
    if (is_traced)
      extend_traces(editor);
  }
  TrmFigure figure = trm_pose_figure(editor->pose);
  player->value = trm_figure_value(&figure, player->item);
  if (error && trm_error_fields(error).cause == TRM_CAUSE_PREDICATE)
    trm_editor_meet_obstacle(editor, trm_error_fields(error).culprit);
  return !error;
}

bool trm_editor_scrub(TrmEditor *editor, int item, double value) {
  if (editor->player.way)
    trm_editor_let_go(editor);
  return take_hold(editor, item) && move_to(editor, value);
}

void trm_editor_keep_exact_scrub(TrmEditor *editor) {
  if (editor->player.item == TRM_NONE || editor->player.way)
    return;
  int item = editor->player.item;
  TrmSketch *draft = trm_document_draft_at(editor->document, trm_pose_figure(editor->pose).configuration, false);
  TrmTraces traces = editor->traces;
  trm_item_set_text(trm_item(draft, item), TRM_VALUE, trm_digits_rounded(editor->player.value, KEPT_DIGITS).text);
  editor->traces = (TrmTraces){0};
  trm_document_note_pose(editor->document, editor->pose);
  trm_editor_commit(editor, draft, NULL);
  trm_editor_let_go(editor);
  editor->traces = traces;
}

void trm_editor_keep_scrub(TrmEditor *editor) {
  if (editor->player.item == TRM_NONE || editor->player.way)
    return;
  int item = editor->player.item;
  double value = editor->player.value, unit = pow(10, editor->preferences.decimals);
  /* Rounded back the way it came, because the branch may end just beyond. */
  if (fabs(value * unit - round(value * unit)) > ROUND_ENOUGH)
    move_to(editor, (value > stated_value(editor, item) ? floor : ceil)(value * unit) / unit);
  trm_editor_keep_exact_scrub(editor);
}

void trm_editor_play(TrmEditor *editor, int item) {
  bool stops = editor->player.item == item && editor->player.way;
  trm_editor_let_go(editor);
  if (stops || !trm_editor_can_play(editor, item))
    return;
  if (!editor->traces.n)
    trm_editor_toggle_trace(editor);
  editor->player.way = take_hold(editor, item);
}

void trm_editor_advance(TrmEditor *editor, double seconds) {
  TrmPlayer *player = &editor->player;
  if (!player->way)
    return;
  TrmInterval range = trm_editor_play_range(editor, player->item);
  double sweeps = MIN(seconds, LONGEST_FRAME) / SECONDS_PER_SWEEP,
         wanted = player->value + player->way * sweeps * trm_iv_width(range);
  double allowed =
      trm_iv_width(range) >= 360 && is_angle(editor, player->item) ? wanted : CLAMP(wanted, range.lo, range.hi);
  if (!move_to(editor, allowed) || allowed != wanted)
    player->way = -player->way;
  player->travelled += sweeps;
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
      const TrmItem *item = trm_item(trm_document_sketch(editor->document), *index);
      TrmTrace *trace = trm_kind_is_point(item->kind) ? find_trace(editor, item->id) : NULL;
      if (!pass && !trace && trm_kind_is_point(item->kind))
        trm_push(&editor->traces, (TrmTrace){g_strdup(item->id)});
      if (!pass || !trace)
        continue;
      g_free(trace->id);
      trm_list_clear(&trace->places);
      *trace = trm_pop(&editor->traces);
    }
  editor->player.travelled = 0;
}
