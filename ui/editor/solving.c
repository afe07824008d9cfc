#include "editor/solving.h"

#include "context/moving.h"
#include "context/survey.h"
#include "context/unmeetable.h"
#include "editor/anchors.h"
#include "editor/outline.h"
#include "editor/zones.h"

/* For a diagnosis after a stop, without which the better solution could not be shown as solved. */
enum { GRACE_SECONDS = 2 };
/* The solution is not kept waiting longer for its crossings. */
enum { SURVEY_SECONDS = 2 };

struct TrmSolving {
  int revision;
  TrmSketch *draft;
  TrmContext *start; /* that an edit follows on from; NULL for no edit */
  int item;
  TrmPicking picking;
  double seconds;
  TrmContext *rival; /* that another search has to beat; NULL for the first */

  GError *error;
  TrmContext *context;
  TrmDiagnosis *diagnosis;
  TrmSurvey *survey;
};

TrmSolving *trm_solving_new(const TrmDocument *document) {
  return g_memdup2(&(TrmSolving){trm_document_revision(document), trm_document_draft(document), .picking.seed = 1,
                                 .seconds = INFINITY},
                   sizeof(TrmSolving));
}

TrmSolving *trm_solving_new_for_edit(const TrmDocument *document, int item, const char *typed) {
  TrmSolving *solving = trm_solving_new(document);
  solving->start = trm_context_ref(trm_document_context(document));
  solving->item = item;
  trm_sketch_apply_typing(solving->draft, item, typed, &solving->error);
  return solving;
}

TrmSolving *trm_solving_new_for_search(const TrmDocument *document, const TrmPicking *picking, double seconds) {
  TrmContext *rival = trm_context_ref(trm_document_context(document));
  /* The context still has the drawing that the first search began from, so methods compare fairly. */
  TrmSolving solving = {trm_document_revision(document), trm_sketch_copy(trm_context_sketch(rival)),
                        .picking = *picking, .seconds = seconds, .rival = rival};
  if (picking->course)
    trm_course_ref(picking->course);
  return g_memdup2(&solving, sizeof solving);
}

TrmCourse *trm_solving_watch(TrmSolving *solving, TrmSearchMethod method) {
  TRM_EACH (item, &solving->draft->items)
    if (item->is_predicate)
      solving->picking.method = method;
  solving->picking.course = trm_course_new(NULL);
  return trm_course_ref(solving->picking.course);
}

static bool beats_rival(const TrmSolving *solving) {
  const TrmSolution *found = trm_context_solution(solving->context), *held = trm_context_solution(solving->rival);
  if (!found || !held)
    return !held && (found || trm_context_tally(solving->context)->complete);
  return !held->optimal && (found->optimal || found->fulfilled > held->fulfilled);
}

void trm_solving_run(TrmSolving *solving, const TrmControl *control) {
  if (solving->error)
    return;
  TrmSketch *draft = g_steal_pointer(&solving->draft);
  if (!solving->start)
    solving->context = trm_context_new(draft, NULL, control, &solving->error);
  else if (trm_item_has_value(trm_item(draft, solving->item)))
    solving->context = trm_context_follow(solving->start, draft, solving->item, control, &solving->error);
  else
    solving->context = trm_anchor_follow(solving->start, draft, solving->item, control, &solving->error);
  if (!solving->context)
    return;
  TrmControl patience = trm_control_within(control, solving->seconds);
  trm_context_search(solving->context, &solving->picking, &patience);
  if (solving->rival && !beats_rival(solving)) {
    g_clear_pointer(&solving->context, trm_context_unref);
    return;
  }
  TrmControl grace = trm_control_within(NULL, GRACE_SECONDS);
  solving->diagnosis =
      trm_context_diagnose(solving->context, solving->rival && trm_control_stopped(control) ? &grace : control);
  TrmFigure figure = trm_context_figure(solving->context);
  patience = trm_control_within(control, SURVEY_SECONDS);
  solving->survey = trm_figure_survey(&figure, &patience);
  if (!trm_context_solution(solving->context) && !solving->diagnosis->conflicts.n)
    trm_context_find_unmeetable(solving->context, &solving->diagnosis->unmeetable, control);
}

bool trm_solving_finish(TrmSolving *solving, TrmEditor *editor, GError **error) {
  TrmDocument *document = trm_editor_get_document(editor);
  if (solving->revision != trm_document_revision(document))
    return false;
  if (solving->error) {
    g_propagate_error(error, g_steal_pointer(&solving->error));
    return false;
  }
  if (!solving->context)
    return false;
  if ((solving->start || solving->rival) && !trm_editor_commit(editor, trm_context_draft(solving->context), error))
    return false;
  trm_document_set_solved(document, g_steal_pointer(&solving->context), g_steal_pointer(&solving->diagnosis));
  trm_editor_take_survey(editor, g_steal_pointer(&solving->survey));
  return true;
}

void trm_solving_free(TrmSolving *solving) {
  trm_sketch_free(solving->draft);
  g_clear_error(&solving->error);
  trm_survey_free(solving->survey);
  g_clear_pointer(&solving->diagnosis, trm_diagnosis_free);
  g_clear_pointer(&solving->context, trm_context_unref);
  g_clear_pointer(&solving->start, trm_context_unref);
  g_clear_pointer(&solving->rival, trm_context_unref);
  g_clear_pointer(&solving->picking.course, trm_course_unref);
  g_free(solving);
}
