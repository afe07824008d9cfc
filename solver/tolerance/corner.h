#pragma once
#include "tolerance/study.h"

/* A TrmCornerTest, for a study. */
bool trm_study_meets_at_corner(void *study, const TrmCondition *condition, const TrmInterval *box,
                               const TrmInterval *slopes);
