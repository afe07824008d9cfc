/* Where points are placed: in the world, or in the frame of a rigid part. */
#pragma once
#include "expr/vector.h"
#include "model/system.h"

/* A unit vector, and the plan's turn that made it. */
typedef struct {
  TrmExprVec unit;
  int turn;
} Heading;

/* A point placed in a frame. One that two circles placed remembers its triangle, so that a triangle built on one of
 * its edges starts from that edge's length and heading. Recomputing them from coordinates would double the enclosure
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

static inline bool is_placed(const Frame *frame, int point) {
  return frame->sites[point].frame == frame->id;
}
static inline bool is_local(const Frame *frame) {
  return frame->id != WORLD;
}

static inline bool is_anchored(const Cluster *cluster, const Frame *frame) {
  return cluster->anchor_frames[is_local(frame)] == frame->id;
}

/* The member from which the others of a cluster are measured in blocks. */
static inline int base_member(const Cluster *cluster) {
  return cluster->anchor_frames[0] == WORLD ? cluster->anchors[0] : cluster->first_member;
}

static inline void set_site(Frame *frame, int point, TrmExprVec at) {
  frame->sites[point] = (Site){.at = at, .frame = frame->id, .centres = {TRM_NONE, TRM_NONE}};
}
