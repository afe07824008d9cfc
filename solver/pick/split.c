/* AND/OR branch and bound. Once a root is chosen, the later choices may fall into groups that no step connects. Each
 * group is then searched alone, so that their efforts add instead of multiplying. */
#include "pick/bound.h"

#include "plan/choice-tree.h"

typedef struct {
  int node, root;
} Change;

typedef struct {
  int node, root;
  int child; /* the next to search under this root */
  TrmCost budget, spent;
  bool found;
  int mark, kept; /* the changes of the best way so far lie between these */
} Frame;

typedef struct {
  TrmBound *bound;
  TrmWalker *walker;
  double noise;
  TrmChoiceTree tree;
  int *first_output; /* by node, in the tree's links */
  TRM_LIST(Frame) frames;
  TRM_LIST(Change) changes;
  gint64 steps_taken;
} Search;

static void gather_outputs(Search *search) {
  const TrmPlan *plan = search->walker->plan;
  search->first_output = trm_ints_filled(search->tree.nodes.n, TRM_NONE);
  for (int i = 0; i < plan->outputs.n && search->bound->breaks_ties; i++)
    trm_link(&search->tree.links, &search->first_output[trm_choice_tree_home_of(&search->tree, plan, i)], i);
}

static bool can_afford(const Search *search, const Frame *frame) {
  return trm_cost_is_less(frame->spent, frame->budget, search->noise);
}

/* Takes the node's own steps on its present root. */
static TrmOutcome take_node(Search *search, Frame *frame) {
  const TrmPlan *plan = search->walker->plan;
  const TrmChoiceNode *node = &search->tree.nodes.at[frame->node];
  const TrmLink *links = search->tree.links.at;
  frame->spent = (TrmCost){.changes = search->bound->breaks_ties && frame->root > 0};
  if (!can_afford(search, frame))
    return TRM_EXHAUSTED;
  for (int link = node->first_step; link != TRM_NONE; link = links[link].next) {
    int s = links[link].value;
    bool is_first = link == node->first_step;
    TrmOutcome outcome = trm_walker_take(search->walker, s, is_first ? frame->root : 0);
    search->steps_taken++;
    search->bound->finished &= outcome != TRM_UNDECIDED && outcome != TRM_CONTINUUM;
    /* Margins are the same for both signs. */
    if (!trm_outcome_goes_on(outcome))
      return is_first && (outcome == TRM_EXHAUSTED || trm_step_state_lacks_roots(&search->walker->steps[s]))
                 ? TRM_EXHAUSTED
                 : TRM_FAILED;
    if (outcome == TRM_UNMET)
      frame->spent.loss += plan->weights.at[plan->steps.at[s].index];
    if (outcome == TRM_UNMET && !can_afford(search, frame))
      return TRM_FAILED;
  }
  for (int link = search->first_output[frame->node]; link != TRM_NONE; link = links[link].next) {
    int i = links[link].value;
    frame->spent.movement += pow(trm_walker_value(search->walker, plan->outputs.at[i]) - search->bound->drawing[i], 2);
  }
  return can_afford(search, frame) ? TRM_TAKEN : TRM_FAILED;
}

/* Moves to the next root that is worth following. False when there is none. */
static bool next_root(Search *search, Frame *frame) {
  TrmOutcome outcome = TRM_FAILED;
  search->changes.n = frame->kept;
  while (outcome == TRM_FAILED) {
    frame->root++;
    outcome = take_node(search, frame);
    search->bound->evaluations += outcome == TRM_FAILED;
  }
  if (outcome == TRM_TAKEN && frame->root > 0)
    trm_push(&search->changes, (Change){frame->node, frame->root});
  frame->child = search->tree.nodes.at[frame->node].first_child;
  return outcome == TRM_TAKEN;
}

static void keep_way(Search *search, Frame *frame) {
  int count = search->changes.n - frame->kept;
  if (count)
    memmove(&search->changes.at[frame->mark], &search->changes.at[frame->kept], count * sizeof(Change));
  frame->kept = frame->mark + count;
  frame->budget = frame->spent;
  frame->found = true;
}

static TrmCost combine(TrmCost a, int sign, TrmCost b) {
  return (TrmCost){a.loss + sign * b.loss, a.changes + sign * b.changes, a.movement + sign * b.movement};
}

static void enter(Search *search, int node, TrmCost budget) {
  trm_push(&search->frames,
           (Frame){node, .root = -1, .budget = budget, .mark = search->changes.n, .kept = search->changes.n});
}

/* False when it was cut short. The first frame is left with the result. */
static bool explore(Search *search) {
  const TrmBound *bound = search->bound;
  bool needs_root = true;
  enter(search, 0, bound->best);
  for (gint64 turn = 1;; turn++) {
    Frame *frame = &trm_last(&search->frames);
    if ((bound->most_steps && search->steps_taken + trm_walker_extra_work(search->walker) >= bound->most_steps) ||
        (turn % 64 == 0 && trm_control_stopped(search->walker->effort.control)))
      return false;
    if (needs_root && !next_root(search, frame)) {
      if (search->frames.n == 1)
        return true;
      search->frames.n--;
      search->changes.n = frame->kept;
      needs_root = !frame->found;
      if (frame->found) {
        frame[-1].spent = combine(frame[-1].spent, 1, frame->budget);
        frame[-1].child = search->tree.nodes.at[frame->node].next_sibling;
      }
      continue;
    }
    needs_root = true;
    if (frame->child == TRM_NONE)
      keep_way(search, frame);
    else
      enter(search, frame->child, combine(frame->budget, -1, frame->spent));
  }
}

static bool rebuild(Search *search) {
  const TrmPlan *plan = search->walker->plan;
  g_autofree int *roots = g_new0(int, search->tree.nodes.n);
  for (int i = 0; i < search->frames.at[0].kept; i++)
    roots[search->changes.at[i].node] = search->changes.at[i].root;
  for (int s = 0; s < plan->steps.n; s++)
    if (!trm_outcome_goes_on(trm_walker_take(search->walker, s,
                                             trm_step_branches(&plan->steps.at[s]) ? roots[search->tree.home[s]] : 0)))
      return false;
  trm_walker_get_branch(search->walker, search->bound->branch);
  return true;
}

void trm_bound_split(TrmBound *bound, TrmWalker *walker) {
  Search search = {bound, walker, trm_weight_noise(walker->plan)};
  bound->finished = true;
  walker->out_of_order = true;
  trm_choice_tree_init(&search.tree, walker->plan, 0);
  gather_outputs(&search);
  bound->cut_short = !explore(&search);
  bound->finished &= !bound->cut_short;
  bound->found = !bound->cut_short && search.frames.at[0].found && rebuild(&search);
  bound->best = search.frames.at[0].budget;
  bound->least_loss = bound->best.loss;
  walker->out_of_order = false;
  trm_walker_forget(walker);
  trm_choice_tree_clear(&search.tree);
  g_free(search.first_output);
  trm_list_clear(&search.frames);
  trm_list_clear(&search.changes);
}
