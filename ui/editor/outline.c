#include "editor/outline.h"

#include "context/survey.h"
#include "drawing/report/breach.h"
#include "drawing/report/shape-changes.h"
#include "editor/editor-private.h"
#include "editor/words.h"

/* Past the first, crossings are not followed through a drag. Past the second in view, marks would hide the geometry. */
enum { MOST_CURVES_FOLLOWED = 64, MOST_MARKS = 300 };
/* Of a frame, for ellipses, whose crossings take a search. */
#define FOLLOWING_SECONDS 0.004
/* In pixels. */
enum { END_RADIUS = 7, CROSSING_RADIUS = 8, CONTACT_RADIUS = 11 };

static void draw_rings(const TrmEditor *editor, cairo_t *cr, const TrmPlaces *places, double radius, TrmColour colour) {
  TrmRect near = trm_view_rect(&editor->view, radius);
  int count = 0;
  TRM_EACH (place, places)
    count += trm_rect_holds(near, *place);
  if (!count || count > MOST_MARKS)
    return;
  TRM_EACH (place, places) {
    if (!trm_rect_holds(near, *place))
      continue;
    TrmVec at = trm_view_to_screen(&editor->view, *place);
    cairo_new_sub_path(cr);
    cairo_arc(cr, at.x, at.y, radius, 0, 2 * M_PI);
  }
  trm_set_colour(cr, colour, 0.2);
  cairo_fill_preserve(cr);
  trm_set_colour(cr, colour, 1);
  cairo_set_line_width(cr, 1.6);
  cairo_stroke(cr);
}

void trm_draw_outline_marks(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmSurvey *survey = trm_document_survey(editor->document);
  draw_rings(editor, cr, &editor->contacts, CONTACT_RADIUS, palette->conflict);
  if (!survey || editor->clicks.n || editor->ghost || editor->step != TRM_NONE)
    return;
  TrmFigure figure = trm_editor_figure(editor);
  g_auto(TrmPlaces) ends = {0};
  TRM_EACH (point, &survey->open_ends)
    trm_push(&ends, trm_figure_point(&figure, *point));
  TRM_EACH (point, &survey->branch_points)
    trm_push(&ends, trm_figure_point(&figure, *point));
  draw_rings(editor, cr, &ends, END_RADIUS, palette->open);
  if (editor->pose && survey->n_curves > MOST_CURVES_FOLLOWED)
    return;
  TrmControl patience = trm_control_within(NULL, FOLLOWING_SECONDS);
  g_autoptr(TrmSurvey) moved = editor->pose ? trm_figure_survey(&figure, &patience) : NULL;
  draw_rings(editor, cr, &(moved ? moved : survey)->places, CROSSING_RADIUS, palette->conflict);
}

/* Takes @part. */
static void add_part(GString *text, char *part) {
  g_string_append_printf(text, "%s%s", text->len ? " · " : "", part);
  g_free(part);
}

static char *describe_closed(const TrmSurvey *survey) {
  int holes = trm_survey_count_holes(survey), parts = survey->loops.n - holes;
  if (!parts)
    return g_strdup(_("Not closed"));
  g_autofree char *closed = g_strdup_printf(ngettext("%d closed outline", "%d closed outlines", parts), parts);
  return holes ? g_strdup_printf(ngettext("%s with %d hole", "%s with %d holes", holes), closed, holes)
               : g_steal_pointer(&closed);
}

char *trm_survey_describe(const TrmSurvey *survey) {
  int ends = survey->open_ends.n, branches = survey->branch_points.n, crossings = survey->places.n;
  if (!survey->n_curves)
    return NULL;
  GString *text = g_string_new(NULL);
  add_part(text, describe_closed(survey));
  if (ends)
    add_part(text, g_strdup_printf(ngettext("%d open end", "%d open ends", ends), ends));
  if (branches)
    add_part(text, g_strdup_printf(ngettext("%d branch point", "%d branch points", branches), branches));
  if (!survey->is_complete)
    add_part(text, g_strdup(_("not all crossings and holes were looked for")));
  else if (crossings)
    add_part(text, g_strdup_printf(ngettext("%d crossing", "%d crossings", crossings), crossings));
  return g_string_free(text, FALSE);
}

void trm_editor_take_survey(TrmEditor *editor, TrmSurvey *survey) {
  g_auto(TrmShapeChanges) changes = {0};
  trm_document_set_survey(editor->document, survey, &changes);
  TrmFigure figure = trm_document_figure(editor->document);
  g_autofree char *notice = trm_shape_changes_describe(&changes, &figure);
  if (notice)
    trm_editor_tell_change(editor, notice);
}

void trm_editor_show_limit(TrmEditor *editor, const TrmLimit *limit) {
  TrmFigure figure = trm_document_figure(editor->document);
  editor->contacts.n = 0;
  if (limit)
    trm_breach_find_places(limit, &figure, &editor->contacts);
  trm_editor_set_ghost(editor, limit ? limit->configuration : NULL);
  trm_editor_hover(editor, limit ? limit->item : TRM_NONE);
}
