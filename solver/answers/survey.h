/* What the outline of one figure is like: what is closed, what is a hole, and what keeps it from being a profile that
 * could be cut. It is worked out in doubles, and proves nothing. */
#pragma once
#include "geometry/outline.h"

/* Two curves that have more in common than shared ends. */
typedef struct {
  int items[2];              /* in the order of the sketch */
  bool crosses;              /* otherwise they only touch */
  int first_place, n_places; /* at which they cross */
} TrmMeeting;

/* A closed contour. */
typedef struct {
  int item;        /* the first of its curves in the sketch */
  bool is_hole;    /* an odd number of others are around it */
  bool is_crossed; /* by another contour, so that it may be neither inside that nor outside */
} TrmLoop;

typedef struct {
  int n_curves;
  TrmInts open_ends, branch_points; /* as in a profile */
  TRM_LIST(TrmLoop) loops;          /* in the order of their items */
  TRM_LIST(TrmMeeting) meetings;    /* likewise */
  TrmPlaces places;
  bool is_complete; /* otherwise meetings and holes are missing: it was stopped, or there are too many */
} TrmSurvey;

void trm_survey_free(TrmSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSurvey, trm_survey_free)

int trm_survey_count_holes(const TrmSurvey *survey);
/* Pairs of curves. */
int trm_survey_count_crossings(const TrmSurvey *survey);
/* For qsort and bsearch. */
int trm_meeting_compare(const void *a, const void *b);
int trm_loop_compare(const void *a, const void *b);

typedef enum { TRM_NOW_CROSS, TRM_NOW_TOUCH, TRM_NOW_OUTSIDE, TRM_NOW_INSIDE } TrmShapeChangeKind;

typedef struct {
  TrmShapeChangeKind kind;
  int items[2]; /* two curves; or a loop's, and TRM_NONE */
} TrmShapeChange;
typedef TRM_LIST(TrmShapeChange) TrmShapeChanges;

static inline void trm_shape_changes_clear(TrmShapeChanges *changes) {
  trm_list_clear(changes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmShapeChanges, trm_shape_changes_clear)

/* Appends how a move of one outline has changed its shape. Nothing is known unless both surveys are complete. */
void trm_survey_list_changes(const TrmSurvey *before, const TrmSurvey *after, TrmShapeChanges *changes);
