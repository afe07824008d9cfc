#include "answers/survey.h"

void trm_survey_free(TrmSurvey *survey) {
  if (!survey)
    return;
  trm_list_clear(&survey->open_ends);
  trm_list_clear(&survey->branch_points);
  trm_list_clear(&survey->loops);
  trm_list_clear(&survey->meetings);
  trm_list_clear(&survey->places);
  g_free(survey);
}

int trm_survey_count_holes(const TrmSurvey *survey) {
  int count = 0;
  TRM_EACH (loop, &survey->loops)
    count += loop->is_hole;
  return count;
}

int trm_survey_count_crossings(const TrmSurvey *survey) {
  int count = 0;
  TRM_EACH (meeting, &survey->meetings)
    count += meeting->crosses;
  return count;
}

int trm_meeting_compare(const void *a, const void *b) {
  const int *p = ((const TrmMeeting *)a)->items, *q = ((const TrmMeeting *)b)->items;
  return p[0] != q[0] ? p[0] - q[0] : p[1] - q[1];
}

int trm_loop_compare(const void *a, const void *b) {
  return ((const TrmLoop *)a)->item - ((const TrmLoop *)b)->item;
}

#define FIND(key, list, compare) ((list)->n ? bsearch(key, (list)->at, (list)->n, sizeof *(key), compare) : NULL)

void trm_survey_list_changes(const TrmSurvey *before, const TrmSurvey *after, TrmShapeChanges *changes) {
  if (!before->is_complete || !after->is_complete)
    return;
  TRM_EACH (now, &after->meetings) {
    const TrmMeeting *then = FIND(now, &before->meetings, trm_meeting_compare);
    if (!then || (now->crosses && !then->crosses))
      trm_push(changes, (TrmShapeChange){now->crosses ? TRM_NOW_CROSS : TRM_NOW_TOUCH, {now->items[0], now->items[1]}});
  }
  TRM_EACH (now, &after->loops) {
    const TrmLoop *then = FIND(now, &before->loops, trm_loop_compare);
    if (then && then->is_hole != now->is_hole && !then->is_crossed && !now->is_crossed)
      trm_push(changes, (TrmShapeChange){now->is_hole ? TRM_NOW_INSIDE : TRM_NOW_OUTSIDE, {now->item, TRM_NONE}});
  }
}
