/* Keeps a shape over a box of values. The figure moves continuously, so nothing gets inside or outside of anything else
 * without touching it, and it is enough that curves stay apart.
 *
 * Only the pairs that may touch in a cell are looked into. They take turns in one step at the end of the plan. */
#pragma once
#include "model/gauge.h"
#include "tolerance/cell.h"

typedef struct {
  TrmCondition condition; /* comes first, so that it leads back here */
  TrmPair pair;           /* an arc that may close is paired with itself */
  int other;              /* the item that the condition's own one may touch; or TRM_NONE */
  bool has_formula;       /* otherwise it cannot be looked into, and stays in doubt */
} TrmContact;
typedef TRM_LIST(const TrmContact *) TrmContactList;

typedef struct TrmContacts TrmContacts;

/* It borrows from @plan, which must have a shape. */
TrmContacts *trm_contacts_new(const TrmPlan *plan);
void trm_contacts_free(TrmContacts *contacts);
/* That plan with the further step. The cell must be made of this one. */
const TrmPlan *trm_contacts_plan(const TrmContacts *contacts);

/* Adds the contacts that the cell's last enclosure, of all steps, does not rule out. False if it was stopped. */
bool trm_contacts_find(TrmContacts *contacts, TrmCell *cell, TrmContactList *doubtful);
/* Makes the last step compute @condition, if that is a contact's. @contacts may be NULL. */
void trm_contacts_load(TrmContacts *contacts, TrmCell *cell, const TrmCondition *condition);
/* Adds each pair that has been in doubt, if it has a formula. */
void trm_contacts_list_pairs(const TrmContacts *contacts, TrmPairs *pairs);

static inline int trm_condition_other_item(const TrmCondition *c) {
  return c->kind == TRM_CONDITION_APART ? ((const TrmContact *)c)->other : TRM_NONE;
}
