#include "analysis/rank.h"

/* Of its largest term. A sum this small has cancelled: the configuration itself only fits to the agreement. */
#define CANCELLED 1e-7
/* Of a row's largest entry. A smaller term is counted at this size, since it may carry the rounding of a larger one. */
#define LEAST_TERM 1e-3
/* Of the entry that it would take away. A multiple this small is rounding, and subtracting it would only cause fill. */
#define NEGLIGIBLE_MULTIPLE (1e-5 * CANCELLED)

enum { N_BUCKETS = 32 };

/* A row's gradient by one variable. Treating x and y together makes the result independent of how the sketch is turned.
 */
typedef struct {
  int column;
  TrmVec slope;
  double terms; /* the largest that went into it */
} Entry;

typedef struct {
  int pivot;
  double factor;
} Source;

typedef struct {
  TRM_LIST(Entry) entries;
  TRM_LIST(Source) sources; /* the multiples of pivots taken from it */
  int pivot;                /* its place among the pivots, or TRM_NONE */
  double weight, terms;     /* while tracing a circuit */
} Row;

typedef struct {
  int variable;
  TrmInts rows; /* some may have lost their entry */
  int degree, freedom;
  TrmVec free_way; /* once one pivot is taken */
  int pass;        /* the first in which it is looked at again */
  bool done;
} Column;

typedef struct {
  int row, column;
  TrmVec way;
} Pivot;

struct TrmRank {
  TrmEquations *eq;
  TrmInts row_ids, dependent, dependent_ids;
  Row *rows;
  Column *columns;
  int n_columns, pass;
  TRM_LIST(Pivot) pivots;
  TrmHolds holds;
  TrmPacer pacer;
  TrmInts buckets[N_BUCKETS]; /* columns by degree; stale entries are skipped */
};

static Entry *find_entry(const Row *row, int column) {
  TRM_EACH (entry, &row->entries)
    if (entry->column == column)
      return entry;
  return NULL;
}

static void change_degree(TrmRank *rank, int index, int change) {
  Column *column = &rank->columns[index];
  column->degree += change;
  if (!column->done && (column->degree < N_BUCKETS || !change))
    trm_push(&rank->buckets[MIN(column->degree, N_BUCKETS - 1)], index);
  else if (!column->done && column->degree == N_BUCKETS && change > 0)
    trm_push(&rank->buckets[N_BUCKETS - 1], index);
}

static double largest_entry(const Row *row) {
  double largest = 0;
  TRM_EACH (entry, &row->entries)
    largest = MAX(largest, trm_vec_length(entry->slope));
  return largest;
}

static void drop_cancelled(TrmRank *rank, Row *row) {
  for (int i = row->entries.n - 1; i >= 0; i--) {
    Entry *entry = &row->entries.at[i];
    if (trm_vec_length(entry->slope) > CANCELLED * entry->terms)
      continue;
    change_degree(rank, entry->column, -1);
    *entry = trm_pop(&row->entries);
  }
}

static Entry *entry_for(TrmRank *rank, int r, int column) {
  Row *row = &rank->rows[r];
  Entry *entry = find_entry(row, column);
  if (entry)
    return entry;
  trm_push(&row->entries, (Entry){.column = column});
  trm_push(&rank->columns[column].rows, r);
  change_degree(rank, column, 1);
  return &trm_last(&row->entries);
}

static void load_row(TrmRank *rank, int r) {
  TrmEquations *eq = rank->eq;
  const TrmRow *source = &eq->rows.at[rank->row_ids.at[r]];
  Row *row = &rank->rows[r];
  row->pivot = TRM_NONE;
  trm_equations_evaluate(eq, rank->row_ids.at[r]);
  for (int i = 0; i < source->n_slopes; i++) {
    TrmSlope slope = eq->slopes.at[source->first_slope + i];
    int first = trm_first_coordinate(eq->system, trm_row_variable(eq, source, i));
    double value = eq->values.at[slope.derivative];
    Entry *entry = entry_for(rank, r, eq->columns[first]);
    *(slope.coordinate == first ? &entry->slope.x : &entry->slope.y) = isfinite(value) ? value : 0;
  }
  double largest = largest_entry(row);
  TRM_EACH (entry, &row->entries) {
    entry->slope = trm_vec_scale(entry->slope, largest > 0 ? 1 / largest : 0);
    entry->terms = MAX(trm_vec_length(entry->slope), LEAST_TERM);
  }
  drop_cancelled(rank, row);
}

static bool is_live(const TrmRank *rank, int r, int column) {
  return rank->rows[r].pivot == TRM_NONE && find_entry(&rank->rows[r], column);
}

static double quality(const Row *row, int column) {
  return trm_vec_length(find_entry(row, column)->slope) / largest_entry(row);
}

/* Short rows cause little fill. Coincidences and early rows go first, so that a late addition is what is redundant. */
static double pivot_cost(const TrmRank *rank, int r) {
  return rank->eq->rows.at[rank->row_ids.at[r]].relation.merges ? 0
                                                                : rank->rows[r].entries.n + (double)r / rank->row_ids.n;
}

/* Gives TRM_NONE when the column has no rows, and sets @best to how good its best one is. */
static int choose_pivot(TrmRank *rank, int index, double *best) {
  TrmInts *rows = &rank->columns[index].rows;
  int kept = 0, chosen = TRM_NONE;
  trm_ints_sort_unique(rows);
  *best = 0;
  TRM_EACH (r, rows)
    if (is_live(rank, *r, index)) {
      rows->at[kept++] = *r;
      *best = MAX(*best, quality(&rank->rows[*r], index));
    }
  rows->n = kept;
  TRM_EACH (r, rows)
    if (quality(&rank->rows[*r], index) >= 0.3 * *best &&
        (chosen == TRM_NONE || pivot_cost(rank, *r) < pivot_cost(rank, chosen)))
      chosen = *r;
  return chosen;
}

static void subtract_pivot(TrmRank *rank, int r, int pivot, int index) {
  const Row *from = &rank->rows[pivot];
  Row *row = &rank->rows[r];
  TrmVec way = find_entry(from, index)->slope, own = find_entry(row, index)->slope;
  double factor = trm_vec_dot(own, way) / trm_vec_dot(way, way);
  if (fabs(factor) * trm_vec_length(way) > NEGLIGIBLE_MULTIPLE * trm_vec_length(own)) {
    trm_push(&row->sources, (Source){pivot, factor});
    TRM_EACH (term, &from->entries) {
      Entry *entry = entry_for(rank, r, term->column);
      entry->slope = trm_vec_along(entry->slope, term->slope, -factor);
      /* A factor that is small only by rounding still carries the rounding of a full-sized one. */
      entry->terms = MAX(entry->terms, MAX(fabs(factor), LEAST_TERM * trm_vec_length(own) / trm_vec_length(way)) *
                                           trm_vec_length(term->slope));
    }
  }
  if (rank->columns[index].freedom == 0)
    find_entry(row, index)->slope = (TrmVec){0, 0};
  drop_cancelled(rank, row);
}

static void eliminate(TrmRank *rank, int pivot, int index) {
  Column *column = &rank->columns[index];
  Row *row = &rank->rows[pivot];
  TrmVec way = trm_vec_unit(find_entry(row, index)->slope);
  row->pivot = trm_push(&rank->pivots, (Pivot){pivot, index, way});
  column->freedom--;
  column->free_way = trm_vec_left(way);
  TRM_EACH (entry, &row->entries)
    change_degree(rank, entry->column, -1);
  for (int i = 0; i < column->rows.n; i++)
    if (column->rows.at[i] != pivot)
      subtract_pivot(rank, column->rows.at[i], pivot, index);
  rank->pacer.work += (gint64)column->rows.n * row->entries.n * (10 + row->entries.n);
}

/* A joint that swings on a rod is best held by the rod's direction, which has one root and no dead point. That stays
 * independent as long as the rod's other end is not yet eliminated. */
static int find_hinge(const TrmRank *rank, const Column *column) {
  const TrmEquations *eq = rank->eq;
  for (int l = eq->rows_of[column->variable]; l != TRM_NONE && rank->pass == 0; l = eq->links.at[l].next) {
    const TrmRelation *relation = &eq->rows.at[eq->links.at[l].value].relation;
    if (relation->type != TRM_RELATION_SIZE)
      continue;
    TrmSpan rod = relation->a.p == column->variable || relation->a.q == column->variable ? relation->a : relation->b;
    int other = rod.p + rod.q - column->variable, index = eq->columns[2 * other];
    TrmVec along = trm_span_vector(trm_equations_at(eq), rod);
    if ((index == TRM_NONE || (rank->columns[index].freedom == 2 && !rank->columns[index].done)) &&
        fabs(trm_vec_cross(along, column->free_way)) > 0.9 * trm_vec_length(along))
      return other;
  }
  return TRM_NONE;
}

static void hold(TrmRank *rank, const Column *column) {
  bool is_point = column->variable < rank->eq->system->n_points;
  int hinge = is_point && column->freedom == 1 ? find_hinge(rank, column) : TRM_NONE;
  for (int k = 0; k < column->freedom; k++) {
    bool along_y = column->freedom == 2 ? k : fabs(column->free_way.y) > fabs(column->free_way.x);
    TrmHoldType type = !is_point           ? TRM_HOLD_RADIUS
                       : hinge != TRM_NONE ? TRM_HOLD_DIRECTION
                       : along_y           ? TRM_HOLD_Y
                                           : TRM_HOLD_X;
    trm_push(&rank->holds, (TrmHold){type, column->variable, hinge, false});
  }
}

/* By pass, of the largest entry in the pivot's row. A weak pivot waits for a later pass. If other variables use up its
 * row meanwhile, it is this one that gets held. */
static const double least_quality[] = {0.1, 3e-3, 1e-5, 0};

static void settle_column(TrmRank *rank, int index) {
  Column *column = &rank->columns[index];
  double best = 0;
  for (int pivot; column->freedom && (pivot = choose_pivot(rank, index, &best)) != TRM_NONE;) {
    if (best < least_quality[rank->pass]) {
      column->pass = rank->pass + 1;
      return;
    }
    eliminate(rank, pivot, index);
  }
  hold(rank, column);
  column->done = true;
}

static void run_pass(TrmRank *rank) {
  for (int c = 0; c < rank->n_columns; c++)
    change_degree(rank, c, 0);
  for (int b = 0; b < N_BUCKETS && !trm_pacer_stopped(&rank->pacer, 1);) {
    if (!rank->buckets[b].n) {
      b++;
      continue;
    }
    int index = trm_pop(&rank->buckets[b]);
    const Column *column = &rank->columns[index];
    if (column->done || column->pass > rank->pass || MIN(column->degree, N_BUCKETS - 1) != b)
      continue;
    settle_column(rank, index);
    b = 0;
  }
}

TrmRank *trm_rank_new(TrmEquations *eq, const TrmComponent *component, const TrmControl *control) {
  const TrmSystem *system = eq->system;
  TrmRank *rank = g_new(TrmRank, 1);
  *rank = (TrmRank){.eq = eq,
                    .pacer = {control},
                    .rows = g_new0(Row, component->rows.n + 1),
                    .columns = g_new(Column, component->variables.n + 1),
                    .n_columns = component->variables.n};
  trm_list_copy(&rank->row_ids, &component->rows);
  for (int c = 0; c < rank->n_columns; c++) {
    int variable = component->variables.at[c];
    rank->columns[c] =
        (Column){.variable = variable, .freedom = trm_variable_width(system, variable), .free_way = {1, 0}};
    eq->columns[trm_first_coordinate(system, variable)] = c;
  }
  for (int r = 0; r < component->rows.n; r++)
    load_row(rank, r);
  for (; rank->pass < (int)G_N_ELEMENTS(least_quality); rank->pass++)
    run_pass(rank);
  for (int r = 0; r < component->rows.n; r++)
    if (rank->rows[r].pivot == TRM_NONE) {
      trm_push(&rank->dependent, r);
      trm_push(&rank->dependent_ids, component->rows.at[r]);
    }
  TRM_EACH (v, &component->variables)
    eq->columns[trm_first_coordinate(system, *v)] = TRM_NONE;
  if (trm_pacer_stopped(&rank->pacer, 0))
    g_clear_pointer(&rank, trm_rank_free);
  return rank;
}

void trm_rank_free(TrmRank *rank) {
  if (!rank)
    return;
  for (int r = 0; r < rank->row_ids.n; r++) {
    trm_list_clear(&rank->rows[r].entries);
    trm_list_clear(&rank->rows[r].sources);
  }
  for (int c = 0; c < rank->n_columns; c++)
    trm_list_clear(&rank->columns[c].rows);
  for (int b = 0; b < N_BUCKETS; b++)
    trm_list_clear(&rank->buckets[b]);
  void *arrays[] = {rank->row_ids.at, rank->dependent.at, rank->dependent_ids.at, rank->pivots.at,
                    rank->holds.at,   rank->rows,         rank->columns,          rank};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

const TrmInts *trm_rank_dependent_rows(const TrmRank *rank) {
  return &rank->dependent_ids;
}
const TrmHolds *trm_rank_holds(const TrmRank *rank) {
  return &rank->holds;
}

void trm_rank_list_circuit(TrmRank *rank, int index, TrmInts *rows) {
  g_auto(TrmInts) open = {0};
  trm_push(&open, rank->dependent.at[index]);
  rank->rows[open.at[0]].weight = 1;
  /* The latest pivot first, so that each row has its whole weight when its turn comes. */
  while (open.n) {
    int latest = 0;
    for (int i = 1; i < open.n; i++)
      latest = rank->rows[open.at[i]].pivot > rank->rows[open.at[latest]].pivot ? i : latest;
    int r = open.at[latest];
    Row *row = &rank->rows[r];
    open.at[latest] = open.at[open.n - 1];
    open.n--;
    if (fabs(row->weight) > CANCELLED * MAX(row->terms, LEAST_TERM)) {
      trm_push(rows, rank->row_ids.at[r]);
      TRM_EACH (source, &row->sources) {
        Row *pivot = &rank->rows[source->pivot];
        if (pivot->terms == 0)
          trm_push(&open, source->pivot);
        pivot->weight -= source->factor * row->weight;
        pivot->terms = MAX(MAX(pivot->terms, fabs(source->factor * row->weight)), DBL_MIN);
      }
    }
    row->weight = row->terms = 0;
  }
}

/* One random motion that keeps all rows moves whatever any motion does. */
void trm_rank_mark_moving(const TrmRank *rank, bool *moving) {
  if (!rank)
    return;
  g_autofree TrmVec *velocities = g_new0(TrmVec, rank->n_columns + 1);
  TrmRandom random = {1};
  for (int c = 0; c < rank->n_columns; c++)
    for (int k = 0; k < rank->columns[c].freedom; k++)
      velocities[c] = trm_vec_along(velocities[c], k ? (TrmVec){0, 1} : rank->columns[c].free_way,
                                    trm_random_between(&random, 1, 2));
  for (int i = rank->pivots.n - 1; i >= 0; i--) {
    const Pivot *pivot = &rank->pivots.at[i];
    const Row *row = &rank->rows[pivot->row];
    double sum = 0, terms = 0;
    TRM_EACH (entry, &row->entries) {
      sum += trm_vec_dot(entry->slope, velocities[entry->column]);
      terms += entry->terms * trm_vec_length(velocities[entry->column]);
    }
    if (fabs(sum) > CANCELLED * terms)
      velocities[pivot->column] = trm_vec_along(velocities[pivot->column], pivot->way,
                                                -sum / trm_vec_length(find_entry(row, pivot->column)->slope));
  }
  for (int c = 0; c < rank->n_columns; c++)
    moving[rank->columns[c].variable] = trm_vec_length(velocities[c]) > 0;
}
