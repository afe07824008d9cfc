/* SHIM */
#pragma once
#include "context/choosing.h"
#include "solve/problem.h"

TrmGallery *trm_gallery_new(TrmProblem *problem, int limit, const double *shown, const TrmGallery *previous);
