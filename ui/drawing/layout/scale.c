#include "drawing/layout/scale.h"

#include "expr/formula.h"

/* In sheet units. The geometry spans about what a window shows of it when it is fitted, or more if that would crowd
 * the labels, which may also use a border around it. Lines with no labels are thinner, up to a point. */
enum { USUAL_SIDE = 600, BORDER = 120, MOST_BARE_SIDE = 1600 };
/* In square sheet units. */
enum { AREA_OF_DIMENSION = 9000, AREA_OF_TAG = 3000, AREA_OF_POINT = 800 };

/* A quarter of a millimetre, at which text is as large as a drafter's. */
static double paper_unit(const TrmDrawing *drawing) {
  return 2.5 / trm_unit_size(drawing->length_unit);
}

static double roomy_unit(const TrmDrawing *drawing) {
  TrmRect rect = trm_drawing_geometry_rect(drawing);
  double side = trm_rect_longer_side(rect), area = (double)AREA_OF_POINT * MAX(drawing->points.n, drawing->curves.n);
  TRM_EACH (label, &drawing->labels)
    area += label->role == TRM_LABEL_DIMENSION ? AREA_OF_DIMENSION : label->role == TRM_LABEL_LENGTH ? AREA_OF_TAG : 0;
  /* The root of (s + 2 BORDER) (aspect s + 2 BORDER) = area, in the form that allows an aspect of 0. */
  double aspect = fmin(trm_rect_size(rect).x, trm_rect_size(rect).y) / side;
  double linear = BORDER * (1 + aspect), rest = fmax(area - 4 * BORDER * BORDER, 0);
  double sheet_side = fmax(rest / (linear + sqrt(linear * linear + aspect * rest)), USUAL_SIDE);
  if (drawing->content == TRM_CONTENT_OUTLINE)
    sheet_side = fmax(sheet_side, fmin(side / paper_unit(drawing), MOST_BARE_SIDE));
  return side > 0 && isnormal(side / sheet_side) ? side / sheet_side : paper_unit(drawing);
}

static bool has_dimensions_to_place(const TrmDrawing *drawing) {
  TRM_EACH (label, &drawing->labels)
    if (label->role == TRM_LABEL_DIMENSION && !label->is_by_hand)
      return true;
  return false;
}

double trm_choose_sheet_unit(const TrmDrawing *drawing, const TrmLayoutOptions *options) {
  /* A unit outlasts edits while it is within these factors of the one that a new layout would take. A small part may
   * keep a coarser one, as far as that of paper. */
  const double finest = 0.7, coarsest = 1.6, coarsest_when_small = 16, most_growth = 8;
  const TrmDrawing *previous = options->previous;
  if (options->unit > 0)
    return options->unit;
  double roomy = roomy_unit(drawing), most = CLAMP(paper_unit(drawing), coarsest * roomy, coarsest_when_small * roomy);
  if (!previous)
    return roomy;
  if (options->preferred_unit > 0 && !has_dimensions_to_place(previous) && has_dimensions_to_place(drawing))
    return CLAMP(options->preferred_unit, roomy, most);
  /* A preview keeps the sheet, unless it outgrows it altogether. */
  if (options->keeps_places && !(trm_rect_longer_side(trm_drawing_geometry_rect(drawing)) >
                                 most_growth * trm_rect_longer_side(trm_drawing_geometry_rect(previous))))
    return previous->unit;
  if (!has_dimensions_to_place(previous))
    most = coarsest * roomy;
  return previous->unit >= finest * roomy && previous->unit <= most ? previous->unit : roomy;
}
