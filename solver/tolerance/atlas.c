/* Covers a box with cells. Two halves that agree at one point of the face between them agree on all of it, since their
 * roots are regular and the face is connected. So each cell needs just one anchor: its point nearest to home. */
#include "tolerance/corner.h"

enum { MOST_HALVINGS = 48, MOST_SHARED_HALVINGS = 7, GLANCE = 6 };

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
  if (!trm_cell_needs_anchor(&s->cell) || is_within(s, s->home, box)) {
    trm_cell_anchor_at_home(&s->cell);
    return;
  }
  for (int i = 0; i < s->n; i++)
    s->spare[i] = trm_iv(CLAMP(trm_study_home(s, i), box[i].lo, box[i].hi));
  s->cell.is_anchored = false;
  if (trm_study_visit(s, s->spare))
    trm_cell_move_anchor(&s->cell, s->spare);
}

/* Of @conditions, by index, those that the last enclosure does not settle. */
static TrmInts list_doubtful(const TrmStudy *s, const TrmInts *conditions) {
  TrmInts doubtful = {0};
  TRM_EACH (i, conditions) {
    const TrmCondition *c = &s->conditions.at[*i];
    if (!trm_condition_holds(c, trm_iv_scale(s->cell.bounds[c->node], c->sign).lo))
      trm_push(&doubtful, *i);
  }
  return doubtful;
}

static TrmObstacleKind obstacle_of(const TrmCondition *c) {
  if (trm_condition_is_equation(c))
    return TRM_OBSTACLE_SURPLUS;
  return c->kind == TRM_CONDITION_MARGIN || c->kind == TRM_CONDITION_DIVISOR || c->kind == TRM_CONDITION_ASSUMPTION
             ? TRM_OBSTACLE_FOLD
             : TRM_OBSTACLE_CLOSE_CALL;
}

static TrmBreach breach_of(const TrmCondition *c) {
  switch (c->kind) {
  case TRM_CONDITION_APART:
    return TRM_BREACH_CONTACT;
  case TRM_CONDITION_SIZE:
    return TRM_BREACH_SIZE;
  case TRM_CONDITION_RANGE:
    return c->sign > 0 ? TRM_BREACH_SIZE : TRM_BREACH_OTHER;
  case TRM_CONDITION_MARGIN:
  case TRM_CONDITION_DIVISOR:
    return TRM_BREACH_ASSEMBLY;
  case TRM_CONDITION_LIMIT:
    return TRM_BREACH_LIMIT;
  default:
    return TRM_BREACH_OTHER;
  }
}

static void blame(TrmStudy *s, const TrmCondition *c) {
  s->culprit = c->item;
  s->touched = trm_condition_other_item(c);
  s->breach = breach_of(c);
  s->obstacle = obstacle_of(c);
}

/* Once one is undecided the later ones only get a glance, to see them fail: a point that fails either is a
 * counterexample. @verdict is that of those before. */
static TrmVerdict decide(TrmStudy *s, const TrmInterval *box, const TrmCondition *c, int most_boxes,
                         TrmVerdict verdict) {
  if (verdict == TRM_VIOLATED || (verdict == TRM_UNKNOWN && trm_control_stopped(s->control)))
    return verdict;
  TrmMinimum minimum = {c,
                        s->allowed,
                        .gap = -1,
                        .most_boxes = verdict == TRM_HOLDS ? most_boxes : GLANCE,
                        .attained = INFINITY,
                        .where = s->where,
                        .meets_at_corner = trm_study_meets_at_corner,
                        .data = s};
  trm_contacts_load(s->contacts, &s->cell, c);
  trm_minimise(&minimum, &s->cell, box, s->control);
  if (trm_condition_fails(c, minimum.attained)) {
    blame(s, s->violated = c);
    return TRM_VIOLATED;
  }
  if (verdict == TRM_HOLDS && !trm_condition_holds(c, minimum.least)) {
    blame(s, c);
    return TRM_UNKNOWN;
  }
  return verdict;
}

static TrmVerdict decide_each(TrmStudy *s, const TrmInterval *box, const TrmInts *doubtful, int most_boxes,
                              TrmVerdict verdict) {
  TRM_EACH (i, doubtful)
    verdict = decide(s, box, &s->conditions.at[*i], most_boxes, verdict);
  return verdict;
}

static TrmVerdict look_for_graze(TrmStudy *s, const TrmInterval *box, const TrmCondition *c, TrmVerdict verdict) {
  trm_cell_focus(&s->cell, c);
  double least = trm_study_seek_graze(s, box, c);
  trm_cell_focus(&s->cell, NULL);
  bool fails = trm_condition_fails(c, least);
  if (!fails && (verdict != TRM_HOLDS || trm_condition_holds(c, least)))
    return verdict;
  blame(s, c);
  s->violated = c;
  return fails ? TRM_VIOLATED : TRM_UNKNOWN;
}

/* Curves that meet are mostly seen to with little work, so each pair gets that before any gets more. */
static TrmVerdict decide_contacts(TrmStudy *s, const TrmInterval *box, TrmContactList *contacts, int most_boxes,
                                  TrmVerdict verdict) {
  int left = 0;
  for (int i = 0; i < contacts->n && verdict != TRM_VIOLATED; i++) {
    const TrmCondition *c = &contacts->at[i]->condition;
    if (!contacts->at[i]->has_formula || trm_control_stopped(s->control)) {
      if (verdict == TRM_HOLDS)
        blame(s, c);
      verdict = TRM_UNKNOWN;
      continue;
    }
    TrmVerdict glanced = decide(s, box, c, GLANCE, verdict);
    if (glanced != TRM_UNKNOWN) {
      verdict = glanced;
      continue;
    }
    verdict = look_for_graze(s, box, c, verdict);
    contacts->at[left++] = contacts->at[i];
  }
  for (int i = 0; i < left && verdict == TRM_HOLDS; i++)
    verdict = decide(s, box, &contacts->at[i]->condition, most_boxes, verdict);
  return verdict;
}

/* An axis that swings the whole figure, as a crank does, is split once for all conditions. */
static TrmVerdict sift(TrmStudy *s, const TrmInterval *box, const TrmInts *conditions, int most_boxes,
                       TrmVerdict verdict, int depth) {
  g_auto(TrmInts) doubtful = list_doubtful(s, conditions);
  int axis = trm_cell_widest_axis(&s->cell, box);
  if (doubtful.n < 2 || verdict != TRM_HOLDS || axis == TRM_NONE || depth == MOST_SHARED_HALVINGS ||
      trm_iv_width(box[axis]) * s->cell.influences[axis] < 0.02 || trm_control_stopped(s->control))
    return decide_each(s, box, &doubtful, most_boxes, verdict);
  g_autofree TrmInterval *half = trm_study_copy_box(s, box);
  double middle = trm_iv_mid(box[axis]);
  for (int upper = 0; upper < 2 && verdict != TRM_VIOLATED; upper++) {
    half[axis] = upper ? (TrmInterval){middle, box[axis].hi} : (TrmInterval){box[axis].lo, middle};
    trm_cell_enclose(&s->cell, half, s->conditions.at[trm_last(&doubtful)].step);
    verdict = sift(s, half, &doubtful, most_boxes, verdict, depth + 1);
  }
  return verdict;
}

/* @followed says whether the box is one cell. If not, its halves may be. */
static TrmVerdict prove_cell(TrmStudy *s, const TrmInterval *box, TrmProofEffort effort, int depth, bool *followed) {
  const TrmPlan *plan = s->plan;
  g_auto(TrmInts) conditions = {0};
  trm_study_anchor(s, box);
  int reached = trm_cell_open(&s->cell, box);
  for (int i = 0; i < s->conditions.n && s->conditions.at[i].step < reached; i++)
    if (!(trm_condition_is_requirement(&s->conditions.at[i]) && effort.waives_requirements))
      trm_push(&conditions, i);
  *followed = reached == plan->steps.n;
  if (!*followed) {
    s->culprit = plan->steps.at[reached].subject;
    s->touched = TRM_NONE;
    s->breach = TRM_BREACH_ASSEMBLY;
    s->obstacle = TRM_OBSTACLE_FOLD;
  }
  /* Its halves come next, so only now and then is it worth a look for a failure. */
  if (!*followed && depth % 4)
    return TRM_UNKNOWN;
  memcpy(s->violated_cell, box, sizeof(TrmInterval) * s->n);
  TrmContactList contacts = {0};
  bool may_hold =
      *followed && (!s->contacts || effort.waives_requirements || trm_contacts_find(s->contacts, &s->cell, &contacts));
  TrmVerdict verdict = sift(s, box, &conditions, effort.most_boxes, may_hold ? TRM_HOLDS : TRM_UNKNOWN, 0);
  verdict = decide_contacts(s, box, &contacts, effort.most_boxes, verdict);
  trm_list_clear(&contacts);
  return verdict;
}

static TrmVerdict cover(TrmStudy *s, const TrmInterval *box, TrmProofEffort *effort, int depth) {
  bool followed = false;
  TrmVerdict verdict = prove_cell(s, box, *effort, depth, &followed);
  if (verdict == TRM_HOLDS)
    add_chart(s, box);
  int axis = trm_cell_widest_axis(&s->cell, box);
  if (verdict != TRM_UNKNOWN || followed || !s->cell.is_anchored || axis == TRM_NONE || depth == MOST_HALVINGS ||
      --effort->most_cells <= 0 || trm_control_stopped(s->control))
    return verdict;
  g_autofree TrmInterval *half = trm_study_copy_box(s, box);
  double middle = trm_iv_mid(box[axis]);
  if (trm_iv_contains(s->home[axis], middle))
    middle = MIN(s->home[axis].hi, box[axis].hi);
  TrmInterval halves[] = {{box[axis].lo, middle}, {middle, box[axis].hi}};
  int nearer = s->home[axis].hi > middle;
  half[axis] = halves[nearer];
  verdict = cover(s, half, effort, depth + 1);
  if (verdict == TRM_VIOLATED)
    return verdict;
  half[axis] = halves[!nearer];
  TrmVerdict other = cover(s, half, effort, depth + 1);
  return other == TRM_HOLDS ? verdict : other;
}

TrmVerdict trm_study_prove(TrmStudy *s, const TrmInterval *box, TrmProofEffort effort) {
  return cover(s, box, &effort, 0);
}

void trm_study_minimise(TrmStudy *s, TrmMinimum *minimum) {
  trm_contacts_load(s->contacts, &s->cell, minimum->condition);
  trm_minimise_charts(minimum, &s->cell, s->atlas.at, s->atlas.n, s->control);
}
