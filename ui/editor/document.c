#include "editor/document.h"

#include "context/drawn.h"
#include "drawing/marks.h"
#include "editor/history.h"
#include "editor/properties.h"
#include "formats/file.h"
#include "formats/trammel.h"
#include "model/profile.h"

typedef struct {
  int revision;
  TrmSketch *sketch;
  TrmFigure *drawn;
  guint8 *marks;
  TrmContext *context;
  TrmDiagnosis *diagnosis;
  TrmConstruction *construction; /* made when first asked for */
  TrmSurvey *survey;             /* at first that of an earlier state, if it has only moved and added to that */
  int n_surveyed;                /* items */
  bool is_surveyed;              /* it is its own */
} Present;

typedef struct {
  char *path, *origin;
  char *text, *checksum; /* of the history and of the file, as last opened or saved */
} Saved;

struct _TrmDocument {
  GObject parent;
  Present present;
  Saved saved;
  TrmHistory history;
  TrmTrail trail;
};

G_DEFINE_FINAL_TYPE(TrmDocument, trm_document, G_TYPE_OBJECT)

static int last_revision;

static void publish(TrmDocument *self) {
  trm_publish(self, "revision", self->present.revision, "solved", self->present.context != NULL, "modified",
              trm_document_is_modified(self), "can-undo", trm_document_can_step(self, -1), "can-redo",
              trm_document_can_step(self, 1), "path", self->saved.path, NULL);
}

static void forget_solution(Present *present) {
  g_clear_pointer(&present->construction, trm_construction_free);
  g_clear_pointer(&present->diagnosis, trm_diagnosis_free);
  g_clear_pointer(&present->context, trm_context_unref);
}

static void clear_present(Present *present) {
  forget_solution(present);
  trm_survey_free(present->survey);
  trm_figure_free(present->drawn);
  trm_sketch_free(present->sketch);
  g_free(present->marks);
}

/* Until the solver reports, things keep their colour and so do not flicker. */
static guint8 *inherit_marks(const Present *old, const TrmSketch *sketch) {
  guint8 *marks = g_new0(guint8, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n && old->sketch; i++) {
    if (!trm_kind_is_entity(trm_item(sketch, i)->kind))
      continue;
    int before = trm_item(sketch, i)->id ? trm_sketch_find(old->sketch, trm_item(sketch, i)->id) : TRM_NONE;
    marks[i] = before == TRM_NONE ? TRM_MARK_LOOSE : old->marks[before] & TRM_MARK_LOOSE;
  }
  return marks;
}

static bool set_sketch(TrmDocument *self, TrmSketch *sketch, GError **error) {
  TrmFigure *drawn = sketch ? trm_figure_new(sketch, error) : NULL;
  if (!drawn) {
    trm_sketch_free(sketch);
    return false;
  }
  /* The window shows an error beside its value, so it needs no file name or line. */
  g_clear_pointer(&sketch->path, g_free);
  TRM_EACH (item, &sketch->items)
    item->line = 0;
  Present next = {++last_revision, sketch, drawn, inherit_marks(&self->present, sketch)};
  clear_present(&self->present);
  self->present = next;
  return true;
}

char *trm_file_dup_checksum(const char *path) {
  gsize length = 0;
  g_autofree char *bytes = trm_file_read(path, &length, NULL);
  return bytes ? g_compute_checksum_for_data(G_CHECKSUM_SHA1, (guchar *)bytes, length) : NULL;
}

const char *trm_document_checksum(const TrmDocument *self) {
  return self->saved.checksum;
}

void trm_document_set_checksum(TrmDocument *self, const char *checksum) {
  G_GNUC_UNUSED g_autofree char *old = self->saved.checksum;
  self->saved.checksum = g_strdup(checksum);
}

static void note_saved(TrmDocument *self, const char *path, const char *checksum) {
  G_GNUC_UNUSED g_autofree char *old_path = self->saved.path, *old_text = self->saved.text;
  self->saved.path = g_strdup(path);
  self->saved.text = g_strdup(self->history.text->str);
  trm_document_set_checksum(self, checksum);
  publish(self);
}

TrmDocument *trm_document_new(TrmSketch *sketch, GError **error) {
  g_autoptr(TrmDocument) self = g_object_new(TRM_TYPE_DOCUMENT, NULL);
  if (!set_sketch(self, sketch, error))
    return NULL;
  g_autofree char *text = trm_sketch_to_text(self->present.sketch);
  g_string_assign(self->history.text, text);
  note_saved(self, NULL, NULL);
  return g_steal_pointer(&self);
}

TrmDocument *trm_document_new_from(TrmSketch *sketch, const char *path, const char *checksum, GError **error) {
  if (sketch && trm_path_is_foreign(path))
    sketch->keep_shape = true;
  TrmDocument *self = trm_document_new(sketch, error);
  if (self && trm_path_is_foreign(path))
    self->saved.origin = g_strdup(path);
  else if (self)
    note_saved(self, path, checksum);
  return self;
}

TrmDocument *trm_document_new_empty(const char *unit) {
  TrmSketch *sketch = trm_sketch_new();
  sketch->keep_shape = true;
  if (unit)
    trm_sketch_set_unit(sketch, unit);
  return trm_document_new(sketch, NULL);
}

TrmDocument *trm_document_open(const char *path, GError **error) {
  if (!path)
    return trm_document_new_empty(NULL);
  g_autofree char *checksum = trm_file_dup_checksum(path);
  return trm_document_new_from(trm_sketch_load(path, error), path, checksum, error);
}

#define SWAP(a, b)                                                                                                     \
  ({                                                                                                                   \
    __typeof__(a) held_ = (a);                                                                                         \
    (a) = (b);                                                                                                         \
    (b) = held_;                                                                                                       \
  })

void trm_document_swap(TrmDocument *self, TrmDocument *other) {
  SWAP(self->present, other->present);
  SWAP(self->saved, other->saved);
  SWAP(self->history, other->history);
  SWAP(self->trail, other->trail);
  publish(self);
  publish(other);
}

const char *trm_document_path(const TrmDocument *self) {
  return self->saved.path;
}

const char *trm_document_origin(const TrmDocument *self) {
  return self->saved.origin;
}

bool trm_document_is_stale(const TrmDocument *self) {
  g_autofree char *checksum = self->saved.path ? trm_file_dup_checksum(self->saved.path) : NULL;
  return checksum && g_strcmp0(checksum, self->saved.checksum) != 0;
}

bool trm_document_reload(TrmDocument *self, GError **error) {
  g_autofree char *checksum = trm_file_dup_checksum(self->saved.path);
  if (!trm_document_commit(self, trm_sketch_load(self->saved.path, error), error))
    return false;
  note_saved(self, self->saved.path, checksum);
  return true;
}

bool trm_document_save(TrmDocument *self, const char *path, GError **error) {
  if (!trm_sketch_save(self->present.sketch, path, error))
    return false;
  /* Not read back, because another program may have written the file since. */
  g_autofree char *text = trm_sketch_to_text(self->present.sketch);
  g_autofree char *checksum = g_compute_checksum_for_string(G_CHECKSUM_SHA1, text, -1);
  note_saved(self, path, checksum);
  return true;
}

bool trm_document_is_modified(const TrmDocument *self) {
  return !g_str_equal(self->saved.text, self->history.text->str);
}

bool trm_document_is_blank(const TrmDocument *self) {
  return !self->saved.path && !self->present.sketch->items.n && !self->history.changes.n;
}

TrmSketch *trm_document_draft(const TrmDocument *self) {
  return trm_sketch_copy(self->present.sketch);
}

TrmSketch *trm_document_draft_at(const TrmDocument *self, const double *configuration, bool is_best) {
  TrmSketch *draft = trm_document_draft(self);
  trm_figure_choose(&(TrmFigure){self->present.drawn->system, configuration}, is_best, draft);
  return draft;
}

/* Whether each curve of @old's outline is still that item of @sketch, on the same points. */
static bool continues(const TrmSketch *sketch, const TrmSketch *old) {
  for (int i = 0; i < old->items.n && i < sketch->items.n; i++) {
    const TrmItem *now = trm_item(sketch, i), *then = trm_item(old, i);
    if (trm_item_is_outline(now) != trm_item_is_outline(then) ||
        (trm_item_is_outline(now) &&
         (now->kind != then->kind || memcmp(now->of, then->of, trm_item_arity(now) * sizeof(int)) != 0)))
      return false;
  }
  return sketch->items.n >= old->items.n;
}

bool trm_document_commit(TrmDocument *self, TrmSketch *sketch, GError **error) {
  Present *present = &self->present;
  bool is_comparable =
      sketch && (!present->context || trm_document_solution(self)) && continues(sketch, present->sketch);
  g_autoptr(TrmSurvey) survey = g_steal_pointer(&present->survey);
  int n_surveyed = present->n_surveyed;
  bool is_taken = set_sketch(self, sketch, error);
  present->survey = is_comparable || !is_taken ? g_steal_pointer(&survey) : NULL;
  present->n_surveyed = n_surveyed;
  if (!is_taken)
    return false;
  g_autofree char *text = trm_sketch_to_text(self->present.sketch);
  trm_history_record(&self->history, text);
  publish(self);
  return true;
}

bool trm_document_can_step(const TrmDocument *self, int way) {
  return trm_history_can_step(&self->history, way);
}

void trm_document_step(TrmDocument *self, int way) {
  if (!trm_document_can_step(self, way))
    return;
  trm_history_step(&self->history, way);
  g_warn_if_fail(
      set_sketch(self, trm_sketch_parse(self->history.text->str, self->history.text->len, NULL, NULL), NULL));
  publish(self);
}

int trm_document_revision(const TrmDocument *self) {
  return self->present.revision;
}

static void mark_groups(guint8 *marks, const TrmGroups *groups, TrmMark mark) {
  TRM_EACH (group, groups)
    TRM_EACH (item, &group->items)
      marks[*item] |= mark;
}

static void update_marks(Present *present) {
  const TrmSolution *solution = trm_context_solution(present->context);
  guint8 *marks = memset(present->marks, 0, present->sketch->items.n);
  TRM_EACH (item, &present->diagnosis->loose)
    marks[*item] = TRM_MARK_LOOSE;
  for (int i = 0, predicate = 0; i < present->sketch->items.n; i++) {
    const TrmItem *item = trm_item(present->sketch, i);
    for (int k = 0; trm_kind_is_curve(item->kind) && k < trm_item_arity(item); k++)
      marks[i] |= marks[trm_item_operand(item, k)];
    if (item->is_predicate && solution && !solution->met[predicate++])
      marks[i] |= TRM_MARK_CONFLICT;
  }
  mark_groups(marks, &present->diagnosis->redundant, TRM_MARK_REDUNDANT);
  mark_groups(marks, &present->diagnosis->conflicts, TRM_MARK_CONFLICT);
  mark_groups(marks, &present->diagnosis->unmeetable, TRM_MARK_CONFLICT);
}

void trm_document_note_pose(TrmDocument *self, const TrmPose *pose) {
  trm_trail_note(&self->trail, pose);
}

void trm_document_set_solved(TrmDocument *self, TrmContext *context, TrmDiagnosis *diagnosis) {
  trm_trail_pass(&self->trail, context);
  forget_solution(&self->present);
  self->present.context = context;
  self->present.diagnosis = diagnosis;
  TrmFigure figure = trm_document_figure(self);
  trm_figure_store(&figure, self->present.sketch);
  update_marks(&self->present);
  publish(self);
}

void trm_document_set_survey(TrmDocument *self, TrmSurvey *survey, TrmShapeChanges *changes) {
  Present *present = &self->present;
  g_auto(TrmShapeChanges) all = {0};
  /* What was added may be meant to touch, or to be a hole. */
  bool has_only_moved = present->n_surveyed == present->sketch->items.n;
  if (present->survey && present->sketch->keep_shape && trm_document_solution(self))
    trm_survey_list_changes(present->survey, survey, &all);
  TRM_EACH (change, &all)
    if (has_only_moved || (change->kind == TRM_NOW_CROSS && change->items[1] < present->n_surveyed))
      trm_push(changes, *change);
  trm_survey_free(present->survey);
  present->survey = survey;
  present->n_surveyed = present->sketch->items.n;
  present->is_surveyed = true;
}

const TrmSurvey *trm_document_survey(const TrmDocument *self) {
  return self->present.is_surveyed ? self->present.survey : NULL;
}

const TrmSketch *trm_document_sketch(const TrmDocument *self) {
  return self->present.sketch;
}

TrmFigure trm_document_figure(const TrmDocument *self) {
  const TrmSolution *solution = trm_document_solution(self);
  const TrmFigure *drawn = self->present.drawn;
  return solution ? (TrmFigure){drawn->system, solution->configuration, solution->measures} : *drawn;
}

const guint8 *trm_document_marks(const TrmDocument *self) {
  return self->present.marks;
}

TrmContext *trm_document_context(const TrmDocument *self) {
  return self->present.context;
}

const TrmDiagnosis *trm_document_diagnosis(const TrmDocument *self) {
  return self->present.diagnosis;
}

const TrmSolution *trm_document_solution(const TrmDocument *self) {
  return self->present.context ? trm_context_solution(self->present.context) : NULL;
}

const TrmConstruction *trm_document_construction(const TrmDocument *self) {
  Present *present = (Present *)&self->present;
  if (present->context && !present->construction)
    present->construction = trm_context_construction(present->context);
  return present->construction;
}

static void trm_document_finalize(GObject *object) {
  TrmDocument *self = TRM_DOCUMENT(object);
  clear_present(&self->present);
  trm_history_clear(&self->history);
  trm_trail_clear(&self->trail);
  g_free(self->saved.path);
  g_free(self->saved.origin);
  g_free(self->saved.text);
  g_free(self->saved.checksum);
  G_OBJECT_CLASS(trm_document_parent_class)->finalize(object);
}

static void trm_document_class_init(TrmDocumentClass *class) {
  static const TrmProperty properties[] = {{"revision", G_TYPE_INT},
                                           {"solved", G_TYPE_BOOLEAN},
                                           {"modified", G_TYPE_BOOLEAN},
                                           {"can-undo", G_TYPE_BOOLEAN},
                                           {"can-redo", G_TYPE_BOOLEAN},
                                           {"path", G_TYPE_STRING},
                                           {0}};
  G_OBJECT_CLASS(class)->finalize = trm_document_finalize;
  trm_properties_install(class, properties);
}

static void trm_document_init(TrmDocument *self) {
  trm_history_init(&self->history, "");
}
