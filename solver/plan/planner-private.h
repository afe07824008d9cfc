/* The planner's working state.
 *
 * Relations are first restated over points, *scalars* (lengths and radii) and *bearings* (one unknown direction for
 * all the spans that angles tie together). Then three means place them, the cheapest first: loci (propagate.c),
 * rigid clusters (clusters.c) and blocks (blocks.c). Every equation is used exactly once; one that is left over, or
 * an unknown that is, shows that the system is not square. */
#pragma once
#include "model/scope.h"
#include "plan/planner.h"

/* A choice of +1 or -1, made when first needed. Reversing a bearing and all its signs changes nothing, so the first
 * sign needed while the bearing is unknown is simply fixed. */
typedef struct {
  TrmExpr node;
  double drawn;
  int bearing;
  TrmExpr magnitude; /* the distance that it signs, if that may vanish */
  int item;
} Sign;

typedef struct {
  TrmExpr node; /* TRM_NONE while unknown */
  double drawn;
  bool is_signed;
  int item; /* what has this size */
  int equations;
} Scalar;

typedef struct {
  TrmExprVec unit; /* TRM_NOWHERE while unknown */
  TrmVec drawn;
  bool sense_fixed;
  int span; /* its first */
  int equations;
} Bearing;

/* Two directions at a right angle, turned by a known angle from their bearing. Axis 2f is the first of family f, and
 * axis 2f + 1 is to its left. Family 0 is x and y. */
typedef struct {
  int bearing;
  TrmExpr degrees;
  TrmExprVec local, world;
  TrmVec drawn;
} Family;

typedef struct {
  int p, q;
  int scalar; /* its length, if some relation needs that */
  /* If some relation needs its direction, q - p points along sense * flip * axis. */
  int axis, sense, flip;
  bool directed, solid; /* solid: it may not have zero length */
  int item, length_item;
  int turns;
} Span;

/* factor * sign * scalar, where the last two may be missing. */
typedef struct {
  TrmExpr factor;
  int sign, scalar;
} Term;

typedef struct {
  TrmExpr constant;
  int n_terms;
  Term terms[2];
} Form;

typedef enum {
  ACROSS,  /* cross(axis, q - p) = form */
  CIRCLE,  /* |q - p| = |form| */
  SCALAR,  /* form = 0 */
  BETWEEN, /* both coordinates of a relation */
  GENERAL, /* a relation as it stands */
} EquationType;

typedef struct {
  EquationType type;
  enum { FRESH, LOCUS, USED } state; /* LOCUS: it says on which line from the placed point p the point q lies */
  int p, q, axis;
  Form form;
  const TrmRelation *relation;
  int item;
  bool queued;
} Equation;

/* What is known of a point across one axis: cross(axis, point - anchor) = offset, by the LOCUS equation source. */
typedef struct {
  int axis, anchor, source;
  TrmExpr offset;
  int next;
} Track;

/* A unit vector, and the plan's turn that made it. */
typedef struct {
  TrmExprVec unit;
  int turn;
} Heading;

/* A point placed in a frame. One that two circles placed remembers its triangle, so that a triangle built on one of
 * its sides starts from that side's length and heading. Recomputing them from coordinates would double the enclosure
 * every few steps. */
typedef struct {
  TrmExprVec at;
  int frame; /* the cluster it is placed in, or WORLD; TRM_NONE if not placed */
  int centres[2];
  TrmExpr radii[2];
  TrmExprVec arms[2]; /* from each centre, along and across the base */
  Heading base, headings[2];
} Site;

enum { WORLD = -2 };

typedef struct {
  int id;
  Site *sites;
  TrmInts queue;
} Frame;

typedef struct {
  int point, cluster;
  TrmExprVec at;
} Member;

/* A rigid part in a frame of its own. Its members are the points that something outside still needs. */
typedef struct {
  int first_member, n_members;
  int first_inner, n_inner;
  TrmSpan seed;                     /* the rod along its x axis */
  int anchors[2], anchor_frames[2]; /* its placed member: in the world, and in the frame being grown */
  int parent;                       /* the frame it was moved into; TRM_NONE until then */
  TrmExprVec origin;
  Heading heading;
} Cluster;

typedef struct {
  int equations, tracks, memberships;
  bool inner; /* placed with its cluster at the very end */
} Point;

typedef struct {
  bool is_line;
  int point;     /* the anchor or centre */
  TrmExpr value; /* the offset or radius */
  int axis, item;
  /* What using it uses up: equations, or the freedom of a cluster. */
  int equations[2], member;
} Locus;

typedef struct {
  const TrmSystem *system;
  const double *start;
  TrmPlan *plan;
  TrmTape *tape;
  bool closed_forms, failed;
  int origin;      /* a placed point after the sketch's own */
  int *same_place; /* sets of coincident points; the first of each stands for it */
  Point *points;
  int *circle_scalars;
  GHashTable *span_index;
  TRM_LIST(Span) spans;
  TRM_LIST(Scalar) scalars;
  TRM_LIST(Sign) signs;
  TRM_LIST(Bearing) bearings;
  TRM_LIST(Family) families;
  TRM_LIST(Equation) equations;
  TRM_LIST(Track) tracks;
  TRM_LIST(Cluster) clusters;
  TRM_LIST(Member) members, inner_members;
  TrmLinks links;
  TrmInts queue; /* of equations */
  Frame world, local;
  TrmInts grown;        /* the points of the local frame */
  TrmExpr *coordinates; /* scratch for a TrmScope */
} Planner;

/* An unknown of a block, or its equations. A bearing or a cluster is both: two numbers, and that they make a unit. */
typedef struct {
  enum { POINT_PIECE, SCALAR_PIECE, BEARING_PIECE, CLUSTER_PIECE, EQUATION_PIECE, MEMBER_PIECE } type;
  int index;
} Piece;
typedef TRM_LIST(Piece) Pieces;

#define EACH_LINKED(planner, entry, head)                                                                              \
  for (int link_ = (head), entry = 0; link_ != TRM_NONE && (entry = (planner)->links.at[link_].value, true);           \
       link_ = (planner)->links.at[link_].next)

static inline int point_of(Planner *pl, int point) {
  return point == TRM_NONE ? pl->origin : trm_sets_find(pl->same_place, point);
}
static inline bool is_placed(const Frame *frame, int point) {
  return frame->sites[point].frame == frame->id;
}
static inline TrmExprVec world_at(const Planner *pl, int point) {
  return pl->world.sites[point].at;
}
static inline TrmVec drawn_at(const Planner *pl, int point) {
  return point == pl->origin ? (TrmVec){0, 0} : trm_place(pl->start, point);
}
static inline TrmVec drawn_from(const Planner *pl, int p, int q) {
  return trm_vec_sub(drawn_at(pl, q), drawn_at(pl, p));
}
static inline int point_item(const Planner *pl, int point) {
  return point == pl->origin ? TRM_NONE : pl->system->variable_items.at[point];
}
static inline int axis_bearing(const Planner *pl, int axis) {
  return pl->families.at[axis / 2].bearing;
}
static inline bool axis_is_known(const Planner *pl, int axis) {
  return pl->bearings.at[axis_bearing(pl, axis)].unit.x != TRM_NONE;
}
static inline TrmVec drawn_axis(const Planner *pl, int axis) {
  return axis % 2 ? trm_vec_left(pl->families.at[axis / 2].drawn) : pl->families.at[axis / 2].drawn;
}
static inline double sign_of(double x) {
  return x < 0 ? -1 : 1;
}
static inline TrmExpr unit_sign(double x) {
  return x < 0 ? TRM_MINUS_ONE : TRM_ONE;
}

/* The member from which the others of a cluster are measured in blocks. */
static inline int base_member(const Cluster *cluster) {
  return cluster->anchor_frames[0] == WORLD ? cluster->anchors[0] : cluster->first_member;
}

/* restate.c */
void planner_restate(Planner *pl, const TrmRelation *const *relations, int count);
int planner_find_span(Planner *pl, int p, int q);
/* directions.c */
void planner_tie_directions(Planner *pl, const TrmRelation *const *relations, int count);
TrmExprVec planner_local_axis(Planner *pl, int axis);
TrmExprVec planner_axis(Planner *pl, int axis);
int planner_add_sign(Planner *pl, double drawn, int bearing, int item);
TrmExpr planner_sign(Planner *pl, int sign);
void planner_bearing_from_equation(Planner *pl, const Equation *equation, TrmExpr offset);
/* forms.c */
int planner_unknown_terms(const Planner *pl, const Form *form);
void planner_make_signs(Planner *pl, const Form *form);
TrmExpr planner_term_factor(Planner *pl, const Term *term);
/* The sum of the constant and the terms that are known. */
TrmExpr planner_form_value(Planner *pl, const Form *form);
void planner_negate_form(Planner *pl, Form *form);
TrmExpr planner_radius(Planner *pl, const Equation *circle);
/* construct.c */
void planner_intersect(Planner *pl, Frame *frame, int point, const Locus *a, const Locus *b);
Heading planner_turn(Planner *pl, Heading from, TrmExprVec by);
TrmExprVec planner_offsets_vector(Planner *pl, TrmExprVec first_axis, TrmExpr first, TrmExprVec second_axis,
                                  TrmExpr second);
void planner_set_site(Frame *frame, int point, TrmExprVec at);
/* propagate.c */
void planner_propagate(Planner *pl);
void planner_enqueue(Planner *pl, int equations);
void planner_placed(Planner *pl, Frame *frame, int point);
void planner_try_point(Planner *pl, Frame *frame, int point);
void planner_set_scalar(Planner *pl, int scalar, TrmExpr node);
void planner_set_bearing(Planner *pl, int bearing, TrmExprVec unit);
/* clusters.c */
void planner_grow_clusters(Planner *pl);
int planner_cluster_loci(Planner *pl, Frame *frame, int point, Locus *loci, int room);
void planner_anchor_clusters(Planner *pl, Frame *frame, int point);
void planner_swing_cluster(Planner *pl, Frame *frame, int member);
void planner_move_cluster(Planner *pl, Frame *frame, int cluster, int placed_member, TrmExprVec heading);
void planner_place_inner_points(Planner *pl);
/* blocks.c */
void planner_solve_rest(Planner *pl);
/* block-step.c */
void planner_add_block(Planner *pl, const Pieces *unknowns, const Pieces *rows);
/* tangent-circle.c */
bool planner_tangent_circle(Planner *pl, int point, int scalar, const int equations[3]);
/* planner.c */
Site *planner_new_sites(const Planner *pl);
TrmExpr planner_residual(Planner *pl, const TrmRelation *relation);
