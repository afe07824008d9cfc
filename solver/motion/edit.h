/* SHIM: Editing a value as the user does: any expression, for any parameter or dimension. */
#pragma once
#include "motion/motion.h"

/* A copy of the sketch in which @item has the value @text, drawn where @solution moves to. Gives TRM_ERROR_INPUT for
 * a bad value, and TRM_ERROR_IMPOSSIBLE when the branch ends on the way. Without a solution only the text changes. */
TrmSketch *trm_edit_value(TrmProblem *problem, const TrmSolution *solution, int item, const char *text,
                          const TrmControl *control, GError **error);

/* A motion on which @item can be set, even if its value is an expression. */
TrmMotion *trm_motion_new_for(TrmProblem *problem, const TrmSolution *solution, int item, const TrmControl *control,
                              GError **error);
/* Whether @item may have the value @text, which is then put in @value. The error names no file or line. */
bool trm_check_value(const TrmSketch *sketch, int item, const char *text, double *value, GError **error);
