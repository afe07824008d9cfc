/* Smooth joints as constraints. A tangent at a shared end holds for a cusp too, which gives its step a second root. */
#pragma once
#include "model/system.h"

/* Makes each tangent that is drawn as a smooth joint of the outline hold only for one. False if there is none. */
bool trm_system_direct_joints(TrmSystem *system);
