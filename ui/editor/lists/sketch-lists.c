#include "editor/lists/sketch-lists.h"

#include "editor/commands.h"
#include "editor/input.h"
#include "editor/player.h"
#include "editor/typed.h"
#include "editor/words.h"
#include "expr/formula.h"

static const TrmSketch *sketch_of(void *workspace) {
  return trm_document_sketch(trm_workspace_get_document(workspace));
}

static int editor_int(void *workspace, const char *name) {
  return trm_published_int(trm_workspace_get_editor(workspace), name);
}

static bool list_items(void *workspace, bool (*is_wanted)(const TrmItem *item), TrmInts *keys) {
  const TrmSketch *sketch = sketch_of(workspace);
  for (int i = 0; i < sketch->items.n; i++)
    if (is_wanted(trm_item(sketch, i)))
      trm_push(keys, i);
  return true;
}

static void hover_item(void *workspace, int item) {
  trm_editor_hover(trm_workspace_get_editor(workspace), item);
}

static char *describe_item(void *workspace, int item) {
  return trm_item_describe(sketch_of(workspace), item);
}

static TrmRowList *new_following(const TrmRowKind *kind, TrmWorkspace *workspace) {
  TrmRowList *list = trm_row_list_new(kind, workspace);
  trm_follow(trm_workspace_get_document(workspace), "revision solved", G_CALLBACK(trm_row_list_update), list);
  return list;
}

static bool is_value(const TrmItem *item) {
  return item->text[TRM_VALUE] && !item->is_predicate;
}

static bool list_values(void *workspace, TrmInts *keys) {
  return list_items(workspace, is_value, keys);
}

static void fill_value(void *workspace, TrmRow *row, int index) {
  const TrmItem *item = trm_item(sketch_of(workspace), index);
  TrmFigure figure = trm_document_figure(trm_workspace_get_document(workspace));
  double value = trm_figure_value(&figure, index);
  bool is_plain = trm_item_has_value(item) && trm_formula_is_plain(item->text[TRM_VALUE]);
  bool plays = index == editor_int(workspace, "playing");
  g_autofree char *typed = trm_item_typed_value(item), *words = describe_item(workspace, index);
  g_autofree char *result =
      g_strconcat("= ", trm_digits_fixed(isfinite(value) ? value : 0, editor_int(workspace, "decimals")).text, NULL);
  trm_input_publish(row, "name", workspace, TRM_INPUT_NAME, index, item->id ? item->id : "");
  trm_input_publish(row, "value", workspace, TRM_INPUT_VALUE, index, typed);
  trm_publish(row, "element", item->kind->element, "words", words, "result", result, "has-result",
              !is_plain && isfinite(value), "can-play", is_plain, "play-icon",
              plays ? "media-playback-stop-symbolic" : "media-playback-start-symbolic", "play-title",
              plays ? _("Stop Playing") : _("Play, and trace the selected points"), NULL);
}

TrmRowList *trm_value_rows_new(TrmWorkspace *workspace) {
  static const TrmProperty properties[] = {{"name", G_TYPE_OBJECT},       {"value", G_TYPE_OBJECT},
                                           {"element", G_TYPE_STRING},    {"words", G_TYPE_STRING},
                                           {"result", G_TYPE_STRING},     {"has-result", G_TYPE_BOOLEAN},
                                           {"can-play", G_TYPE_BOOLEAN},  {"play-icon", G_TYPE_STRING},
                                           {"play-title", G_TYPE_STRING}, {0}};
  static const TrmRowKind kind = {"TrmValueRow", properties, list_values, fill_value, hover_item};
  TrmRowList *list = new_following(&kind, workspace);
  trm_follow(trm_workspace_get_editor(workspace), "playing decimals", G_CALLBACK(trm_row_list_refill), list);
  return list;
}

/* An arc has an equation of its own, which nobody added and nobody can remove. */
static bool is_constraint(const TrmItem *item) {
  return item->kind->lower && !item->is_predicate && (!trm_kind_is_entity(item->kind) || trm_item_has_value(item));
}

static bool list_constraints(void *workspace, TrmInts *keys) {
  return list_items(workspace, is_constraint, keys);
}

static void fill_constraint(void *workspace, TrmRow *row, int item) {
  g_autofree char *words = describe_item(workspace, item);
  bool is_conflicting = trm_document_marks(trm_workspace_get_document(workspace))[item] & TRM_MARK_CONFLICT;
  trm_publish(row, "words", words, "conflicting", is_conflicting, NULL);
}

static void select_item(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_set_tool(editor, "select");
  trm_editor_select(editor, request->item);
}

static void activate_constraint(void *workspace, int item) {
  trm_workspace_request_on(workspace, item, (TrmRequest){select_item});
}

static const TrmProperty constraint_properties[] = {{"words", G_TYPE_STRING}, {"conflicting", G_TYPE_BOOLEAN}, {0}};

TrmRowList *trm_constraint_rows_new(TrmWorkspace *workspace) {
  static const TrmRowKind kind = {"TrmConstraintRow", constraint_properties, list_constraints, fill_constraint,
                                  hover_item,         activate_constraint,   describe_item};
  return new_following(&kind, workspace);
}

/* The latest is the likeliest to go. */
static bool list_trouble(void *workspace, TrmInts *keys) {
  const TrmDocument *document = trm_workspace_get_document(workspace);
  const TrmGroup *group = trm_document_trouble(document);
  for (int i = group ? group->items.n - 1 : -1; i >= 0; i--)
    trm_push(keys, group->items.at[i]);
  return trm_document_context(document);
}

TrmRowList *trm_trouble_rows_new(TrmWorkspace *workspace) {
  static const TrmRowKind kind = {"TrmConstraintRow", constraint_properties, list_trouble, fill_constraint, hover_item};
  return new_following(&kind, workspace);
}

static bool is_predicate(const TrmItem *item) {
  return item->is_predicate;
}

static bool list_predicates(void *workspace, TrmInts *keys) {
  return list_items(workspace, is_predicate, keys);
}

static void fill_predicate(void *workspace, TrmRow *row, int index) {
  const TrmDocument *document = trm_workspace_get_document(workspace);
  const TrmItem *item = trm_item(sketch_of(workspace), index);
  g_autofree char *words = describe_item(workspace, index), *reason = trm_unmeetable_describe(document, index);
  bool is_unmet = trm_document_marks(document)[index] & TRM_MARK_CONFLICT;
  bool is_met = !is_unmet && trm_document_solution(document);
  const char *icon = is_met                           ? "object-select-symbolic"
                     : is_unmet                       ? "window-close-symbolic"
                     : trm_document_context(document) ? "dialog-question-symbolic"
                                                      : "content-loading-symbolic";
  trm_input_publish(row, "weight", workspace, TRM_INPUT_WEIGHT, index,
                    item->text[TRM_WEIGHT] ? item->text[TRM_WEIGHT] : "1");
  trm_publish(row, "words", words, "required", item->required, "met", is_met, "unmet", is_unmet, "state-icon", icon,
              "state",
              is_met     ? _("Met")
              : is_unmet ? _("Not Met")
                         : _("Not Known"),
              "reason", reason, "unmeetable", reason != NULL, "lit", index == editor_int(workspace, "hovered"), NULL);
}

TrmRowList *trm_predicate_rows_new(TrmWorkspace *workspace) {
  static const TrmProperty properties[] = {{"words", G_TYPE_STRING},
                                           {"weight", G_TYPE_OBJECT},
                                           {"required", G_TYPE_BOOLEAN},
                                           {"met", G_TYPE_BOOLEAN},
                                           {"unmet", G_TYPE_BOOLEAN},
                                           {"state-icon", G_TYPE_STRING},
                                           {"state", G_TYPE_STRING},
                                           {"reason", G_TYPE_STRING},
                                           {"unmeetable", G_TYPE_BOOLEAN},
                                           {"lit", G_TYPE_BOOLEAN},
                                           {0}};
  static const TrmRowKind kind = {"TrmPredicateRow", properties, list_predicates, fill_predicate, hover_item};
  TrmRowList *list = new_following(&kind, workspace);
  trm_follow(trm_workspace_get_editor(workspace), "hovered", G_CALLBACK(trm_row_list_refill), list);
  return list;
}

static bool list_steps(void *workspace, TrmInts *keys) {
  const TrmDocument *document = trm_workspace_get_document(workspace);
  const TrmConstruction *construction = trm_document_construction(document);
  for (int step = 0; construction && step < construction->steps.n; step++)
    trm_push(keys, step);
  return trm_document_context(document);
}

static void fill_step(void *workspace, TrmRow *row, int step) {
  const TrmDocument *document = trm_workspace_get_document(workspace);
  g_autofree char *words =
      trm_context_narrate(trm_document_context(document), &trm_document_construction(document)->steps.at[step]);
  g_autofree char *text = g_strdup_printf("%d.  %s", step + 1, words);
  trm_publish(row, "words", text, "shown", step == editor_int(workspace, "step"), NULL);
}

static void show_step(void *workspace, int step) {
  trm_editor_show_step(trm_workspace_get_editor(workspace), step);
}

TrmRowList *trm_step_rows_new(TrmWorkspace *workspace) {
  static const TrmProperty properties[] = {{"words", G_TYPE_STRING}, {"shown", G_TYPE_BOOLEAN}, {0}};
  static const TrmRowKind kind = {"TrmStepRow", properties, list_steps, fill_step, .activate = show_step};
  TrmRowList *list = new_following(&kind, workspace);
  trm_follow(trm_workspace_get_editor(workspace), "step", G_CALLBACK(trm_row_list_refill), list);
  return list;
}

static void run_on_item(TrmEditor *editor, const TrmRequest *request) {
  void (*command)(TrmEditor *, int) = request->data;
  if (request->item != TRM_NONE)
    command(editor, request->item);
}

static void request_on_row(TrmRow *row, void (*command)(TrmEditor *, int), TrmWait wait) {
  if (trm_row_get_key(row) != TRM_NONE)
    trm_workspace_request_on(trm_row_get_source(row), trm_row_get_key(row),
                             (TrmRequest){run_on_item, wait, .data = command});
}

void trm_row_remove_item(TrmRow *row) {
  request_on_row(row, trm_editor_delete_item, TRM_AFTER_INPUT);
}

void trm_row_play_item(TrmRow *row) {
  request_on_row(row, trm_editor_play, TRM_AFTER_SOLVING);
}

void trm_row_toggle_required(TrmRow *row) {
  request_on_row(row, trm_editor_toggle_required, TRM_AFTER_INPUT);
}
