#include "pick/beam.h"

#include "base/random.h"

enum { LANES = TRM_POPULATION_LANES, BLOCK_FAN = 16, MOST_BYTES = 128 << 20, COPIES_IN_A_STEP = 4 };
/* The sieve takes each lane alone, from where it parted from the one before. */
enum { SIEVE_WORK_FOR_A_STEP = 8 * LANES };

#define UNUSED_LANE (G_MAXINT64 / 2)

typedef struct {
  gint64 loss;
  int lane;
} Rank;

/* How a lane came by its branch at one gene. */
typedef struct {
  unsigned from : 24, root : 8;
} Origin;

typedef struct {
  TrmRunner *runner;
  int n_lanes, n_slots;
  TrmLaneValues *slots; /* by batch, then by slot */
  TrmLaneLosses *losses;
  Rank *ranks;
  Origin *origins; /* by gene, then by lane */
  TrmInts live;    /* the nodes that later steps will read */
  guint64 *prints; /* by lane: a hash of their values */
  int *twins;      /* an open-addressed set of lanes, by their prints */
  int centre;      /* the lane that follows the centre, or has its future at less loss */
  TrmPacer pacer;
} Beam;

static gint64 *loss_of(const Beam *beam, int lane) {
  return &beam->losses[lane / LANES].at[lane % LANES];
}

static bool ranks_before(Rank a, Rank b) {
  return a.loss != b.loss ? a.loss < b.loss : a.lane < b.lane;
}

/* Quickselect: moves the best @count lanes to the front. */
static void select_best(Beam *beam, int count) {
  Rank *ranks = beam->ranks;
  for (int l = 0; l < beam->n_lanes; l++)
    ranks[l] = (Rank){*loss_of(beam, l), l};
  for (int low = 0, high = beam->n_lanes; low < count && count < high;) {
    int middle = (low + high) / 2, cut = low;
    Rank pivot = ranks[middle];
    ranks[middle] = ranks[high - 1];
    for (int i = low; i < high - 1; i++) {
      Rank rank = ranks[i];
      ranks[i] = ranks[cut];
      ranks[cut] = rank;
      cut += ranks_before(rank, pivot);
    }
    ranks[high - 1] = ranks[cut];
    ranks[cut] = pivot;
    *(cut < count ? &low : &high) = cut + (cut < count);
  }
}

/* Lanes that agree in all that later steps read have the same future, so only the best of them need go on. */
static void drop_twins(Beam *beam) {
  const int *slot_of = beam->runner->program.slot_of;
  guint room = 4 * beam->n_lanes;
  memset(beam->twins, TRM_NONE, room * sizeof(int));
  for (int batch = 0; batch < beam->n_lanes / LANES; batch++) {
    guint64 prints[LANES] = {0}, bits[LANES];
    TRM_EACH (node, &beam->live) {
      memcpy(bits, beam->slots[batch * beam->n_slots + slot_of[*node]].at, sizeof bits);
      for (int l = 0; l < LANES; l++)
        prints[l] = (prints[l] << 7 | prints[l] >> 57) + bits[l];
    }
    memcpy(&beam->prints[batch * LANES], prints, sizeof prints);
  }
  for (int lane = 0; lane < beam->n_lanes; lane++) {
    guint place = trm_random_below(&(TrmRandom){beam->prints[lane]}, (int)room);
    while (beam->twins[place] != TRM_NONE && beam->prints[beam->twins[place]] != beam->prints[lane])
      place = place + 1 == room ? 0 : place + 1;
    int twin = beam->twins[place],
        worse = twin == TRM_NONE || *loss_of(beam, lane) < *loss_of(beam, twin) ? twin : lane;
    beam->twins[place] = worse == lane ? twin : lane;
    if (worse == beam->centre)
      beam->centre = beam->twins[place];
    if (worse != TRM_NONE)
      *loss_of(beam, worse) = UNUSED_LANE;
  }
}

/* The best lanes keep root 0, and lend their past to the others, which take the other roots. */
static void fan_out(Beam *beam, int gene) {
  const TrmRunner *runner = beam->runner;
  int kept = beam->n_lanes / (trm_runner_gene_step(runner, gene)->type == TRM_STEP_BLOCK ? BLOCK_FAN : 2);
  /* A curve may yet meet any that has been placed, so with a shape no two lanes have the same future. */
  if (!trm_runner_keeps_shape(runner))
    drop_twins(beam);
  /* The best so far may all prove impossible to finish, and the centre is then there to start again from. */
  gint64 centre_loss = *loss_of(beam, beam->centre);
  *loss_of(beam, beam->centre) = -1;
  select_best(beam, kept);
  *loss_of(beam, beam->centre) = centre_loss;
  for (int k = 0; k < beam->n_lanes; k++) {
    int to = beam->ranks[k].lane, from = beam->ranks[k % kept].lane;
    beam->origins[(gsize)gene * beam->n_lanes + to] = (Origin){from, k / kept};
    if (to == from)
      continue;
    /* The 1 gives ties to the fewest changes. */
    *loss_of(beam, to) = *loss_of(beam, from) + 1;
    TrmLaneValues *target = &beam->slots[to / LANES * beam->n_slots],
                  *source = &beam->slots[from / LANES * beam->n_slots];
    TRM_EACH (node, &beam->live)
      target[runner->program.slot_of[*node]].at[to % LANES] = source[runner->program.slot_of[*node]].at[from % LANES];
  }
}

static void update_live(Beam *beam, int begin, int end) {
  const TrmProgram *program = &beam->runner->program;
  int kept = 0;
  TRM_EACH (node, &beam->live)
    if (program->last_reader[*node] >= end)
      beam->live.at[kept++] = *node;
  beam->live.n = kept;
  for (int s = begin; s < end; s++)
    for (TrmExpr e = program->plan->steps.at[s].begin; e < program->plan->steps.at[s].end; e++)
      if (program->slot_of[e] != TRM_NONE && program->last_reader[e] >= end)
        trm_push(&beam->live, e);
}

/* From the step of @gene, which is TRM_NONE before the first, up to that of the next. */
static void advance(Beam *beam, int gene) {
  const TrmInts *genes = &beam->runner->genes;
  int begin = gene == TRM_NONE ? 0 : genes->at[gene];
  int end = gene + 1 < genes->n ? genes->at[gene + 1] : beam->runner->program.plan->steps.n;
  update_live(beam, begin, end);
  for (int batch = 0; batch < beam->n_lanes / LANES && !trm_pacer_stopped(&beam->pacer, 100 * (gint64)(end - begin));
       batch++)
    for (int s = begin; s < end; s++) {
      TrmGene roots[LANES] = {0};
      for (int l = 0; l < LANES && s == begin && gene != TRM_NONE; l++)
        roots[l] = beam->origins[(gsize)gene * beam->n_lanes + batch * LANES + l].root;
      trm_runner_take(beam->runner, s, roots, &beam->slots[batch * beam->n_slots], &(TrmLaneLosses){0},
                      &beam->losses[batch]);
    }
}

static void trace_back(const Beam *beam, int lane, int n_genes, TrmGene *genes) {
  for (int gene = n_genes - 1; gene >= 0; gene--) {
    Origin origin = beam->origins[(gsize)gene * beam->n_lanes + lane];
    genes[gene] = origin.root;
    lane = origin.from;
  }
}

/* Charges the lanes whose first @n_genes lose the shape. @genes is room to work in. */
static void sift(Beam *beam, int n_genes, TrmGene *genes) {
  for (int lane = 0; lane < beam->n_lanes; lane++) {
    gint64 before = beam->runner->stages_run;
    if (*loss_of(beam, lane) >= TRM_DEFECT)
      continue;
    trace_back(beam, lane, n_genes, genes);
    *loss_of(beam, lane) += trm_runner_shape_loss(beam->runner, genes, n_genes);
    if (trm_pacer_stopped(&beam->pacer, n_genes + 100 * (beam->runner->stages_run - before)))
      return;
  }
}

static int count_batches(const TrmRunner *runner, gint64 work) {
  gint64 genes = runner->genes.n, slots = runner->program.n_slots + 1;
  gint64 each = runner->program.plan->steps.n + genes * (LANES / 2 + slots / COPIES_IN_A_STEP);
  gint64 bytes = slots * (gint64)sizeof(TrmLaneValues) + (genes + 8) * LANES * (gint64)sizeof(Origin);
  gint64 useful = genes < 20 && !runner->program.plan->blocks.n ? (1 << genes) / LANES : G_MAXINT;
  if (trm_runner_keeps_shape(runner))
    each += SIEVE_WORK_FOR_A_STEP * (gint64)runner->program.plan->steps.n;
  /* In every lane, a block may have to be searched. */
  for (int gene = 0; gene < genes; gene++)
    each += trm_runner_gene_step(runner, gene)->type == TRM_STEP_BLOCK ? 100000 : 0;
  return (int)MAX(1, MIN(MIN(work / each, useful), MOST_BYTES / bytes));
}

bool trm_beam_search(TrmRunner *runner, gint64 work, double *branch, gint64 *evaluations) {
  int n_batches = count_batches(runner, work), n_lanes = n_batches * LANES, n_slots = runner->program.n_slots + 1,
      gene = 0;
  g_autofree Rank *ranks = g_new(Rank, n_lanes);
  g_autofree Origin *origins = g_new(Origin, (gsize)runner->genes.n * n_lanes + 1);
  g_autofree guint64 *prints = g_new(guint64, n_lanes);
  g_autofree int *twins = g_new(int, 4 * n_lanes);
  g_autofree TrmGene *genes = g_new(TrmGene, runner->genes.n + 1);
  Beam beam = {runner,
               n_lanes,
               n_slots,
               g_aligned_alloc0((gsize)n_batches * n_slots, sizeof(TrmLaneValues), _Alignof(TrmLaneValues)),
               g_aligned_alloc0(n_batches, sizeof(TrmLaneLosses), _Alignof(TrmLaneLosses)),
               ranks,
               origins,
               .prints = prints,
               .twins = twins,
               .pacer = {runner->walker->effort.control}};
  for (int l = 1; l < n_lanes; l++)
    *loss_of(&beam, l) = UNUSED_LANE;
  advance(&beam, TRM_NONE);
  for (; gene < runner->genes.n && !trm_control_stopped(runner->walker->effort.control); gene++) {
    fan_out(&beam, gene);
    advance(&beam, gene);
    if (trm_runner_keeps_shape(runner))
      sift(&beam, gene + 1, genes);
  }
  select_best(&beam, 1);
  bool built = gene == runner->genes.n && !trm_pacer_stopped(&beam.pacer, 0) && ranks[0].loss < TRM_DEFECT;
  trace_back(&beam, ranks[0].lane, gene, genes);
  g_aligned_free(beam.slots);
  g_aligned_free(beam.losses);
  trm_list_clear(&beam.live);
  *evaluations += n_lanes;
  return built && trm_runner_get_branch(runner, genes, branch);
}
