/* A sketch as a display list: what the layout makes, and what the canvas, the writers and hit testing read.
 *
 * Places are in the sketch's units. What has a size on paper, such as text, arrowheads and the gaps around them, is in
 * *sheet units*. A drawing says how long a sheet unit is in the sketch. A screen shows it as one pixel at any zoom, so
 * places stay put while text stays readable. A drawing borrows nothing, and may be read on any thread. */
#pragma once
#include "drawing/marks.h"
#include "drawing/view.h"
#include "geometry/curve.h"

/* In sheet units. */
#define TRM_LABEL_TEXT_SIZE 12.5
#define TRM_SHORTEST_LABELLED_ROD 40

/* Each holds those before it. */
typedef enum {
  TRM_CONTENT_OUTLINE,    /* the curves that are not construction, and the points that are on no curve */
  TRM_CONTENT_GEOMETRY,   /* every entity */
  TRM_CONTENT_DIMENSIONS, /* with dimensions, measures and names: what is exported */
  TRM_CONTENT_GLYPHS,     /* with the signs of constraints and predicates */
} TrmContent;

/* A run of elements in one of the drawing's lists. */
typedef struct {
  int first, count;
} TrmRun;

typedef enum { TRM_CURVE_OUTLINE, TRM_CURVE_ROD, TRM_CURVE_CONSTRUCTION } TrmCurveRole;

typedef struct {
  int item;
  TrmCurveRole role;
  TrmRun pieces;
  TrmRect bounds;
  TrmCurve curve;
} TrmDrawnCurve;

typedef struct {
  int position;     /* in the drawing's curves */
  bool is_reversed; /* a walk round the loop meets its end first */
} TrmLoopCurve;

typedef struct {
  int item;
  bool is_fixed, is_construction;
  bool is_lone; /* no curve is defined by it */
  TrmVec place;
} TrmDrawnPoint;

typedef enum {
  TRM_STROKE_EXTENSION, /* from the geometry out to a dimension line */
  TRM_STROKE_DIMENSION,
  TRM_STROKE_LEADER, /* to a label */
} TrmStrokeRole;

/* A thin line that belongs to a label. */
typedef struct {
  TrmStrokeRole role;
  TrmPiece piece;
  TrmVec nudges[2]; /* of a segment's ends, in sheet units */
} TrmStroke;

typedef struct {
  TrmVec tip, heading;
  double room; /* the length of its line; where two heads would not fit on that, they point in from outside */
} TrmArrowhead;

typedef enum {
  TRM_DIMENSION_NONE,     /* or one that other programs have no type for */
  TRM_DIMENSION_LINEAR,   /* between points 0 and 1, in the direction `heading` */
  TRM_DIMENSION_ANGULAR,  /* about point 2, counter-clockwise from point 0 to point 1; `heading` bisects it */
  TRM_DIMENSION_RADIUS,   /* from the centre, point 0, to point 1 */
  TRM_DIMENSION_DIAMETER, /* from point 0 across to point 1 */
} TrmDimensionType;

/* What a dimension measures, for formats that keep it as one. */
typedef struct {
  TrmDimensionType type;
  TrmVec points[3], heading;
  const char *tolerance; /* the end of its text */
  bool is_reference;
} TrmDrawnDimension;

/* In the order of their claim to room. */
typedef enum {
  TRM_LABEL_NOTE, /* a measure that has no place in the geometry; it is listed in the top left corner */
  TRM_LABEL_DIMENSION,
  TRM_LABEL_LENGTH,    /* of a rod */
  TRM_LABEL_TOLERANCE, /* of a constraint that has no value, with its sign, or of a fixed point */
  TRM_LABEL_NAME,
  TRM_LABEL_PREDICATE,
  TRM_LABEL_GLYPH,
} TrmLabelRole;

/* A text, with the lines that tie it to the geometry. */
typedef struct {
  TrmRect bounds; /* of its place, its subject and its strokes */
  int item;
  TrmLabelRole role;
  /* The text is centred at `place`, moved by `nudge` sheet units. Only a *tag* is nudged: a text with no lines, which
   * so stays just beside its subject. A note is nudged from the corner. */
  TrmVec place, nudge;
  TrmVec half; /* of its size, in sheet units */
  const char *text;
  const char *conflict_text; /* in its stead under TRM_MARK_CONFLICT; may be NULL */
  TrmVec subject;            /* the place in the geometry that it speaks of */
  double extent;             /* the size of what it speaks of; infinite for a point */
  TrmRun strokes, arrowheads;
  int dimension;        /* in `dimensions`, or TRM_NONE */
  int rank;             /* where two would overlap, the lower is shown */
  guint8 needs, unless; /* it is shown only if its item has one of the first marks (if any), and none of the second */
  bool is_by_hand;      /* the user placed it */
  bool is_crowded;      /* the sheet has no clear place for it, though a closer view may */
  bool is_unmet;        /* a note whose value is outside its limits */
  bool is_judged;       /* a predicate that is met, unless its marks say otherwise */
} TrmDrawnLabel;

typedef struct TrmAnnotations TrmAnnotations;

typedef struct {
  TrmContent content;
  double unit; /* the length of a sheet unit in the sketch */
  const char *title, *length_unit;
  TRM_LIST(TrmDrawnCurve) curves;
  TrmOutline pieces;
  TRM_LIST(TrmRun) loops; /* the closed outlines that are shaded; only the canvas has any */
  TRM_LIST(TrmLoopCurve) loop_curves;
  TRM_LIST(TrmDrawnPoint) points;
  TRM_LIST(TrmRun) traces;
  TrmPlaces trace_places;
  TRM_LIST(TrmDrawnLabel) labels; /* in the order of their items */
  TRM_LIST(TrmStroke) strokes;
  TRM_LIST(TrmArrowhead) arrowheads;
  TRM_LIST(TrmDrawnDimension) dimensions;
  GStringChunk *strings;
  TrmAnnotations *annotations; /* the layout's own; NULL without labels */
} TrmDrawing;

/* Points @element at each of @list that is in @run. */
#define TRM_EACH_IN(element, list, run)                                                                                \
  for (__typeof__(&*(list)->at) element = (run).count ? (list)->at + (run).first : NULL;                               \
       element && element < (list)->at + (run).first + (run).count; element++)

/* Around the entities. For an outline that has curves, only around those. */
TrmRect trm_drawing_geometry_rect(const TrmDrawing *drawing);
/* With the traces, and the labels that were placed by hand. */
TrmRect trm_drawing_subject_rect(const TrmDrawing *drawing);
/* All of it with a margin, at one pixel to the sheet unit. */
TrmView trm_drawing_page(const TrmDrawing *drawing);
/* Zooms @view out as far as it takes to show the dimensions too, with @margin pixels to spare. */
void trm_drawing_include_labels(const TrmDrawing *drawing, TrmView *view, double margin);
int trm_drawing_count_points(const TrmDrawing *drawing, TrmRect within);

/* The point nearest to @place within @radius, or TRM_NONE. */
int trm_drawing_point_at(const TrmDrawing *drawing, TrmVec place, double radius);
/* Appends the positions in `curves` of those that come within @radius of @place. */
void trm_drawing_curves_at(const TrmDrawing *drawing, TrmVec place, double radius, TrmInts *positions);

/* What follows is for back ends. It gives places in the sketch, for a sheet unit that is shown @unit long. */

static inline TrmRect trm_label_rect(const TrmDrawnLabel *label, double unit) {
  return trm_rect_around(trm_vec_along(label->place, label->nudge, unit), trm_vec_scale(label->half, unit));
}

/* As that, but a note is in the corner of @view. */
TrmRect trm_label_rect_in(const TrmDrawnLabel *label, const TrmView *view);
/* The parts of a straight stroke that are not behind @text. Gives how many. */
int trm_stroke_parts(const TrmStroke *stroke, TrmRect text, double unit, TrmVec parts[2][2]);
void trm_arrowhead_corners(const TrmArrowhead *arrowhead, double unit, TrmVec corners[3]);
/* Around the ground symbol of a fixed point, or else around its dot. */
TrmRect trm_point_symbol_rect(const TrmDrawnPoint *point, double unit);
