/* Tells which branches lose a plan's shape, in doubles. There are too many pairs of curves for the lanes' program, so
 * the heuristics ask this about just those branches that they would keep. */
#pragma once
#include "ibb/walker.h"

/* The root that a step takes: 0 for that of the centre branch. */
typedef guint8 TrmGene;

typedef struct TrmSieve TrmSieve;

/* Roots are numbered as by @centre, until that changes. @steps are those that have a gene. Both are borrowed. */
TrmSieve *trm_sieve_new(const TrmWalker *centre, const TrmInts *steps);
void trm_sieve_free(TrmSieve *sieve);

/* At how many steps the shape is lost, among those that the first @n_genes of @genes decide. What a branch has in
 * common with the one before it is not tried again. Adds to @work, in steps' worth. */
int trm_sieve_count_losses(TrmSieve *sieve, const TrmGene *genes, int n_genes, gint64 *work);
