#include "search-print.h"

static void write_spent(Json *json, TrmSpent spent) {
  json_number(json, "generations", (double)spent.generations);
  json_number(json, "evaluations", (double)spent.evaluations);
}

void search_write_json(Json *json, TrmCourse *course) {
  static const char *const methods[] = {[TRM_SEARCH_AUTO] = "auto",
                                        [TRM_SEARCH_CHC] = "chc",
                                        [TRM_SEARCH_GA] = "ga",
                                        [TRM_SEARCH_EXHAUSTIVE] = "exhaustive"};
  static const char *const finders[] = {[TRM_FINDER_DRAWING] = "drawing",
                                        [TRM_FINDER_EARLIER_SEARCH] = "earlier-search",
                                        [TRM_FINDER_CHC] = "chc",
                                        [TRM_FINDER_GA] = "ga",
                                        [TRM_FINDER_BEAM] = "beam",
                                        [TRM_FINDER_ANNEALING] = "annealing",
                                        [TRM_FINDER_BOUND] = "branch-and-bound"};
  g_auto(TrmProgress) progress = trm_course_read(course);
  if (!progress.has_begun)
    return;
  json_open(json, "search", '{');
  json_string(json, "method", methods[progress.method]);
  json_number(json, "total", progress.total);
  write_spent(json, progress.spent);
  json_open(json, "history", '[');
  TRM_EACH (gain, &progress.gains) {
    json_open(json, NULL, '{');
    json_number(json, "weight", gain->weight);
    json_string(json, "by", finders[gain->finder]);
    write_spent(json, gain->spent);
    json_close(json, '}');
  }
  json_close(json, ']');
  json_close(json, '}');
}
