#include "pick/sieve.h"

#include "ibb/guard.h"

/* For a step and its share of the curves, whose margins are enclosed in intervals. */
enum { STEP_WORK = 4 };

struct TrmSieve {
  TrmWalker *walker;
  TrmGuard *guard;
  const TrmInts *steps;
  TrmGene *genes; /* of the last branch */
  int *losses;    /* by gene: before its step */
  int n_tried;    /* the genes of that branch whose steps have been tried; TRM_NONE at first */
};

TrmSieve *trm_sieve_new(const TrmWalker *centre, const TrmInts *steps) {
  TrmWalker *walker = trm_walker_new(centre->plan, false, NULL);
  walker->effort = centre->effort;
  walker->cache = centre->cache;
  memcpy(walker->first, centre->first, sizeof(double) * centre->plan->choices.n);
  TrmSieve *sieve = g_new(TrmSieve, 1);
  *sieve = (TrmSieve){walker,  trm_guard_new(walker), steps, g_new(TrmGene, steps->n + 1), g_new(int, steps->n + 1),
                      TRM_NONE};
  return sieve;
}

void trm_sieve_free(TrmSieve *sieve) {
  if (!sieve)
    return;
  trm_guard_free(sieve->guard);
  trm_walker_free(sieve->walker);
  g_free(sieve->genes);
  g_free(sieve->losses);
  g_free(sieve);
}

/* From the step of @gene, which is TRM_NONE before the first, up to that of the next. It goes on past a loss, so that a
 * search can tell a near miss from a far one. False when a step cannot be built. */
static bool try_gene(TrmSieve *sieve, int gene, TrmGene root, gint64 *work) {
  const TrmInts *steps = sieve->steps;
  int begin = gene == TRM_NONE ? 0 : steps->at[gene], losses = gene == TRM_NONE ? 0 : sieve->losses[gene];
  int end = gene + 1 < steps->n ? steps->at[gene + 1] : sieve->walker->plan->steps.n;
  *work += STEP_WORK * (gint64)(end - begin);
  for (int s = begin; s < end; s++) {
    if (!trm_outcome_goes_on(trm_walker_take(sieve->walker, s, s == begin ? root : 0)))
      return false;
    losses += trm_guard_pass(sieve->guard, s) != TRM_TAKEN;
  }
  sieve->losses[gene + 1] = losses;
  sieve->n_tried = gene + 1;
  return true;
}

int trm_sieve_count_losses(TrmSieve *sieve, const TrmGene *genes, int n_genes, gint64 *work) {
  if (sieve->n_tried == TRM_NONE && !try_gene(sieve, TRM_NONE, 0, work))
    return 1;
  for (int gene = 0; gene < n_genes; gene++) {
    if (gene < sieve->n_tried && genes[gene] == sieve->genes[gene])
      continue;
    sieve->n_tried = gene;
    sieve->genes[gene] = genes[gene];
    if (!try_gene(sieve, gene, genes[gene], work))
      return sieve->losses[gene] + 1;
  }
  return sieve->losses[n_genes];
}
