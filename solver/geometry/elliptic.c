#include "geometry/elliptic.h"

/* With as many chords, a circle is off by less than a millionth of its radius. */
enum { MOST_CHORDS = 4096 };

static TrmPiece as_piece(const TrmCurve *curve) {
  TrmVec across = trm_vec_scale(trm_vec_left(trm_vec_unit(curve->axis)), fabs(curve->radius));
  return (TrmPiece){TRM_PIECE_ARC, {curve->ends[0], curve->ends[1]}, curve->centre, curve->axis, across, curve->start,
                    curve->sweep};
}

TrmVec trm_elliptic_point(const TrmCurve *curve, double parameter) {
  TrmPiece arc = as_piece(curve);
  return trm_piece_at_angle(&arc, arc.start + parameter * arc.sweep);
}

double trm_elliptic_parameter_at(const TrmCurve *curve, double angle) {
  return 0.5 + remainder(angle - curve->start - curve->sweep / 2, 2 * M_PI) / curve->sweep;
}

void trm_elliptic_bounds(const TrmCurve *curve, TrmVec *low, TrmVec *high) {
  TrmPiece arc = as_piece(curve);
  const TrmVec coordinates[] = {{arc.axis.x, arc.across.x}, {arc.axis.y, arc.across.y}};
  trm_box_include(low, high, arc.ends[0]);
  trm_box_include(low, high, arc.ends[1]);
  /* A coordinate is p cos(a) + q sin(a) from the centre, which is extreme where (cos(a), sin(a)) is along (p, q). */
  for (int i = 0; i < 4; i++) {
    TrmVec way = trm_vec_scale(trm_vec_unit(coordinates[i / 2]), i % 2 ? -1 : 1);
    double parameter = curve->klass->is_closed ? 0 : trm_elliptic_parameter_at(curve, trm_vec_angle(way));
    if (parameter >= 0 && parameter <= 1)
      trm_box_include(low, high, trm_vec_along(trm_vec_along(arc.centre, arc.axis, way.x), arc.across, way.y));
  }
}

void trm_elliptic_flatten(const TrmCurve *curve, double tolerance, TrmPlaces *places) {
  TrmPiece arc = as_piece(curve);
  /* A chord over the angle a is at most r a² / 8 from the arc, where r is the longer semi-axis. */
  double longer = fmax(trm_vec_length(arc.axis), fabs(curve->radius));
  double step = fmin(sqrt(8 * tolerance / longer), M_PI_2);
  int n_chords = (int)fmin(ceil(arc.sweep / step), MOST_CHORDS);
  trm_push(places, arc.ends[0]);
  for (int i = 1; i < n_chords; i++)
    trm_push(places, trm_piece_at_angle(&arc, arc.start + arc.sweep * i / n_chords));
  trm_push(places, arc.ends[1]);
}

void trm_elliptic_outline(const TrmCurve *curve, TrmOutline *outline) {
  trm_push(outline, as_piece(curve));
}

TrmExprVec trm_elliptic_way(TrmTape *tape, TrmExpr parameter) {
  return trm_heading(tape, trm_mul(tape, parameter, trm_number(tape, 360)));
}

void trm_elliptic_scale_radius(const TrmSimilarity *map, int points[], double *radius) {
  *radius *= trm_similarity_scale(map);
}
