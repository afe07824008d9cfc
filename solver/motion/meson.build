solver_sources += files(
  'drag.c',
  'edit.c',
  'fence.c',
  'follow.c',
  'motion.c',
)
