/* Covers a box with cells. Two halves that agree at one point of the face between them agree on all of it, since their
 * roots are regular and the face is connected. So each cell needs just one anchor: its point nearest to nominal. */
#include "tolerance/study.h"

enum { MOST_HALVINGS = 48, GLANCE = 6 };

void trm_atlas_truncate(TrmAtlas *atlas, int count) {
  while (atlas->n > count) {
    TrmChart chart = trm_pop(atlas);
    g_free(chart.box);
    trm_winding_clear(&chart.winding);
  }
}

void trm_atlas_clear(TrmAtlas *atlas) {
  trm_atlas_truncate(atlas, 0);
  trm_list_clear(atlas);
}

static void add_chart(TrmStudy *s, const TrmInterval *box) {
  trm_push(&s->atlas, (TrmChart){trm_study_copy_box(s, box), trm_cell_save(&s->cell)});
}

void trm_study_merge_charts(TrmStudy *s) {
  if (trm_cell_needs_anchor(&s->cell))
    return;
  trm_atlas_truncate(&s->atlas, 0);
  add_chart(s, s->box);
}

static bool is_within(const TrmStudy *s, const TrmInterval *inner, const TrmInterval *outer) {
  for (int i = 0; i < s->n; i++)
    if (!trm_iv_within(inner[i], outer[i]))
      return false;
  return true;
}

bool trm_study_visit(TrmStudy *s, const TrmInterval *point) {
  for (int i = s->atlas.n - 1; i >= 0; i--)
    if (is_within(s, point, s->atlas.at[i].box)) {
      trm_cell_restore(&s->cell, &s->atlas.at[i].winding);
      return true;
    }
  return false;
}

void trm_study_anchor(TrmStudy *s, const TrmInterval *box) {
  if (!trm_cell_needs_anchor(&s->cell) || is_within(s, s->nominal, box)) {
    trm_cell_anchor_at_nominal(&s->cell);
    return;
  }
  for (int i = 0; i < s->n; i++)
    s->spare[i] = trm_iv(CLAMP(trm_study_nominal(s, i), box[i].lo, box[i].hi));
  s->cell.is_anchored = false;
  if (trm_study_visit(s, s->spare))
    trm_cell_move_anchor(&s->cell, s->spare);
}

/* @followed says whether the box is one cell. If not, its halves may be. */
static TrmVerdict prove_cell(TrmStudy *s, const TrmInterval *box, TrmProofEffort effort, bool *followed) {
  const TrmPlan *plan = s->problem->plan;
  g_auto(TrmInts) doubtful = {0};
  trm_study_anchor(s, box);
  int reached = trm_cell_open(&s->cell, box);
  for (int i = 0; i < s->requirements.n && s->requirements.at[i].step < reached; i++) {
    const TrmRequirement *r = &s->requirements.at[i];
    if (!trm_requirement_holds(r, trm_iv_scale(s->cell.bounds[r->node], r->sign).lo) &&
        !(r->is_wish && effort.waives_wishes))
      trm_push(&doubtful, i);
  }
  *followed = reached == plan->steps.n;
  TrmVerdict verdict = *followed ? TRM_HOLDS : TRM_UNKNOWN;
  if (!*followed)
    s->culprit = plan->steps.at[reached].subject;
  TRM_EACH (i, &doubtful) {
    const TrmRequirement *r = &s->requirements.at[*i];
    /* Once one is undecided, a later one can still be seen to fail: a point that fails either is a counterexample. */
    TrmMinimum minimum = {r,
                          s->allowed,
                          .gap = -1,
                          .most_boxes = verdict == TRM_HOLDS ? effort.most_boxes : GLANCE,
                          .attained = INFINITY,
                          .where = s->where};
    trm_minimise(&minimum, &s->cell, box, s->control);
    if (trm_requirement_fails(r, minimum.attained)) {
      s->culprit = r->item;
      s->violated = r;
      memcpy(s->violated_cell, box, sizeof(TrmInterval) * s->n);
      return TRM_VIOLATED;
    }
    if (verdict == TRM_HOLDS && !trm_requirement_holds(r, minimum.least)) {
      verdict = TRM_UNKNOWN;
      s->culprit = r->item;
    }
    if (verdict != TRM_HOLDS && trm_control_stopped(s->control))
      break;
  }
  return verdict;
}

static TrmVerdict cover(TrmStudy *s, const TrmInterval *box, TrmProofEffort *effort, int depth) {
  bool followed = false;
  TrmVerdict verdict = prove_cell(s, box, *effort, &followed);
  if (verdict == TRM_HOLDS)
    add_chart(s, box);
  int side = trm_cell_widest_side(&s->cell, box);
  if (verdict != TRM_UNKNOWN || followed || !s->cell.is_anchored || side == TRM_NONE || depth == MOST_HALVINGS ||
      --effort->most_cells <= 0 || trm_control_stopped(s->control))
    return verdict;
  g_autofree TrmInterval *half = trm_study_copy_box(s, box);
  double middle = trm_iv_mid(box[side]);
  if (trm_iv_contains(s->nominal[side], middle))
    middle = MIN(s->nominal[side].hi, box[side].hi);
  TrmInterval halves[] = {{box[side].lo, middle}, {middle, box[side].hi}};
  int nearer = s->nominal[side].hi > middle;
  half[side] = halves[nearer];
  verdict = cover(s, half, effort, depth + 1);
  if (verdict == TRM_VIOLATED)
    return verdict;
  half[side] = halves[!nearer];
  TrmVerdict other = cover(s, half, effort, depth + 1);
  return other == TRM_HOLDS ? verdict : other;
}

TrmVerdict trm_study_prove(TrmStudy *s, const TrmInterval *box, TrmProofEffort effort) {
  return cover(s, box, &effort, 0);
}

void trm_study_minimise(TrmStudy *s, TrmMinimum *minimum) {
  double least = INFINITY;
  TRM_EACH (chart, &s->atlas) {
    trm_cell_restore(&s->cell, &chart->winding);
    trm_minimise(minimum, &s->cell, chart->box, s->control);
    least = MIN(least, minimum->least);
  }
  minimum->least = least;
}
