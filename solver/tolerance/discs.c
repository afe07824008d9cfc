#include "tolerance/discs.h"

#include "base/vec.h"

static double radius_of(const TrmDiscs *discs, int first) {
  return discs->allowed[first].hi;
}

bool trm_discs_have_axis(const TrmDiscs *discs, int axis) {
  return trm_ints_contain(&discs->firsts, axis) || trm_ints_contain(&discs->firsts, axis - 1);
}

bool trm_discs_narrow(const TrmDiscs *discs, TrmInterval *box) {
  TRM_EACH (first, &discs->firsts)
    for (int k = 0; k < 2; k++) {
      TrmInterval *axis = &box[*first + k];
      TrmInterval room = trm_iv_sub(trm_iv_sqr(trm_iv(radius_of(discs, *first))), trm_iv_sqr(box[*first + !k]));
      if (room.hi < 0 || trm_iv_is_empty(*axis = trm_iv_meet(*axis, trm_iv_around(0, trm_iv_sqrt(room).hi))))
        return false;
    }
  return true;
}

void trm_discs_pull_in(const TrmDiscs *discs, TrmInterval *point) {
  TRM_EACH (first, &discs->firsts) {
    double reach = radius_of(discs, *first) * (1 - 8 * DBL_EPSILON),
           away = hypot(point[*first].lo, point[*first + 1].lo);
    for (int k = 0; k < 2 && away > reach; k++)
      point[*first + k] = trm_iv(point[*first + k].lo * (reach / away));
  }
}

static TrmInterval slope_by_unit(const TrmInterval *box, const double *slopes, int axis) {
  double half = trm_iv_radius_about(box[axis], trm_iv_mid(box[axis]));
  return slopes[axis] == 0 || half == 0 ? trm_iv(0) : trm_iv_div(trm_iv(slopes[axis]), trm_iv(half));
}

double trm_discs_gain(const TrmDiscs *discs, const TrmInterval *box, const double *slopes) {
  double gain = 0;
  TRM_EACH (first, &discs->firsts) {
    TrmInterval squares = trm_iv(0), at_middle = trm_iv(0); /* the latter above its least in the box */
    for (int axis = *first; axis < *first + 2; axis++) {
      TrmInterval slope = slope_by_unit(box, slopes, axis);
      if (trm_iv_is(slope, 0))
        continue;
      squares = trm_iv_add(squares, trm_iv_sqr(slope));
      at_middle =
          trm_iv_add(at_middle, trm_iv_sub(trm_iv(fabs(slopes[axis])), trm_iv_scale(slope, trm_iv_mid(box[axis]))));
    }
    double own = trm_iv_sub(at_middle, trm_iv_scale(trm_iv_sqrt(squares), radius_of(discs, *first))).lo;
    gain = own > 0 ? trm_add_down(gain, own) : gain;
  }
  return gain;
}

void trm_discs_descend(const TrmDiscs *discs, const TrmInterval *box, const double *slopes, const TrmInterval *whole,
                       TrmInterval *point) {
  TRM_EACH (first, &discs->firsts) {
    TrmVec slope = {slope_by_unit(box, slopes, *first).lo, slope_by_unit(box, slopes, *first + 1).lo};
    TrmVec lowest = trm_vec_scale(trm_vec_unit(slope), -radius_of(discs, *first));
    if (!(trm_vec_length(slope) > 0 && isfinite(trm_vec_length(slope))))
      continue;
    point[*first] = trm_iv(CLAMP(lowest.x, whole[*first].lo, whole[*first].hi));
    point[*first + 1] = trm_iv(CLAMP(lowest.y, whole[*first + 1].lo, whole[*first + 1].hi));
  }
}

/* For any k > 0, a step d from c that ends in the disc has -k c.d >= k (d.d + c.c - radius^2) / 2. So with slopes of -k
 * c plus a stray, the change is at least a parabola in each axis of the step. */
typedef struct {
  double k, strays[2];
  double lead; /* of the parabolas' least over that of the slopes times the box; may be negative */
} Bowl;

static Bowl fit_bowl(const TrmDiscs *discs, const TrmMeanValue *mean, int first) {
  const TrmInterval *c = &mean->point[first], *slopes = &mean->slopes[first];
  TrmInterval square = trm_iv_add(trm_iv_sqr(c[0]), trm_iv_sqr(c[1]));
  Bowl bowl = {-(trm_iv_mid(slopes[0]) * c[0].lo + trm_iv_mid(slopes[1]) * c[1].lo) / square.hi, .lead = -INFINITY};
  if (!(bowl.k > 0 && isfinite(bowl.k)) || !trm_iv_is_bounded(slopes[0]) || !trm_iv_is_bounded(slopes[1]))
    return bowl;
  TrmInterval twice = trm_iv_scale(trm_iv_sub(square, trm_iv_sqr(trm_iv(radius_of(discs, first)))), bowl.k);
  for (int i = 0; i < 2; i++) {
    bowl.strays[i] = trm_iv_mag(trm_iv_add(slopes[i], trm_iv_scale(c[i], bowl.k)));
    double plain = trm_iv_mul(slopes[i], trm_iv_sub(mean->box[first + i], c[i])).lo;
    twice = trm_iv_sub(twice, trm_iv_div(trm_iv_sqr(trm_iv(bowl.strays[i])), trm_iv(bowl.k)));
    twice = trm_iv_sub(twice, trm_iv_scale(trm_iv(plain), 2));
  }
  bowl.lead = trm_iv_is_bounded(twice) ? trm_iv_scale(twice, 0.5).lo : -INFINITY;
  return bowl;
}

double trm_discs_rim_gain(const TrmDiscs *discs, const TrmMeanValue *mean) {
  double gain = 0;
  TRM_EACH (first, &discs->firsts)
    gain = trm_add_down(gain, fmax(fit_bowl(discs, mean, *first).lead, 0));
  return gain;
}

void trm_discs_shave(const TrmDiscs *discs, const TrmMeanValue *mean, double room, TrmInterval *kept) {
  TRM_EACH (first, &discs->firsts) {
    Bowl bowl = fit_bowl(discs, mean, *first);
    double height = trm_add_up(room, fmax(-bowl.lead, 0));
    for (int i = 0; i < 2 && isfinite(height); i++) {
      double reach =
          trm_add_up(trm_div_up(bowl.strays[i], bowl.k), trm_iv_sqrt(trm_iv(trm_div_up(2 * height, bowl.k))).hi);
      kept[*first + i] = trm_iv_meet(kept[*first + i], trm_iv_around(mean->point[*first + i].lo, reach));
    }
  }
}
