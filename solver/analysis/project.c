#include "analysis/projector.h"

/* Rows are scaled to unit gradients. The least damping is what makes a step the shortest that meets them; a pull is
 * weighed halfway between, so it yields to the rows and outweighs staying put. */
#define LEAST_DAMPING 1e-11
#define PULL_WEIGHT 1e-5
/* The damping starts again from these after a step that was cut short, and after one that went uphill: below the pull's
 * weight, and enough to tame a direction that is a thousand times weaker than the rest. Above the most, nothing moves.
 */
#define DAMPING_AFTER_CUT 1e-7
#define DAMPING_AFTER_RISE 1e-6
#define MOST_DAMPING 1e4

/* Of a part's length: how much one step may change it, and how short a drag may make it. */
#define LARGEST_CHANGE 0.4
#define SHORTEST_DRAGGED 0.02

/* Residuals, of the sketch's size. A solution is taken to the last digits; a drag's is solved again when it ends. */
#define SOLVED_RESIDUAL 1e-14
#define DRAGGED_RESIDUAL 1e-10
/* Relative to those: a step that fails this near to them has met rounding, and more damping will not help. */
#define ROUNDING_FLOOR 1e3
/* Of the cost. A full step that gains less has stalled, at a least-squares compromise. */
#define LEAST_GAIN 1e-3
/* Stands for a residual that is not a number: worse than any that is, and its square is still finite. */
#define UNDEFINED_RESIDUAL 1e100

/* A drag ends when a step moves the point by less than a pixel would show: this much of the way to the pointer, or of
 * the sketch's size. */
#define LEAST_STRIDE 1e-4
#define LEAST_TRAVEL 1e-7
static void add_span(TrmProjector *p, TrmSpan span) {
  if (span.q != TRM_NONE)
    trm_push(&p->spans, span);
}

static bool is_rod(const TrmEquations *eq, int item) {
  return item != TRM_NONE && trm_kind_is_straight(trm_item(eq->system->sketch, item)->kind) &&
         eq->system->value_of[item] != TRM_NONE;
}

static void list_spans(TrmProjector *p) {
  const TrmEquations *eq = p->eq;
  TRM_EACH (v, &p->component->variables)
    for (int l = eq->parts_of[*v]; l != TRM_NONE; l = eq->links.at[l].next) {
      const TrmPart *part = &eq->system->parts.at[eq->links.at[l].value];
      if (!is_rod(eq, part->item) && (part->size.p != *v || eq->columns[2 * part->size.q] == TRM_NONE))
        add_span(p, part->size);
    }
  TRM_EACH (r, &p->component->rows) {
    const TrmRelation *relation = &eq->rows.at[*r].relation;
    /* A rod counts along with its row, so that a conflict names it. */
    if (is_rod(eq, relation->item))
      add_span(p, relation->a);
    if (relation->type != TRM_RELATION_TURN || !relation->directed)
      continue;
    add_span(p, relation->a);
    add_span(p, relation->b);
  }
}

/* An arc has a row of its own. One whose ends are joined has no chord. */
static void list_chords(TrmProjector *p) {
  const TrmSystem *system = p->eq->system;
  TRM_EACH (r, &p->component->rows) {
    int item = p->eq->rows.at[*r].relation.item;
    if (item == TRM_NONE || !trm_kind_is_arc(trm_item(system->sketch, item)->kind))
      continue;
    TrmSpan chord = trm_system_ends(system, item);
    if (trm_span_size(system, trm_equations_at(p->eq), chord) > TRM_RESOLUTION * p->size)
      add_span(p, chord);
  }
}

static TrmProjector *new_projector(TrmEquations *eq, const TrmComponent *component, bool with_chords,
                                   const TrmControl *control) {
  TrmProjector *p = g_new(TrmProjector, 1);
  *p = (TrmProjector){.eq = eq, .component = component, .pacer = {control}, .size = eq->system->size};
  TRM_EACH (v, &component->variables)
    for (int k = 0, c = trm_first_coordinate(eq->system, *v); k < trm_variable_width(eq->system, *v); k++)
      eq->columns[c + k] = trm_push(&p->coordinates, c + k);
  int n = p->coordinates.n, m = component->rows.n, count = n;
  TRM_EACH (r, &component->rows)
    count += eq->rows.at[*r].n_slopes;
  cs_di *g = p->gradients = cs_di_spalloc(n, m + n, count, 1, 0);
  p->is_outside = g_new(bool, count + 1);
  g->p[0] = count = 0;
  for (int j = 0; j < m + n; j++) {
    const TrmRow *row = j < m ? &eq->rows.at[component->rows.at[j]] : NULL;
    for (int i = 0; i < (row ? row->n_slopes : 1); i++) {
      int column = row ? eq->columns[eq->slopes.at[row->first_slope + i].coordinate] : j - m;
      p->is_outside[count] = column == TRM_NONE;
      g->i[count++] = MAX(column, 0);
    }
    g->p[j + 1] = count;
  }
  list_spans(p);
  if (with_chords)
    list_chords(p);
  TRM_EACH (c, &p->coordinates)
    eq->columns[*c] = TRM_NONE;
  p->weights = g_new0(double, m + 5 * n + 3 * p->spans.n + 1);
  p->step = p->weights + m;
  p->saved = p->step + n;
  p->work = p->saved + n;
  p->gathered = p->work + 2 * n;
  p->before = p->gathered + n;
  p->shortest = p->before + 2 * p->spans.n;
  for (int i = 0; i < p->spans.n; i++)
    p->shortest[i] = SHORTEST_DRAGGED * trm_span_size(eq->system, trm_equations_at(eq), p->spans.at[i]);
  return p;
}

TrmProjector *trm_projector_new(TrmEquations *eq, const TrmComponent *component, const TrmControl *control) {
  return new_projector(eq, component, false, control);
}

TrmProjector *trm_projector_new_for_drag(TrmEquations *eq, const TrmComponent *component, const TrmControl *control) {
  return new_projector(eq, component, true, control);
}

void trm_projector_free(TrmProjector *p) {
  if (!p)
    return;
  trm_list_clear(&p->coordinates);
  trm_list_clear(&p->spans);
  cs_di_spfree(p->gradients);
  cs_di_sfree(p->order);
  cs_di_nfree(p->factors);
  g_free(p->weights);
  g_free(p->is_outside);
  g_free(p);
}

static double slope(const TrmProjector *p, const TrmRow *row, int i) {
  double value = p->eq->values.at[p->eq->slopes.at[row->first_slope + i].derivative];
  return isfinite(value) ? value : 0;
}

/* Evaluates the rows, and gives the sum of their scaled squares. */
static double measure(TrmProjector *p, bool rescale) {
  double sum = p->worst = 0;
  for (int j = 0; j < p->component->rows.n; j++) {
    const TrmRow *row = &p->eq->rows.at[p->component->rows.at[j]];
    double residual = trm_equations_evaluate(p->eq, p->component->rows.at[j]), square = 0;
    for (int i = 0; i < row->n_slopes && rescale; i++)
      square += slope(p, row, i) * slope(p, row, i);
    if (rescale)
      p->weights[j] = square > 0 ? 1 / sqrt(square) : 1;
    residual = isfinite(residual) ? fabs(residual * p->weights[j]) : UNDEFINED_RESIDUAL;
    p->worst = MAX(p->worst, residual);
    sum += residual * residual;
  }
  return sum;
}

static bool is_pulled(const TrmProjector *p, int i, int pulled) {
  return trm_coordinate_variable(p->eq->system, p->coordinates.at[i]) == pulled;
}

/* Factors the damped normal equations at the present configuration. Unlike J J', J' J stays sparse when one radius is
 * tied to thousands. */
static double factor(TrmProjector *p, double damping, int pulled) {
  cs_di *g = p->gradients;
  int m = p->component->rows.n;
  double cost = measure(p, true);
  for (int i = 0; i < p->n_soft; i++)
    p->weights[m - p->n_soft + i] = sqrt(p->soft_weights[i] * damping);
  for (int j = 0; j < m; j++) {
    const TrmRow *row = &p->eq->rows.at[p->component->rows.at[j]];
    for (int i = 0; i < row->n_slopes; i++)
      g->x[g->p[j] + i] = p->is_outside[g->p[j] + i] ? 0 : slope(p, row, i) * p->weights[j];
  }
  for (int i = 0; i < p->coordinates.n; i++)
    g->x[g->p[m + i]] = sqrt(is_pulled(p, i, pulled) ? PULL_WEIGHT : damping);
  g_autoptr(cs_di) transpose = cs_di_transpose(g, 1);
  g_autoptr(cs_di) normal = cs_di_multiply(g, transpose);
  if (!p->order)
    p->order = cs_di_schol(1, normal);
  cs_di_nfree(p->factors);
  p->factors = trm_sparse_cholesky(normal, p->order, &p->pacer);
  p->eq->work += m;
  return cost;
}

/* For the residuals as last measured, by the gradients as last factored. */
static bool find_step(TrmProjector *p, int pulled, TrmVec pull) {
  const cs_di *g = p->gradients;
  int n = p->coordinates.n;
  if (!p->factors)
    return false;
  for (int i = 0; i < n; i++)
    p->step[i] = is_pulled(p, i, pulled) ? PULL_WEIGHT * (i > 0 && is_pulled(p, i - 1, pulled) ? pull.y : pull.x) : 0;
  for (int i = 0; p->home && i < n; i++)
    p->step[i] = LEAST_DAMPING * (p->home[i] - trm_equations_at(p->eq)[p->coordinates.at[i]]);
  for (int j = 0; j < p->component->rows.n; j++) {
    double residual = p->eq->values.at[p->eq->rows.at[p->component->rows.at[j]].residual] * p->weights[j];
    for (int k = g->p[j]; k < g->p[j + 1] && isfinite(residual); k++)
      p->step[g->i[k]] -= g->x[k] * residual;
  }
  cs_di_ipvec(p->order->pinv, p->step, p->work, n);
  cs_di_lsolve(p->factors->L, p->work);
  cs_di_ltsolve(p->factors->L, p->work);
  cs_di_pvec(p->order->pinv, p->work, p->step, n);
  return true;
}

static TrmVec span_now(const TrmProjector *p, TrmSpan span) {
  const double *at = trm_equations_at(p->eq);
  return span.p == TRM_NONE ? (TrmVec){trm_span_size(p->eq->system, at, span), 0} : trm_span_vector(at, span);
}

/* Takes as much of the step from @from, where the configuration is, as changes no part too much. */
static double take_step(TrmProjector *p, const double *from) {
  TrmVec *before = (TrmVec *)p->before;
  double fraction = 1;
  for (int i = 0; i < p->spans.n; i++)
    before[i] = span_now(p, p->spans.at[i]);
  trm_projector_move(p, from, 1);
  for (int i = 0; i < p->spans.n; i++) {
    double length = trm_vec_length(before[i]), change = trm_vec_distance(span_now(p, p->spans.at[i]), before[i]);
    if (!p->is_free && length > TRM_NEGLIGIBLE_SPAN * p->size && change * fraction > LARGEST_CHANGE * length)
      fraction = LARGEST_CHANGE * length / change;
  }
  if (fraction < 1)
    trm_projector_move(p, from, fraction);
  return fraction;
}

static bool has_collapsed(const TrmProjector *p) {
  TRM_EACH (span, &p->spans)
    if (!(trm_span_size(p->eq->system, trm_equations_at(p->eq), *span) > TRM_AGREEMENT * p->size))
      return true;
  return false;
}

/* With @reuses, it starts on the factors at hand. Those serve for as long as each step gains a digit. */
static bool converge(TrmProjector *p, int most_iterations, double tolerance, bool reuses) {
  double damping = LEAST_DAMPING, largest = 0, cost = measure(p, !reuses);
  int leaps_left = MIN(most_iterations / 2, 30);
  trm_projector_save(p, p->saved);
  for (int i = 0; i < p->coordinates.n; i++)
    largest = MAX(largest, fabs(p->saved[i]));
  double exact = tolerance * p->size + 4 * DBL_EPSILON * largest;
  for (int stalls = 0; most_iterations > 0 && p->worst > exact && stalls < 4 && damping < MOST_DAMPING &&
                       p->coordinates.n && !trm_control_stopped(p->pacer.control);) {
    if (!reuses)
      cost = factor(p, damping, TRM_NONE);
    most_iterations -= !reuses;
    double fraction = find_step(p, TRM_NONE, (TrmVec){0}) ? take_step(p, p->saved) : 0;
    double trial = fraction > 0 ? measure(p, false) : INFINITY;
    bool leaps = p->is_free && isfinite(trial) && leaps_left-- > 0;
    if (trial < cost || leaps) {
      stalls = !leaps && trial > cost * (1 - LEAST_GAIN * fraction) ? stalls + 1 : 0;
      /* A step that had to be cut short points along a weak direction, which damping tames. */
      damping = fraction < 0.05 ? MAX(damping * 30, DAMPING_AFTER_CUT) : MAX(damping / 10, LEAST_DAMPING);
      reuses = trial < 0.01 * cost;
      cost = trial;
      trm_projector_save(p, p->saved);
    } else {
      trm_projector_move(p, p->saved, 0);
      cost = measure(p, false);
      stalls += p->worst < ROUNDING_FLOOR * exact ? 4 : 0;
      damping = reuses ? damping : MAX(damping * 30, DAMPING_AFTER_RISE);
      reuses = false;
    }
  }
  return p->worst <= TRM_AGREEMENT / 2 * p->size + exact && !has_collapsed(p);
}

bool trm_projector_run(TrmProjector *p, int most_iterations) {
  return converge(p, most_iterations, SOLVED_RESIDUAL, false);
}

double trm_projector_log_volume(TrmProjector *p) {
  double sum = 0;
  factor(p, LEAST_DAMPING, TRM_NONE);
  for (int i = 0; p->factors && i < p->coordinates.n; i++)
    sum += log(p->factors->L->x[p->factors->L->p[i]]);
  return p->factors ? sum : NAN;
}

static void step_once(TrmProjector *p, int held) {
  if (!p->coordinates.n)
    return;
  trm_projector_save(p, p->saved);
  factor(p, LEAST_DAMPING, held);
  if (find_step(p, TRM_NONE, (TrmVec){0}))
    take_step(p, p->saved);
}

void trm_projector_lean(TrmProjector *p, const double *weights, int count) {
  p->soft_weights = weights;
  p->n_soft = count;
  step_once(p, TRM_NONE);
  p->n_soft = 0;
}

void trm_projector_step_home(TrmProjector *p, const double *home, int held) {
  p->home = home;
  step_once(p, held);
  p->home = NULL;
}

static const double *gather(TrmProjector *p, const double *configuration) {
  double *own = p->gathered;
  for (int i = 0; i < p->coordinates.n; i++)
    own[i] = configuration[p->coordinates.at[i]];
  return own;
}

void trm_projector_draw_toward(TrmProjector *p, const double *home) {
  trm_projector_step_home(p, gather(p, home), TRM_NONE);
}

bool trm_projector_settle_near(TrmProjector *p, const double *home, int point) {
  trm_projector_step_home(p, gather(p, home), point);
  return converge(p, TRM_MOST_CORRECTIONS, DRAGGED_RESIDUAL, true) && !trm_projector_is_squeezed(p);
}

/* How much the step that was last found would lengthen span @i, to first order. */
static double growth(TrmProjector *p, const double *from, int i) {
  TrmVec before = span_now(p, p->spans.at[i]);
  trm_projector_move(p, from, 1);
  TrmVec change = trm_vec_sub(span_now(p, p->spans.at[i]), before);
  trm_projector_move(p, from, 0);
  return trm_vec_dot(change, trm_vec_unit(before));
}

static int find_squeezed(const TrmProjector *p, double fraction) {
  for (int i = 0; i < p->spans.n; i++)
    if (trm_vec_length(span_now(p, p->spans.at[i])) < fraction * p->shortest[i])
      return i;
  return TRM_NONE;
}

bool trm_projector_is_squeezed(const TrmProjector *p) {
  return find_squeezed(p, 0.5) != TRM_NONE;
}

/* Steps from @from, and gives the fraction of the pull that was used. Where the pull would squeeze a part too far, only
 * the rest of it is used, so the point slides along that limit. */
static double step_toward(TrmProjector *p, const double *from, int point, TrmVec pull) {
  factor(p, LEAST_DAMPING, point);
  double fraction = find_step(p, point, pull) ? take_step(p, from) : 0;
  int squeezed = find_squeezed(p, 1);
  if (fraction == 0 || squeezed == TRM_NONE)
    return fraction;
  trm_projector_move(p, from, 0);
  double along = growth(p, from, squeezed),
         room = MIN(p->shortest[squeezed] - trm_vec_length(span_now(p, p->spans.at[squeezed])), 0);
  double across = find_step(p, point, trm_vec_left(pull)) ? growth(p, from, squeezed) : 0;
  TrmVec squeezing = trm_vec_along(trm_vec_scale(pull, along), trm_vec_left(pull), across);
  if (along < room)
    pull = trm_vec_along(pull, squeezing, (room - along) / (along * along + across * across));
  return find_step(p, point, pull) ? take_step(p, from) : 0;
}

void trm_projector_pull(TrmProjector *p, int point, TrmVec target, bool (*steer)(void *data), void *data) {
  double *start = p->work + p->coordinates.n, stride = 1;
  for (int iteration = 0; iteration < 60 && stride > LEAST_STRIDE && !trm_control_stopped(p->pacer.control);
       iteration++) {
    TrmVec from = trm_variable_place(p->eq->system, trm_equations_at(p->eq), point), pull = trm_vec_sub(target, from);
    double distance = trm_vec_length(pull);
    if (distance < DRAGGED_RESIDUAL * p->size)
      return;
    trm_projector_save(p, start);
    double used = stride * step_toward(p, start, point, trm_vec_scale(pull, stride));
    bool met = converge(p, TRM_MOST_CORRECTIONS, DRAGGED_RESIDUAL, true) && !trm_projector_is_squeezed(p);
    TrmVec to = trm_variable_place(p->eq->system, trm_equations_at(p->eq), point);
    double left = trm_vec_distance(to, target), travel = trm_vec_distance(to, from);
    met = met && (left >= distance || steer(data));
    if (!met || left >= distance)
      trm_projector_move(p, start, 0);
    if (met && travel < LEAST_STRIDE * distance * MIN(used, 1) + LEAST_TRAVEL * p->size)
      return;
    /* On a straight path this is 1 - used / 2. What it falls short by shows the curvature, and so the best stride. */
    double gain = used * (distance * distance - left * left) / (2 * travel * travel);
    stride = met ? used * MAX(0.5 / MAX(1 - gain, 0.125), 0.1) : used / 2;
  }
}
