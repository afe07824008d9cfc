/* What blocks are made of. */
#pragma once
#include "base/list.h"

/* An unknown of a block, or its equations. A bearing or a cluster is both: two numbers, and that they make a unit. */
typedef struct {
  enum { POINT_PIECE, SCALAR_PIECE, BEARING_PIECE, CLUSTER_PIECE, EQUATION_PIECE, MEMBER_PIECE } type;
  int index;
} Piece;
typedef TRM_LIST(Piece) Pieces;
