/* What the layout knows of each label, beyond what is drawn: enough to redo it when the geometry moves, and to find it
 * again after an edit. */
#pragma once
#include "drawing/layout/form.h"
#include "drawing/text.h"

typedef struct {
  TrmSubject subject;
  bool has_value; /* its text shows that of its item */
  double value;
  guint64 key; /* the same for the same annotation in any state of a sketch */
  TrmPlacement placement;
  double unit;   /* of the sheet on which that was chosen */
  int covered;   /* the cells of geometry that were under it then */
  TrmVec offset; /* from the mean of its points, if it was placed by hand */
} TrmAnnotation;

struct TrmAnnotations {
  TRM_LIST(TrmAnnotation) list; /* one for each label */
  GHashTable *by_key;           /* of their positions, plus 1 */
  TrmTextWidths widths;
  int decimals; /* or TRM_NONE */
  int held;     /* the position of the label that is being dragged, or TRM_NONE */
};

/* Gives the label at @position this text, and its size. */
void trm_annotation_set_text(TrmDrawing *drawing, int position, const char *text);
/* The same, for a label that shows a value. */
void trm_annotation_show_value(TrmDrawing *drawing, const TrmFigure *figure, int position);

/* `around` is left for whoever tries candidates. Not for a note. */
void trm_annotation_read(const TrmDrawing *drawing, const TrmFigure *figure, int position, TrmFrame *frame);
void trm_frame_draw(const TrmFrame *frame, TrmVec place, TrmParts *parts);
/* Puts the label at @position where its placement or its offset says, and its parts in the drawing. */
void trm_annotation_draw(TrmDrawing *drawing, const TrmFrame *frame, int position);
