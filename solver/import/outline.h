/* Loose curves, as a drawing holds them, made into a sketch whose curves share the ends that meet. */
#pragma once
#include "import/transcript.h"

typedef struct {
  const TrmCurveClass *klass; /* NULL for a point */
  TrmVec places[3];           /* in the order of the entity's operands */
  double radius;              /* of a circle */
  bool construction;
  bool is_long; /* an arc of more than half a turn */
} TrmStroke;
typedef TRM_LIST(TrmStroke) TrmStrokes;

/* Also settles @t. */
void trm_outline_transcribe(TrmTranscript *t, const TrmStrokes *strokes);
