/* The state of the outline, on the canvas and in words. */
#pragma once
#include "editor/editor.h"

/* Open ends, branch points and crossings, unless a shape is in hand; and the places at which a limit is met. */
void trm_draw_outline_marks(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
/* "1 closed outline with 2 holes", "Not closed: 2 open ends · 1 crossing"; NULL when there is no outline. */
char *trm_survey_describe(const TrmSurvey *survey);
/* Takes @survey, which is of the document as it was just solved, and tells of curves that this took across each other.
 */
void trm_editor_take_survey(TrmEditor *editor, TrmSurvey *survey);
/* Shows where and how @limit is met; or nothing, for NULL. */
void trm_editor_show_limit(TrmEditor *editor, const TrmLimit *limit);
