/* The switch for narrowing down, the steps taken, and the places to choose from. */
#pragma once
#include "editor/lists/narrower.h"

#include <adwaita.h>

/* @narrower must outlive it. */
GtkWidget *trm_narrowing_bar_new(TrmNarrower *narrower);
