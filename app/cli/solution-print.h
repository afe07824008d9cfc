/* One solution, as the solve command prints it. */
#pragma once
#include "command.h"

/* @number counts from 1 in a list, and is 0 for the intended solution. */
void solution_write_json(const Job *job, Json *json, const TrmSolution *solution, gint64 number);
void solution_print(const Job *job, const TrmSolution *solution, gint64 number);
