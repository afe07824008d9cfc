/* Some margins only touch zero, as when a line folds back through another. Splitting boxes would never come near enough
 * to such a place, but a line that passes it has a least margin there. */
#include "tolerance/study.h"

/* Each takes off 38%, so this many leave some roundings of the line. */
enum { MOST_CUTS = 72, CUTS_BEFORE_JUDGING = 8 };
#define GOLDEN 0.6180339887498949

typedef struct {
  TrmStudy *study;
  const TrmCondition *condition;
  const TrmInterval *from, *to;
  TrmInterval *point;
  double least;
} Line;

static double margin_along(Line *line, double fraction) {
  TrmStudy *s = line->study;
  trm_study_move_along(s, line->from, line->to, fraction, line->point);
  trm_cell_enclose(&s->cell, line->point, line->condition->step);
  TrmInterval margin = s->cell.bounds[line->condition->node];
  if (!trm_iv_is_bounded(margin))
    return INFINITY;
  if (margin.hi < line->least)
    memcpy(s->where, line->point, sizeof(TrmInterval) * s->n);
  line->least = MIN(line->least, margin.hi);
  return margin.hi;
}

/* By golden section. Near a graze the margin falls in step with the bracket, and otherwise the search is given up. */
static void search(Line *line) {
  double ends[] = {0, 1}, cuts[] = {1 - GOLDEN, GOLDEN};
  double margins[] = {margin_along(line, cuts[0]), margin_along(line, cuts[1])}, earlier = INFINITY;
  for (int i = 1; i <= MOST_CUTS && line->least > line->condition->bound.lo; i++) {
    int kept = margins[1] < margins[0];
    ends[!kept] = cuts[!kept];
    cuts[!kept] = cuts[kept];
    margins[!kept] = margins[kept];
    cuts[kept] = ends[!kept] + GOLDEN * (ends[kept] - ends[!kept]);
    margins[kept] = margin_along(line, cuts[kept]);
    if (i % CUTS_BEFORE_JUDGING)
      continue;
    if (!(line->least < 0.9 * earlier))
      return;
    earlier = line->least;
  }
}

double trm_study_seek_graze(TrmStudy *s, const TrmInterval *box, const TrmCondition *c) {
  g_autofree TrmInterval *from = g_new(TrmInterval, 3 * s->n + 1);
  TrmInterval *to = from + s->n;
  for (int i = 0; i < s->n; i++) {
    to[i] = trm_iv_meet(box[i], s->allowed[i]);
    if (!trm_iv_is_bounded(to[i]))
      return INFINITY;
    from[i] = trm_iv(CLAMP(trm_study_home(s, i), to[i].lo, to[i].hi));
  }
  trm_study_linearise(s, from, c->step);
  for (int i = 0; i < s->n; i++) {
    double slope = trm_study_slope(s, c->node, i);
    bool goes_down = slope > 0 || (!(slope < 0) && from[i].lo == to[i].hi);
    bool goes_up = slope < 0 || (!(slope > 0) && from[i].lo == to[i].lo);
    to[i] = goes_down ? trm_iv(to[i].lo) : goes_up ? trm_iv(to[i].hi) : from[i];
  }
  trm_discs_pull_in(&s->cell.discs, to);
  trm_discs_pull_in(&s->cell.discs, from);
  for (int i = 0; i < s->n; i++)
    if (!trm_iv_within(from[i], box[i]) || !trm_iv_within(to[i], box[i]))
      return INFINITY;
  Line line = {s, c, from, to, to + s->n, INFINITY};
  search(&line);
  return line.least;
}
