/* A tolerance report as a table. */
#pragma once
#include "drawing/report/report.h"

bool trm_report_write_csv(const TrmReport *report, const char *path, const TrmControl *control, GError **error);
