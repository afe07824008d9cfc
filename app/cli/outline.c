#include "outline.h"

#include "drawing/report/shape-changes.h"

#include <stdio.h>

/* In text. JSON has them all. */
enum { MOST_LISTED = 20 };

static void print_points(const TrmContext *context, const char *title, const TrmInts *points) {
  for (int i = 0; i < points->n; i++)
    printf("%s%s%s", i ? ", " : title, trm_context_names(context)[points->at[i]], i + 1 == points->n ? "\n" : "");
}

void outline_print(const TrmContext *context, const TrmSurvey *survey) {
  const char *const *names = trm_context_names(context);
  int holes = trm_survey_count_holes(survey), listed = 0;
  if (!survey->n_curves)
    return;
  printf("Closed outlines: %d", survey->loops.n - holes);
  if (holes)
    printf(", with %d hole%s", holes, holes == 1 ? "" : "s");
  putchar('\n');
  print_points(context, "Open ends: ", &survey->open_ends);
  print_points(context, "The outline branches at: ", &survey->branch_points);
  TRM_EACH (meeting, &survey->meetings) {
    if (!meeting->crosses || listed++ >= MOST_LISTED)
      continue;
    printf("%s crosses %s", names[meeting->items[0]], names[meeting->items[1]]);
    for (int i = 0; i < meeting->n_places; i++) {
      TrmVec place = survey->places.at[meeting->first_place + i];
      printf("%s(%s, %s)", i ? " and " : " at ", trm_digits_rounded(place.x, 6).text,
             trm_digits_rounded(place.y, 6).text);
    }
    putchar('\n');
  }
  if (listed > MOST_LISTED)
    printf("%d more pairs cross.\n", listed - MOST_LISTED);
  if (!survey->is_complete)
    puts("Not all crossings and holes were looked for.");
}

static void write_names(const TrmContext *context, Json *json, const char *key, const int *items, int count) {
  json_open(json, key, '[');
  for (int i = 0; i < count; i++)
    json_string(json, NULL, trm_context_names(context)[items[i]]);
  json_close(json, ']');
}

void outline_write_json(const TrmContext *context, const TrmSurvey *survey, Json *json) {
  int holes = trm_survey_count_holes(survey);
  json_number(json, "closed_outlines", survey->loops.n - holes);
  json_number(json, "holes", holes);
  write_names(context, json, "open_ends", survey->open_ends.at, survey->open_ends.n);
  write_names(context, json, "branch_points", survey->branch_points.at, survey->branch_points.n);
  json_open(json, "crossings", '[');
  TRM_EACH (meeting, &survey->meetings) {
    if (!meeting->crosses)
      continue;
    json_open(json, NULL, '{');
    write_names(context, json, "of", meeting->items, 2);
    json_open(json, "at", '[');
    for (int i = meeting->first_place; i < meeting->first_place + meeting->n_places; i++)
      json_pair(json, NULL, survey->places.at[i].x, survey->places.at[i].y);
    json_close(json, ']');
    json_close(json, '}');
  }
  json_close(json, ']');
  json_bool(json, "crossings_complete", survey->is_complete);
}

void outline_warn_of_changes(const TrmContext *context, const TrmShapeChanges *changes, const char *path) {
  TrmFigure figure = trm_context_figure(context);
  for (int i = 0; i < MIN(changes->n, MOST_LISTED); i++) {
    g_autofree char *text = trm_shape_change_describe(&changes->at[i], &figure, trm_context_names(context));
    fprintf(stderr, "%s: %s\n", path, text);
  }
  if (changes->n > MOST_LISTED)
    fprintf(stderr, "%s: and %d more changes of shape\n", path, changes->n - MOST_LISTED);
}

void outline_write_changes(const TrmContext *context, const TrmShapeChanges *changes, Json *json) {
  static const char *const keys[] = {[TRM_NOW_CROSS] = "now_crossing",
                                     [TRM_NOW_TOUCH] = "now_touching",
                                     [TRM_NOW_OUTSIDE] = "now_outside",
                                     [TRM_NOW_INSIDE] = "now_inside"};
  for (TrmShapeChangeKind kind = 0; kind < G_N_ELEMENTS(keys); kind++) {
    json_open(json, keys[kind], '[');
    TRM_EACH (change, changes)
      if (change->kind == kind && change->items[1] == TRM_NONE)
        json_string(json, NULL, trm_context_names(context)[change->items[0]]);
      else if (change->kind == kind)
        write_names(context, json, NULL, change->items, 2);
    json_close(json, ']');
  }
}
