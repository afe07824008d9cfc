#include "drawing/rect.h"

bool trm_rect_cut(TrmRect rect, TrmVec from, TrmVec to, double parameters[2]) {
  TrmVec span = trm_vec_sub(to, from);
  const double rates[] = {-span.x, span.x, -span.y, span.y};
  const double room[] = {from.x - rect.low.x, rect.high.x - from.x, from.y - rect.low.y, rect.high.y - from.y};
  parameters[0] = 0;
  parameters[1] = 1;
  for (int edge = 0; edge < 4; edge++)
    if (!isfinite(rates[edge]) || (rates[edge] == 0 && room[edge] < 0))
      return false;
    else if (rates[edge] < 0)
      parameters[0] = fmax(parameters[0], room[edge] / rates[edge]);
    else if (rates[edge] > 0)
      parameters[1] = fmin(parameters[1], room[edge] / rates[edge]);
  return parameters[0] <= parameters[1];
}

bool trm_rect_clip(TrmRect rect, TrmVec *from, TrmVec *to) {
  TrmVec start = *from, end = *to;
  double parameters[2];
  if (trm_rect_holds(rect, start) && trm_rect_holds(rect, end))
    return true;
  if (!trm_rect_cut(rect, start, end, parameters))
    return false;
  *from = trm_vec_mix(start, end, parameters[0]);
  *to = trm_vec_mix(start, end, parameters[1]);
  return true;
}
