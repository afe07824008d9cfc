#include "editor/workspace.h"

#include "context/choosing.h"
#include "context/drawn.h"
#include "editor/editor-private.h"
#include "editor/properties.h"
#include "editor/solving.h"
#include "editor/words.h"

/* A ring that takes longer to appear is no longer being waited for. */
enum { FLIP_SECONDS = 5 };

typedef struct {
  TrmRequest request;
  TrmItemKey key;
} Queued;

typedef struct {
  const TrmPendingCalls *calls;
  void *holder;
} Pending;

/* Background work for someone else, which the workspace hands on. */
typedef struct {
  const TrmBackgroundCalls *calls;
  void *job;
} Commission;

struct _TrmWorkspace {
  GObject parent;
  TrmEditor *editor;
  GQueue queue;
  TRM_LIST(Pending) pending;
  TrmBackground *solving, *editing, *flipping, *surveying;
  GPtrArray *outputs; /* each is the slot of one */
  const char *output_loss;
  int started_revision;
  TrmSearchMethod method;
  TrmCourse *course;
  bool is_changing, is_closed;
};

G_DEFINE_FINAL_TYPE(TrmWorkspace, trm_workspace, G_TYPE_OBJECT)

TrmEditor *trm_workspace_get_editor(TrmWorkspace *self) {
  return self->editor;
}

TrmDocument *trm_workspace_get_document(TrmWorkspace *self) {
  return self->editor->document;
}

TrmSearchMethod trm_workspace_get_search_method(TrmWorkspace *self) {
  return self->method;
}

void trm_workspace_set_search_method(TrmWorkspace *self, TrmSearchMethod method) {
  self->method = method;
}

TrmCourse *trm_workspace_get_course(TrmWorkspace *self) {
  return self->course;
}

static void free_queued(void *data) {
  Queued *queued = data;
  g_clear_object(&queued->request.object);
  g_free((char *)queued->request.text);
  trm_item_key_clear(&queued->key);
  g_free(queued);
}

static void start_due_work(TrmWorkspace *self);

/* Nobody hears of a change until the editor has followed it, and what they request then waits its turn. */
static void begin_change(TrmWorkspace *self) {
  self->is_changing = true;
  g_object_freeze_notify(G_OBJECT(self->editor->document));
}

static void end_change(TrmWorkspace *self) {
  trm_editor_refresh(self->editor);
  if (!self->is_closed)
    start_due_work(self);
  g_object_thaw_notify(G_OBJECT(self->editor->document));
  trm_editor_publish(self->editor);
  self->is_changing = false;
}

static bool has_output(const TrmWorkspace *self) {
  for (guint i = 0; i < self->outputs->len; i++)
    if (*(TrmBackground **)self->outputs->pdata[i])
      return true;
  return false;
}

static void run_queue(TrmWorkspace *self) {
  if (self->is_changing)
    return;
  G_GNUC_UNUSED g_autoptr(TrmWorkspace) kept = g_object_ref(self);
  for (Queued *next; !self->editing && (next = g_queue_peek_head(&self->queue));) {
    if (next->request.wait == TRM_AFTER_SOLVING && self->solving)
      break;
    g_queue_pop_head(&self->queue);
    next->request.item = trm_item_key_find(&next->key, trm_document_sketch(self->editor->document));
    begin_change(self);
    next->request.run(self->editor, &next->request);
    end_change(self);
    free_queued(next);
  }
  trm_publish(self, "editing", self->editing || self->queue.length, "busy",
              self->solving || self->editing || has_output(self), NULL);
}

static void run_commission(void *data, const TrmControl *control) {
  Commission *commission = data;
  commission->calls->work(commission->job, control);
}

static void finish_commission(void *data, void *owner) {
  g_autoptr(TrmWorkspace) self = g_object_ref(owner);
  g_autofree Commission *commission = data;
  begin_change(self);
  commission->calls->done(commission->job, self->editor);
  end_change(self);
  run_queue(self);
}

static void free_commission(void *data) {
  g_autofree Commission *commission = data;
  commission->calls->free_job(commission->job);
}

static void start(TrmWorkspace *self, TrmBackground **slot, const TrmBackgroundCalls *calls, void *job) {
  static const TrmBackgroundCalls handing_on = {run_commission, finish_commission, free_commission};
  trm_background_start(slot, &handing_on, g_memdup2(&(Commission){calls, job}, sizeof(Commission)), self);
}

static void solve(void *solving, const TrmControl *control) {
  trm_solving_run(solving, control);
}

static void free_solving(void *solving) {
  trm_solving_free(solving);
}

static void take_solved(void *solving, void *editor) {
  trm_solving_finish(solving, editor, NULL);
  trm_solving_free(solving);
}

typedef struct {
  TrmContext *context;
  int joint;
  TrmSolutions flips;
} Flipping;

static void find_flips(void *data, const TrmControl *control) {
  Flipping *flipping = data;
  TrmControl patience = trm_control_within(control, FLIP_SECONDS);
  trm_context_find_flips(flipping->context, flipping->joint, &flipping->flips, &patience);
}

static void free_flipping(void *data) {
  g_autofree Flipping *flipping = data;
  trm_solutions_clear(&flipping->flips);
  trm_context_unref(flipping->context);
}

static void show_flips(void *data, void *editor) {
  Flipping *flipping = data;
  TRM_EDITOR(editor)->flips = flipping->flips;
  flipping->flips = (TrmSolutions){0};
  free_flipping(flipping);
}

static void find_places(void *places, const TrmControl *control) {
  trm_point_places_find(places, control);
}

static void show_places(void *places, void *editor) {
  TRM_EDITOR(editor)->places = places;
}

static void survey_picked_point(TrmWorkspace *self) {
  static const TrmBackgroundCalls calls = {find_places, show_places, (GDestroyNotify)trm_point_places_free};
  TrmEditor *editor = self->editor;
  int point = editor->tool->shows_places && editor->picked.n ? editor->picked.at[0] : TRM_NONE;
  if (point != TRM_NONE && point == editor->surveyed)
    return;
  editor->surveyed = point;
  g_clear_pointer(&editor->places, trm_point_places_free);
  trm_background_abandon(&self->surveying);
  if (point != TRM_NONE)
    start(self, &self->surveying, &calls, trm_point_places_new(trm_document_draft(editor->document), point));
}

static void start_due_work(TrmWorkspace *self) {
  static const TrmBackgroundCalls solving = {solve, take_solved, free_solving},
                                  flipping = {find_flips, show_flips, free_flipping};
  TrmEditor *editor = self->editor;
  TrmContext *context = trm_document_context(editor->document);
  if (self->started_revision != editor->revision) {
    self->started_revision = editor->revision;
    trm_background_abandon(&self->solving);
    trm_background_abandon(&self->flipping);
    g_clear_pointer(&self->course, trm_course_unref);
    if (!context) {
      TrmSolving *job = trm_solving_new(editor->document);
      self->course = trm_solving_watch(job, self->method);
      start(self, &self->solving, &solving, job);
    }
  }
  survey_picked_point(self);
  if (editor->flipped == trm_editor_selected_joint(editor))
    return;
  editor->flipped = trm_editor_selected_joint(editor);
  trm_solutions_clear(&editor->flips);
  trm_background_abandon(&self->flipping);
  if (editor->flipped != TRM_NONE)
    start(self, &self->flipping, &flipping,
          g_memdup2(&(Flipping){trm_context_ref(context), editor->flipped}, sizeof(Flipping)));
}

static void enqueue(TrmWorkspace *self, TrmItemKey key, TrmRequest request) {
  Queued *queued = g_memdup2(&(Queued){request, key}, sizeof(Queued));
  queued->request.text = g_strdup(request.text);
  if (request.object)
    g_object_ref(request.object);
  const Queued *last = g_queue_peek_tail(&self->queue);
  if (request.supersedes && last && last->request.run == request.run)
    free_queued(g_queue_pop_tail(&self->queue));
  if (self->is_closed)
    free_queued(queued);
  else
    g_queue_push_tail(&self->queue, queued);
}

void trm_request_finish_gesture(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_finish_gesture(editor);
}

/* A holder may take itself off the list when it is called. */
static void call_each_pending(TrmWorkspace *self, bool discards) {
  int count = self->pending.n;
  g_autofree Pending *copy = g_memdup2(self->pending.at, count * sizeof(Pending));
  for (int i = 0; i < count; i++)
    g_object_ref(copy[i].holder);
  for (int i = 0; i < count; i++) {
    (discards ? copy[i].calls->discard : copy[i].calls->flush)(copy[i].holder);
    g_object_unref(copy[i].holder);
  }
}

void trm_workspace_request_on_key(TrmWorkspace *self, TrmItemKey key, TrmRequest request) {
  if (request.wait != TRM_AFTER_REQUESTS) {
    /* All is queued before any of it runs, so that the order holds. */
    bool was_changing = self->is_changing;
    self->is_changing = true;
    enqueue(self, (TrmItemKey){0}, (TrmRequest){trm_request_finish_gesture});
    call_each_pending(self, false);
    self->is_changing = was_changing;
  }
  enqueue(self, key, request);
  run_queue(self);
}

void trm_workspace_request(TrmWorkspace *self, TrmRequest request) {
  trm_workspace_request_on_key(self, (TrmItemKey){0}, request);
}

void trm_workspace_request_on(TrmWorkspace *self, int item, TrmRequest request) {
  if (item != TRM_NONE)
    trm_workspace_request_on_key(self, trm_item_key(trm_document_sketch(self->editor->document), item), request);
}

bool trm_workspace_is_waiting(TrmWorkspace *self) {
  return self->editing || self->queue.length;
}

void trm_workspace_start_edit(TrmWorkspace *self, const TrmBackgroundCalls *calls, void *job) {
  start(self, &self->editing, calls, job);
}

void trm_workspace_start_output(TrmWorkspace *self, const TrmBackgroundCalls *calls, void *job, const char *loss) {
  if (!has_output(self))
    g_ptr_array_set_size(self->outputs, 0);
  TrmBackground **slot = g_new0(TrmBackground *, 1);
  g_ptr_array_add(self->outputs, slot);
  self->output_loss = loss;
  start(self, slot, calls, job);
}

void trm_workspace_stop(TrmWorkspace *self) {
  trm_background_hurry(self->solving);
  trm_background_hurry(self->editing);
  for (guint i = 0; i < self->outputs->len; i++)
    trm_background_hurry(*(TrmBackground **)self->outputs->pdata[i]);
}

void trm_workspace_add_pending(TrmWorkspace *self, const TrmPendingCalls *calls, void *holder) {
  TRM_EACH (pending, &self->pending)
    if (pending->holder == holder)
      return;
  if (self->is_closed)
    calls->discard(holder);
  else
    trm_push(&self->pending, (Pending){calls, g_object_ref(holder)});
}

void trm_workspace_remove_pending(TrmWorkspace *self, void *holder) {
  TRM_EACH (pending, &self->pending)
    if (pending->holder == holder) {
      self->pending.n--;
      memmove(pending, pending + 1, (self->pending.at + self->pending.n - pending) * sizeof *pending);
      g_object_unref(holder);
      return;
    }
}

bool trm_workspace_has_pending(TrmWorkspace *self) {
  return self->pending.n || trm_workspace_is_waiting(self);
}

char *trm_workspace_dup_loss(TrmWorkspace *self) {
  TRM_EACH (pending, &self->pending) {
    char *refusal = pending->calls->dup_refusal ? pending->calls->dup_refusal(pending->holder) : NULL;
    if (refusal)
      return refusal;
  }
  if (trm_editor_has_typed_shape(self->editor))
    return g_strdup(_("Values were typed for a shape that is not finished."));
  return has_output(self) ? g_strdup(self->output_loss) : NULL;
}

TrmSketch *trm_workspace_amended_sketch(TrmWorkspace *self) {
  g_autoptr(TrmSketch) amended = NULL;
  TRM_EACH (pending, &self->pending) {
    if (!pending->calls->amend)
      continue;
    g_autoptr(TrmSketch) draft = amended ? trm_sketch_copy(amended) : trm_document_draft(self->editor->document);
    TrmFigure *compiled = pending->calls->amend(pending->holder, draft) ? trm_figure_new(draft, NULL) : NULL;
    if (!compiled)
      continue;
    trm_figure_free(compiled);
    trm_sketch_free(amended);
    amended = g_steal_pointer(&draft);
  }
  return g_steal_pointer(&amended);
}

void trm_workspace_close(TrmWorkspace *self) {
  self->is_closed = true;
  trm_background_abandon(&self->solving);
  trm_background_abandon(&self->editing);
  trm_background_abandon(&self->flipping);
  trm_background_abandon(&self->surveying);
  for (guint i = 0; i < self->outputs->len; i++)
    trm_background_abandon(self->outputs->pdata[i]);
  for (Queued *queued; (queued = g_queue_pop_head(&self->queue));)
    free_queued(queued);
  call_each_pending(self, true);
}

static void trm_workspace_finalize(GObject *object) {
  TrmWorkspace *self = TRM_WORKSPACE(object);
  trm_workspace_close(self);
  trm_list_clear(&self->pending);
  g_clear_pointer(&self->course, trm_course_unref);
  g_ptr_array_unref(self->outputs);
  g_object_unref(self->editor);
  G_OBJECT_CLASS(trm_workspace_parent_class)->finalize(object);
}

static void trm_workspace_class_init(TrmWorkspaceClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_workspace_finalize;
  trm_properties_install(class, (const TrmProperty[]){{"editing", G_TYPE_BOOLEAN}, {"busy", G_TYPE_BOOLEAN}, {0}});
}

static void trm_workspace_init(TrmWorkspace *self) {
  self->editor = trm_editor_new(trm_document_open(NULL, NULL));
  self->outputs = g_ptr_array_new_with_free_func(g_free);
}

TrmWorkspace *trm_workspace_new(void) {
  TrmWorkspace *self = g_object_new(TRM_TYPE_WORKSPACE, NULL);
  start_due_work(self);
  run_queue(self);
  return self;
}
