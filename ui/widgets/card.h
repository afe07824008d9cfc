/* A thumbnail of a sketch with a caption, for a GtkFlowBox. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

/* Takes @sketch, which may be NULL. trm_card_activate activates @action with @target; without it they may be NULL. */
GtkWidget *trm_card_new(TrmSketch *sketch, const char *caption, const char *action, GVariant *target);
/* For the box's "child-activated", connected swapped. */
void trm_card_activate(void *owner, GtkWidget *child);
