#include "plan/blocks.h"

#include "plan/decompose.h"

enum { N_UNKNOWN_TYPES = EQUATION_PIECE };

struct Cutter {
  Planner *pl;
  Pieces pending;                /* sets of unknowns, the next to solve on top */
  TrmInts sizes;                 /* of those sets */
  Pieces unknowns;               /* the set in hand */
  Pieces rows;                   /* the equations that read no other unknown */
  int *columns[N_UNKNOWN_TYPES]; /* the first column of each unknown in hand */
  int *taken;                    /* by equation: the last round that looked at it */
  int round;
  int steps_before; /* how many the plan had when all that was left was last gathered */
  Pieces reads;
  TrmInts variables;
};

static bool is_unknown(const Planner *pl, Piece piece) {
  switch (piece.type) {
  case POINT_PIECE:
    return pl->same_place[piece.index] == piece.index && !is_placed(&pl->world, piece.index) &&
           !pl->points[piece.index].inner;
  case SCALAR_PIECE:
    return pl->scalars.at[piece.index].node == TRM_NONE;
  case BEARING_PIECE:
    return pl->bearings.at[piece.index].unit.x == TRM_NONE;
  default:
    return pl->clusters.at[piece.index].parent == TRM_NONE;
  }
}

static int n_columns(Piece unknown) {
  return unknown.type == SCALAR_PIECE ? 1 : 2;
}

static int n_rows(const Planner *pl, Piece row) {
  return row.type == MEMBER_PIECE || (row.type == EQUATION_PIECE && pl->equations.at[row.index].type == BETWEEN) ? 2
                                                                                                                 : 1;
}

static void add_read(Cutter *c, int type, int index) {
  if (index != TRM_NONE && is_unknown(c->pl, (Piece){type, index}))
    trm_push(&c->reads, (Piece){type, index});
}

static void list_equation_reads(Cutter *c, const Equation *equation) {
  Planner *pl = c->pl;
  c->variables.n = 0;
  if (equation->relation)
    trm_relation_list_variables(pl->system, equation->relation, &c->variables);
  TRM_EACH (v, &c->variables)
    if (*v < pl->system->n_points)
      add_read(c, POINT_PIECE, point_of(pl, *v));
    else
      add_read(c, SCALAR_PIECE, pl->circle_scalars[*v - pl->system->n_points]);
  if ((equation->type == ACROSS || equation->type == CIRCLE) && equation->p != equation->q) {
    add_read(c, POINT_PIECE, equation->p);
    add_read(c, POINT_PIECE, equation->q);
    if (equation->type == ACROSS)
      add_read(c, BEARING_PIECE, axis_bearing(pl, equation->axis));
  }
  for (int i = 0; i < equation->form.n_terms; i++)
    add_read(c, SCALAR_PIECE, equation->form.terms[i].scalar);
}

static void list_reads(Cutter *c, Piece row) {
  Planner *pl = c->pl;
  c->reads.n = 0;
  if (row.type == EQUATION_PIECE) {
    list_equation_reads(c, &pl->equations.at[row.index]);
  } else if (row.type == MEMBER_PIECE) {
    const Member *member = &pl->members.at[row.index];
    add_read(c, POINT_PIECE, member->point);
    add_read(c, POINT_PIECE, pl->members.at[base_member(&pl->clusters.at[member->cluster])].point);
    add_read(c, CLUSTER_PIECE, member->cluster);
  } else {
    add_read(c, (int)row.type, row.index);
  }
}

static void add_row_if_within(Cutter *c, Piece row, TrmPattern *pattern) {
  list_reads(c, row);
  TRM_EACH (read, &c->reads)
    if (c->columns[read->type][read->index] == TRM_NONE)
      return;
  for (int i = 0; i < n_rows(c->pl, row); i++) {
    trm_push(&c->rows, i ? (Piece){row.type, TRM_NONE} : row);
    trm_pattern_start_row(pattern);
    TRM_EACH (read, &c->reads)
      for (int k = 0; k < n_columns(*read); k++)
        trm_push(&pattern->columns, c->columns[read->type][read->index] + k);
  }
}

static void add_rows_of(Cutter *c, Piece unknown, TrmPattern *pattern) {
  Planner *pl = c->pl;
  if (unknown.type == BEARING_PIECE || unknown.type == CLUSTER_PIECE)
    add_row_if_within(c, unknown, pattern);
  if (unknown.type == CLUSTER_PIECE) {
    const Cluster *cluster = &pl->clusters.at[unknown.index];
    for (int m = cluster->first_member; m < cluster->first_member + cluster->n_members; m++)
      if (m != base_member(cluster))
        add_row_if_within(c, (Piece){MEMBER_PIECE, m}, pattern);
    return;
  }
  int head = unknown.type == POINT_PIECE    ? pl->points[unknown.index].equations
             : unknown.type == SCALAR_PIECE ? pl->scalars.at[unknown.index].equations
                                            : pl->bearings.at[unknown.index].equations;
  EACH_LINKED(pl, e, head)
  if (pl->equations.at[e].state != USED && c->taken[e] != c->round) {
    c->taken[e] = c->round;
    add_row_if_within(c, (Piece){EQUATION_PIECE, e}, pattern);
  }
}

static void drop_padding(Pieces *pieces) {
  int kept = 0;
  TRM_EACH (piece, pieces)
    if (piece->index != TRM_NONE)
      pieces->at[kept++] = *piece;
  pieces->n = kept;
}

typedef enum { ONE_BLOCK, CUT, NOT_SQUARE } Cut;

/* Takes the top set in hand if it is one block, and otherwise puts its blocks in its place. */
static Cut cut_top(Cutter *c) {
  g_auto(TrmPattern) pattern = {0};
  g_auto(TrmDecomposition) cut = {0};
  c->round++;
  c->unknowns.n = c->rows.n = 0;
  /* Both lists get an entry for each column or row: a piece of two is followed by padding. */
  for (int size = trm_pop(&c->sizes); size > 0; size--) {
    Piece piece = trm_pop(&c->pending);
    if (!is_unknown(c->pl, piece))
      continue;
    c->columns[piece.type][piece.index] = trm_push(&c->unknowns, piece);
    if (n_columns(piece) == 2)
      trm_push(&c->unknowns, (Piece){piece.type, TRM_NONE});
  }
  pattern.n_columns = c->unknowns.n;
  TRM_EACH (piece, &c->unknowns)
    if (piece->index != TRM_NONE)
      add_rows_of(c, *piece, &pattern);
  TRM_EACH (piece, &c->unknowns)
    if (piece->index != TRM_NONE)
      c->columns[piece->type][piece->index] = TRM_NONE;
  if (!trm_decompose(&pattern, &cut))
    return NOT_SQUARE;
  if (cut.starts.n == 2)
    return ONE_BLOCK;
  for (int b = cut.starts.n - 2; b >= 0; b--) {
    int before = c->pending.n;
    for (int i = cut.starts.at[b + 1] - 1; i >= cut.starts.at[b]; i--)
      if (c->unknowns.at[cut.columns.at[i]].index != TRM_NONE)
        trm_push(&c->pending, c->unknowns.at[cut.columns.at[i]]);
    trm_push(&c->sizes, c->pending.n - before);
  }
  return CUT;
}

static int count_pieces(const Planner *pl, int type) {
  return (const int[N_UNKNOWN_TYPES]){pl->system->n_points, pl->scalars.n, pl->bearings.n, pl->clusters.n}[type];
}

static void gather_rest(Cutter *c) {
  c->pending.n = c->sizes.n = 0;
  for (int type = N_UNKNOWN_TYPES - 1; type >= 0; type--)
    for (int i = count_pieces(c->pl, type) - 1; i >= 0; i--)
      if (is_unknown(c->pl, (Piece){type, i}))
        trm_push(&c->pending, (Piece){type, i});
  trm_push(&c->sizes, c->pending.n);
  c->steps_before = c->pl->plan->steps.n;
}

bool cutter_next(Cutter *c, const Pieces **unknowns, const Pieces **rows) {
  *unknowns = &c->unknowns;
  *rows = &c->rows;
  while (c->sizes.n && !c->pl->failed) {
    Cut cut = cut_top(c);
    if (cut == ONE_BLOCK) {
      drop_padding(&c->unknowns);
      drop_padding(&c->rows);
      return true;
    }
    /* Should a later set no longer be square, everything that is left is cut again. */
    if (cut == NOT_SQUARE) {
      c->pl->failed = c->pl->plan->steps.n == c->steps_before;
      gather_rest(c);
    }
  }
  return false;
}

Cutter *cutter_new(Planner *pl) {
  Cutter *c = g_new(Cutter, 1);
  *c = (Cutter){.pl = pl, .taken = g_new0(int, pl->equations.n + 1)};
  for (int type = 0; type < N_UNKNOWN_TYPES; type++)
    c->columns[type] = trm_ints_filled(count_pieces(pl, type), TRM_NONE);
  gather_rest(c);
  return c;
}

void cutter_free(Cutter *c) {
  for (int type = 0; type < N_UNKNOWN_TYPES; type++)
    g_free(c->columns[type]);
  g_free(c->taken);
  trm_list_clear(&c->pending);
  trm_list_clear(&c->sizes);
  trm_list_clear(&c->unknowns);
  trm_list_clear(&c->rows);
  trm_list_clear(&c->reads);
  trm_list_clear(&c->variables);
  g_free(c);
}
