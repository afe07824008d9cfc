/* Narrowing the solutions down: solve --places, --joint and --at. */
#pragma once
#include "command.h"

/* Reads POINT=X,Y, and pins the point to the nearest of the places that the job's pins leave it. */
bool places_add_pin(Job *job, const char *assignment, GError **error);
/* Into the open report or, without JSON, as text. */
void places_write_pins(const Job *job, Json *json);
/* The count, and the places of the point called @name, or for NULL of the one that splits the solutions best. */
ExitCode places_report(Job *job, const char *name, GError **error);
