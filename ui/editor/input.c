#include "editor/input.h"

#include "editor/commands.h"
#include "editor/properties.h"
#include "editor/solving.h"
#include "editor/tolerances/limits.h"
#include "editor/words.h"
#include "editor/zones.h"

typedef enum { CLEAN, TYPED, SUBMITTED, REFUSED } State;

struct _TrmInput {
  GObject parent;
  TrmWorkspace *workspace;
  TrmInputRole role;
  GObject *owner; /* weak while the state is clean, and strong otherwise */
  State state;
  TrmItemKey key;
  char *stated, *text, *error;
  int serial;      /* of the text; an answer about an earlier one is only told */
  bool has_viewer; /* the user is looking at the entry, and will see a refusal there */
};

G_DEFINE_FINAL_TYPE(TrmInput, trm_input, G_TYPE_OBJECT)

static const TrmSketch *sketch_of(const TrmInput *self) {
  return trm_document_sketch(trm_workspace_get_document(self->workspace));
}

int trm_input_get_item(TrmInput *self) {
  return trm_item_key_find(&self->key, sketch_of(self));
}

static void replace(char **text, const char *with) {
  G_GNUC_UNUSED g_autofree char *old = *text;
  *text = g_strdup(with);
}

/* The user is busy with a command now. */
static void flush(void *self) {
  TRM_INPUT(self)->has_viewer = false;
  trm_input_flush(self);
}

static void discard(void *self) {
  trm_input_revert(self);
}

static char *describe_refusal(const char *text, const char *error) {
  return g_strdup_printf(_("“%s” was not accepted. %s."), text, error);
}

static char *dup_refusal(void *data) {
  TrmInput *self = data;
  return self->state == REFUSED ? describe_refusal(self->text, self->error) : NULL;
}

static bool amend(void *data, TrmSketch *draft) {
  TrmInput *self = data;
  int item = trm_item_key_find(&self->key, draft);
  if (self->state != SUBMITTED || self->role != TRM_INPUT_VALUE || item == TRM_NONE)
    return false;
  return trm_sketch_apply_typing(draft, item, self->text, NULL);
}

static void set_state(TrmInput *self, State state, const char *text, const char *error) {
  static const TrmPendingCalls calls = {flush, discard, dup_refusal, amend};
  G_GNUC_UNUSED g_autoptr(TrmInput) kept = g_object_ref(self);
  G_GNUC_UNUSED g_autoptr(GObject) released = self->state != CLEAN ? self->owner : NULL;
  if (state != CLEAN && self->owner)
    g_object_ref(self->owner);
  self->state = state;
  replace(&self->text, text);
  replace(&self->error, error);
  if (state == CLEAN)
    trm_workspace_remove_pending(self->workspace, self);
  else
    trm_workspace_add_pending(self->workspace, &calls, self);
  trm_publish(self, "text", self->text, "error", self->error, "refused", self->state == REFUSED, NULL);
}

/* One text on its way into the document. */
typedef struct {
  TrmInput *input;
  char *text;
  int serial;
  TrmSolving *solving;
} Attempt;

static void conclude(const Attempt *attempt, const GError *error) {
  TrmInput *self = attempt->input;
  bool is_awaited = attempt->serial == self->serial && self->state == SUBMITTED;
  g_autofree char *sentence = error ? trm_error_sentence(error) : NULL;
  g_autofree char *refusal = error ? describe_refusal(attempt->text, sentence) : NULL;
  if (error && !(is_awaited && self->has_viewer))
    trm_editor_tell(trm_workspace_get_editor(self->workspace), refusal);
  /* Text that was taken stays until the owner shows how the document states it. */
  if (is_awaited)
    set_state(self, error ? REFUSED : CLEAN, self->text, sentence);
}

static void solve(void *attempt, const TrmControl *control) {
  trm_solving_run(((Attempt *)attempt)->solving, control);
}

static void free_attempt(void *data) {
  g_autofree Attempt *attempt = data;
  trm_solving_free(attempt->solving);
  g_object_unref(attempt->input);
  g_free(attempt->text);
}

static void take_solved(void *data, void *editor) {
  Attempt *attempt = data;
  g_autoptr(GError) error = NULL;
  trm_solving_finish(attempt->solving, editor, &error);
  conclude(attempt, error);
  free_attempt(attempt);
}

static bool is_formula(const TrmItem *item) {
  return item->text[TRM_VALUE] && !trm_item_has_value(item);
}

static void apply(TrmEditor *editor, const TrmRequest *request) {
  static const TrmBackgroundCalls calls = {solve, take_solved, free_attempt};
  TrmInput *self = request->object;
  TrmInputRole role = (TrmInputRole)request->number;
  TrmDocument *document = trm_editor_get_document(editor);
  g_autoptr(GError) error = NULL;
  if (request->item == TRM_NONE) {
    trm_fail(&error, "%s", _("What it was typed for is no longer there"));
  } else if (role == TRM_INPUT_NAME) {
    trm_editor_rename(editor, request->item, request->text, &error);
  } else if (role == TRM_INPUT_LIMITS) {
    trm_editor_set_limits(editor, request->item, request->text, &error);
  } else if (role == TRM_INPUT_WEIGHT) {
    trm_editor_weigh_predicate(editor, request->item, request->text, &error);
  } else if (is_formula(trm_item(sketch_of(self), request->item))) {
    trm_editor_set_formula(editor, request->item, request->text, &error);
  } else if (!trm_document_context(document)) {
    trm_fail(&error, "%s", _("The sketch is not solved"));
  } else {
    Attempt attempt = {g_object_ref(self), g_strdup(request->text), request->code,
                       trm_solving_new_for_edit(document, request->item, request->text)};
    trm_workspace_start_edit(self->workspace, &calls, g_memdup2(&attempt, sizeof attempt));
    return;
  }
  conclude(&(Attempt){self, (char *)request->text, request->code}, error);
}

static void submit(TrmInput *self, bool has_viewer) {
  int item = trm_input_get_item(self);
  /* Only a value moves the solution, and so needs one to start from. */
  bool moves = self->role == TRM_INPUT_VALUE && item != TRM_NONE && !is_formula(trm_item(sketch_of(self), item));
  self->has_viewer = has_viewer;
  set_state(self, SUBMITTED, self->text, NULL);
  trm_workspace_request_on_key(self->workspace,
                               item == TRM_NONE ? (TrmItemKey){0} : trm_item_key(sketch_of(self), item),
                               (TrmRequest){apply, moves ? TRM_AFTER_SOLVING : TRM_AFTER_INPUT, .object = self,
                                            .text = self->text, .number = self->role, .code = self->serial});
}

void trm_input_submit(TrmInput *self) {
  if (trm_input_has_text(self))
    submit(self, true);
}

void trm_input_flush(TrmInput *self) {
  if (self->state == TYPED)
    submit(self, false);
}

void trm_input_set_role(TrmInput *self, TrmInputRole role) {
  if (role != self->role)
    trm_input_flush(self);
  self->role = role;
}

void trm_input_type(TrmInput *self, const char *text) {
  if (g_str_equal(text, self->text))
    return;
  /* While an earlier text is on its way, even the stated one is a change. */
  bool is_stated = g_str_equal(text, self->stated) && !trm_workspace_is_waiting(self->workspace);
  self->serial++;
  set_state(self, is_stated ? CLEAN : TYPED, text, NULL);
}

bool trm_input_has_text(TrmInput *self) {
  return self->state == TYPED || self->state == REFUSED;
}

bool trm_input_revert(TrmInput *self) {
  bool had_text = trm_input_has_text(self);
  self->serial++;
  set_state(self, CLEAN, self->stated, NULL);
  return had_text;
}

void trm_input_show(TrmInput *self, int item, const char *stated) {
  bool is_other = item != trm_input_get_item(self), is_restated = !g_str_equal(stated, self->stated);
  if (is_other)
    trm_input_flush(self);
  trm_item_key_clear(&self->key);
  self->key = trm_item_key(sketch_of(self), item);
  replace(&self->stated, stated);
  if (is_other || self->state == CLEAN || (self->state == REFUSED && is_restated))
    trm_input_revert(self);
}

TrmInput *trm_input_new(TrmWorkspace *workspace, TrmInputRole role, void *owner) {
  TrmInput *self = g_object_new(TRM_TYPE_INPUT, NULL);
  self->workspace = g_object_ref(workspace);
  self->role = role;
  g_set_weak_pointer(&self->owner, owner);
  return self;
}

void trm_input_publish(void *owner, const char *name, TrmWorkspace *workspace, TrmInputRole role, int item,
                       const char *stated) {
  TrmInput *known = trm_published_object(owner, name);
  g_autoptr(TrmInput) input = known ? g_object_ref(known) : trm_input_new(workspace, role, owner);
  trm_input_show(input, item, stated);
  trm_publish(owner, name, input, NULL);
}

static void trm_input_finalize(GObject *object) {
  TrmInput *self = TRM_INPUT(object);
  g_clear_weak_pointer(&self->owner);
  g_object_unref(self->workspace);
  trm_item_key_clear(&self->key);
  g_free(self->stated);
  g_free(self->text);
  g_free(self->error);
  G_OBJECT_CLASS(trm_input_parent_class)->finalize(object);
}

static void trm_input_class_init(TrmInputClass *class) {
  static const TrmProperty properties[] = {
      {"text", G_TYPE_STRING}, {"error", G_TYPE_STRING}, {"refused", G_TYPE_BOOLEAN}, {0}};
  G_OBJECT_CLASS(class)->finalize = trm_input_finalize;
  trm_properties_install(class, properties);
}

static void trm_input_init(TrmInput *self) {
  self->stated = g_strdup("");
  self->text = g_strdup("");
}
