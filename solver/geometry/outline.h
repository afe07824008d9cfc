/* A curve exactly, in the few primitives that picture formats have. A back end draws these, and so needs to know no
 * kind of curve. */
#pragma once
#include "base/list.h"
#include "base/vec.h"

typedef TRM_LIST(TrmVec) TrmPlaces;

static inline void trm_places_clear(TrmPlaces *places) {
  trm_list_clear(places);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmPlaces, trm_places_clear)

typedef enum { TRM_PIECE_SEGMENT, TRM_PIECE_ARC } TrmPieceType;

typedef struct {
  TrmPieceType type;
  TrmVec ends[2];
  /* An arc is centre + axis cos(a) + across sin(a), for a from start to start + sweep. `across` is a quarter turn to
   * the left of `axis`, and either may be the longer. The sweep is above 0, and exactly 2 pi when the arc closes. */
  TrmVec centre, axis, across;
  double start, sweep;
} TrmPiece;
typedef TRM_LIST(TrmPiece) TrmOutline;

static inline void trm_outline_clear(TrmOutline *outline) {
  trm_list_clear(outline);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmOutline, trm_outline_clear)

/* Then its radius is axis.x, and its angles count from the x axis. */
static inline bool trm_piece_is_circular(const TrmPiece *arc) {
  return arc->axis.y == 0 && arc->axis.x > 0 && arc->axis.x == arc->across.y;
}

static inline bool trm_piece_is_closed(const TrmPiece *piece) {
  return piece->type == TRM_PIECE_ARC && piece->sweep == 2 * M_PI;
}

static inline TrmVec trm_piece_at_angle(const TrmPiece *arc, double angle) {
  return trm_vec_along(trm_vec_along(arc->centre, arc->axis, cos(angle)), arc->across, sin(angle));
}
