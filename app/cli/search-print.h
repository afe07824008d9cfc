/* How the search for the intended solution went. */
#pragma once
#include "answers/course.h"
#include "json.h"

/* Writes nothing where no search was needed. */
void search_write_json(Json *json, TrmCourse *course);
