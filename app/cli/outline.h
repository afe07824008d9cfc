/* Reports on the outline: what is closed, open or crossed, and what edits did to its shape. */
#pragma once
#include "answers/survey.h"
#include "context/context.h"
#include "json.h"

void outline_print(const TrmContext *context, const TrmSurvey *survey);
void outline_write_json(const TrmContext *context, const TrmSurvey *survey, Json *json);
/* On standard error. @context is the one that the edits led to. */
void outline_warn_of_changes(const TrmContext *context, const TrmShapeChanges *changes, const char *path);
void outline_write_changes(const TrmContext *context, const TrmShapeChanges *changes, Json *json);
