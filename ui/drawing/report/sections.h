/* The parts of a tolerance report that have a file each. */
#pragma once
#include "drawing/report/flow.h"
#include "drawing/report/report.h"

typedef struct {
  const TrmReport *report;
  const TrmSketch *sketch;
  const char *const *names;
  TrmFlow *flow;
} TrmReporter;

/* measures.c: a row for each; and a section for each, whose pictures borrow @reporter. */
void trm_report_add_summary(const TrmReporter *reporter);
void trm_report_add_measures(const TrmReporter *reporter);
/* dimensions.c: the tolerances; their safe ranges; and the values at which the box fails. */
void trm_report_add_dimensions(const TrmReporter *reporter);
void trm_report_add_safe_ranges(const TrmReporter *reporter);
void trm_report_add_counterexample(const TrmReporter *reporter);

/* A cell of a table that keeps a copy of @text. */
static inline TrmCell trm_cell_of(const char *text, TrmTone tone) {
  return (TrmCell){g_strdup(text), tone};
}
