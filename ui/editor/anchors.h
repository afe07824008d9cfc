/* Moving a fixed point. The rest of the sketch follows continuously, as it does a value. */
#pragma once
#include "context/moving.h"

/* As trm_context_follow, for a @draft that differs in the place or the tolerance of an @item that has no value. */
TrmContext *trm_anchor_follow(const TrmContext *context, TrmSketch *draft, int item, const TrmControl *control,
                              GError **error);
/* For dragging the fixed @point, which is free in the pose's own sketch. NULL when that is not ready at once. */
TrmPose *trm_anchor_pose_new(const TrmContext *context, int point);
