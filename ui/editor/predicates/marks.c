#include "editor/predicates/marks.h"

#include "drawing/predicates.h"
#include "editor/notes.h"
#include "editor/words.h"

static bool are_few(const TrmSketch *sketch) {
  int count = 0;
  TRM_EACH (item, &sketch->items)
    count += item->is_predicate;
  return count <= TRM_MOST_PREDICATES_SHOWN;
}

void trm_mark_predicates(const TrmEditor *editor, guint8 *marks) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmFigure figure = trm_editor_figure(editor);
  for (int i = 0; editor->pose && i < sketch->items.n; i++) {
    if (!trm_item(sketch, i)->is_predicate)
      continue;
    bool is_met = trm_predicate_looks_met(trm_item(sketch, i), &figure, !(marks[i] & TRM_MARK_CONFLICT));
    marks[i] = is_met ? marks[i] & ~TRM_MARK_CONFLICT : marks[i] | TRM_MARK_CONFLICT;
  }
}

void trm_draw_predicates(const TrmEditor *editor, const guint8 *marks, cairo_t *cr, const TrmPalette *palette) {
  /* Past so many, marks would hide the sketch and slow its frames. The labels still tell which are unmet. */
  enum { MOST_UNASKED = 4 * TRM_MOST_PREDICATES_SHOWN };
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmFigure figure = trm_editor_figure(editor);
  TrmColour plain = trm_document_solution(editor->document) ? trm_met_colour(palette) : palette->dimension;
  bool shows_all = are_few(sketch);
  for (int i = 0, drawn = 0; i < sketch->items.n; i++) {
    if (!trm_item(sketch, i)->is_predicate || marks[i] & TRM_MARK_FADED)
      continue;
    bool is_unmet = marks[i] & TRM_MARK_CONFLICT,
         is_lit = i == editor->hovered || i == trm_editor_selected_item(editor);
    if (is_lit || ((shows_all || marks[i] & TRM_MARKS_HIGHLIGHTED) && drawn++ < MOST_UNASKED))
      trm_predicate_draw(trm_item(sketch, i), &figure,
                         (TrmPredicateLook){is_unmet ? palette->conflict : plain, is_unmet, is_lit}, cr, &editor->view);
  }
}

void trm_draw_unmeetable(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  /* In pixels. */
  enum { BELOW_LABEL = 4, ABOVE_LABEL = 24, CORNER = 12 };
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(editor->document);
  if (!diagnosis || !diagnosis->unmeetable.n)
    return;
  int latest = trm_last(&diagnosis->unmeetable.at->items);
  g_autofree char *reason = trm_unmeetable_describe(editor->document, latest), *named = NULL;
  TrmRect view = {.high = {editor->view.width, editor->view.height - 6 * CORNER}};
  /* There is room for one, and it names the predicate where that has no label in view. */
  TRM_EACH (label, &editor->labels)
    if (label->item == latest && trm_rect_holds(view, label->centre)) {
      const TrmItem *item = trm_item(trm_document_sketch(editor->document), latest);
      bool is_over_disc = trm_kind_is(item->kind, "near") &&
                          label->centre.y < trm_view_to_screen(&editor->view, trm_item_place(item)).y;
      double drop = is_over_disc ? -label->half.y - ABOVE_LABEL : label->half.y + BELOW_LABEL;
      TrmVec at = {MAX(label->centre.x - label->half.x, 0), round(MAX(label->centre.y + drop, 0))};
      trm_draw_note(&editor->view, cr, &at, reason, palette->paper, palette->conflict);
      return;
    }
  g_autofree char *words = trm_item_describe(trm_document_sketch(editor->document), latest);
  named = g_strdup_printf("%s\n%s", words, reason);
  trm_draw_note(&editor->view, cr, &(TrmVec){CORNER, view.high.y}, named, palette->paper, palette->conflict);
}

int trm_editor_predicate_at(const TrmEditor *editor, TrmVec pixel) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmFigure figure = trm_editor_figure(editor);
  bool shows_all = are_few(sketch);
  for (int i = sketch->items.n - 1; i >= 0; i--)
    if (trm_item(sketch, i)->is_predicate &&
        (shows_all || trm_document_marks(editor->document)[i] & TRM_MARK_CONFLICT) &&
        trm_predicate_is_at(trm_item(sketch, i), &figure, &editor->view, pixel))
      return i;
  return TRM_NONE;
}
