/* Lays a figure out as a drawing. This needs no view and nothing to draw on. */
#pragma once
#include "base/control.h"
#include "drawing/drawing.h"
#include "model/figure.h"

/* Where a point has been. */
typedef struct {
  char *id;
  TrmPlaces places;
} TrmTrace;
typedef TRM_LIST(TrmTrace) TrmTraces;

/* All but `content` may be left at zero. */
typedef struct {
  TrmContent content;
  const int *decimals; /* of dimensions; NULL for five significant digits */
  double unit;         /* the length of a sheet unit; 0 for one that gives the labels room */

  /* A drawing of the sketch before an edit. Its labels stay where they were, unless they are now in the way. */
  const TrmDrawing *previous;
  bool keeps_places;     /* they stay even then */
  double preferred_unit; /* for the first dimensions that it did not have: the unit at which they will be seen */
  const TrmRect *within; /* labels of what is beyond this are left out */

  const char *const *texts; /* by item: what its labels say, but for a name; or NULL. Empty for no labels */
} TrmLayoutOptions;

/* Gives NULL and a TRM_ERROR_STOPPED when @control stops it, and cannot fail otherwise. */
TrmDrawing *trm_drawing_new(const TrmFigure *figure, const TrmLayoutOptions *options, const TrmControl *control,
                            GError **error);
void trm_drawing_free(TrmDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmDrawing, trm_drawing_free)

/* Adds the labels to a drawing of TRM_CONTENT_GEOMETRY that shows @figure. False when @control stops it. */
bool trm_drawing_annotate(TrmDrawing *drawing, const TrmFigure *figure, const TrmLayoutOptions *options,
                          const TrmControl *control);
/* Copies them, in place of those it had. */
void trm_drawing_set_traces(TrmDrawing *drawing, const TrmTraces *traces);

/* Brings the drawing to another figure of the same sketch, as in a drag. Only what moved is redone, and each label
 * rides on its subject. Gives whether anything changed. */
bool trm_drawing_follow(TrmDrawing *drawing, const TrmFigure *figure);
/* Shows the label of @item at @place, as if it had been put there by hand. TRM_NONE puts it back. */
void trm_drawing_hold_label(TrmDrawing *drawing, const TrmFigure *figure, int item, TrmVec place);
/* Has the closed outlines shaded. @sketch is the one that it is a drawing of. */
void trm_drawing_find_loops(TrmDrawing *drawing, const TrmSketch *sketch);
