#include "editor/tolerances/proof.h"

/* Precisions are fractions of a range. A rough one is a pixel or two of a bar, and a fine one is past the digits that
 * are shown. Rough answers must keep up with a drag. */
typedef struct {
  double range_seconds, range_precision;
  double overview_seconds, overview_precision;
  int sample_divisor;
  double map_seconds;
  int map_depth;
} Effort;

static const Effort rough = {.range_seconds = 0.05,
                             .range_precision = 0.01,
                             .overview_seconds = 0.2,
                             .overview_precision = 0.01,
                             .sample_divisor = 100,
                             .map_seconds = 0.2,
                             .map_depth = 4};
static const Effort fine = {.range_seconds = 3,
                            .range_precision = 1e-6,
                            .overview_seconds = 3,
                            .overview_precision = 1e-4,
                            .sample_divisor = 1,
                            .map_seconds = 10,
                            .map_depth = 7};

/* Of each range: a hundredth of the last of the three digits that a proposal is written with. */
#define MAXIMUM_PRECISION 1e-5

static TrmInterval *copy_box(const TrmProof *proof) {
  return g_memdup2(proof->box, sizeof(TrmInterval) * trm_context_variations(proof->context)->n);
}

TrmProof *trm_proof_new(TrmProof questions) {
  questions.context = trm_context_ref(questions.context);
  questions.box = copy_box(&questions);
  return g_memdup2(&questions, sizeof questions);
}

/* How far one variation may go, whatever its own tolerance, while the others keep theirs. */
static TrmParameterRange find_safe_range(const TrmProof *proof, int v, const Effort *effort,
                                         const TrmControl *control) {
  TrmControl patience = trm_control_within(control, effort->range_seconds);
  g_autofree TrmInterval *box = copy_box(proof);
  box[v] = trm_iv(trm_context_variations(proof->context)->at[v].nominal.value);
  g_autoptr(TrmTolerance) found = trm_context_study(
      proof->context, &(TrmQuestion){box, .extend = &v, .n_extend = 1, .precision = effort->range_precision},
      &patience);
  TrmParameterRange range = found->parameters[v];
  found->parameters[v] = (TrmParameterRange){0};
  return range;
}

void trm_proof_run(TrmProof *proof, const TrmControl *control) {
  const Effort *effort = trm_stamp_is_fine(proof->stamp) ? &fine : &rough;
  TrmControl patience = trm_control_within(control, effort->overview_seconds);
  if (proof->maximizes)
    proof->overview =
        trm_context_study(proof->context, &(TrmQuestion){proof->box, true, .precision = MAXIMUM_PRECISION}, control);
  if (proof->wants_overview) {
    TrmQuestion question = {proof->box, .with_measures = true, .with_regions = true,
                            .precision = effort->overview_precision};
    TrmSampling sampling = {trm_context_usual_samples(proof->context) / effort->sample_divisor, .seed = 1};
    proof->overview = trm_context_study(proof->context, &question, &patience);
    proof->estimate = trm_context_estimate(proof->context, proof->overview, sampling, control);
  }
  for (int i = 0; i < proof->n_extended && !trm_control_stopped(control); i++)
    proof->ranges[i] = find_safe_range(proof, proof->extended[i], effort, control);
  patience = trm_control_within(control, effort->map_seconds);
  if (proof->axes[0] != proof->axes[1])
    proof->map = trm_context_map(proof->context, proof->box, proof->axes, effort->map_depth, &patience);
}

void trm_safe_range_clear(TrmParameterRange *range) {
  trm_limit_clear(&range->limits[0]);
  trm_limit_clear(&range->limits[1]);
}

void trm_proof_free(TrmProof *proof) {
  for (int i = 0; i < proof->n_extended; i++)
    trm_safe_range_clear(&proof->ranges[i]);
  trm_tolerance_free(proof->overview);
  trm_estimate_free(proof->estimate);
  trm_map_free(proof->map);
  trm_context_unref(proof->context);
  g_free(proof->box);
  g_free(proof);
}
