/* The forms that an annotation can take. A form says where its label may go, and which lines it then has. */
#pragma once
#include "drawing/drawing.h"
#include "model/figure.h"

enum { TRM_MOST_SUBJECTS = 4, TRM_MOST_STROKES = 4 };

/* Where a label is, relative to what it speaks of. The label's place is continuous in the geometry, so a label that
 * keeps its placement never jumps. Each form says what the numbers mean. */
typedef struct {
  double fraction, gap, shift;
} TrmPlacement;

typedef struct TrmForm TrmForm;

/* What an annotation speaks of. */
typedef struct {
  const TrmForm *form;
  TrmLook look;
  int items[TRM_MOST_SUBJECTS]; /* a dimension's points, or else entities */
  int n_items;
  int curve;    /* that a radius or a length is of, or TRM_NONE */
  int sides[2]; /* the entities that a gap is between */
} TrmSubject;

static inline bool trm_subject_is_gap(const TrmSubject *subject) {
  return subject->look == TRM_LOOK_EDGES || subject->look == TRM_LOOK_CLEARANCE;
}

/* A subject in one figure. */
typedef struct {
  const TrmFigure *figure;
  const TrmSubject *subject;
  int item;
  double value;
  double unit;
  TrmVec half;    /* of the label, in the sketch */
  TrmRect around; /* the whole geometry */
  bool is_by_hand;
  TrmVec points[TRM_MOST_SUBJECTS]; /* those of the subject's items */
  /* The form's `read` fills in the rest, as far as it needs them. */
  TrmVec origin, anchor, heading;
  TrmCurve curve;
  double length, start, sweep;
} TrmFrame;

/* A placement to try. Costs are in covered cells. */
typedef struct {
  TrmPlacement placement;
  double cost;  /* before anything is in its way; infinite if it does not apply */
  double floor; /* no later candidate costs less */
} TrmCandidate;

/* All that is drawn for an annotation. A form always gives as many strokes and arrowheads. */
typedef struct {
  TrmVec subject;
  double extent;
  int n_strokes, n_arrowheads;
  TrmStroke strokes[TRM_MOST_STROKES];
  TrmArrowhead arrowheads[2];
  TrmDrawnDimension dimension;
} TrmParts;

struct TrmForm {
  void (*read)(TrmFrame *frame);
  int n_candidates;
  TrmCandidate (*candidate)(const TrmFrame *frame, int index);
  /* Gives the label's place. @nudge starts at zero. */
  TrmVec (*locate)(const TrmFrame *frame, TrmPlacement placement, TrmVec *nudge);
  /* @parts starts with no strokes, arrowheads or dimension. */
  void (*draw)(const TrmFrame *frame, TrmVec place, TrmParts *parts);
};

/* dimensions.c */
extern const TrmForm trm_linear_form, trm_gap_form, trm_angular_form, trm_radial_form;
/* tags.c: beside a point or a curve; beside a rod; where two curves touch. */
extern const TrmForm trm_tag_form, trm_rod_form, trm_contact_form;
/* Beside the mark of a predicate that has one of its own, and @otherwise for the rest. */
TrmSubject trm_predicate_subject(const TrmItem *predicate, TrmSubject otherwise);

/* How far the label extends from its centre along the unit vector @heading. */
static inline double trm_frame_half_along(const TrmFrame *frame, TrmVec heading) {
  return fabs(heading.x) * frame->half.x + fabs(heading.y) * frame->half.y;
}
