solver_sources += files(
  'construction.c',
  'diagnosis.c',
  'estimate.c',
  'obstacle.c',
  'solution.c',
  'tolerance.c',
)
