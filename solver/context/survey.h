/* The outline of any figure, looked over. Only curves that are near each other are compared. */
#pragma once
#include "answers/survey.h"
#include "base/control.h"
#include "model/figure.h"

TrmSurvey *trm_figure_survey(const TrmFigure *figure, const TrmControl *control);
/* Appends where the curve @item meets @other, or is about to. With TRM_NONE for @other, where the curve or the point
 * @item is, for when that is all but gone. */
void trm_figure_find_contacts(const TrmFigure *figure, int item, int other, TrmPlaces *places);
