#include "ibb/counter.h"

#include "ibb/exactly.h"
#include "plan/choice-tree.h"

enum {
  MOST_READ = 12,       /* choices; a count that depends on more is unlikely to be asked for twice */
  MOST_STEPS = 1500000, /* for a count: some tenths of a second */
  STEPS_PER_SIGHTING = 400,
  MOST_KEPT = 200000,
};

/* The choices that something depends on, as nodes of the tree. The parents of a step are too coarse for this: a
 * triangle is placed from the one before, but whether it can be built may depend on lengths alone. */
typedef struct {
  int n; /* above MOST_READ for too many */
  int at[MOST_READ];
} Reads;

typedef struct {
  int node, root;
  int child;    /* the next to count under this root */
  bool is_open; /* a root is taken */
  TrmCount sum, product;
  TrmCount above; /* on the way to the watched point: the ways to choose all that is not below */
} Frame;

struct TrmCounter {
  TrmWalker *walker;
  TrmChoiceTree tree;
  Reads *reads;     /* by node of the tree: the choices above it that its count depends on */
  GHashTable *kept; /* from a node and the roots of those, to a TrmCount */
  GByteArray *key;
  TRM_LIST(Frame) frames;
  gint64 steps_taken, hurry_at, stop_at;
  int *crowded; /* by node: so many sightings were too few there */

  TrmSpread *spread; /* NULL unless a point is watched */
  int point, home;
  int *onward; /* by node: its child on the way to the point's home; or TRM_NONE */
};

static void add_read(Reads *reads, int node) {
  for (int i = 0; i < reads->n; i++)
    if (i == MOST_READ || reads->at[i] == node)
      return;
  if (reads->n < MOST_READ)
    reads->at[reads->n] = node;
  reads->n++;
}

static void add_reads(Reads *reads, const Reads *more, int but) {
  if (more->n > MOST_READ)
    reads->n = more->n;
  for (int i = 0; i < more->n && reads->n <= MOST_READ; i++)
    if (more->at[i] != but)
      add_read(reads, more->at[i]);
}

static void trace_step(TrmCounter *counter, int s, Reads *by_expr) {
  const TrmPlan *plan = counter->walker->plan;
  const TrmStep *step = &plan->steps.at[s];
  int home = counter->tree.home[s];
  Reads own = {1, {home}}, *deciding = &counter->reads[home];
  if (step->type == TRM_STEP_BLOCK)
    TRM_EACH (parameter, &trm_step_block(plan, step)->parameters)
      add_reads(&own, &by_expr[*parameter], TRM_NONE);
  add_reads(deciding, &own, home);
  for (int i = 0; i < trm_step_count_choices(plan, step); i++)
    by_expr[plan->choices.at[step->first_choice + i]] = own;
  for (TrmExpr e = step->begin; e < step->end; e++) {
    TrmNode node = plan->tape.nodes.at[e];
    if (trm_op_is_leaf(node.op))
      continue;
    by_expr[e] = by_expr[node.a];
    if (node.b != TRM_NONE)
      add_reads(&by_expr[e], &by_expr[node.b], TRM_NONE);
  }
  for (int i = 0; i < step->n_conditions && trm_step_decides(plan, step); i++) {
    const TrmCondition *c = &trm_step_conditions(plan, step)[i];
    add_reads(deciding, &by_expr[c->node], home);
    if (c->obstruction != TRM_NONE)
      add_reads(deciding, &by_expr[c->obstruction], home);
    for (TrmExpr e = c->begin; e < c->end; e++)
      add_reads(deciding, &by_expr[e], home);
  }
}

static void find_reads(TrmCounter *counter) {
  const TrmPlan *plan = counter->walker->plan;
  g_autofree Reads *by_expr = g_new0(Reads, plan->tape.nodes.n);
  counter->reads = g_new0(Reads, counter->tree.nodes.n);
  for (int s = 0; s < plan->steps.n; s++)
    trace_step(counter, s, by_expr);
  for (int node = counter->tree.nodes.n - 1; node > 0; node--) {
    int parent = counter->tree.nodes.at[node].parent;
    add_reads(&counter->reads[parent], &counter->reads[node], parent);
  }
}

TrmCounter *trm_counter_new(const TrmPlan *plan, int n_points, const TrmControl *control) {
  TrmCounter *counter = g_new0(TrmCounter, 1);
  counter->walker = trm_walker_new(plan, true, control);
  counter->walker->out_of_order = counter->walker->effort.may_drop_guess = true;
  counter->walker->cache = trm_root_cache_new();
  trm_choice_tree_init(&counter->tree, plan, n_points);
  find_reads(counter);
  counter->kept = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
  counter->key = g_byte_array_new();
  counter->onward = trm_ints_filled(counter->tree.nodes.n, TRM_NONE);
  counter->crowded = g_new0(int, counter->tree.nodes.n);
  return counter;
}

void trm_counter_free(TrmCounter *counter) {
  if (!counter)
    return;
  trm_root_cache_free(counter->walker->cache);
  trm_walker_free(counter->walker);
  trm_choice_tree_clear(&counter->tree);
  g_hash_table_unref(counter->kept);
  g_byte_array_unref(counter->key);
  trm_list_clear(&counter->frames);
  g_free(counter->reads);
  g_free(counter->onward);
  g_free(counter->crowded);
  g_free(counter);
}

static gint64 work_done(const TrmCounter *counter) {
  return counter->steps_taken + trm_walker_extra_work(counter->walker);
}

static bool is_watched(const TrmCounter *counter, int node) {
  return counter->spread && (node == counter->home || counter->onward[node] != TRM_NONE);
}

/* Equal enclosures of the values would not do as a key, since the values may still differ exactly. The same signs and
 * the same boxes of blocks give the very same values. NULL for a count that is not kept. */
static GBytes *new_key(TrmCounter *counter, int node) {
  const TrmPlan *plan = counter->walker->plan;
  const TrmChoiceTree *tree = &counter->tree;
  const Reads *reads = &counter->reads[node];
  if (reads->n > MOST_READ || is_watched(counter, node))
    return NULL;
  g_byte_array_append(g_byte_array_set_size(counter->key, 0), (guint8 *)&node, sizeof node);
  for (int i = 0; i < reads->n; i++) {
    const TrmStep *step = &plan->steps.at[tree->links.at[tree->nodes.at[reads->at[i]].first_step].value];
    for (int k = 0; k < trm_step_count_choices(plan, step); k++)
      g_byte_array_append(counter->key, (guint8 *)&counter->walker->bounds[plan->choices.at[step->first_choice + k]],
                          sizeof(TrmInterval));
  }
  return g_bytes_new(counter->key->data, counter->key->len);
}

/* How many true roots a doubtful one stands for. */
static TrmCount count_doubtful(TrmWalker *walker, int s) {
  const TrmStep *step = &walker->plan->steps.at[s];
  if (step->type == TRM_STEP_BLOCK)
    return TRM_UNKNOWN_COUNT;
  const TrmCondition *c = trm_step_conditions(walker->plan, step);
  if (trm_step_is_test(step) && trm_condition_is_equation(c) && trm_iv_contains(walker->bounds[c->node], 0) &&
      trm_walker_pin_zeros(walker, s)) {
    walker->steps[s].outcome = TRM_TAKEN;
    return trm_count_of(1);
  }
  return (TrmCount){0, step->type == TRM_STEP_CHOICE ? 2 : 1, false};
}

static void give_up(TrmCounter *counter, Frame *frame) {
  frame->sum = trm_count_add(frame->sum, TRM_UNKNOWN_COUNT);
  if (is_watched(counter, frame->node))
    counter->spread->unseen = TRM_UNKNOWN_COUNT;
}

/* Takes the node's own steps on its present root. Gives TRM_TAKEN, TRM_FAILED, or TRM_EXHAUSTED. */
static TrmOutcome take_node(TrmCounter *counter, Frame *frame) {
  TrmWalker *walker = counter->walker;
  const TrmLink *links = counter->tree.links.at;
  int first = counter->tree.nodes.at[frame->node].first_step;
  frame->product = trm_count_of(1);
  for (int link = first; link != TRM_NONE; link = links[link].next) {
    int s = links[link].value;
    TrmOutcome outcome = trm_walker_take(walker, s, link == first ? frame->root : 0);
    counter->steps_taken++;
    if (outcome == TRM_EXHAUSTED)
      return link == first ? TRM_EXHAUSTED : TRM_FAILED;
    if (outcome == TRM_TAKEN || !trm_step_decides(walker->plan, &walker->plan->steps.at[s]))
      continue;
    if (outcome == TRM_DOUBTFUL) {
      frame->product = trm_count_multiply(frame->product, count_doubtful(walker, s));
      continue;
    }
    if (outcome != TRM_FAILED)
      give_up(counter, frame);
    return TRM_FAILED;
  }
  return TRM_TAKEN;
}

/* False when there is no more. In a hurry it settles for one that has solutions, so that all parts get a least count.
 */
static bool open_next_root(TrmCounter *counter, Frame *frame) {
  for (TrmOutcome outcome = TRM_FAILED; outcome != TRM_TAKEN;) {
    if (work_done(counter) >= (frame->sum.least > 0 ? counter->hurry_at : counter->stop_at)) {
      give_up(counter, frame);
      return false;
    }
    frame->root++;
    if ((outcome = take_node(counter, frame)) == TRM_EXHAUSTED)
      return false;
  }
  frame->child = counter->tree.nodes.at[frame->node].first_child;
  return frame->is_open = true;
}

static void enter(TrmCounter *counter, int node, TrmCount above) {
  g_autoptr(GBytes) key = counter->frames.n ? new_key(counter, node) : NULL;
  const TrmCount *known = key ? g_hash_table_lookup(counter->kept, key) : NULL;
  if (known)
    trm_last(&counter->frames).product = trm_count_multiply(trm_last(&counter->frames).product, *known);
  else
    trm_push(&counter->frames, (Frame){node, .root = -1, .sum = trm_count_of(0), .above = above});
}

static TrmCount leave(TrmCounter *counter) {
  Frame done = trm_pop(&counter->frames);
  bool is_worth_keeping = work_done(counter) < counter->hurry_at && g_hash_table_size(counter->kept) < MOST_KEPT;
  GBytes *key = is_worth_keeping ? new_key(counter, done.node) : NULL;
  if (key)
    g_hash_table_insert(counter->kept, key, g_memdup2(&done.sum, sizeof done.sum));
  if (counter->frames.n)
    trm_last(&counter->frames).product = trm_count_multiply(trm_last(&counter->frames).product, done.sum);
  return done.sum;
}

/* The child on the way to a watched point goes last, when it is known what its solutions are multiplied by. */
static void close_root(TrmCounter *counter, Frame *frame) {
  const int *outputs = counter->walker->plan->outputs.at + 2 * counter->point;
  const TrmInterval *bounds = counter->walker->bounds;
  TrmCount count = trm_count_multiply(frame->above, frame->product);
  frame->is_open = false;
  frame->sum = trm_count_add(frame->sum, frame->product);
  if (!is_watched(counter, frame->node) || count.most == 0)
    return;
  if (frame->node == counter->home)
    trm_push(&counter->spread->sightings, (TrmSighting){bounds[outputs[0]], bounds[outputs[1]], count});
  else
    enter(counter, counter->onward[frame->node], count);
}

/* The result means nothing while a point is watched. */
static TrmCount explore(TrmCounter *counter, int most_sightings) {
  TrmCount count = TRM_UNKNOWN_COUNT;
  enter(counter, 0, trm_count_of(1));
  for (guint turn = 0; counter->frames.n; turn++) {
    Frame *frame = &trm_last(&counter->frames);
    if ((turn % 64 == 0 && trm_control_stopped(counter->walker->effort.control)) ||
        (counter->spread && counter->spread->sightings.n > most_sightings))
      counter->hurry_at = counter->stop_at = 0;
    if (!frame->is_open && !open_next_root(counter, frame)) {
      count = leave(counter);
    } else if (frame->child == TRM_NONE || frame->product.most == 0) {
      close_root(counter, frame);
    } else {
      int child = frame->child;
      frame->child = counter->tree.nodes.at[child].next_sibling;
      if (child != counter->onward[frame->node])
        enter(counter, child, trm_count_of(1));
    }
  }
  return count;
}

/* Any plan can be walked a few times over. */
static void allow(TrmCounter *counter, gint64 steps) {
  steps += 8 * (gint64)counter->walker->plan->steps.n;
  counter->hurry_at = work_done(counter) + steps;
  counter->stop_at = counter->hurry_at + steps / 2;
}

TrmCount trm_counter_count(TrmCounter *counter) {
  allow(counter, MOST_STEPS);
  return explore(counter, 0);
}

int trm_counter_stage_of(const TrmCounter *counter, int point) {
  const TrmPlan *plan = counter->walker->plan;
  return MAX(trm_choice_tree_home_of(&counter->tree, plan, 2 * point),
             trm_choice_tree_home_of(&counter->tree, plan, 2 * point + 1));
}

bool trm_counter_spread(TrmCounter *counter, int point, int most, TrmSpread *spread) {
  const TrmChoiceNode *nodes = counter->tree.nodes.at;
  int home = trm_counter_stage_of(counter, point);
  *spread = (TrmSpread){.unseen = trm_count_of(0)};
  for (int node = home; node != TRM_NONE; node = nodes[node].parent)
    if (counter->crowded[node] >= most)
      return false;
  counter->spread = spread;
  counter->point = point;
  counter->home = home;
  for (int node = home; node > 0; node = nodes[node].parent)
    counter->onward[nodes[node].parent] = node;
  allow(counter, MIN((gint64)most * STEPS_PER_SIGHTING, MOST_STEPS));
  explore(counter, most);
  for (int node = home; node > 0; node = nodes[node].parent)
    counter->onward[nodes[node].parent] = TRM_NONE;
  counter->spread = NULL;
  bool is_crowded = spread->sightings.n > most || (work_done(counter) >= counter->hurry_at && !spread->sightings.n);
  counter->crowded[home] = is_crowded ? most : counter->crowded[home];
  return !is_crowded;
}
