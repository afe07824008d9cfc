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

static const Effort blaming = {.range_seconds = 0.5, .range_precision = 0.05};
static const Effort bounding = {.range_seconds = 1, .range_precision = 0.05};
#define BLAMING_SECONDS 4

/* Of each range: well below the last digit that a proposal is written with. */
#define MAXIMUM_PRECISION 1e-5
/* Of a tolerance: a search stops up to this far short of a limit, which is often a round number. */
#define SHORTFALL 4e-3
enum { PROPOSED_DIGITS = 2 };
/* Of the stated width of a zone or of play: as good as none. */
#define SMALLEST_ZONE 1e-3
/* In degrees. A range that was rounded inward is a hair short of the turn that was meant. */
#define NEARLY_A_TURN 359.999

static TrmInterval *copy_box(const TrmProof *proof) {
  return g_memdup2(proof->box, sizeof(TrmInterval) * trm_context_variations(proof->context)->n);
}

TrmProof *trm_proof_new(TrmProof questions) {
  questions.context = trm_context_ref(questions.context);
  questions.box = copy_box(&questions);
  return g_memdup2(&questions, sizeof questions);
}

bool trm_is_whole_turn(const TrmParameterRange *parameter, TrmInterval range) {
  return (parameter->turns || parameter->variation.is_angle) && trm_iv_width(range) > NEARLY_A_TURN;
}

/* How far one variation may go, whatever its own tolerance. The others keep theirs, unless it is to be @alone. */
static TrmVerdict extend(const TrmProof *proof, int v, bool alone, const Effort *effort, const TrmControl *control,
                         TrmParameterRange *range) {
  const TrmVariations *variations = trm_context_variations(proof->context);
  TrmControl patience = trm_control_within(control, effort->range_seconds);
  g_autofree TrmInterval *box = copy_box(proof);
  for (int p = 0; p < variations->n; p++) {
    const TrmVariation *variation = &variations->at[p];
    bool is_own = variation->item == variations->at[v].item;
    double home = trm_variation_home(variation, box[p]);
    /* A zone grows by a factor, so it must start with some size. */
    if (is_own && variation->varies >= TRM_VARIES_X)
      box[p] = trm_iv_around(home, SMALLEST_ZONE * (trm_iv_width(box[p]) > 0 ? trm_iv_width(box[p]) : 1));
    else if (is_own || (alone && !trm_is_whole_turn(&(TrmParameterRange){*variation}, box[p])))
      box[p] = trm_iv(home);
  }
  g_autoptr(TrmTolerance) found = trm_context_study(
      proof->context, &(TrmQuestion){box, .extend = &v, .n_extend = 1, .precision = effort->range_precision},
      &patience);
  *range = found->parameters[v];
  found->parameters[v] = (TrmParameterRange){0};
  return found->verdict;
}

static void find_safe_range(const TrmProof *proof, int v, const Effort *effort, const TrmControl *control,
                            TrmSafeRange *safe) {
  safe->stamp = proof->stamp;
  safe->is_alone = extend(proof, v, false, effort, control, &safe->range) == TRM_VIOLATED;
  if (!safe->is_alone)
    return;
  trm_safe_range_clear(&safe->range);
  extend(proof, v, true, effort, control, &safe->range);
}

/* The fraction of the room that it has by itself which @v takes up in the failing case. */
static double find_room_used(const TrmProof *proof, int v, const TrmControl *control) {
  const TrmParameterRange *failed = &proof->overview->parameters[v];
  double home = trm_variation_home(&failed->variation, proof->box[v]), gone = failed->counterexample - home;
  TrmParameterRange room;
  if (gone == 0 || trm_is_whole_turn(failed, proof->box[v]))
    return 0;
  extend(proof, v, true, &blaming, control, &room);
  const TrmLimit *limit = &room.limits[gone > 0];
  double reach = (gone > 0 ? room.range.hi : room.range.lo) - home;
  bool is_to_blame = room.extended && reach != 0 && limit->item != TRM_NONE;
  trm_safe_range_clear(&room);
  return is_to_blame ? gone / reach : 0;
}

/* A measure has its shares of the variance, unless a crank drowns them. Any other failure is shared by the room that
 * each value takes up. */
static double *find_blame(const TrmProof *proof, const TrmControl *control) {
  const TrmTolerance *overview = proof->overview;
  bool has_crank = false;
  for (int v = 0; v < overview->n_parameters; v++)
    has_crank |= trm_is_whole_turn(&overview->parameters[v], proof->box[v]);
  for (int m = 0; m < overview->n_measures && overview->breach == TRM_BREACH_LIMIT && !has_crank; m++)
    if (overview->measures[m].item == overview->culprit)
      return g_memdup2(proof->estimate->measures[m].shares, sizeof(double) * overview->n_parameters);
  if (!trm_stamp_is_fine(proof->stamp))
    return NULL;
  TrmControl patience = trm_control_within(control, BLAMING_SECONDS);
  g_autofree double *blame = g_new0(double, overview->n_parameters + 1);
  double sum = 0;
  for (int v = 0; v < overview->n_parameters && !trm_control_stopped(&patience); v++)
    sum += blame[v] = find_room_used(proof, v, &patience);
  if (!(sum > 0) || trm_control_stopped(&patience))
    return NULL;
  for (int v = 0; v < overview->n_parameters; v++)
    blame[v] /= sum;
  return g_steal_pointer(&blame);
}

/* Within the range that was found, once that has grown by @growth of itself. */
static TrmInterval round_found(const TrmProof *proof, int v, double growth) {
  const TrmParameterRange *found = &proof->overview->parameters[v];
  const TrmVariation *variation = &found->variation;
  TrmInterval range = trm_parameter_range_bounded(found), present = proof->box[v];
  double home = trm_variation_home(variation, range), unit = variation->unit;
  if (!(found->extended || found->is_scaled) || trm_is_whole_turn(found, present) || !(unit > 0))
    return present;
  range = trm_iv_meet((TrmInterval){range.lo + growth * (range.lo - home), range.hi + growth * (range.hi - home)},
                      trm_iv_hull(range, trm_variation_bounds(variation)));
  TrmInterval rounded =
      trm_variation_round(variation, (TrmInterval){range.lo * unit, range.hi * unit}, PROPOSED_DIGITS);
  rounded = trm_iv_meet(range, (TrmInterval){rounded.lo / unit, rounded.hi / unit});
  /* Rounding takes nothing away that was there and holds. */
  return trm_iv_within(present, range) ? trm_iv_hull(present, rounded) : rounded;
}

/* Takes @draft. NULL unless it is solved, and has the same variations as @context. */
static TrmContext *new_alike(const TrmContext *context, TrmSketch *draft, const TrmControl *control) {
  g_autoptr(TrmContext) other = trm_context_new(draft, NULL, control, NULL);
  bool is_alike = other && trm_context_solve(other, control) &&
                  trm_context_variations(other)->n == trm_context_variations(context)->n;
  return is_alike ? g_steal_pointer(&other) : NULL;
}

/* As that, of the sketch with @box written into it. */
static TrmContext *new_written(const TrmContext *context, const TrmInterval *box, const TrmControl *control) {
  const TrmVariations *variations = trm_context_variations(context);
  TrmSketch *draft = trm_context_draft(context);
  for (int v = 0; v < variations->n; v++) {
    const TrmVariation *variation = &variations->at[v];
    if ((box[v].lo != variation->inner.lo || box[v].hi != variation->inner.hi) && !trm_varying_is_y(variation->varies))
      trm_variation_write(variation, box[v], TRM_TOLERANCE_DIGITS, draft);
  }
  return new_alike(context, draft, control);
}

static void turn_to_written(TrmProof *proof, const TrmControl *control) {
  TrmContext *written = new_written(proof->context, proof->box, control);
  if (!written)
    return;
  for (int v = 0; v < trm_context_variations(written)->n; v++)
    proof->box[v] = trm_context_variations(written)->at[v].inner;
  trm_context_unref(proof->context);
  proof->context = written;
}

bool trm_limit_is_requirement(const TrmLimit *limit, const TrmContext *context) {
  return limit->item != TRM_NONE && !limit->is_out_of_sight &&
         (limit->breach == TRM_BREACH_LIMIT || limit->breach == TRM_BREACH_BOUND ||
          trm_item(trm_context_sketch(context), limit->item)->is_predicate);
}

/* By the end that its tolerance meets first. A fit grows away from nominal. */
static TrmBoundedness find_boundedness(const TrmProof *proof, int v, const TrmControl *control) {
  TrmSafeRange safe = {0};
  find_safe_range(proof, v, &bounding, control, &safe);
  const TrmParameterRange *found = &safe.range;
  double nominal = found->variation.nominal.value, home = trm_variation_home(&found->variation, proof->box[v]);
  int end = home != nominal ? home > nominal : found->range.hi - home < home - found->range.lo;
  const TrmLimit *limit = &found->limits[end];
  bool is_decided = limit->failure || limit->is_out_of_sight || isinf(end ? found->range.hi : found->range.lo);
  TrmBoundedness bounds = !found->extended                                  ? TRM_MAYBE_BOUNDED
                          : trm_limit_is_requirement(limit, proof->context) ? TRM_BOUNDED
                          : is_decided && !safe.is_alone                    ? TRM_UNBOUNDED
                                                                            : TRM_MAYBE_BOUNDED;
  trm_safe_range_clear(&safe.range);
  return bounds;
}

/* What no requirement bounds is frozen meanwhile, or it would take all the room from the rest. */
static TrmContext *new_for_maximizing(TrmProof *proof, const TrmControl *control) {
  const TrmVariations *variations = trm_context_variations(proof->context);
  g_autoptr(TrmSketch) draft = trm_context_draft(proof->context);
  bool freezes = false;
  for (int v = 0; v < variations->n && !trm_control_stopped(control); v++) {
    const TrmVariation *variation = &variations->at[v];
    if (variation->is_frozen || trm_iv_width(proof->box[v]) == 0)
      continue;
    proof->bounds[v] = trm_varying_is_y(variation->varies) ? proof->bounds[v - 1] : find_boundedness(proof, v, control);
    if (proof->bounds[v] == TRM_UNBOUNDED)
      trm_item_set_text(trm_item(draft, variation->item), TRM_FROZEN, "true");
    freezes |= proof->bounds[v] == TRM_UNBOUNDED;
  }
  TrmContext *frozen = freezes ? new_alike(proof->context, g_steal_pointer(&draft), control) : NULL;
  return frozen ? frozen : trm_context_ref(proof->context);
}

/* The next round tolerances up are taken if they are proved too: 0.02, where the search stopped at 0.01998. */
static void propose(TrmProof *proof, const TrmControl *control) {
  TrmQuestion question = {proof->box, proof->proposes == TRM_MAXIMIZE, .precision = MAXIMUM_PRECISION,
                          .allocate = proof->proposes == TRM_ALLOCATE, .symmetric = true};
  proof->bounds = g_new0(TrmBoundedness, trm_context_variations(proof->context)->n + 1);
  g_autoptr(TrmContext) studied =
      question.maximize ? new_for_maximizing(proof, control) : trm_context_ref(proof->context);
  proof->overview = trm_context_study(studied, &question, control);
  proof->proposed = copy_box(proof);
  if (proof->overview->verdict != TRM_HOLDS)
    return;
  for (int v = 0; v < proof->overview->n_parameters; v++)
    proof->proposed[v] = round_found(proof, v, SHORTFALL);
  TrmControl patience = trm_control_within(control, fine.overview_seconds);
  g_autoptr(TrmContext) written = new_written(proof->context, proof->proposed, &patience);
  g_autoptr(TrmTolerance) bolder = written ? trm_context_study(written, &(TrmQuestion){0}, &patience) : NULL;
  for (int v = 0; v < proof->overview->n_parameters && !(bolder && bolder->verdict == TRM_HOLDS); v++)
    proof->proposed[v] = round_found(proof, v, 0);
}

void trm_proof_run(TrmProof *proof, const TrmControl *control) {
  const Effort *effort = trm_stamp_is_fine(proof->stamp) ? &fine : &rough;
  if (proof->as_written)
    turn_to_written(proof, control);
  TrmControl patience = trm_control_within(control, effort->overview_seconds);
  if (proof->proposes)
    propose(proof, control);
  if (proof->wants_overview) {
    TrmQuestion question = {proof->box, .with_measures = true, .with_regions = true,
                            .precision = effort->overview_precision};
    TrmSampling sampling = {trm_context_usual_samples(proof->context) / effort->sample_divisor, .seed = 1};
    proof->overview = trm_context_study(proof->context, &question, &patience);
    proof->estimate = trm_context_estimate(proof->context, proof->overview, sampling, control);
    proof->blame = proof->overview->verdict == TRM_VIOLATED ? find_blame(proof, control) : NULL;
  }
  for (int i = 0; i < proof->n_extended && !trm_control_stopped(control); i++)
    find_safe_range(proof, proof->extended[i], effort, control, &proof->ranges[i]);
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
    trm_safe_range_clear(&proof->ranges[i].range);
  trm_tolerance_free(proof->overview);
  trm_estimate_free(proof->estimate);
  trm_map_free(proof->map);
  trm_context_unref(proof->context);
  g_free(proof->bounds);
  g_free(proof->proposed);
  g_free(proof->blame);
  g_free(proof->box);
  g_free(proof);
}
