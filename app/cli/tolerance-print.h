/* What the tolerance command prints. */
#pragma once
#include "command.h"
#include "drawing/report/report.h"

void tolerance_write_json(const Job *job, const TrmReport *report);
void tolerance_print(const Job *job, const TrmReport *report);
