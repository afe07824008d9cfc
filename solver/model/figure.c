#include "model/figure.h"

#include "model/system.h"

const TrmSketch *trm_figure_sketch(const TrmFigure *figure) {
  return figure->system->sketch;
}

double trm_figure_size(const TrmFigure *figure) {
  return figure->system->size;
}

TrmVec trm_figure_point(const TrmFigure *figure, int item) {
  return trm_place(figure->configuration, trm_system_point(figure->system, item));
}

TrmCurve trm_figure_curve(const TrmFigure *figure, int item) {
  return trm_curve_in(figure->system, figure->configuration, item);
}

double trm_figure_value(const TrmFigure *figure, int item) {
  const TrmSystem *system = figure->system;
  if (system->value_of[item] != TRM_NONE)
    return (figure->values ? figure->values : system->values)[system->value_of[item]];
  int measure = figure->measures ? trm_system_find_measure(system, item) : TRM_NONE;
  return measure != TRM_NONE ? figure->measures[measure] : NAN;
}
