/* Edits, sweeps and drags: the intended solution moves continuously, and nothing flips or collapses on the way. Each
 * stops where its branch ends or a required predicate would fail, with a TRM_ERROR_IMPOSSIBLE whose fields say why. */
#pragma once
#include "context/context.h"

/* Whether @item may have the value @text, which is then put in @value. The error names no file or line. */
bool trm_context_check_value(const TrmContext *context, int item, const char *text, double *value, GError **error);
/* The context in which @item has the value @text, and whose intended solution is where this one's moves to. This one is
 * solved first; if it has no solution, only the text changes, which may mend it. The new one is not solved yet. */
TrmContext *trm_context_edit(TrmContext *context, int item, const char *text, const TrmControl *control,
                             GError **error);
/* The same from a context that was solved, for a @draft, which it takes. That may differ from the sketch in @item's
 * value, tolerance and name. */
TrmContext *trm_context_follow(const TrmContext *context, TrmSketch *draft, int item, const TrmControl *control,
                               GError **error);

typedef struct {
  int item;
  double from, to;
  gint64 count;
  /* Gets each of the evenly spaced values. Returning false ends the sweep, with no error. */
  bool (*row)(const TrmFigure *figure, double value, void *data);
  void *data;
} TrmSweep;

/* There must be a solution. */
bool trm_context_sweep(const TrmContext *context, const TrmSweep *sweep, const TrmControl *control, GError **error);

/* The solution while it is being moved by hand. The context stays as it is. */
typedef struct TrmPose TrmPose;

/* For trm_pose_set_value on @item. There must be a solution. Fails only where @item's value is an expression. */
TrmPose *trm_pose_new(const TrmContext *context, int item, const TrmControl *control, GError **error);
/* For trm_pose_drag on @grabbed, which is one of the @selection. @diagnosis is the context's. */
TrmPose *trm_pose_new_for_drag(const TrmContext *context, const TrmDiagnosis *diagnosis, int grabbed,
                               const TrmInts *selection);
void trm_pose_free(TrmPose *pose);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmPose, trm_pose_free)

/* With the values and measures as they now are. Valid until the pose moves. */
TrmFigure trm_pose_figure(TrmPose *pose);
/* On an error it is left as far as it got. */
bool trm_pose_set_value(TrmPose *pose, double value, GError **error);
/* Follows a pointer that went down at @from and is now at @to, by the least change. A line follows by its ends; a round
 * curve changes its size if it can, and moves otherwise. Gives the required predicate that holds it back, or TRM_NONE.
 */
int trm_pose_drag(TrmPose *pose, TrmVec from, TrmVec to);

/* A figure that lies flat does not show which way it was folded. A context that an edit gave remembers that, so the
 * next edit returns as it came. Whoever makes contexts from a changing sketch passes it on from one to the next in
 * this. */
typedef struct {
  struct TrmApproach *approach;
} TrmTrail;

void trm_trail_clear(TrmTrail *trail);
/* Notes how @pose, whose value was set, came to be where it is. */
void trm_trail_note(TrmTrail *trail, const TrmPose *pose);
/* Notes what the solved @context remembers. If that is nothing, tells it of a trail that leads to its solution. */
void trm_trail_pass(TrmTrail *trail, TrmContext *context);
