/* Another program's sketch while it is being copied out.
 *
 * There, each curve has its own ends and constraints join them. Here curves share points. So a reader adds the
 * geometry, joins points, settles, and only then adds constraints (relate.h). Items keep their index until the end. */
#pragma once
#include "import/source.h"
#include "model/build.h"

/* In millimetres. A projected line that is shorter is an edge seen end-on. */
#define TRM_END_ON 1e-9
/* In millimetres, or degrees. What is smaller is the noise of another program's arithmetic, and stands for zero. */
#define TRM_IMPORT_NOISE 1e-11

typedef struct {
  TrmSketch *sketch;
  TrmInts stand_in; /* by item: itself, the point it was merged into, or TRM_NONE once it is dropped */
  GPtrArray *notes;
  GHashTable *note_counts;
  bool is_settled;
  double extent; /* the largest coordinate */
  int origin, axes[2];
  bool measures;       /* the constraint in hand is a reference dimension */
  const char *trouble; /* why it cannot be carried over, if that is known */
} TrmTranscript;

void trm_transcript_init(TrmTranscript *t, const char *title);
/* Appends the sketch to @source, and clears @t. */
void trm_transcript_finish(TrmTranscript *t, TrmSource *source, const char *name);
/* A note that comes again is counted. */
void trm_transcript_note(TrmTranscript *t, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* These give TRM_NONE for a size or a place that no sketch can have, and for operands that are TRM_NONE. */
int trm_transcript_point(TrmTranscript *t, TrmVec place);
int trm_transcript_curve(TrmTranscript *t, const TrmCurveClass *klass, const int *points, double radius);
int trm_transcript_line(TrmTranscript *t, int from, int to);
int trm_transcript_circle(TrmTranscript *t, int centre, double radius);
int trm_transcript_arc(TrmTranscript *t, int centre, int from, int to);
/* Marks as construction, and gives @item. */
int trm_transcript_aid(TrmTranscript *t, int item);
/* What the sketch leans on but does not own: fixed construction. */
int trm_transcript_datum_point(TrmTranscript *t, TrmVec place);
int trm_transcript_datum_line(TrmTranscript *t, TrmVec from, TrmVec to);
int trm_transcript_datum_circle(TrmTranscript *t, int centre, double radius);
int trm_transcript_origin(TrmTranscript *t);
int trm_transcript_axis(TrmTranscript *t, int axis);

/* Makes two points one, unless they are apart or both fixed. */
void trm_transcript_join(TrmTranscript *t, int p, int q);
void trm_transcript_settle(TrmTranscript *t);
/* What stands for @item now. */
int trm_transcript_find(TrmTranscript *t, int item);
/* Gives @item, unless it is TRM_NONE, an id as near to the formatted name as ids allow. */
void trm_transcript_name(TrmTranscript *t, int item, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* @test is one of the predicates of kind.h. False for TRM_NONE. */
static inline bool trm_transcript_is(const TrmTranscript *t, int item, bool (*test)(const TrmKind *kind)) {
  return item != TRM_NONE && test(trm_item(t->sketch, item)->kind);
}
static inline TrmVec trm_transcript_place(const TrmTranscript *t, int point) {
  return trm_item_place(trm_item(t->sketch, point));
}
