/* Narrows a workspace's solutions down. While it is active the canvas shows the places of a joint: the selected one, or
 * else the one that splits the solutions best. Choosing a place pins the joint there, and takes the best solution that
 * is left if the present one is not. A pin lasts for as long as the present solution meets it, so an undo or an edit
 * that moves its joint removes it.
 *
 * Properties: "active"; "prompt"; "state", which changes with the document and with the pins.
 * The rows of the places and of the steps have "label" and "help". */
#pragma once
#include "context/narrowing.h"
#include "editor/lists/row-list.h"

#define TRM_TYPE_NARROWER (trm_narrower_get_type())
G_DECLARE_FINAL_TYPE(TrmNarrower, trm_narrower, TRM, NARROWER, GObject)

TrmNarrower *trm_narrower_new(TrmWorkspace *workspace);
void trm_narrower_set_active(TrmNarrower *self, bool is_active);
/* They are of the document once that is solved. */
const TrmPins *trm_narrower_get_pins(TrmNarrower *self);
/* NULL while none is shown. */
const TrmJoint *trm_narrower_get_joint(TrmNarrower *self);
/* Activating one chooses it. */
TrmRowList *trm_narrower_get_places(TrmNarrower *self);
/* One for each pin. Activating one removes that. */
TrmRowList *trm_narrower_get_steps(TrmNarrower *self);
