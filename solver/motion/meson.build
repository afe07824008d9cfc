solver_sources += files(
  'approach.c',
  'arcs.c',
  'drag.c',
  'fence.c',
  'follow.c',
  'forks.c',
  'heading.c',
  'motion.c',
  'stays.c',
  'step.c',
)
