/* What is known about the tolerances of a solved sketch, while they are tried out. Like the document it never proves;
 * it hands out inquiries, the rough ones first, and takes their results. */
#pragma once
#include "editor/editor.h"
#include "tolerance/estimate.h"
#include "tolerance/map.h"

/* Grows with each change of the box, and is odd for a fine answer. Zero stands for none. */
typedef int TrmGrade;

/* How far one parameter may go, whatever its own tolerance, while the others keep theirs. */
typedef struct {
  TrmParameterRange range;
  TrmGrade grade;
} TrmAllowance;

typedef struct {
  TrmSnapshot snapshot; /* empty until there is a solution */
  int revision;
  GStrv names;
  int count;
  TrmInterval *box;        /* by parameter: the sketch's tolerances, or those being tried */
  TrmGrade grade;          /* of a rough answer about it */
  TrmGrade followed_grade; /* answers below this are about an earlier state of the document */

  TrmTolerance *overview;
  TrmEstimate *estimate;
  TrmGrade overview_grade, map_grade;
  TrmAllowance *allowances;
  int axes[2]; /* TRM_NONE while no map is wanted */
  TrmMap *map;
  bool wants_maximum;
  TrmTolerance *proposal; /* the maximum, while it is the box */
} TrmExplorer;

typedef struct TrmInquiry TrmInquiry;

void trm_explorer_init(TrmExplorer *explorer);
void trm_explorer_clear(TrmExplorer *explorer);
/* @document must have a solution. What was found before stays, as stale, if it still fits. */
void trm_explorer_follow(TrmExplorer *explorer, const TrmDocument *document);

void trm_explorer_try(TrmExplorer *explorer, int parameter, TrmInterval range);
void trm_explorer_discard(TrmExplorer *explorer);
void trm_explorer_set_axes(TrmExplorer *explorer, int across, int up);
/* Writes the box into the document, as one undo step. */
void trm_explorer_apply(const TrmExplorer *explorer, TrmEditor *editor);
/* Makes a parameter's allowance its tolerance, in the same way. */
void trm_explorer_extend(TrmExplorer *explorer, int parameter, TrmEditor *editor);

/* The most pressing one, or NULL. The parameters from @first_in_view on come first. */
TrmInquiry *trm_explorer_ask(const TrmExplorer *explorer, int first_in_view);
/* Takes @inquiry, which was asked since the explorer last followed the document. */
void trm_explorer_learn(TrmExplorer *explorer, TrmInquiry *inquiry);

/* On any thread. */
void trm_inquiry_run(TrmInquiry *inquiry, const TrmControl *control);
/* Whether it is so short that it is better finished than started over. */
bool trm_inquiry_is_quick(const TrmInquiry *inquiry);
void trm_inquiry_free(TrmInquiry *inquiry);

static inline const TrmSystem *trm_explorer_system(const TrmExplorer *explorer) {
  return explorer->snapshot.problem->system;
}
