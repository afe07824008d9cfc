#include "model/edges.h"

/* Of the larger radius. Centres that are nearer are one, and the way between them is only rounding. */
#define CONCENTRIC 1e-9

const char *const trm_sense_names[] = {"outside", "inside", "around", NULL};

TrmSense trm_sense_between(const TrmCurve *first, const TrmCurve *second) {
  if (trm_vec_distance(first->centre, second->centre) >= fmax(first->radius, second->radius))
    return TRM_OUTSIDE;
  return first->radius <= second->radius ? TRM_INSIDE : TRM_AROUND;
}

TrmSense trm_item_sense(const TrmItem *item, const TrmCurve curves[2]) {
  for (TrmSense sense = TRM_OUTSIDE; item->text[TRM_SENSE] && trm_sense_names[sense]; sense++)
    if (g_str_equal(item->text[TRM_SENSE], trm_sense_names[sense]))
      return sense;
  return trm_sense_between(&curves[0], &curves[1]);
}

TrmSense trm_item_drawn_sense(const TrmSketch *sketch, const TrmItem *item) {
  return trm_item_sense(item, (TrmCurve[]){trm_curve_of(sketch, item->of[0]), trm_curve_of(sketch, item->of[1])});
}

void trm_item_settle_sense(const TrmSketch *sketch, TrmItem *item) {
  if (item->kind->may & TRM_HAS(TRM_SENSE) && !item->text[TRM_SENSE])
    trm_item_set_text(item, TRM_SENSE, trm_sense_names[trm_item_drawn_sense(sketch, item)]);
}

static TrmEdgeGap gap_from_line(const TrmCurve *line, const TrmCurve *round) {
  TrmVec across = trm_vec_left(trm_curve_heading(line, round->centre));
  double offset = trm_vec_dot(across, trm_vec_sub(round->centre, line->ends[0]));
  return (TrmEdgeGap){trm_vec_along(round->centre, across, -offset), trm_vec_scale(across, copysign(1, offset)),
                      fabs(offset) - round->radius};
}

/* Concentric curves are as near all round, so the gap is taken in the middle of one that is an arc. */
static TrmVec way_between_centres(const TrmCurve *from, const TrmCurve *to) {
  TrmVec apart = trm_vec_sub(to->centre, from->centre);
  if (trm_vec_length(apart) > CONCENTRIC * fmax(from->radius, to->radius))
    return trm_vec_unit(apart);
  const TrmCurve *shorter = from->sweep < to->sweep ? from : to;
  return trm_vec_unit(trm_vec_sub(trm_curve_point(shorter, shorter->klass->is_closed ? 0 : 0.5), shorter->centre));
}

TrmEdgeGap trm_edge_gap(const TrmItem *item, const TrmCurve curves[2]) {
  const TrmCurve *first = &curves[0], *second = &curves[1];
  if (first->klass->is_straight)
    return gap_from_line(first, second);
  TrmSense sense = trm_item_sense(item, curves);
  TrmVec way = sense == TRM_INSIDE ? way_between_centres(second, first) : way_between_centres(first, second);
  double apart = trm_vec_distance(first->centre, second->centre), excess = first->radius - second->radius;
  return (TrmEdgeGap){
      trm_vec_along(first->centre, way, first->radius), trm_vec_scale(way, sense == TRM_AROUND ? -1 : 1),
      sense == TRM_OUTSIDE ? apart - first->radius - second->radius : (sense == TRM_AROUND ? excess : -excess) - apart};
}
