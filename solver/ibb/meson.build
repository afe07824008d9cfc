solver_sources += files(
  'affine-plan.c',
  'backtrack.c',
  'cache.c',
  'enumerate.c',
  'judge.c',
  'kernel.c',
  'newton.c',
  'prune-run.c',
  'prune.c',
  'roots.c',
  'solution.c',
  'walker.c',
)
