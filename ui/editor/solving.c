#include "editor/solving.h"

#include "context/moving.h"
#include "editor/typed.h"

struct TrmSolving {
  int revision;
  TrmSketch *draft;
  TrmContext *start; /* that an edit follows on from; NULL for no edit */
  int item;

  GError *error;
  TrmContext *context;
  TrmDiagnosis *diagnosis;
};

TrmSolving *trm_solving_new(const TrmDocument *document) {
  return g_memdup2(&(TrmSolving){trm_document_revision(document), trm_document_draft(document)}, sizeof(TrmSolving));
}

TrmSolving *trm_solving_new_for_edit(const TrmDocument *document, int item, const char *typed) {
  TrmSolving *solving = trm_solving_new(document);
  g_auto(TrmTyped) parts = trm_typed_split(typed);
  solving->start = trm_context_ref(trm_document_context(document));
  solving->item = item;
  trm_typed_apply(&parts, solving->draft, item, &solving->error);
  return solving;
}

void trm_solving_run(TrmSolving *solving, const TrmControl *control) {
  if (solving->error)
    return;
  TrmSketch *draft = g_steal_pointer(&solving->draft);
  solving->context = solving->start ? trm_context_follow(solving->start, draft, solving->item, control, &solving->error)
                                    : trm_context_new(draft, NULL, control, &solving->error);
  if (!solving->context)
    return;
  trm_context_solve(solving->context, control);
  solving->diagnosis = trm_context_diagnose(solving->context, control);
}

bool trm_solving_finish(TrmSolving *solving, TrmEditor *editor, GError **error) {
  TrmDocument *document = trm_editor_get_document(editor);
  if (solving->revision != trm_document_revision(document))
    return false;
  if (solving->error) {
    g_propagate_error(error, g_steal_pointer(&solving->error));
    return false;
  }
  if (solving->start && !trm_editor_commit(editor, trm_context_draft(solving->context), error))
    return false;
  trm_document_set_solved(document, g_steal_pointer(&solving->context), g_steal_pointer(&solving->diagnosis));
  return true;
}

void trm_solving_free(TrmSolving *solving) {
  trm_sketch_free(solving->draft);
  g_clear_error(&solving->error);
  g_clear_pointer(&solving->diagnosis, trm_diagnosis_free);
  g_clear_pointer(&solving->context, trm_context_unref);
  g_clear_pointer(&solving->start, trm_context_unref);
  g_free(solving);
}
