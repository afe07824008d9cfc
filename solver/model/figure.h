/* A sketch at one configuration, read by item. It is all that drawing and editing need of a compiled sketch. */
#pragma once
#include "geometry/congruence.h"
#include "model/sketch.h"

typedef struct TrmSystem TrmSystem;

/* Borrows all that it points to. */
typedef struct {
  const TrmSystem *system;
  const double *configuration;
  const double *measures; /* NULL while they are not known */
  const double *values;   /* in place of the sketch's own, while one is being changed; may be NULL */
} TrmFigure;

const TrmSketch *trm_figure_sketch(const TrmFigure *figure);
/* A length against which small ones are judged; never zero. */
double trm_figure_size(const TrmFigure *figure);
/* Of a point, or of a curve's first point, which is the centre of a round one. */
TrmVec trm_figure_point(const TrmFigure *figure, int item);
TrmCurve trm_figure_curve(const TrmFigure *figure, int item);
/* Of a parameter, dimension or measure. NaN for any other item, and when it is not known. */
double trm_figure_value(const TrmFigure *figure, int item);

/* Classes for the figures of one sketch. */
TrmCongruence *trm_figure_new_classes(const TrmFigure *figure);
/* By its outline; or with none, by its rods; or with none of those, by its points. */
int trm_figure_classify(const TrmFigure *figure, TrmCongruence *classes);
