solver_sources += files(
  'drag.c',
  'fence.c',
  'follow.c',
  'motion.c',
)
